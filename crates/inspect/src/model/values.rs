//! A field's numbers, and one of them at a place.

use gridscope_geo::Grid;

use crate::Fact;

/// The values of a field on its grid, in stored order. Missing values are NaN.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Values {
    /// One value for each point of `grid`.
    pub data: Vec<f32>,
    /// The same values in double precision, where single precision would lose digits.
    pub exact: Option<Vec<f64>>,
    /// Where each value lies.
    pub grid: Grid,
    /// What a reader should know, such as why the values have no place on the Earth.
    pub note: Option<String>,
}

impl Values {
    /// Puts single-precision values on a grid.
    pub fn new(data: Vec<f32>, grid: Grid) -> Self {
        Self {
            data,
            exact: None,
            grid,
            note: None,
        }
    }

    /// Puts double-precision values on a grid.
    pub fn from_exact(exact: Vec<f64>, grid: Grid) -> Self {
        let data = exact.iter().map(|&value| value as f32).collect();
        Self {
            data,
            exact: Some(exact),
            grid,
            note: None,
        }
    }

    /// The value at a point, or `None` where it is missing or there is no such point.
    pub fn get(&self, point: usize) -> Option<f64> {
        let value = match &self.exact {
            Some(exact) => *exact.get(point)?,
            None => widen(*self.data.get(point)?),
        };
        (!value.is_nan()).then_some(value)
    }
}

/// The double with the same shortest decimal form, so that 0.1 is not shown as 0.10000000149.
pub(crate) fn widen(value: f32) -> f64 {
    if value.fract() == 0.0 && value.abs() < 1e15 {
        return f64::from(value);
    }
    format!("{value:e}").parse().unwrap_or(f64::from(value))
}

/// The grid point nearest to a place, and what the field holds there.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Sample {
    /// The point's latitude in degrees north.
    pub lat: f64,
    /// The point's longitude in degrees east, from -180 to 180.
    pub lon: f64,
    /// The value, or `None` where it is missing.
    pub value: Option<f64>,
    /// A coded value, flags or a time in words.
    pub meaning: Option<String>,
    /// The point's index in stored order.
    pub point: usize,
    /// What other fields say of this point, such as its observation time and quality.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub facts: Vec<Fact>,
}
