//! Which part of the Earth an image shows.

use gridscope_geo::{Bounds, LatLon, Raster};

use super::Viewport;
use super::viewport::Area;

const PROBES: usize = 24;

/// Roughly the box of latitudes and longitudes round the part of a raster that is in view.
pub fn visible_bounds(raster: &Raster, viewport: &Viewport) -> Option<Bounds> {
    let sight = Sight::of(raster, viewport, viewport.covered(raster)?)?;
    Bounds::new(
        sight.south,
        sight.west,
        sight.north,
        sight.west + sight.width,
    )
}

/// The latitudes and longitudes that an area shows.
pub(super) struct Sight {
    pub south: f64,
    pub north: f64,
    pub west: f64,
    /// Degrees eastward from `west`.
    pub width: f64,
    /// How many degrees further the area may reach than its probes found.
    pub margin: f64,
}

impl Sight {
    pub fn of(raster: &Raster, viewport: &Viewport, area: Area) -> Option<Self> {
        let fraction = |step: usize| step as f64 / (PROBES - 1) as f64;
        let points =
            (0..PROBES * PROBES).map(|n| area.at(fraction(n % PROBES), fraction(n / PROBES)));
        let places: Vec<LatLon> = points
            .filter_map(|point| viewport.place_at(raster, point))
            .collect();
        let mut lons: Vec<f32> = places
            .iter()
            .map(|place| place.normalized().lon as f32)
            .collect();
        lons.sort_unstable_by(f32::total_cmp);
        let (first, last) = (f64::from(*lons.first()?), f64::from(*lons.last()?));
        let gaps = lons
            .windows(2)
            .map(|pair| (f64::from(pair[1] - pair[0]), f64::from(pair[1])));
        let (gap, west) = gaps.fold(
            (first + 360.0 - last, first),
            |a, b| if b.0 > a.0 { b } else { a },
        );
        let lats = places.iter().map(|place| place.lat);
        let (south, north) = (
            lats.clone().fold(90.0, f64::min),
            lats.fold(-90.0, f64::max),
        );
        let mut sight = Self {
            south,
            north,
            west,
            width: 360.0 - gap,
            margin: 0.0,
        };
        let shows = |lat: f64| {
            viewport
                .project(raster, LatLon::new(lat, west))
                .is_some_and(|pole| area.contains(pole))
        };
        let (south_pole, north_pole) = (shows(-90.0), shows(90.0));
        sight.south = if south_pole { -90.0 } else { south };
        sight.north = if north_pole { 90.0 } else { north };
        if gap < 45.0 {
            (sight.west, sight.width) = (-180.0, 360.0);
        }
        // Near the limb or a pole, much can lie between two probes.
        let is_uneven = places.len() < PROBES * PROBES || south_pole || north_pole;
        let extent = sight.width.max(sight.north - sight.south);
        sight.margin = if is_uneven { extent } else { 0.1 * extent } + 1e-4;
        Some(sight)
    }

    pub fn may_show(&self, a: LatLon, b: LatLon) -> bool {
        let from_middle = short_way(a.lon - self.west - self.width / 2.0).abs();
        a.lat.max(b.lat) >= self.south - self.margin
            && a.lat.min(b.lat) <= self.north + self.margin
            && from_middle <= self.width / 2.0 + self.margin + short_way(b.lon - a.lon).abs()
    }
}

pub(super) fn short_way(degrees: f64) -> f64 {
    degrees - 360.0 * (degrees / 360.0).round_ties_even()
}
