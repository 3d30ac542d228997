//! Gaussian latitudes: the zeros of a Legendre polynomial, each in constant time.

use std::f64::consts::PI;

/// The first zeros of the Bessel function J₀, where McMahon's expansion is too rough.
const BESSEL_ZEROS: [f64; 5] = [
    2.404_825_557_695_773,
    5.520_078_110_286_311,
    8.653_727_912_911_013,
    11.791_534_439_014_281,
    14.930_917_708_487_787,
];

/// From this degree on, the asymptotic formula alone is within 10⁻⁸ degrees.
const ASYMPTOTIC_DEGREE: usize = 200;

/// The latitude of `row`, counted from 0 in the north, of a grid with `n` rows in each hemisphere.
pub(crate) fn latitude(n: usize, row: usize) -> f64 {
    let degree = 2 * n;
    if row >= n {
        return -latitude(n, degree - 1 - row);
    }
    // Olver's expansion of the colatitude about a zero of J₀.
    let rho = degree as f64 + 0.5;
    let psi = bessel_zero(row) / rho;
    let mut colatitude = psi + (psi / psi.tan() - 1.0) / (8.0 * psi * rho * rho);
    if degree < ASYMPTOTIC_DEGREE {
        for _ in 0..2 {
            colatitude -= newton_step(degree, colatitude);
        }
    }
    90.0 - colatitude.to_degrees()
}

/// The row whose latitude is nearest `lat`.
pub(crate) fn nearest_row(n: usize, lat: f64) -> usize {
    let rho = 2.0 * n as f64 + 0.5;
    let row = (90.0 - lat) / 180.0 * rho - 0.75;
    (row.round() as usize).min(2 * n - 1)
}

fn bessel_zero(index: usize) -> f64 {
    BESSEL_ZEROS.get(index).copied().unwrap_or_else(|| {
        let beta = (index as f64 + 0.75) * PI;
        let e = 1.0 / (8.0 * beta);
        beta + e - 124.0 / 3.0 * e.powi(3) + 120_928.0 / 15.0 * e.powi(5)
    })
}

fn newton_step(degree: usize, colatitude: f64) -> f64 {
    let (sin, cos) = colatitude.sin_cos();
    let (mut previous, mut value) = (1.0, cos);
    for k in (2..=degree).map(|k| k as f64) {
        (previous, value) = (
            value,
            ((2.0 * k - 1.0) * cos * value - (k - 1.0) * previous) / k,
        );
    }
    value * sin / (degree as f64 * (cos * value - previous))
}
