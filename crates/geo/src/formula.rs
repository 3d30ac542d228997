//! The projections' formulas, after Snyder's *Map Projections: A Working Manual* (1987).
//!
//! Here angles are radians, longitudes count from the central meridian, and lengths are in
//! equatorial radii.

mod azimuthal;
mod conic;
mod ellipsoid;
mod perspective;
mod transverse;

use std::f64::consts::{FRAC_PI_2, PI};

use azimuthal::Azimuthal;
use conic::Conic;
use ellipsoid::Ellipsoid;
use perspective::View;
use transverse::Transverse;

use crate::{Earth, LatLon, Projection};

/// A point of a plane's outline stays on it despite rounding.
const SLACK: f64 = 1e-9;

/// A projection whose plane is in metres.
#[derive(Clone)]
pub(crate) struct Formula {
    radius: f64,
    central_lon: f64,
    figure: Ellipsoid,
    family: Family,
}

#[derive(Clone)]
enum Family {
    /// Each of these two holds the radius of its parallel of true scale.
    Mercator(f64),
    CylindricalEqualArea(f64),
    Conic(Conic),
    Azimuthal(Azimuthal),
    TransverseMercator(Transverse),
    Sinusoidal(Transverse),
    View(View),
}

impl Formula {
    /// Fails with a reason if the parameters give no plane in metres.
    pub(crate) fn new(projection: Projection, earth: Earth) -> Result<Self, &'static str> {
        use Projection as P;
        let (radius, figure) = (earth.equatorial_radius(), Ellipsoid::new(earth));
        let cylinder = |true_lat: f64| match true_lat.abs() {
            ..90.0 => Ok(figure.parallel(true_lat.to_radians())),
            _ => Err("a cylinder cannot be true to scale at a pole"),
        };
        let (central_lon, family) = match projection {
            P::LatLon | P::Rotated { .. } | P::Stretched { .. } => {
                return Err("its plane is in degrees");
            }
            P::Mercator {
                central_lon,
                true_lat,
            } => (central_lon, Family::Mercator(cylinder(true_lat)?)),
            P::CylindricalEqualArea {
                central_lon,
                true_lat,
            } => (
                central_lon,
                Family::CylindricalEqualArea(cylinder(true_lat)?),
            ),
            P::PolarStereographic {
                central_lon,
                true_lat,
            } => (
                central_lon,
                Family::Conic(Conic::polar(figure, true_lat.to_radians(), 1.0)),
            ),
            P::Stereographic {
                origin: LatLon { lat, lon },
                scale,
            } if lat.abs() == 90.0 => (
                lon,
                Family::Conic(Conic::polar(figure, lat.to_radians(), scale)),
            ),
            P::Stereographic {
                origin: LatLon { lat, lon },
                scale,
            } => (
                lon,
                Family::Azimuthal(Azimuthal::stereographic(figure, lat.to_radians(), scale)),
            ),
            P::LambertAzimuthal {
                origin: LatLon { lat, lon },
            } => (
                lon,
                Family::Azimuthal(Azimuthal::equal_area(figure, lat.to_radians())),
            ),
            P::LambertConformal { origin, parallels } | P::Albers { origin, parallels } => {
                let equal_area = matches!(projection, P::Albers { .. });
                let cone = Conic::new(
                    figure,
                    origin.lat.to_radians(),
                    parallels.map(f64::to_radians),
                    equal_area,
                );
                (
                    origin.lon,
                    Family::Conic(cone.ok_or("its parallels and origin make no cone")?),
                )
            }
            P::TransverseMercator {
                origin: LatLon { lat, lon },
                scale,
            } => (
                lon,
                Family::TransverseMercator(Transverse::new(figure, lat.to_radians(), scale)),
            ),
            P::Sinusoidal { central_lon } => (
                central_lon,
                Family::Sinusoidal(Transverse::new(figure, 0.0, 1.0)),
            ),
            P::Orthographic {
                origin: LatLon { lat, lon },
            } => (lon, Family::View(View::Distant(lat.to_radians()))),
            P::Geostationary {
                central_lon,
                height,
                sweep,
            } => (
                central_lon,
                Family::View(View::Geostationary(height / radius, sweep)),
            ),
        };
        Ok(Self {
            radius,
            central_lon,
            figure,
            family,
        })
    }

    pub(crate) fn project(&self, place: LatLon) -> Option<(f64, f64)> {
        let lon = LatLon::new(0.0, place.lon - self.central_lon)
            .normalized()
            .lon;
        let (figure, lat, lon) = (self.figure, place.lat.to_radians(), lon.to_radians());
        let (x, y) = match &self.family {
            Family::Mercator(_) if lat.abs() == FRAC_PI_2 => return None,
            Family::Mercator(radius) => (radius * lon, radius * figure.isometric(lat)),
            Family::CylindricalEqualArea(radius) => {
                (radius * lon, figure.area(lat) / (2.0 * radius))
            }
            Family::Conic(cone) => cone.project(figure, lat, lon)?,
            Family::Azimuthal(plane) => plane.project(figure, lat, lon)?,
            Family::TransverseMercator(cylinder) => cylinder.project(figure, lat, lon)?,
            Family::Sinusoidal(meridian) => (
                lon * figure.parallel(lat),
                meridian.project(figure, lat, 0.0)?.1,
            ),
            Family::View(view) => view.project(figure, lat, lon)?,
        };
        Some((x * self.radius, y * self.radius))
    }

    pub(crate) fn unproject(&self, x: f64, y: f64) -> Option<LatLon> {
        let (figure, x, y) = (self.figure, x / self.radius, y / self.radius);
        let (lat, lon) = match &self.family {
            Family::Mercator(radius) => (figure.lat_of_isometric(y / radius), x / radius),
            Family::CylindricalEqualArea(radius) => {
                (figure.lat_of_area(2.0 * radius * y)?, x / radius)
            }
            Family::Conic(cone) => within_one_turn(cone.unproject(figure, x, y)?)?,
            Family::Azimuthal(plane) => plane.unproject(figure, x, y)?,
            Family::TransverseMercator(cylinder) => cylinder.unproject(figure, x, y)?,
            Family::Sinusoidal(meridian) => {
                // Past a pole, the meridian comes down the far side.
                let (lat, _) = meridian
                    .unproject(figure, 0.0, y)
                    .filter(|&(_, lon)| lon == 0.0)?;
                within_one_turn((lat, x / figure.parallel(lat)))?
            }
            Family::View(view) => view.unproject(figure, x, y)?,
        };
        Some(LatLon::new(
            lat.to_degrees(),
            lon.to_degrees() + self.central_lon,
        ))
    }
}

fn within_one_turn((lat, lon): (f64, f64)) -> Option<(f64, f64)> {
    (lon.abs() <= PI + SLACK).then_some((lat, lon))
}
