//! Undoing spatial differencing, by one running sum for each order.

use fearless_simd::{dispatch, prelude::*};

use super::level;
use super::scale::Coding;

/// The highest order that any packing uses.
pub(super) const MAX_ORDER: usize = 3;

/// The state of undoing a field's differencing. All arithmetic wraps.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Differencing {
    pub order: usize,
    /// What was subtracted from every difference.
    pub bias: u32,
    /// The differences that, summed from zero, give the field's first values.
    seeds: [u32; MAX_ORDER],
    planted: usize,
    sums: [u32; MAX_ORDER],
}

impl Differencing {
    /// Reads the first `order` values, and then the bias, from `descriptor`.
    pub fn new(order: usize, width: u32, descriptor: impl Fn(usize) -> u32) -> Self {
        let mut seeds: [u32; MAX_ORDER] = std::array::from_fn(&descriptor);
        for _ in 0..order {
            for index in (1..MAX_ORDER).rev() {
                seeds[index] = seeds[index].wrapping_sub(seeds[index - 1]);
            }
        }
        Self {
            order,
            bias: super::bits::sign_magnitude(descriptor(order), width).cast_unsigned(),
            seeds,
            ..Self::default()
        }
    }

    /// Turns the next differences into integers, passing over missing ones. The first `order`
    /// that are present only hold the places of the field's first values.
    pub fn undo(&mut self, integers: &mut [u32], coding: Coding) {
        let marker = coding.has_missing.then_some(coding.marker());
        let present = integers.iter_mut().filter(|x| Some(**x) != marker);
        for (&seed, integer) in self.seeds[self.planted..self.order].iter().zip(present) {
            *integer = seed;
            self.planted += 1;
        }
        for sum in &mut self.sums[..self.order] {
            *sum = dispatch!(level(), simd => accumulate(simd, integers, *sum, marker));
        }
    }
}

/// Replaces each integer but `marker` by the running sum, and returns the last sum.
#[inline(always)]
fn accumulate<S: Simd>(simd: S, integers: &mut [u32], start: u32, marker: Option<u32>) -> u32 {
    let mut carry = S::u32s::splat(simd, start);
    let mut vectors = integers.chunks_exact_mut(S::u32s::LEN);
    for vector in &mut vectors {
        let terms = S::u32s::from_slice(simd, vector);
        if let Some(marker) = marker {
            let missing = terms.simd_eq(marker);
            let sums = running_sums(simd, missing.select(S::u32s::splat(simd, 0), terms));
            missing.select(terms, sums + carry).store_slice(vector);
            carry += last_lane(simd, sums);
        } else {
            let sums = running_sums(simd, terms);
            (sums + carry).store_slice(vector);
            carry += last_lane(simd, sums);
        }
    }
    let mut sum = carry[0];
    for integer in vectors.into_remainder() {
        if Some(*integer) != marker {
            sum = sum.wrapping_add(*integer);
            *integer = sum;
        }
    }
    sum
}

/// Each lane plus all the lanes before it.
#[inline(always)]
pub(super) fn running_sums<S: Simd>(simd: S, mut sums: S::u32s) -> S::u32s {
    let zeros = S::u32s::splat(simd, 0);
    match S::u32s::LEN {
        4 => {
            sums += zeros.slide::<3>(sums);
            sums + zeros.slide::<2>(sums)
        }
        8 => {
            sums += zeros.slide::<7>(sums);
            sums += zeros.slide::<6>(sums);
            sums + zeros.slide::<4>(sums)
        }
        _ => {
            sums += zeros.slide::<15>(sums);
            sums += zeros.slide::<14>(sums);
            sums += zeros.slide::<12>(sums);
            sums + zeros.slide::<8>(sums)
        }
    }
}

/// The last lane, in every lane.
#[inline(always)]
pub(super) fn last_lane<S: Simd>(simd: S, vector: S::u32s) -> S::u32s {
    S::u32s::splat(simd, vector[S::u32s::LEN - 1])
}
