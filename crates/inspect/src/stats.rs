//! The count, range and mean of a field's values.

use fearless_simd::{Level, dispatch, prelude::*};

use crate::model::widen;

/// How many values are summed before their sum joins the total, which keeps rounding errors small.
const BLOCK: usize = 4096;

/// The count, range and mean of some values. The last three are `None` when all are missing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Statistics {
    /// The number of values, missing ones included.
    pub points: u64,
    /// The number of missing values.
    pub missing: u64,
    /// The smallest value.
    pub min: Option<f64>,
    /// The largest value.
    pub max: Option<f64>,
    /// The unweighted mean.
    pub mean: Option<f64>,
}

impl Statistics {
    /// The statistics of single-precision values, in which NaN is missing.
    pub fn of(values: &[f32]) -> Self {
        let found = gather_singles(Level::new(), values);
        let shortest = |value: f64| widen(value as f32);
        Self {
            min: found.min.map(shortest),
            max: found.max.map(shortest),
            ..found
        }
    }

    /// The statistics of double-precision values, in which NaN is missing.
    pub fn of_exact(values: &[f64]) -> Self {
        gather_doubles(Level::new(), values)
    }
}

fn gather_singles(level: Level, values: &[f32]) -> Statistics {
    #[inline(always)]
    fn gather_widened<S: Simd>(simd: S, values: &[f32]) -> Statistics {
        gather(
            simd,
            values,
            #[inline(always)]
            |vector: S::f32s| {
                let (low, high) = vector.widen();
                low + high
            },
        )
    }
    dispatch!(level, simd => gather_widened(simd, values))
}

fn gather_doubles(level: Level, values: &[f64]) -> Statistics {
    dispatch!(level, simd => gather(simd, values, std::convert::identity))
}

/// One pass, in which `terms` turns each vector into double-precision numbers with the same sum.
#[inline(always)]
fn gather<S: Simd, V: SimdFloat<S, Element: From<f32> + Into<f64>>>(
    simd: S,
    values: &[V::Element],
    terms: impl Fn(V) -> S::f64s,
) -> Statistics {
    let zeros = V::splat(simd, 0_f32.into());
    let mut lowest = V::splat(simd, f32::INFINITY.into());
    let mut highest = -lowest;
    let (mut count, mut sum) = (0, 0.0);

    let (whole, rest) = values.split_at(values.len() - values.len() % V::LEN);
    let mut last = V::splat(simd, f32::NAN.into());
    last.as_mut_slice()[..rest.len()].copy_from_slice(rest);
    for block in whole.chunks(BLOCK).chain([last.as_slice()]) {
        let mut sums = S::f64s::splat(simd, 0.0);
        for vector in block.chunks_exact(V::LEN) {
            let vector = V::from_slice(simd, vector);
            // Every comparison with NaN is false.
            let present = vector.simd_eq(vector);
            count += u64::from(present.to_bitmask().count_ones());
            sums += terms(present.select(vector, zeros));
            lowest = vector.simd_lt(lowest).select(vector, lowest);
            highest = highest.simd_lt(vector).select(vector, highest);
        }
        sum += sums.reduce_sum();
    }

    let points = values.len() as u64;
    let some = |value| (count > 0).then_some(value);
    Statistics {
        points,
        missing: points - count,
        min: some(lowest.reduce_min().into()),
        max: some(highest.reduce_max().into()),
        mean: some(sum / count as f64),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn plain(values: &[f64]) -> Statistics {
        let present = || values.iter().copied().filter(|value| !value.is_nan());
        Statistics {
            points: values.len() as u64,
            missing: (values.len() - present().count()) as u64,
            min: present().reduce(f64::min),
            max: present().reduce(f64::max),
            mean: present()
                .reduce(|a, b| a + b)
                .map(|sum| sum / present().count() as f64),
        }
    }

    /// Eighths, whose sums are exact in any order in double precision but not in single.
    fn values() -> impl Strategy<Value = Vec<f32>> {
        let value = prop_oneof![
            Just(f32::NAN),
            (-9_000_000..900_000).prop_map(|x| x as f32 / 8.0)
        ];
        prop_oneof![0..4_usize, 0..70_usize, 2 * BLOCK..2 * BLOCK + 40]
            .prop_flat_map(move |length| prop::collection::vec(value.clone(), length))
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn vectors_agree_with_a_plain_loop(singles in values()) {
            let doubles: Vec<f64> = singles.iter().map(|&value| value.into()).collect();
            for level in [Level::new(), Level::baseline()] {
                prop_assert_eq!(gather_singles(level, &singles), plain(&doubles));
                prop_assert_eq!(gather_doubles(level, &doubles), plain(&doubles));
            }
        }
    }

    #[test]
    fn infinities_are_values() {
        let found = Statistics::of(&[f32::INFINITY, f32::NAN]);
        assert_eq!((found.missing, found.min), (1, Some(f64::INFINITY)));
    }
}
