//! Lambert's conformal and Albers' equal-area cones. Polar stereographic is the flat conformal one.

use std::f64::consts::FRAC_PI_2;

use super::ellipsoid::Ellipsoid;

/// Parallels are arcs about the apex. Their radii carry the sign of `cone`, negative in the south.
#[derive(Clone)]
pub(super) struct Conic {
    /// The share of a full turn that the unrolled cone fills.
    cone: f64,
    equal_area: bool,
    /// Conformal: the equator's radius. Equal-area: the square of `cone` times that radius.
    size: f64,
    origin_radius: f64,
}

impl Conic {
    pub fn new(
        figure: Ellipsoid,
        origin_lat: f64,
        [first, second]: [f64; 2],
        equal_area: bool,
    ) -> Option<Self> {
        let (parallel_1, parallel_2) = (figure.parallel(first), figure.parallel(second));
        let cone = if (first - second).abs() < 1e-8 {
            first.sin()
        } else if equal_area {
            (parallel_1.powi(2) - parallel_2.powi(2)) / (figure.area(second) - figure.area(first))
        } else {
            (parallel_1 / parallel_2).ln() / (figure.isometric(second) - figure.isometric(first))
        };
        let size = if equal_area {
            parallel_1.powi(2) + cone * figure.area(first)
        } else {
            parallel_1 / cone * (cone * figure.isometric(first)).exp()
        };
        let conic = Self {
            cone,
            equal_area,
            size,
            origin_radius: 0.0,
        };
        let origin_radius = conic.radius(figure, origin_lat)?;
        (cone.abs() > 1e-7 && origin_radius.is_finite()).then_some(Self {
            origin_radius,
            ..conic
        })
    }

    /// The plane about the pole nearest `true_lat`, with this `scale` there.
    pub fn polar(figure: Ellipsoid, true_lat: f64, scale: f64) -> Self {
        let (cone, sin) = (1_f64.copysign(true_lat), true_lat.sin().abs());
        let size = cone * scale * (1.0 + sin) * figure.normal_radius(sin)
            / figure.isometric_shortfall(sin).exp();
        Self {
            cone,
            equal_area: false,
            size,
            origin_radius: 0.0,
        }
    }

    fn radius(&self, figure: Ellipsoid, lat: f64) -> Option<f64> {
        if self.equal_area {
            return Some((self.size - self.cone * figure.area(lat)).max(0.0).sqrt() / self.cone);
        }
        if lat.abs() == FRAC_PI_2 {
            return (lat * self.cone > 0.0).then_some(0.0);
        }
        Some(self.size * (-self.cone * figure.isometric(lat)).exp())
    }

    pub fn project(&self, figure: Ellipsoid, lat: f64, lon: f64) -> Option<(f64, f64)> {
        let (radius, (sin, cos)) = (self.radius(figure, lat)?, (self.cone * lon).sin_cos());
        Some((radius * sin, self.origin_radius - radius * cos))
    }

    pub fn unproject(&self, figure: Ellipsoid, x: f64, y: f64) -> Option<(f64, f64)> {
        let sign = self.cone.signum();
        let (across, down) = (sign * x, sign * (self.origin_radius - y));
        let radius = across.hypot(down);
        let lat = if self.equal_area {
            figure.lat_of_area((self.size - (radius * self.cone).powi(2)) / self.cone)?
        } else {
            figure.lat_of_isometric((self.size.abs() / radius).ln() / self.cone)
        };
        let lon = if radius == 0.0 {
            0.0
        } else {
            across.atan2(down) / self.cone
        };
        Some((lat, lon))
    }
}
