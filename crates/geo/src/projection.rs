//! The map projections and their PROJ text.

use crate::LatLon;

/// How places map to a grid's plane. Angles are degrees.
///
/// The plane of the first three is in degrees too, and that of the others in metres.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Projection {
    /// Longitude and latitude themselves.
    LatLon,
    /// Longitude and latitude on a turned sphere, as GRIB defines it.
    Rotated {
        /// Where the turned sphere's south pole lies.
        south_pole: LatLon,
        /// A further turn about the new axis, clockwise when looking north along it.
        angle: f64,
    },
    /// A turned sphere, drawn towards one point by Schmidt's transformation.
    Stretched {
        /// Where the turned sphere's south pole lies: 90°S 0°E when it is not turned.
        south_pole: LatLon,
        /// A further turn about the new axis.
        angle: f64,
        /// The point of finest resolution, on the turned sphere. It is the grid's north pole.
        focus: LatLon,
        /// How many times finer the grid is there.
        factor: f64,
    },
    /// Mercator.
    Mercator {
        /// The meridian where x is 0.
        central_lon: f64,
        /// The latitude of true scale.
        true_lat: f64,
    },
    /// Transverse Mercator. See also [`Crs::utm`](crate::Crs::utm).
    TransverseMercator {
        /// The place where x and y are 0.
        origin: LatLon,
        /// The scale on the central meridian.
        scale: f64,
    },
    /// Stereographic about a pole.
    PolarStereographic {
        /// The meridian that is parallel to the y axis, with north towards +y.
        central_lon: f64,
        /// The latitude of true scale. A negative one chooses the south pole.
        true_lat: f64,
    },
    /// Stereographic about any place, a pole included, with a scale factor.
    Stereographic {
        /// The place where x and y are 0.
        origin: LatLon,
        /// The scale there.
        scale: f64,
    },
    /// Lambert conformal conic.
    LambertConformal {
        /// The place where x and y are 0.
        origin: LatLon,
        /// The latitudes of true scale, which are equal on a tangent cone.
        parallels: [f64; 2],
    },
    /// Albers equal-area conic.
    Albers {
        /// The place where x and y are 0.
        origin: LatLon,
        /// The latitudes of true scale.
        parallels: [f64; 2],
    },
    /// Lambert azimuthal equal-area.
    LambertAzimuthal {
        /// The place where x and y are 0.
        origin: LatLon,
    },
    /// Lambert cylindrical equal-area, as in the global EASE-Grid.
    CylindricalEqualArea {
        /// The meridian where x is 0.
        central_lon: f64,
        /// The latitude of true scale.
        true_lat: f64,
    },
    /// Sinusoidal, as in MODIS tiles.
    Sinusoidal {
        /// The meridian where x is 0.
        central_lon: f64,
    },
    /// The view from infinitely far away.
    Orthographic {
        /// The place at the middle of the disc.
        origin: LatLon,
    },
    /// The view from above the equator. x and y are scanning angles in radians times `height`.
    Geostationary {
        /// The longitude beneath the satellite.
        central_lon: f64,
        /// The satellite's height above the surface, in metres.
        height: f64,
        /// The instrument's sweep axis.
        sweep: Sweep,
    },
}

/// The sweep axis of a geostationary instrument.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sweep {
    /// As on GOES-R.
    X,
    /// As on Meteosat and Himawari.
    Y,
}

impl Projection {
    /// The rotated sphere as CF defines it, by its north pole and `north_pole_grid_longitude`.
    pub fn rotated_north_pole(north_pole: LatLon, grid_lon: f64) -> Self {
        let south_pole = LatLon::new(-north_pole.lat, north_pole.lon + 180.0).normalized();
        Self::Rotated {
            south_pole,
            angle: 0.0 - grid_lon,
        }
    }

    /// The projection in words, such as `Lambert conformal`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::LatLon => "latitude/longitude",
            Self::Rotated { .. } => "rotated latitude/longitude",
            Self::Stretched { .. } => "stretched latitude/longitude",
            Self::Mercator { .. } => "Mercator",
            Self::TransverseMercator { .. } => "transverse Mercator",
            Self::PolarStereographic { .. } => "polar stereographic",
            Self::Stereographic { .. } => "stereographic",
            Self::LambertConformal { .. } => "Lambert conformal",
            Self::Albers { .. } => "Albers equal-area",
            Self::LambertAzimuthal { .. } => "Lambert azimuthal equal-area",
            Self::CylindricalEqualArea { .. } => "cylindrical equal-area",
            Self::Sinusoidal { .. } => "sinusoidal",
            Self::Orthographic { .. } => "orthographic",
            Self::Geostationary { .. } => "geostationary view",
        }
    }

    /// Whether the plane is in degrees, not metres.
    pub fn is_angular(&self) -> bool {
        matches!(
            self,
            Self::LatLon | Self::Rotated { .. } | Self::Stretched { .. }
        )
    }

    /// PROJ's name for the projection and its numeric parameters. PROJ has no stretched sphere,
    /// so that one's serve only to check their ranges.
    pub(crate) fn parameters(&self) -> (&'static str, Vec<(&'static str, f64)>) {
        let lon_0 = |lon| ("lon_0", LatLon::new(0.0, lon).normalized().lon);
        let at = |origin: LatLon, more: &[(&'static str, f64)]| {
            [&[("lat_0", origin.lat), lon_0(origin.lon)], more].concat()
        };
        match *self {
            Self::LatLon => ("longlat", Vec::new()),
            Self::Rotated { south_pole, angle } => (
                "ob_tran +o_proj=longlat",
                vec![
                    ("o_lat_p", -south_pole.lat),
                    ("o_lon_p", -angle),
                    lon_0(south_pole.lon),
                ],
            ),
            Self::Stretched {
                south_pole,
                angle,
                focus,
                factor,
            } => {
                let more = [
                    ("lat_1", focus.lat),
                    lon_0(focus.lon),
                    lon_0(angle),
                    ("k", factor),
                ];
                ("", at(south_pole, &more))
            }
            Self::Mercator {
                central_lon,
                true_lat,
            } => ("merc", vec![("lat_ts", true_lat), lon_0(central_lon)]),
            Self::TransverseMercator { origin, scale } => ("tmerc", at(origin, &[("k", scale)])),
            Self::PolarStereographic {
                central_lon,
                true_lat,
            } => {
                let pole = LatLon::new(90_f64.copysign(true_lat), central_lon);
                ("stere", at(pole, &[("lat_ts", true_lat)]))
            }
            Self::Stereographic { origin, scale } => ("stere", at(origin, &[("k", scale)])),
            Self::LambertConformal {
                origin,
                parallels: [first, second],
            } => ("lcc", at(origin, &[("lat_1", first), ("lat_2", second)])),
            Self::Albers {
                origin,
                parallels: [first, second],
            } => ("aea", at(origin, &[("lat_1", first), ("lat_2", second)])),
            Self::LambertAzimuthal { origin } => ("laea", at(origin, &[])),
            Self::CylindricalEqualArea {
                central_lon,
                true_lat,
            } => ("cea", vec![("lat_ts", true_lat), lon_0(central_lon)]),
            Self::Sinusoidal { central_lon } => ("sinu", vec![lon_0(central_lon)]),
            Self::Orthographic { origin } => ("ortho", at(origin, &[])),
            Self::Geostationary {
                central_lon,
                height,
                sweep,
            } => {
                let name = match sweep {
                    Sweep::X => "geos +sweep=x",
                    Sweep::Y => "geos +sweep=y",
                };
                (name, vec![lon_0(central_lon), ("h", height)])
            }
        }
    }
}
