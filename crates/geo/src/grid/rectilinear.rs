//! Grids that are the product of two axes.

use super::{checked_len, spread};
use crate::{Axis, Crs, GridError, LatLon, Projection};

/// The order in which a rectilinear grid's values are stored. The axes give the directions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Order {
    by_columns: bool,
    alternating: bool,
}

impl Order {
    /// Row after row: neighbours in x are consecutive.
    pub const ROWS: Self = Self {
        by_columns: false,
        alternating: false,
    };
    /// Column after column: neighbours in y are consecutive.
    pub const COLUMNS: Self = Self {
        by_columns: true,
        alternating: false,
    };

    /// The same, with every second row or column running backwards.
    #[must_use]
    pub const fn alternating(self) -> Self {
        Self {
            alternating: true,
            ..self
        }
    }
}

#[derive(PartialEq)]
pub(crate) struct Rectilinear {
    pub(crate) crs: Crs,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    order: Order,
}

impl Rectilinear {
    pub(super) fn new(crs: Crs, x: Axis, y: Axis, order: Order) -> Result<Self, GridError> {
        checked_len(x.len().checked_mul(y.len()))?;
        let angular = crs.projection().is_angular();
        let steps = [x.step(), y.step(), if angular { 1.0 } else { 1000.0 }];
        let lone_step = steps
            .into_iter()
            .find(|step| step.is_normal())
            .map_or(1.0, f64::abs);
        let x = x.checked(angular.then_some(360.0), lone_step)?;
        let y = y.checked(None, lone_step)?;
        Ok(Self { crs, x, y, order })
    }

    /// The stored index of the cell at position `i` on the x axis and `j` on the y axis.
    #[inline]
    pub(crate) fn index(&self, i: usize, j: usize) -> usize {
        let (line, along) = if self.order.by_columns {
            (i, j)
        } else {
            (j, i)
        };
        line * self.line_length() + self.unfold(line, along)
    }

    /// The stored index of row `j`'s first cell and the step to each next one, if that step is constant.
    pub(crate) fn row_stride(&self, j: usize) -> Option<(usize, isize)> {
        let stride = match (self.order.by_columns, self.order.alternating) {
            (true, true) => return None,
            (true, false) => self.y.len() as isize,
            (false, true) if j % 2 == 1 => -1,
            (false, _) => 1,
        };
        Some((self.index(0, j), stride))
    }

    pub(super) fn place(&self, index: usize) -> Option<LatLon> {
        let line = index / self.line_length();
        let along = self.unfold(line, index % self.line_length());
        let (i, j) = if self.order.by_columns {
            (line, along)
        } else {
            (along, line)
        };
        self.centre(i, j)
    }

    pub(super) fn nearest(&self, place: LatLon) -> Option<usize> {
        let (x, y) = self.crs.project(place)?;
        let i = self.x.locate(x, self.crs.period())?;
        let j = match self.crs.projection() {
            projection if projection.is_angular() => self.y.locate_latitude(y)?,
            _ => self.y.locate(y, None)?,
        };
        // At the limb, a cell can hold a place while its centre looks past the Earth.
        let has_limb = matches!(
            self.crs.projection(),
            Projection::Geostationary { .. }
                | Projection::Orthographic { .. }
                | Projection::Sinusoidal { .. }
        );
        (!has_limb || self.centre(i, j).is_some()).then(|| self.index(i, j))
    }

    /// Enough centres to tell the grid's reach.
    pub(super) fn landmarks(&self) -> impl Iterator<Item = LatLon> {
        let columns = spread(self.x.len(), 257);
        spread(self.y.len(), 257)
            .flat_map(move |j| columns.clone().filter_map(move |i| self.centre(i, j)))
    }

    fn centre(&self, i: usize, j: usize) -> Option<LatLon> {
        self.crs.unproject(self.x.at(i), self.y.at(j))
    }

    fn line_length(&self) -> usize {
        if self.order.by_columns {
            self.y.len()
        } else {
            self.x.len()
        }
    }

    fn unfold(&self, line: usize, along: usize) -> usize {
        if self.order.alternating && line % 2 == 1 {
            self.line_length() - 1 - along
        } else {
            along
        }
    }
}
