//! Rotating and stretching the sphere, as weather models do to put their resolution where they need it.

use crate::LatLon;

pub(crate) fn to_vector(place: LatLon) -> [f64; 3] {
    let (sin_lat, cos_lat) = place.lat.to_radians().sin_cos();
    let (sin_lon, cos_lon) = place.lon.to_radians().sin_cos();
    [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat]
}

/// A turn of the sphere that takes some place to the south pole.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rotation {
    pole_lon: f64,
    sin_tilt: f64,
    cos_tilt: f64,
    angle: f64,
}

impl Rotation {
    pub(crate) fn new(south_pole: LatLon, angle: f64) -> Self {
        let (sin_tilt, cos_tilt) = (90.0 + south_pole.lat).to_radians().sin_cos();
        Self {
            pole_lon: south_pole.lon,
            sin_tilt,
            cos_tilt,
            angle,
        }
    }

    pub(crate) fn apply(&self, place: LatLon) -> LatLon {
        self.tilt(place, self.pole_lon, self.sin_tilt, -self.angle)
    }

    pub(crate) fn undo(&self, rotated: LatLon) -> LatLon {
        self.tilt(rotated, -self.angle, -self.sin_tilt, self.pole_lon)
    }

    fn tilt(&self, place: LatLon, from_lon: f64, sin: f64, to_lon: f64) -> LatLon {
        let [x, y, z] = to_vector(LatLon::new(place.lat, place.lon - from_lon));
        let (x, z) = (self.cos_tilt * x + sin * z, self.cos_tilt * z - sin * x);
        let lat = z.atan2((x * x + y * y).sqrt());
        LatLon::new(lat.to_degrees(), y.atan2(x).to_degrees() + to_lon)
    }
}

/// Schmidt's transformation: a factor above 1 draws latitudes towards the north pole.
pub(crate) fn stretch(lat: f64, factor: f64) -> f64 {
    let half_colatitude = (90.0 - lat).to_radians() / 2.0;
    let (sin, cos) = half_colatitude.sin_cos();
    90.0 - 2.0 * sin.atan2(cos * factor).to_degrees()
}
