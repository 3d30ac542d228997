//! A box of latitudes and longitudes.

use std::str::FromStr;

use crate::place::wrap_near;
use crate::{LatLon, ParsePlaceError};

/// A point on a box's edge stays inside it despite rounding.
const SLACK: f64 = 1e-7;

/// A box that runs eastwards from its west edge, across the date line if need be.
///
/// It parses from `SOUTH,WEST,NORTH,EAST`: two corners, each latitude first.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bounds {
    south: f64,
    west: f64,
    north: f64,
    east: f64,
}

impl Bounds {
    /// The whole Earth.
    pub const WORLD: Self = Self {
        south: -90.0,
        west: -180.0,
        north: 90.0,
        east: 180.0,
    };

    /// The box with these edges, in degrees. `None` if they are not places, or `north` is south of `south`.
    pub fn new(south: f64, west: f64, north: f64, east: f64) -> Option<Self> {
        let valid = LatLon::new(south, west).is_valid() && LatLon::new(north, east).is_valid();
        if !valid || south > north {
            return None;
        }
        let span = east - west;
        let width = if span >= 360.0 {
            360.0
        } else {
            span.rem_euclid(360.0)
        };
        let west = wrap_near(west, 0.0, 360.0);
        Some(Self {
            south,
            west,
            north,
            east: west + width,
        })
    }

    /// The southern edge.
    pub fn south(self) -> f64 {
        self.south
    }

    /// The western edge, in [-180, 180).
    pub fn west(self) -> f64 {
        self.west
    }

    /// The northern edge.
    pub fn north(self) -> f64 {
        self.north
    }

    /// The eastern edge, which is beyond 180 when the box crosses the date line.
    pub fn east(self) -> f64 {
        self.east
    }

    /// Whether a place is inside the box or on its edge.
    pub fn contains(self, place: LatLon) -> bool {
        let eastwards = (place.lon - self.west + SLACK).rem_euclid(360.0);
        (self.south - SLACK..=self.north + SLACK).contains(&place.lat)
            && eastwards <= self.east - self.west + 2.0 * SLACK
    }

    /// The narrowest box around some places, widened by `margin` degrees of arc.
    pub(crate) fn around(places: impl Iterator<Item = LatLon>, margin: f64) -> Option<Self> {
        let (mut south, mut north) = (f64::INFINITY, f64::NEG_INFINITY);
        let mut degrees = [(f64::INFINITY, f64::NEG_INFINITY); 360];
        for LatLon { lat, lon } in places {
            (south, north) = (south.min(lat), north.max(lat));
            let (least, most) = &mut degrees[((lon + 180.0) as usize).min(359)];
            (*least, *most) = (least.min(lon), most.max(lon));
        }
        // The box is what the widest empty stretch of longitudes leaves.
        let occupied = || degrees.iter().filter(|(least, most)| least <= most);
        let mut previous = occupied().next_back()?.1 - 360.0;
        let (mut gap, mut west) = (f64::NEG_INFINITY, 0.0);
        for &(least, most) in occupied() {
            if least - previous > gap {
                (gap, west) = (least - previous, least);
            }
            previous = most;
        }
        let (south, north) = ((south - margin).max(-90.0), (north + margin).min(90.0));
        let margin = margin / south.abs().max(north.abs()).to_radians().cos().max(0.2);
        if gap <= (2.5 * margin).max(5.0) {
            return Self::new(south, -180.0, north, 180.0);
        }
        Self::new(south, west - margin, north, west + 360.0 - gap + margin)
    }
}

impl FromStr for Bounds {
    type Err = ParsePlaceError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let fault = |reason| ParsePlaceError {
            reason,
            example: "35,-105,45,-90 (south, west, north, east)",
        };
        let text = text.replace('−', "-");
        let words = text
            .split([',', ';', '/', ' '])
            .filter(|word| !word.is_empty());
        let numbers: Result<Vec<f64>, _> = words.map(str::parse).collect();
        let Ok(&[south, west, north, east]) = numbers.as_deref() else {
            return Err(fault("a box is four numbers"));
        };
        Self::new(south, west, north, east).ok_or_else(|| {
            fault("a box's latitudes lie between -90 and 90, the southern one first")
        })
    }
}
