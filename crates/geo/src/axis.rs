//! The coordinates of a grid's columns or rows.

use crate::place::wrap_near;
use crate::{GridError, gaussian};

/// The finest Gaussian grid that we compute: rows 150 m apart.
const MAX_GAUSSIAN_N: usize = 1 << 16;

/// A place on the outer edge of the last cell stays inside despite rounding, in cells.
const EDGE_SLACK: f64 = 1e-6;

/// The coordinates of cell centres along x or y, **in stored order**: they may rise or fall.
#[derive(Debug, Clone, PartialEq)]
pub struct Axis(Spacing);

#[derive(Debug, Clone, PartialEq)]
enum Spacing {
    Even {
        first: f64,
        step: f64,
        count: usize,
    },
    Listed {
        values: Vec<f64>,
        gaussian_n: Option<usize>,
    },
}

impl Axis {
    /// `count` coordinates, `step` apart.
    pub const fn even(first: f64, step: f64, count: usize) -> Self {
        Self(Spacing::Even { first, step, count })
    }

    /// Coordinates given one by one, which must rise or fall throughout.
    /// Longitudes may jump at the date line or at Greenwich.
    pub fn listed(values: Vec<f64>) -> Self {
        match values[..] {
            [] => Self::even(0.0, 0.0, 0),
            [only] => Self::even(only, 0.0, 1),
            _ => Self(Spacing::Listed {
                values,
                gaussian_n: None,
            }),
        }
    }

    /// `count` latitudes of the Gaussian grid with `n` rows between a pole and the equator,
    /// starting with the one nearest `first_lat`.
    ///
    /// # Errors
    /// If `n` is 0 or above 65,536, or the rows would run past a pole.
    pub fn gaussian(
        n: usize,
        first_lat: f64,
        count: usize,
        northwards: bool,
    ) -> Result<Self, GridError> {
        if !(1..=MAX_GAUSSIAN_N).contains(&n) {
            return Err(GridError::Coordinates(
                "the Gaussian number is not from 1 to 65,536",
            ));
        }
        // The latitudes are symmetric, so northwards is southwards in a mirror.
        let sign = if northwards { -1.0 } else { 1.0 };
        let first = gaussian::nearest_row(n, sign * first_lat);
        if count > 2 * n - first {
            return Err(GridError::Coordinates("the Gaussian rows run past a pole"));
        }
        let latitude = |row| sign * gaussian::latitude(n, row);
        if count < 2 {
            return Ok(Self::even(latitude(first), -sign * 90.0 / n as f64, count));
        }
        let values = (first..first + count).map(latitude).collect();
        Ok(Self(Spacing::Listed {
            values,
            gaussian_n: Some(n),
        }))
    }

