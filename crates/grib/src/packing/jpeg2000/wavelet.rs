//! The inverse wavelet transforms (annex F), by lifting.
//!
//! A resolution's coefficients are laid out with their rows interleaved, and with each row's
//! low-pass half before its high-pass half, so that every step runs along contiguous memory.
//! The irreversible transform keeps the bits of an `f32` in each `i32`.

use fearless_simd::dispatch;

use super::{Area, Orientation};
use crate::packing::error::{Error, zeros};
use crate::packing::level;

/// What a lifting step makes of a coefficient, given its two neighbours.
#[derive(Clone, Copy)]
enum Step {
    Update,
    Predict,
    /// Subtracts this multiple of their sum.
    Subtract(f32),
    /// Ignores them.
    Multiply(f32),
}

/// The steps of the 5/3 filter. They act on the low-pass and high-pass halves by turns.
const REVERSIBLE: [Step; 2] = [Step::Update, Step::Predict];

/// The steps of the 9/7 filter (table F.4).
const IRREVERSIBLE: [Step; 6] = [
    Step::Multiply(1.230_174_1),
    Step::Multiply(1.0 / 1.230_174_1),
    Step::Subtract(0.443_506_87),
    Step::Subtract(0.882_911_1),
    Step::Subtract(-0.052_980_117),
    Step::Subtract(-1.586_134_3),
];

#[inline(always)]
pub(super) fn real(bits: i32) -> f32 {
    f32::from_bits(bits.cast_unsigned())
}

#[inline(always)]
pub(super) fn bits_of(real: f32) -> i32 {
    real.to_bits().cast_signed()
}

pub(super) fn band_area(area: Area, orientation: Orientation) -> Area {
    Area {
        x: area.x.half(orientation.high_x),
        y: area.y.half(orientation.high_y),
    }
}

/// Where `part` of a sub-band starts among the coefficients of `area`, and its rows' stride.
pub(super) fn place(area: Area, orientation: Orientation, part: Area) -> (usize, usize) {
    let width = area.x.len() as usize;
    let low_width = u32::from(orientation.high_x) * area.x.half(false).len();
    let column = low_width + (part.x.start - area.x.half(orientation.high_x).start);
    let row = 2 * part.y.start + u32::from(orientation.high_y) - area.y.start;
    (row as usize * width + column as usize, 2 * width)
}

/// Like [`place`], in the coarsest resolution.
pub(super) fn place_undivided(area: Area, part: Area) -> (usize, usize) {
    let width = area.x.len() as usize;
    let (column, row) = (part.x.start - area.x.start, part.y.start - area.y.start);
    (row as usize * width + column as usize, width)
}

/// Turns a resolution's three sub-bands and the `coarser` resolution into its samples.
pub(super) fn synthesise(
    area: Area,
    coarser: &[i32],
    values: &mut [i32],
    reversible: bool,
) -> Result<(), Error> {
    if values.is_empty() {
        return Ok(());
    }
    let (width, low_width) = (area.x.len() as usize, area.x.half(false).len() as usize);
    let (odd_x, odd_y) = (area.x.start % 2 == 1, area.y.start as usize % 2);
    let steps: &[Step] = if reversible {
        &REVERSIBLE
    } else {
        &IRREVERSIBLE
    };
    // A lone coefficient at an odd place is twice its sample.
    let halve = |value: &mut i32| match reversible {
        true => *value /= 2,
        false => *value = bits_of(real(*value) / 2.0),
    };
    let mut halves = zeros(width)?;
    dispatch!(level(), _ => {
        for (y, row) in values.chunks_exact_mut(width).enumerate() {
            if y % 2 == odd_y {
                row[..low_width].copy_from_slice(&coarser[y / 2 * low_width..][..low_width]);
            }
            if width > 1 {
                halves.copy_from_slice(row);
                let (low, high) = halves.split_at_mut(low_width);
                synthesise_row(steps, low, high, odd_x, row);
            } else if odd_x {
                halve(&mut row[0]);
            }
        }
        if values.len() > width {
            synthesise_columns(steps, values, width, odd_y);
        } else if odd_y == 1 {
            values.iter_mut().for_each(halve);
        }
    });
    Ok(())
}

#[inline(always)]
fn synthesise_row(steps: &[Step], low: &mut [i32], high: &mut [i32], odd: bool, row: &mut [i32]) {
    for (index, &step) in steps.iter().enumerate() {
        let (target, source, leads) = match index % 2 {
            0 => (&mut *low, &*high, !odd),
            _ => (&mut *high, &*low, odd),
        };
        // At either end of the row, the one neighbour stands for both.
        let (first, rest) = target.split_at_mut(usize::from(leads));
        let (inner, last) = rest.split_at_mut(rest.len().min(source.len() - 1));
        let end = &source[source.len() - 1..];
        for (target, before, after) in [
            (first, source, source),
            (inner, source, &source[1..]),
            (last, end, end),
        ] {
            lift(step, target, before, after);
        }
    }
    let (first, second) = if odd { (high, low) } else { (low, high) };
    let (pairs, last) = row.as_chunks_mut();
    last.copy_from_slice(&first[second.len()..]);
    for ((pair, &first), &second) in pairs.iter_mut().zip(&*first).zip(&*second) {
        *pair = [first, second];
    }
}

#[inline(always)]
fn synthesise_columns(steps: &[Step], values: &mut [i32], width: usize, first_low: usize) {
    for (index, &step) in steps.iter().enumerate() {
        for y in ((first_low + index) % 2..values.len() / width).step_by(2) {
            let (above, rest) = values.split_at_mut(y * width);
            let (target, below) = rest.split_at_mut(width);
            let above = &above[above.len().saturating_sub(width)..];
            let before = if above.is_empty() { &*below } else { above };
            let after = if below.is_empty() { above } else { &*below };
            lift(step, target, before, after);
        }
    }
}

#[inline(always)]
fn lift(step: Step, target: &mut [i32], before: &[i32], after: &[i32]) {
    let triples = target.iter_mut().zip(before).zip(after);
    match step {
        Step::Update => {
            for ((value, &a), &b) in triples {
                // (a + b + 2) / 4, from a mean that cannot overflow.
                *value = value.wrapping_sub(floored_mean(a, b).wrapping_add(1) >> 1);
            }
        }
        Step::Predict => {
            for ((value, &a), &b) in triples {
                *value = value.wrapping_add(floored_mean(a, b));
            }
        }
        Step::Subtract(weight) => {
            for ((value, &a), &b) in triples {
                *value = bits_of(real(*value) - weight * (real(a) + real(b)));
            }
        }
        Step::Multiply(factor) => {
            for ((value, _), _) in triples {
                *value = bits_of(real(*value) * factor);
            }
        }
    }
}

#[inline(always)]
fn floored_mean(a: i32, b: i32) -> i32 {
    (a & b).wrapping_add((a ^ b) >> 1)
}
