//! Grids that are the product of two axes.

use super::{checked_len, spread};
use crate::place::KM_PER_DEGREE;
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

    /// The least and the greatest side among a sample of cells, in degrees of arc.
    pub(super) fn sides(&self) -> (f64, f64) {
        let nominal = self.x.finest_step().min(self.y.finest_step()) * self.crs.degrees_per_unit();
        let (dx, dy) = (self.x.step() / 2.0, self.y.step() / 2.0);
        let side = |x: f64, y: f64, (dx, dy): (f64, f64)| {
            let (from, to) = (
                self.crs.unproject(x - dx, y - dy)?,
                self.crs.unproject(x + dx, y + dy)?,
            );
            Some(from.distance_km(to) / KM_PER_DEGREE)
        };
        let cells =
            spread(self.y.len(), 5).flat_map(|j| spread(self.x.len(), 5).map(move |i| (i, j)));
        let sides = cells.flat_map(|(i, j)| {
            [(dx, 0.0), (0.0, dy)].map(|half| side(self.x.at(i), self.y.at(j), half))
        });
        let (least, most) = sides
            .flatten()
            .fold((nominal, nominal), |(least, most), side| {
                (least.min(side), most.max(side))
            });
        // Meridians meet at a pole, which says nothing of the grid's resolution.
        (
            if self.crs.projection().is_angular() {
                nominal
            } else {
                least
            },
            most,
        )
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
