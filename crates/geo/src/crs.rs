//! A projection on a figure of the Earth, ready to compute with.

use std::fmt;

use crate::formula::Formula;
use crate::sphere::{self, Rotation};
use crate::{Earth, GridError, LatLon, Projection};

/// Headers round coordinates, so a row on the pole can seem to lie just beyond it.
const POLE_SLACK: f64 = 0.01;

/// A coordinate reference system: the plane in which a grid's axes are measured.
#[derive(Clone)]
pub struct Crs {
    projection: Projection,
    earth: Earth,
    false_origin: (f64, f64),
    engine: Engine,
}

#[derive(Clone)]
enum Engine {
    Identity,
    Rotated(Rotation),
    Stretched {
        turn: Rotation,
        focus: Rotation,
        factor: f64,
    },
    Projected(Formula),
}

impl Crs {
    /// Sets a projection up.
    ///
    /// # Errors
    /// If the Earth's radii or the projection's parameters are impossible.
    pub fn new(projection: Projection, earth: Earth) -> Result<Self, GridError> {
        if !earth.is_plausible() {
            let (equatorial, polar) = (earth.equatorial_radius(), earth.polar_radius());
            return Err(GridError::Earth { equatorial, polar });
        }
        let fault = |reason| GridError::Projection {
            name: projection.name(),
            reason,
        };
        for (key, value) in projection.parameters().1 {
            let in_range = match key {
                "k" | "h" => (1e-6..1e12).contains(&value),
                _ if key.contains("lat") => value.abs() <= 90.0,
                _ => value.abs() <= 720.0,
            };
            if !in_range {
                return Err(fault(format!("{key} = {value} is out of range")));
            }
        }
        let mut crs = Self {
            projection,
            ..Self::lat_lon(earth)
        };
        crs.engine = crs
            .build_engine()
            .map_err(|reason| fault(reason.to_owned()))?;
        Ok(crs)
    }

    /// Plain longitude and latitude.
    pub const fn lat_lon(earth: Earth) -> Self {
        Self {
            projection: Projection::LatLon,
            earth,
            false_origin: (0.0, 0.0),
            engine: Engine::Identity,
        }
    }

    /// A zone of the Universal Transverse Mercator system.
    ///
    /// # Errors
    /// If the zone is not from 1 to 60, or the Earth is impossible.
    pub fn utm(zone: u8, south: bool, earth: Earth) -> Result<Self, GridError> {
        if !(1..=60).contains(&zone) {
            let reason = format!("there is no zone {zone}");
            return Err(GridError::Projection {
                name: "UTM",
                reason,
            });
        }
        let origin = LatLon::new(0.0, f64::from(zone) * 6.0 - 183.0);
        let crs = Self::new(
            Projection::TransverseMercator {
                origin,
                scale: 0.9996,
            },
            earth,
        )?;
        Ok(crs.with_false_origin(500_000.0, if south { 1e7 } else { 0.0 }))
    }

    /// Adds a false easting and northing, in metres. A plane in degrees has none and ignores them.
    #[must_use]
    pub fn with_false_origin(mut self, easting: f64, northing: f64) -> Self {
        if !self.projection.is_angular() {
            self.false_origin = (easting, northing);
        }
        self
    }

    /// The projection.
    pub fn projection(&self) -> Projection {
        self.projection
    }

    /// The figure of the Earth.
    pub fn earth(&self) -> Earth {
        self.earth
    }

    /// The false easting and northing, in metres.
    pub fn false_origin(&self) -> (f64, f64) {
        self.false_origin
    }

    /// A place's x and y, or `None` if the projection does not show it.
    pub fn project(&self, place: LatLon) -> Option<(f64, f64)> {
        if !place.is_valid() {
            return None;
        }
        let place = place.normalized();
        let turned = match &self.engine {
            Engine::Identity => place,
            Engine::Rotated(rotation) => rotation.apply(place).normalized(),
            Engine::Stretched {
                turn,
                focus,
                factor,
            } => {
                let LatLon { lat, lon } = focus.apply(turn.apply(place));
                LatLon::new(sphere::stretch(lat, factor.recip()), lon).normalized()
            }
            Engine::Projected(formula) => {
                let (x, y) = formula.project(place)?;
                let (x, y) = (x + self.false_origin.0, y + self.false_origin.1);
                return (x.is_finite() && y.is_finite()).then_some((x, y));
            }
        };
        Some((turned.lon, turned.lat))
    }

    /// The place at x and y, or `None` if that point is off the Earth.
    pub fn unproject(&self, x: f64, y: f64) -> Option<LatLon> {
        if !(x.abs() < 1e13 && y.abs() < 1e13) {
            return None;
        }
        let angles =
            || (y.abs() <= 90.0 + POLE_SLACK).then(|| LatLon::new(y.clamp(-90.0, 90.0), x));
        let place = match &self.engine {
            Engine::Identity => angles()?,
            Engine::Rotated(rotation) => rotation.undo(angles()?),
            Engine::Stretched {
                turn,
                focus,
                factor,
            } => {
                let lat = sphere::stretch(angles()?.lat, *factor);
                turn.undo(focus.undo(LatLon::new(lat, x)))
            }
            Engine::Projected(formula) => {
                formula.unproject(x - self.false_origin.0, y - self.false_origin.1)?
            }
        };
        place.is_valid().then(|| place.normalized())
    }

