//! Grids whose rows differ in length or offset.

use super::{checked_len, spread};
use crate::place::wrap_near;
use crate::{Axis, Crs, GridError, LatLon};

/// One row of evenly spaced points, in stored order.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Row {
    first: f64,
    step: f64,
    count: usize,
}

impl Row {
    /// `count` points from x = `first`, `step` apart. A row may be empty.
    pub const fn new(first: f64, step: f64, count: usize) -> Self {
        Self { first, step, count }
    }

    /// The same points, stored from the other end.
    #[must_use]
    pub fn reversed(self) -> Self {
        Self::new(
            self.at(self.count.saturating_sub(1)),
            -self.step,
            self.count,
        )
    }

    pub(crate) fn axis(self) -> Option<Axis> {
        (self.count > 0).then(|| Axis::even(self.first, self.step, self.count))
    }

    pub(super) fn at(self, position: usize) -> f64 {
        self.first + self.step * position as f64
    }

    /// The position of the cell that holds `x`, and how far its centre is from `x`.
    pub(super) fn locate(self, x: f64, period: Option<f64>) -> Option<(usize, f64)> {
        let position = self.axis()?.locate(x, period)?;
        let offset = x - self.at(position);
        Some((
            position,
            period.map_or(offset, |period| wrap_near(offset, 0.0, period)),
        ))
    }
}

#[derive(PartialEq)]
pub(crate) struct Rows {
    pub(crate) crs: Crs,
    pub(crate) y: Axis,
    pub(crate) rows: Vec<Row>,
    /// The index of each row's first point, and then the number of points.
    pub(crate) starts: Vec<usize>,
}

impl Rows {
    pub(super) fn new(crs: Crs, y: Axis, rows: Vec<Row>) -> Result<Self, GridError> {
        if rows.len() != y.len() {
            return Err(GridError::Coordinates(
                "the rows and their coordinates differ in number",
            ));
        }
        let mut starts = vec![0];
        let mut len = 0_usize;
        for row in &rows {
            if let Some(axis) = row.axis() {
                axis.checked(None, 0.0)?;
            }
            len = checked_len(len.checked_add(row.count))?;
            starts.push(len);
        }
        let Some(filled) = rows.iter().find(|row| row.count > 0) else {
            return Err(GridError::Coordinates("every row is empty"));
        };
        let y = y.checked(None, filled.step.abs())?;
        Ok(Self {
            crs,
            y,
            rows,
            starts,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.starts[self.rows.len()]
    }

    pub(crate) fn axes(&self) -> impl Iterator<Item = Axis> {
        self.rows.iter().filter_map(|row| row.axis())
    }

    pub(crate) fn finest_step(&self) -> f64 {
        self.axes()
            .map(|axis| axis.finest_step())
            .fold(f64::INFINITY, f64::min)
    }

    /// Whether the rows differ in offset alone.
    pub(crate) fn is_staggered(&self) -> bool {
        let model = self.rows[0];
        self.rows
            .iter()
            .all(|row| row.step.abs() == model.step.abs())
            && self.rows.iter().any(|row| row.first != model.first)
    }

    pub(super) fn place(&self, index: usize) -> Option<LatLon> {
        let j = self.starts.partition_point(|&start| start <= index) - 1;
        self.crs
            .unproject(self.rows[j].at(index - self.starts[j]), self.y.at(j))
    }

    pub(super) fn nearest(&self, place: LatLon) -> Option<usize> {
        let (x, y) = self.crs.project(place)?;
        let (own, x_scale) = if self.crs.projection().is_angular() {
            (self.y.locate_latitude(y)?, y.to_radians().cos())
        } else {
            (self.y.locate(y, None)?, 1.0)
        };
        let candidate = |j: usize| {
            let (position, offset) = self.rows.get(j)?.locate(x, self.crs.period())?;
            let distance = (offset * x_scale).powi(2) + (y - self.y.at(j)).powi(2);
            Some((self.starts[j] + position, distance))
        };
        let neighbours = [own.wrapping_sub(1), own + 1]
            .into_iter()
            .filter_map(candidate);
        let closer =
            |best: (usize, f64), other: (usize, f64)| if other.1 < best.1 { other } else { best };
        Some(neighbours.fold(candidate(own)?, closer).0)
    }

    /// Enough centres to tell the grid's reach.
    pub(super) fn landmarks(&self) -> impl Iterator<Item = LatLon> {
        spread(self.rows.len(), 257).flat_map(move |j| {
            spread(self.rows[j].count, 257).filter_map(move |i| self.place(self.starts[j] + i))
        })
    }
}
