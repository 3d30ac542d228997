//! Undoing spatial differencing, by one running sum for each order.

use fearless_simd::{dispatch, prelude::*};

use super::bits::opaque;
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
        // Two orders in one pass, and a last odd one in another.
        let (pairs, odd) = self.sums[..self.order].as_chunks_mut::<2>();
        if let [sums] = pairs {
            dispatch!(level(), simd => accumulate(simd, integers, sums, marker));
        }
        if let Some(sum) = odd.first_chunk_mut::<1>() {
            dispatch!(level(), simd => accumulate(simd, integers, sum, marker));
        }
    }
}

/// Replaces each integer but `marker` by its running sum, `ORDER` times over.
#[inline(always)]
fn accumulate<S: Simd, const ORDER: usize>(
    simd: S,
    integers: &mut [u32],
    sums: &mut [u32; ORDER],
    marker: Option<u32>,
) {
    let zeros = opaque(simd, 0);
    let mut carries = [zeros; ORDER];
    for (carry, &sum) in carries.iter_mut().zip(&*sums) {
        *carry += sum;
    }
    let mut vectors = integers.chunks_exact_mut(S::u32s::LEN);
    if let Some(marker) = marker {
        let markers = opaque(simd, marker);
        for vector in &mut vectors {
            let mut terms = S::u32s::from_slice(simd, vector);
            let missing = terms.simd_eq(markers);
            for carry in &mut carries {
                terms = add_up::<S>(missing.select(zeros, terms), zeros, carry);
            }
            missing.select(markers, terms).store_slice(vector);
        }
    } else {
        for vector in &mut vectors {
            let mut terms = S::u32s::from_slice(simd, vector);
            for carry in &mut carries {
                terms = add_up::<S>(terms, zeros, carry);
            }
            terms.store_slice(vector);
        }
    }
    for (sum, carry) in sums.iter_mut().zip(&carries) {
        *sum = carry[0];
    }
    for integer in vectors.into_remainder() {
        if Some(*integer) != marker {
            for sum in sums.iter_mut() {
                *sum = sum.wrapping_add(*integer);
                *integer = *sum;
            }
        }
    }
}

/// Each lane plus the lanes before it and `carry`, which becomes the last of those sums.
#[inline(always)]
pub(super) fn add_up<S: Simd>(mut sums: S::u32s, zeros: S::u32s, carry: &mut S::u32s) -> S::u32s {
    match S::u32s::LEN {
        4 => {
            sums += zeros.slide::<3>(sums);
            sums += zeros.slide::<2>(sums);
        }
        8 => {
            sums += zeros.slide::<7>(sums);
            sums += zeros.slide::<6>(sums);
            sums += zeros.slide::<4>(sums);
        }
        _ => {
            sums += zeros.slide::<15>(sums);
            sums += zeros.slide::<14>(sums);
            sums += zeros.slide::<12>(sums);
            sums += zeros.slide::<8>(sums);
        }
    }
    let carried = sums + *carry;
    *carry += sums[S::u32s::LEN - 1];
    carried
}
