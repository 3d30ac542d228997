//! The ellipsoid as seen from outside. Vectors run towards the central meridian, the east and the north pole.

use std::f64::consts::FRAC_PI_2;

use super::ellipsoid::Ellipsoid;
use crate::Sweep;

type Vector = [f64; 3];

#[derive(Clone, Copy)]
pub(super) enum View {
    /// From infinitely far above this latitude.
    Distant(f64),
    /// From this height above the equator.
    Geostationary(f64, Sweep),
}

impl View {
    pub fn project(self, figure: Ellipsoid, lat: f64, lon: f64) -> Option<(f64, f64)> {
        let [outwards, east, north] = surface(figure, lat, lon);
        match self {
            Self::Distant(origin_lat) => {
                let ((sin, cos), origin) = (origin_lat.sin_cos(), surface(figure, origin_lat, 0.0));
                let faces_us = sin * lat.sin() + cos * lat.cos() * lon.cos() >= 0.0;
                faces_us.then_some((
                    east,
                    cos * (north - origin[2]) - sin * (outwards - origin[0]),
                ))
            }
            Self::Geostationary(height, sweep) => {
                let depth = 1.0 + height - outwards;
                let (x, y) = match sweep {
                    Sweep::X => (east.atan2(north.hypot(depth)), north.atan2(depth)),
                    Sweep::Y => (east.atan2(depth), north.atan2(east.hypot(depth))),
                };
                (outwards * (1.0 + height) >= 1.0).then_some((height * x, height * y))
            }
        }
    }

    pub fn unproject(self, figure: Ellipsoid, x: f64, y: f64) -> Option<(f64, f64)> {
        match self {
            Self::Distant(origin_lat) => {
                let ((sin, cos), origin) = (origin_lat.sin_cos(), surface(figure, origin_lat, 0.0));
                first_hit(
                    figure,
                    [origin[0] - sin * y, x, origin[2] + cos * y],
                    [-cos, 0.0, -sin],
                )
            }
            Self::Geostationary(height, _) if x.abs().max(y.abs()) >= FRAC_PI_2 * height => None,
            Self::Geostationary(height, sweep) => {
                let ((sin_x, cos_x), (sin_y, cos_y)) =
                    ((x / height).sin_cos(), (y / height).sin_cos());
                let sight = match sweep {
                    Sweep::X => [-cos_x * cos_y, sin_x, cos_x * sin_y],
                    Sweep::Y => [-cos_x * cos_y, sin_x * cos_y, sin_y],
                };
                first_hit(figure, [1.0 + height, 0.0, 0.0], sight)
            }
        }
    }
}

fn surface(figure: Ellipsoid, lat: f64, lon: f64) -> Vector {
    let (sin, cos) = lat.sin_cos();
    let radius = figure.normal_radius(sin);
    [
        radius * cos * lon.cos(),
        radius * cos * lon.sin(),
        radius * sin * figure.minor.powi(2),
    ]
}

/// The latitude and longitude at which a line of sight meets the ellipsoid.
fn first_hit(figure: Ellipsoid, eye: Vector, sight: Vector) -> Option<(f64, f64)> {
    let squash = figure.minor.powi(2);
    let dot = |u: Vector, v: Vector| u[0] * v[0] + u[1] * v[1] + u[2] * v[2] / squash;
    let (a, half_b, c) = (dot(sight, sight), dot(eye, sight), dot(eye, eye) - 1.0);
    let discriminant = Some(half_b * half_b - a * c).filter(|&value| value >= 0.0)?;
    let distance = (-half_b - discriminant.sqrt()) / a;
    let [outwards, east, north] = [0, 1, 2].map(|k| eye[k] + distance * sight[k]);
    Some((
        north.atan2(squash * outwards.hypot(east)),
        east.atan2(outwards),
    ))
}
