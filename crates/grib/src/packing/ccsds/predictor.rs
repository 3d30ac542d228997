//! Undoing the unit-delay predictor.
//!
//! A prediction error is folded onto the natural numbers as 0, -1, 1, -2, 2 and so on, for as long
//! as both signs would keep the sample in range. Larger numbers count on from the nearer bound.

use fearless_simd::{dispatch, prelude::*};

use crate::packing::bits::ones;
use crate::packing::differencing::{last_lane, running_sums};
use crate::packing::level;

/// Turns a reference sample and the mapped errors after it into samples of `width` bits.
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
    let mut last = S::u32s::splat(simd, reference);
    let zeros = S::u32s::splat(simd, 0);
    let mut vectors = samples.chunks_exact_mut(S::u32s::LEN);
    for vector in &mut vectors {
        let mapped = S::u32s::from_slice(simd, vector);
        let (half, odd) = (mapped >> 1, mapped & 1);
        let errors = half ^ (zeros - odd);
        let sums = running_sums(simd, errors);
        let predictions = last + sums - errors;
        let room = predictions.min(S::u32s::splat(simd, highest) - predictions);
        if (half + odd).simd_gt(room).any_true() {
            last = S::u32s::splat(simd, accumulate_singly(vector, last[0], highest));
        } else {
            (last + sums).store_slice(vector);
            last += last_lane(simd, sums);
        }
    }
    accumulate_singly(vectors.into_remainder(), last[0], highest);
}

#[inline(always)]
fn accumulate_singly(samples: &mut [u32], mut last: u32, highest: u32) -> u32 {
    use std::hint::select_unpredictable as select;
    for sample in samples {
        let mapped = *sample;
        let (half, odd) = (mapped >> 1, mapped & 1);
        let magnitude = half + odd;
        let within = last.wrapping_add(half ^ odd.wrapping_neg());
        let near_top = last > highest.wrapping_sub(magnitude);
        let not_near_zero = select(near_top, highest.wrapping_sub(mapped), within);
        last = select(last < magnitude, mapped, not_near_zero);
        *sample = last;
    }
    last
}