    /// The system as PROJ text. PROJ cannot express a stretched sphere.
    pub fn proj_text(&self) -> Option<String> {
        if matches!(self.projection, Projection::Stretched { .. }) {
            return None;
        }
        let mut text = self.projection_text();
        if !self.projection.is_angular() {
            let (easting, northing) = self.false_origin;
            text += &format!(" +x_0={easting} +y_0={northing} +units=m");
        }
        Some(text + " +no_defs")
    }

    /// The EPSG code, for the systems on WGS 84 that satellite products use: latitude/longitude,
    /// the three of EASE-Grid 2.0, the usual polar stereographic ones, and UTM.
    pub fn epsg(&self) -> Option<u16> {
        use Projection as P;
        if !self.earth.is_wgs84() {
            return None;
        }
        Some(match (self.projection, self.false_origin) {
            (P::LatLon, _) => 4326,
            (
                P::CylindricalEqualArea {
                    central_lon: 0.0,
                    true_lat: 30.0,
                },
                (0.0, 0.0),
            ) => 6933,
            (
                P::LambertAzimuthal {
                    origin:
                        LatLon {
                            lat: 90.0,
                            lon: 0.0,
                        },
                },
                (0.0, 0.0),
            ) => 6931,
            (
                P::LambertAzimuthal {
                    origin:
                        LatLon {
                            lat: -90.0,
                            lon: 0.0,
                        },
                },
                (0.0, 0.0),
            ) => 6932,
            (
                P::PolarStereographic {
                    central_lon: -45.0,
                    true_lat: 70.0,
                },
                (0.0, 0.0),
            ) => 3413,
            (
                P::PolarStereographic {
                    central_lon: 0.0,
                    true_lat: -70.0,
                },
                (0.0, 0.0),
            ) => 3976,
            (
                P::PolarStereographic {
                    central_lon: 0.0,
                    true_lat: -71.0,
                },
                (0.0, 0.0),
            ) => 3031,
            (P::TransverseMercator { origin, scale }, (500_000.0, northing @ (0.0 | 1e7))) => {
                let zone = (origin.normalized().lon + 183.0) / 6.0;
                if origin.lat != 0.0 || zone.fract() != 0.0 || (scale - 0.9996).abs() > 1e-7 {
                    return None;
                }
                zone as u16 + if northing == 0.0 { 32600 } else { 32700 }
            }
            _ => return None,
        })
    }

    /// How far along x the Earth repeats, on the projections where it does.
    pub(crate) fn period(&self) -> Option<f64> {
        match self.projection {
            Projection::Mercator { true_lat, .. }
            | Projection::CylindricalEqualArea { true_lat, .. } => {
                Some(self.earth.circumference_at(true_lat))
            }
            other => other.is_angular().then_some(360.0),
        }
    }

    /// Roughly the least arc, in degrees, that a unit of the plane spans.
    pub(crate) fn degrees_per_unit(&self) -> f64 {
        match self.projection {
            Projection::Stretched { factor, .. } => factor.min(factor.recip()),
            other if other.is_angular() => 1.0,
            _ => 360.0 / self.earth.circumference_at(0.0),
        }
    }

    fn projection_text(&self) -> String {
        let (name, parameters) = self.projection.parameters();
        let mut text = format!("+proj={name}");
        for (key, value) in parameters {
            // Drops the noise that wrapping a longitude leaves, and the sign of zero.
            let value = if key == "h" {
                value
            } else {
                (value * 1e12).round() / 1e12 + 0.0
            };
            text += &format!(" +{key}={value}");
        }
        text + " " + &self.earth.proj_text()
    }

    fn build_engine(&self) -> Result<Engine, &'static str> {
        Ok(match self.projection {
            Projection::LatLon => Engine::Identity,
            Projection::Rotated { south_pole, angle } => {
                Engine::Rotated(Rotation::new(south_pole, angle))
            }
            Projection::Stretched {
                south_pole,
                angle,
                focus,
                factor,
            } => {
                // At the north pole a longitude means nothing, and must not turn the grid.
                let antipode_lon = if focus.lat == 90.0 {
                    0.0
                } else {
                    focus.lon + 180.0
                };
                let focus = Rotation::new(LatLon::new(-focus.lat, antipode_lon), 0.0);
                Engine::Stretched {
                    turn: Rotation::new(south_pole, angle),
                    focus,
                    factor,
                }
            }
            _ => Engine::Projected(Formula::new(self.projection, self.earth)?),
        })
    }
}

impl PartialEq for Crs {
    fn eq(&self, other: &Self) -> bool {
        (self.projection, self.earth, self.false_origin)
            == (other.projection, other.earth, other.false_origin)
    }
}

impl fmt::Debug for Crs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Crs")
            .field("projection", &self.projection)
            .field("earth", &self.earth)
            .field("false_origin", &self.false_origin)
            .finish_non_exhaustive()
    }
}
