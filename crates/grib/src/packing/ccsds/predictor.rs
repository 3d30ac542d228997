//! Undoing the unit-delay predictor.
//!
//! A prediction error is folded onto the natural numbers as 0, -1, 1, -2, 2 and so on, for as long
//! as both signs would keep the sample in range. Larger numbers count on from the nearer bound.

use std::hint::{black_box, select_unpredictable as select};

use fearless_simd::{dispatch, prelude::*};

use crate::packing::bits::{ones, opaque};
use crate::packing::differencing::add_up;
use crate::packing::level;

/// Turns a reference sample and the mapped errors after it into samples of `width` bits.
/// The length of `samples` is a multiple of the widest vector's.
#[inline(never)]
pub(super) fn undo(samples: &mut [u32], width: u32, signed: bool) {
    let Some(first) = samples.first_mut() else {
        return;
    };
    // Flipping the sign bit maps signed samples onto unsigned ones, in order.
    let flip = u32::from(signed) << (width - 1);
    let reference = std::mem::take(first) ^ flip;
    dispatch!(level(), simd => accumulate(simd, samples, reference, ones(width)));
    if signed {
        samples.iter_mut().for_each(|sample| *sample ^= flip);
    }
}

/// Sums each vector as if no sample came near a bound, and redoes those where one did.
#[inline(always)]
fn accumulate<S: Simd>(simd: S, samples: &mut [u32], reference: u32, highest: u32) {
    let (zeros, units) = (opaque(simd, 0), opaque(simd, 1));
    let tops = opaque(simd, highest);
    let mut last = S::u32s::splat(simd, reference);
    let mut choices = Choices::default();
    for vector in samples.chunks_exact_mut(S::u32s::LEN) {
        let mapped = S::u32s::from_slice(simd, vector);
        let (half, odd) = (mapped >> 1, mapped & units);
        let (errors, magnitudes) = (half ^ (zeros - odd), half + odd);
        let before = last;
        let sums = add_up::<S>(errors, zeros, &mut last);
        let predictions = sums - errors;
        let room = predictions.min(tops - predictions);
        if magnitudes.simd_gt(room).any_true() {
            let lanes = S::u32s::LEN;
            errors.store_slice(&mut choices.errors[..lanes]);
            magnitudes.store_slice(&mut choices.floors[..lanes]);
            (tops - magnitudes).store_slice(&mut choices.ceilings[..lanes]);
            (tops - mapped).store_slice(&mut choices.from_top[..lanes]);
            last = S::u32s::splat(simd, black_box(&choices).follow(before[0], vector));
        } else {
            sums.store_slice(vector);
        }
    }
}

/// All that can be known of a vector's samples before their predictions are. It is hidden from
/// the optimiser, which would rather pick lanes out of registers than load them.
#[derive(Default)]
struct Choices {
    /// The error, if the prediction lies from the floor to the ceiling.
    errors: [u32; 16],
    floors: [u32; 16],
    ceilings: [u32; 16],
    /// The sample, if the prediction is above the ceiling. Below the floor it is the mapped error.
    from_top: [u32; 16],
}

impl Choices {
    #[inline(always)]
    fn follow(&self, mut last: u32, samples: &mut [u32]) -> u32 {
        for (lane, sample) in samples.iter_mut().enumerate() {
            let within = last.wrapping_add(self.errors[lane]);
            let not_low = select(last > self.ceilings[lane], self.from_top[lane], within);
            last = select(last < self.floors[lane], *sample, not_low);
            *sample = last;
        }
        last
    }
}
