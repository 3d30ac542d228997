//! Transverse Mercator by Krüger's series (1912), to the fourth power of the third flattening.

use std::f64::consts::PI;

use super::ellipsoid::Ellipsoid;

/// Beyond this distance from the central meridian, some 60°, the series no longer hold.
const WIDEST: f64 = 1.4;

/// Row k holds the coefficients of n, n², n³ and n⁴ in the amplitude of sin 2(k + 1)ζ.
type Series = [[f64; 4]; 4];

const FORWARD: Series = [
    [1.0 / 2.0, -2.0 / 3.0, 5.0 / 16.0, 41.0 / 180.0],
    [0.0, 13.0 / 48.0, -3.0 / 5.0, 557.0 / 1440.0],
    [0.0, 0.0, 61.0 / 240.0, -103.0 / 140.0],
    [0.0, 0.0, 0.0, 49_561.0 / 161_280.0],
];
const BACKWARD: Series = [
    [-1.0 / 2.0, 2.0 / 3.0, -37.0 / 96.0, 1.0 / 360.0],
    [0.0, -1.0 / 48.0, -1.0 / 15.0, 437.0 / 1440.0],
    [0.0, 0.0, -17.0 / 480.0, 37.0 / 840.0],
    [0.0, 0.0, 0.0, -4397.0 / 161_280.0],
];

#[derive(Clone)]
pub(super) struct Transverse {
    /// The scale times the radius of a circle as long as the meridian.
    radius: f64,
    forward: [f64; 4],
    backward: [f64; 4],
    origin_y: f64,
}

impl Transverse {
    pub fn new(figure: Ellipsoid, origin_lat: f64, scale: f64) -> Self {
        let n = (1.0 - figure.minor) / (1.0 + figure.minor);
        let amplitudes = |series: Series| {
            series.map(|row| row.iter().rev().fold(0.0, |sum, term| (sum + term) * n))
        };
        let mut cylinder = Self {
            radius: scale * (1.0 + n.powi(2) / 4.0 + n.powi(4) / 64.0) / (1.0 + n),
            forward: amplitudes(FORWARD),
            backward: amplitudes(BACKWARD),
            origin_y: 0.0,
        };
        cylinder.origin_y = cylinder
            .project(figure, origin_lat, 0.0)
            .map_or(0.0, |(_, y)| y);
        cylinder
    }

    pub fn project(&self, figure: Ellipsoid, lat: f64, lon: f64) -> Option<(f64, f64)> {
        let (tan_lat, (sin, cos)) = (figure.isometric(lat).sinh(), lon.sin_cos());
        let (x, y) = corrected(
            (sin / tan_lat.hypot(cos)).asinh(),
            tan_lat.atan2(cos),
            self.forward,
        )?;
        Some((self.radius * x, self.radius * y - self.origin_y))
    }

    pub fn unproject(&self, figure: Ellipsoid, x: f64, y: f64) -> Option<(f64, f64)> {
        let (x, y) = corrected(
            x / self.radius,
            (y + self.origin_y) / self.radius,
            self.backward,
        )?;
        let (east, (sin, cos)) = (x.sinh(), y.sin_cos());
        Some((
            figure.lat_of_isometric((sin / east.hypot(cos)).asinh()),
            east.atan2(cos),
        ))
    }
}

/// Adds a sine series in the complex number y + ix, which leads from the sphere's plane to the ellipsoid's or back.
fn corrected(x: f64, y: f64, amplitudes: [f64; 4]) -> Option<(f64, f64)> {
    let add = |(sum_x, sum_y): (f64, f64), (amplitude, k): (f64, f64)| {
        let (sin, cos) = (k * y).sin_cos();
        (
            sum_x + amplitude * cos * (k * x).sinh(),
            sum_y + amplitude * sin * (k * x).cosh(),
        )
    };
    let terms = amplitudes.into_iter().zip([2.0, 4.0, 6.0, 8.0]);
    (x.abs() <= WIDEST && y.abs() <= PI).then(|| terms.fold((x, y), add))
}
