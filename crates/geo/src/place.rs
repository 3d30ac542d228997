//! A place on the Earth.

mod parse;

use std::fmt;

use crate::sphere;

const MEAN_RADIUS_KM: f64 = 6371.0;
pub(crate) const KM_PER_DEGREE: f64 = MEAN_RADIUS_KM.to_radians();

/// A place, in degrees north and east.
///
/// It parses from the ways people type one, latitude first unless letters say otherwise:
///
/// ```
/// # use gridscope_geo::LatLon;
/// for text in ["38.5, -97.25", "38.5N 97.25W", "38°30′N 97°15′W", "38.5 262.75"] {
///     assert_eq!(text.parse(), Ok(LatLon::new(38.5, -97.25)));
/// }
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct LatLon {
    /// Degrees north, from -90 to 90.
    pub lat: f64,
    /// Degrees east.
    pub lon: f64,
}

impl LatLon {
    /// The place at a latitude and a longitude.
    pub const fn new(lat: f64, lon: f64) -> Self {
        Self { lat, lon }
    }

    /// The same place with its longitude in [-180, 180).
    #[must_use]
    pub fn normalized(self) -> Self {
        Self::new(self.lat, wrap_near(self.lon, 0.0, 360.0))
    }

    /// Whether the latitude is in range and the longitude is a number.
    pub fn is_valid(self) -> bool {
        self.lat.abs() <= 90.0 && self.lon.is_finite()
    }

    /// The great-circle distance to another place, on a sphere of 6,371 km.
    pub fn distance_km(self, other: Self) -> f64 {
        let (a, b) = (sphere::to_vector(self), sphere::to_vector(other));
        let chord = (0..3).map(|k| (a[k] - b[k]).powi(2)).sum::<f64>().sqrt();
        2.0 * MEAN_RADIUS_KM * (chord / 2.0).clamp(0.0, 1.0).asin()
    }
}

/// Writes `38.50°N 97.20°W`, with the formatter's precision or else two decimals.
impl fmt::Display for LatLon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { lat, lon } = self.normalized();
        let digits = f.precision().unwrap_or(2);
        let north = if lat < 0.0 { 'S' } else { 'N' };
        let east = if lon < 0.0 { 'W' } else { 'E' };
        let (lat, lon) = (lat.abs(), lon.abs());
        write!(f, "{lat:.digits$}°{north} {lon:.digits$}°{east}")
    }
}

/// Moves `value` by whole periods into the half-open period centred on `centre`.
pub(crate) fn wrap_near(value: f64, centre: f64, period: f64) -> f64 {
    value - period * ((value - centre) / period + 0.5).floor()
}
