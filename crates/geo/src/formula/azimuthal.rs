//! Oblique stereographic and Lambert azimuthal equal-area: the ellipsoid goes onto a sphere that
//! keeps its angles or its areas, and that onto a plane touching it at the origin.

use std::f64::consts::FRAC_PI_2;

use super::SLACK;
use super::ellipsoid::Ellipsoid;

#[derive(Clone)]
pub(super) struct Azimuthal {
    equal_area: bool,
    /// The sine and cosine of the origin's latitude on the sphere.
    origin: (f64, f64),
    /// The sphere's radius times the stretch along x and along y.
    scale: (f64, f64),
}

impl Azimuthal {
    pub fn stereographic(figure: Ellipsoid, origin_lat: f64, scale: f64) -> Self {
        let origin = on_sphere(figure, origin_lat, false);
        let scale = scale * figure.parallel(origin_lat) / origin.1;
        Self {
            equal_area: false,
            origin,
            scale: (scale, scale),
        }
    }

    pub fn equal_area(figure: Ellipsoid, origin_lat: f64) -> Self {
        let origin = on_sphere(figure, origin_lat, true);
        let radius = (figure.polar_area / 2.0).sqrt();
        let is_polar = FRAC_PI_2 - origin_lat.abs() < 1e-5;
        let along_x = if is_polar {
            radius
        } else {
            figure.parallel(origin_lat) / origin.1
        };
        Self {
            equal_area: true,
            origin,
            scale: (along_x, radius * radius / along_x),
        }
    }

    /// How far the plane spreads a point whose height along the origin's vertical is `up`.
    fn spread(&self, up: f64) -> f64 {
        let conformal = 2.0 / (1.0 + up);
        if self.equal_area {
            conformal.sqrt()
        } else {
            conformal
        }
    }

    pub fn project(&self, figure: Ellipsoid, lat: f64, lon: f64) -> Option<(f64, f64)> {
        let ((sin_0, cos_0), (sin, cos)) = (self.origin, on_sphere(figure, lat, self.equal_area));
        let (east, outwards) = (cos * lon.sin(), cos * lon.cos());
        let (north, up) = (
            cos_0 * sin - sin_0 * outwards,
            sin_0 * sin + cos_0 * outwards,
        );
        let spread = (1.0 + up > SLACK).then(|| self.spread(up))?;
        Some((self.scale.0 * spread * east, self.scale.1 * spread * north))
    }

    pub fn unproject(&self, figure: Ellipsoid, x: f64, y: f64) -> Option<(f64, f64)> {
        let (x, y) = (x / self.scale.0, y / self.scale.1);
        let squared = x * x + y * y;
        let up = if self.equal_area {
            1.0 - squared / 2.0
        } else {
            (4.0 - squared) / (4.0 + squared)
        };
        let spread = (up >= -1.0).then(|| self.spread(up))?;
        let ((sin_0, cos_0), east, north) = (self.origin, x / spread, y / spread);
        let (sin, outwards) = (cos_0 * north + sin_0 * up, cos_0 * up - sin_0 * north);
        let lat = if self.equal_area {
            figure.lat_of_area(sin * figure.polar_area)?
        } else {
            figure.lat_of_isometric((sin / east.hypot(outwards)).asinh())
        };
        Some((lat, east.atan2(outwards)))
    }
}

/// The sine and cosine of the authalic or the conformal latitude.
fn on_sphere(figure: Ellipsoid, lat: f64, equal_area: bool) -> (f64, f64) {
    if equal_area {
        let sin = (figure.area(lat) / figure.polar_area).clamp(-1.0, 1.0);
        return (sin, (1.0 - sin * sin).sqrt());
    }
    let isometric = figure.isometric(lat);
    (isometric.tanh(), isometric.cosh().recip())
}
