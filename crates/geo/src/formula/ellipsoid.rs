//! The functions of latitude that carry a sphere's formulas over to an ellipsoid.

use std::f64::consts::FRAC_PI_2;

use super::SLACK;
use crate::Earth;

/// Enough for the flattest figure allowed. The Earth needs six.
const MOST_ITERATIONS: usize = 24;

#[derive(Clone, Copy)]
pub(super) struct Ellipsoid {
    pub eccentricity: f64,
    /// The polar radius.
    pub minor: f64,
    /// What [`Ellipsoid::area`] is at the north pole.
    pub polar_area: f64,
}

impl Ellipsoid {
    pub fn new(earth: Earth) -> Self {
        let minor = earth.polar_radius() / earth.equatorial_radius();
        let figure = Self {
            eccentricity: (1.0 - minor * minor).sqrt(),
            minor,
            polar_area: 0.0,
        };
        Self {
            polar_area: figure.area(FRAC_PI_2),
            ..figure
        }
    }

    /// The radius of curvature across the meridian, at the latitude with this sine.
    pub fn normal_radius(self, sin: f64) -> f64 {
        (1.0 - (self.eccentricity * sin).powi(2)).sqrt().recip()
    }

    /// The radius of a parallel.
    pub fn parallel(self, lat: f64) -> f64 {
        lat.cos() * self.normal_radius(lat.sin())
    }

    /// How much less the isometric latitude is than on a sphere.
    pub fn isometric_shortfall(self, sin: f64) -> f64 {
        self.eccentricity * (self.eccentricity * sin).atanh()
    }

    /// Mercator's y.
    pub fn isometric(self, lat: f64) -> f64 {
        lat.tan().asinh() - self.isometric_shortfall(lat.sin())
    }

    pub fn lat_of_isometric(self, isometric: f64) -> f64 {
        let improved = |spherical: f64| isometric + self.isometric_shortfall(spherical.tanh());
        self.converge(isometric, improved).sinh().atan()
    }

    /// Snyder's q, which is in proportion to the area between the equator and a parallel.
    pub fn area(self, lat: f64) -> f64 {
        self.area_at_sine(lat.sin())
    }

    fn area_at_sine(self, sin: f64) -> f64 {
        let e = self.eccentricity;
        if e == 0.0 {
            return 2.0 * sin;
        }
        self.minor.powi(2) * (sin / (1.0 - (e * sin).powi(2)) + (e * sin).atanh() / e)
    }

    /// `None` beyond a pole.
    pub fn lat_of_area(self, area: f64) -> Option<f64> {
        let newton = |sin: f64| {
            let slope = 2.0 * self.minor.powi(2) * self.normal_radius(sin).powi(4);
            sin + (area - self.area_at_sine(sin)) / slope
        };
        let share = area / self.polar_area;
        (share.abs() <= 1.0 + SLACK).then(|| self.converge(share, newton).clamp(-1.0, 1.0).asin())
    }

    /// Improves what is right for a sphere until it no longer changes.
    fn converge(self, mut value: f64, improved: impl Fn(f64) -> f64) -> f64 {
        if self.eccentricity == 0.0 {
            return value;
        }
        for _ in 0..MOST_ITERATIONS {
            let previous = value;
            value = improved(previous);
            if (value - previous).abs() < 1e-12 {
                break;
            }
        }
        value
    }
}