    /// The number of coordinates.
    pub fn len(&self) -> usize {
        match &self.0 {
            Spacing::Even { count, .. } => *count,
            Spacing::Listed { values, .. } => values.len(),
        }
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The coordinate at a position.
    pub fn get(&self, position: usize) -> Option<f64> {
        (position < self.len()).then(|| self.at(position))
    }

    pub(crate) fn at(&self, position: usize) -> f64 {
        match &self.0 {
            Spacing::Even { first, step, .. } => first + step * position as f64,
            Spacing::Listed { values, .. } => values[position],
        }
    }

    pub(crate) fn gaussian_n(&self) -> Option<usize> {
        match self.0 {
            Spacing::Even { .. } => None,
            Spacing::Listed { gaussian_n, .. } => gaussian_n,
        }
    }

    /// The mean step, negative on a falling axis.
    pub(crate) fn step(&self) -> f64 {
        match &self.0 {
            Spacing::Even { step, .. } => *step,
            Spacing::Listed { values, .. } => {
                (values[values.len() - 1] - values[0]) / (values.len() - 1) as f64
            }
        }
    }

    pub(crate) fn finest_step(&self) -> f64 {
        match &self.0 {
            Spacing::Even { step, .. } => step.abs(),
            Spacing::Listed { values, .. } => {
                let steps = values.windows(2).map(|pair| (pair[1] - pair[0]).abs());
                steps.fold(f64::INFINITY, f64::min)
            }
        }
    }

    /// Whether even spacing would put every centre within a twentieth of a cell of its place.
    /// That holds for Gaussian latitudes, and for even ones stored in single precision.
    pub(crate) fn is_nearly_even(&self) -> bool {
        let Spacing::Listed { values, .. } = &self.0 else {
            return true;
        };
        let step = self.step();
        let stray = |(k, value): (usize, &f64)| (value - values[0] - step * k as f64).abs();
        values
            .iter()
            .enumerate()
            .map(stray)
            .all(|by| by <= step.abs() / 20.0)
    }

    /// The outer edges of the first and last cells, the lower one first.
    pub(crate) fn extent(&self) -> (f64, f64) {
        let last = self.len() - 1;
        let (first_step, last_step) = match &self.0 {
            Spacing::Even { step, .. } => (*step, *step),
            Spacing::Listed { values, .. } => {
                (values[1] - values[0], values[last] - values[last - 1])
            }
        };
        let (start, end) = (
            self.at(0) - first_step / 2.0,
            self.at(last) + last_step / 2.0,
        );
        (start.min(end), start.max(end))
    }

    /// Whether the cells go all the way round.
    pub(crate) fn encircles(&self, period: f64) -> bool {
        let (low, high) = self.extent();
        high - low > period - self.step().abs() / 2.0
    }

    /// Where a coordinate falls, in fractions of positions, beyond the ends too.
    pub(crate) fn position(&self, value: f64) -> f64 {
        match &self.0 {
            Spacing::Even { first, step, .. } => (value - first) / step,
            Spacing::Listed { values, .. } => {
                let rising = values[1] > values[0];
                let after = values.partition_point(|&other| (other < value) == rising);
                let before = after.clamp(1, values.len() - 1) - 1;
                before as f64 + (value - values[before]) / (values[before + 1] - values[before])
            }
        }
    }

    /// The position nearest a coordinate, however far away that is.
    pub(crate) fn closest(&self, value: f64) -> usize {
        ((self.position(value) + 0.5) as usize).min(self.len() - 1)
    }

    /// The cell that holds a coordinate, which repeats every `period`.
    pub(crate) fn locate(&self, value: f64, period: Option<f64>) -> Option<usize> {
        let (low, high) = self.extent();
        let value = period.map_or(value, |period| wrap_near(value, (low + high) / 2.0, period));
        let slack = EDGE_SLACK * self.step().abs();
        let inside = (low - slack..=high + slack).contains(&value)
            || period.is_some_and(|period| self.encircles(period));
        inside.then(|| self.closest(value))
    }

    /// The row that holds a latitude. The rows nearest a pole reach to it, if it is within a step.
    pub(crate) fn locate_latitude(&self, lat: f64) -> Option<usize> {
        self.locate(lat, None).or_else(|| {
            let row = self.closest(lat);
            let to_pole = (90_f64.copysign(lat) - self.at(row)).abs();
            (to_pole < 0.9 * self.step().abs() && lat.abs() > self.at(row).abs()).then_some(row)
        })
    }

    /// Checks the axis, removes the jumps from longitudes, and gives a lone cell a width.
    pub(crate) fn checked(
        mut self,
        period: Option<f64>,
        lone_step: f64,
    ) -> Result<Self, GridError> {
        match &mut self.0 {
            Spacing::Even { count: 0, .. } => {
                return Err(GridError::Coordinates("an axis is empty"));
            }
            Spacing::Even { step, count: 1, .. } if !step.is_normal() => *step = lone_step,
            Spacing::Even { .. } => {}
            Spacing::Listed { values, .. } => {
                if let Some(period) = period.filter(|_| !is_monotonic(values)) {
                    for k in 1..values.len() {
                        values[k] = wrap_near(values[k], values[k - 1], period);
                    }
                }
                if !is_monotonic(values) {
                    return Err(GridError::Coordinates(
                        "an axis neither rises nor falls throughout",
                    ));
                }
            }
        }
        let (low, high) = self.extent();
        if !(self.at(0).is_finite() && low > -1e13 && high < 1e13) {
            return Err(GridError::Coordinates(
                "an axis is infinite or not a number",
            ));
        }
        if self.finest_step() < 1e-9 {
            return Err(GridError::Coordinates("an axis has a step of zero"));
        }
        Ok(self)
    }
}

fn is_monotonic(values: &[f64]) -> bool {
    values.is_sorted_by(|a, b| a < b) || values.is_sorted_by(|a, b| a > b)
}
