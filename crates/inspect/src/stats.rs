//! The count, range and mean of a field's values.

use serde::Serialize;

use crate::model::widen;

/// The count, range and mean of some values. The last three are `None` when all are missing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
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
        let found = Self::gather(values.iter().map(|&value| f64::from(value)));
        let shortest = |value: f64| widen(value as f32);
        Self {
            min: found.min.map(shortest),
            max: found.max.map(shortest),
            ..found
        }
    }

    /// The statistics of double-precision values, in which NaN is missing.
    pub fn of_exact(values: &[f64]) -> Self {
        Self::gather(values.iter().copied())
    }

    fn gather(values: impl ExactSizeIterator<Item = f64>) -> Self {
        let points = values.len() as u64;
        let (mut count, mut sum, mut min, mut max) = (0, 0.0, f64::INFINITY, f64::NEG_INFINITY);
        for value in values.filter(|value| !value.is_nan()) {
            count += 1;
            sum += value;
            min = min.min(value);
            max = max.max(value);
        }
        let some = |value| (count > 0).then_some(value);
        Self {
            points,
            missing: points - count,
            min: some(min),
            max: some(max),
            mean: some(sum / count as f64),
        }
    }
}
