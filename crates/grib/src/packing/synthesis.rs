//! Summing spherical harmonics onto a latitude/longitude grid.
//!
//! The field is `Σ F(m, n) P(m, n; sin φ) exp(imλ)` over `m` from `-M` to `M`. WMO's code table
//! 3.6 normalises the Legendre functions so that `P(0, 0)` is 1.

use std::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use fearless_simd::dispatch;

use super::error::{Error, need_count};
use super::level;
use super::spectral::Truncation;

/// The highest wavenumber that is ever summed: the work grows with its cube.
const MAX_WAVE: u32 = 639;

/// NCEP normalises so that `P(0, 0)` is `1/√2`.
const NCEP: u16 = 7;

/// A spectral field on a global grid, whose rows run from 90° N to 90° S inclusive and whose
/// columns run eastward from 0° in steps of `360° / width`.
#[derive(Clone, Debug)]
pub(crate) struct Synthesis {
    pub values: Vec<f32>,
    pub width: u32,
    pub height: u32,
    /// The highest total wavenumber that was summed.
    pub truncation: u32,
}

/// Sums the coefficients up to the total wavenumber `max_wave`, on a grid of 1° or finer.
pub(crate) fn synthesise(
    coefficients: &[f32],
    truncation: [u32; 3],
    centre: u16,
    max_wave: u32,
) -> Result<Synthesis, Error> {
    let truncation = Truncation::new(truncation)?;
    let count = truncation.count();
    need_count("the spectral truncation has", count, coefficients.len())?;
    let highest = truncation.highest().min(max_wave).min(MAX_WAVE);
    // More than two points to the shortest wave, and a whole number of them to a degree.
    let width = (2 * highest as usize + 1).next_multiple_of(360);
    let height = width / 2 + 1;

    let mut legendre = Legendre::new(height, if centre == NCEP { FRAC_1_SQRT_2 } else { 1.0 });
    let mut sums = vec![0.0; width * height];
    let mut pairs = coefficients.as_chunks().0;
    for m in truncation.zonal().take_while(|&m| m <= highest) {
        let column;
        (column, pairs) = pairs.split_at(truncation.total(m).count());
        let kept = &column[..column.len().min((highest - m + 1) as usize)];
        dispatch!(level(), _ => {
            let amplitudes = legendre.amplitudes(m, kept);
            add_wave(m as usize, &amplitudes, width, &mut sums);
        });
    }
    Ok(Synthesis {
        values: sums.into_iter().map(|sum| sum as f32).collect(),
        width: width as u32,
        height: height as u32,
        truncation: highest,
    })
}

/// The associated Legendre functions at each row, for one zonal wavenumber after another.
struct Legendre {
    sines: Vec<f64>,
    cosines: Vec<f64>,
    /// `P(m, m)` for the next `m`.
    sectoral: Vec<f64>,
}

impl Legendre {
    fn new(rows: usize, first: f64) -> Self {
        let colatitudes = (0..rows).map(|row| PI * row as f64 / (rows - 1) as f64);
        Self {
            sines: colatitudes.clone().map(f64::cos).collect(),
            cosines: colatitudes.map(f64::sin).collect(),
            sectoral: vec![first; rows],
        }
    }

    /// The real and imaginary amplitudes of the wave `m` at each row.
    #[inline(always)]
    fn amplitudes(&mut self, m: u32, coefficients: &[[f32; 2]]) -> [Vec<f64>; 2] {
        let rows = self.sines.len();
        let m = f64::from(m);
        let epsilon = |n: f64| ((n * n - m * m) / (4.0 * n * n - 1.0)).abs().sqrt();
        let [mut real, mut imaginary, mut previous] = [(); 3].map(|()| vec![0.0; rows]);
        let mut current = self.sectoral.clone();
        for (index, &[real_part, imaginary_part]) in coefficients.iter().enumerate() {
            let n = m + index as f64;
            let (below, above) = (epsilon(n), 1.0 / epsilon(n + 1.0));
            for row in 0..rows {
                real[row] += f64::from(real_part) * current[row];
                imaginary[row] += f64::from(imaginary_part) * current[row];
                previous[row] = (self.sines[row] * current[row] - below * previous[row]) * above;
            }
            std::mem::swap(&mut previous, &mut current);
        }
        let growth = ((2.0 * m + 3.0) / (2.0 * m + 2.0)).sqrt();
        for (sectoral, cosine) in self.sectoral.iter_mut().zip(&self.cosines) {
            let next = *sectoral * growth * cosine;
            // Near the poles these fade into subnormal numbers, which are slow and add nothing.
            *sectoral = if next < 1e-250 { 0.0 } else { next };
        }
        [real, imaginary]
    }
}

/// Adds the waves `m` and `-m` to every row.
#[inline(always)]
fn add_wave(m: usize, [real, imaginary]: &[Vec<f64>; 2], width: usize, sums: &mut [f64]) {
    let weight = if m == 0 { 1.0 } else { 2.0 };
    let (sines, cosines): (Vec<f64>, Vec<f64>) = (0..width)
        .map(|column| (TAU * (m * column % width) as f64 / width as f64).sin_cos())
        .unzip();
    for ((row, real), imaginary) in sums.chunks_exact_mut(width).zip(real).zip(imaginary) {
        let (real, imaginary) = (weight * real, weight * imaginary);
        for ((sum, cosine), sine) in row.iter_mut().zip(&cosines).zip(&sines) {
            *sum += real * cosine - imaginary * sine;
        }
    }
}
