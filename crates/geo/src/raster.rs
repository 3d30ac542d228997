//! A grid as a north-up picture.

mod frame;
mod plan;
mod window;

use std::fmt;
use std::sync::{Arc, OnceLock};

use frame::Side;

use crate::grid::Layout;
use crate::place::wrap_near;
use crate::{Crs, Grid, LatLon};

/// A grid as a picture: rows from the top, columns from the left, each pixel showing one stored value.
///
/// Pixel (`column`, `row`) covers x from `column` to `column + 1` and y from `row` to `row + 1`.
/// A global latitude/longitude picture starts at the date line. Cloning is cheap, and a resampled
/// [`Grid::raster`] remembers the rows that it has worked out, so keep it for the next field on the same grid.
#[derive(Clone)]
pub struct Raster {
    plan: Arc<Plan>,
    /// The part of the plan's picture that this one shows. Its columns can run on round the world.
    left: usize,
    top: usize,
    width: usize,
    height: usize,
}

struct Plan {
    grid: Grid,
    crs: Option<Crs>,
    columns: Side,
    rows: Side,
    resampled: bool,
    lookup: Lookup,
}

/// How a pixel finds its cell.
enum Lookup {
    /// Through the grid's own rows and columns.
    Axes,
    /// By asking for the point nearest its centre.
    Search,
    /// The same, a whole row at a time and only once.
    Remembered(Vec<OnceLock<Box<[u32]>>>),
}

impl Raster {
    /// What [`Raster::row_indices`] gives for a pixel that shows no cell.
    pub const NO_CELL: u32 = u32::MAX;

    fn of(plan: Plan) -> Self {
        let (width, height) = (plan.columns.count, plan.rows.count);
        Self {
            plan: Arc::new(plan),
            left: 0,
            top: 0,
            width,
            height,
        }
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The grid that it shows.
    pub fn grid(&self) -> &Grid {
        &self.plan.grid
    }

    /// The plane of the picture, or `None` when it is drawn by index.
    pub fn crs(&self) -> Option<&Crs> {
        self.plan.crs.as_ref()
    }

    /// Whether pixels show their nearest point instead of being the grid's own cells.
    pub fn is_resampled(&self) -> bool {
        self.plan.resampled
    }

    /// The affine transform from pixels to the plane, in GDAL's order:
    /// left edge, pixel width, 0, top edge, 0, negative pixel height.
    pub fn transform(&self) -> [f64; 6] {
        let Plan { columns, rows, .. } = &*self.plan;
        let (left, top) = (columns.at(self.left as f64), rows.at(self.top as f64));
        [left, columns.step, 0.0, top, 0.0, rows.step]
    }

    /// How many times wider than high to draw a pixel. On a regional latitude/longitude picture,
    /// this narrows the degrees of longitude as they are at its middle.
    pub fn cell_aspect(&self) -> f64 {
        let Plan {
            columns, rows, crs, ..
        } = &*self.plan;
        let angular = crs
            .as_ref()
            .is_some_and(|crs| crs.projection().is_angular());
        let narrowing = if angular && columns.step * (columns.count as f64) < 180.0 {
            rows.at(rows.count as f64 / 2.0)
                .to_radians()
                .cos()
                .max(0.25)
        } else {
            1.0
        };
        narrowing * columns.step / -rows.step
    }

    /// After how many pixels along x the Earth repeats, on the projections where it does.
    /// A line whose ends are over half this apart crosses the seam.
    pub fn wrap_width(&self) -> Option<f64> {
        Some(self.crs()?.period()? / self.plan.columns.step)
    }

    /// Where a place falls, in pixels, inside the picture or not. `None` if the projection does not show it.
    pub fn to_pixel(&self, place: LatLon) -> Option<(f64, f64)> {
        let (x, y) = self.crs()?.project(place)?;
        let [left, width, _, top, _, height] = self.transform();
        let column = (x - left) / width;
        let middle = self.width as f64 / 2.0;
        let column = self
            .wrap_width()
            .map_or(column, |period| wrap_near(column, middle, period));
        Some((column, (y - top) / height))
    }

    /// The place at a point of the picture. A pixel's centre is at `column + 0.5`, `row + 0.5`.
    pub fn to_place(&self, x: f64, y: f64) -> Option<LatLon> {
        let [left, width, _, top, _, height] = self.transform();
        self.crs()?.unproject(left + x * width, top + y * height)
    }

    /// The stored index of the value that a pixel shows.
    pub fn index(&self, column: usize, row: usize) -> Option<usize> {
        if column >= self.width || row >= self.height {
            return None;
        }
        let mut found = Self::NO_CELL;
        let column = (self.left + column) % self.plan.columns.count;
        self.plan.visit(
            self.top + row,
            column,
            std::slice::from_mut(&mut found),
            |index| index,
        );
        (found != Self::NO_CELL).then_some(found as usize)
    }

    /// The stored indices of a whole row, much faster than asking pixel by pixel.
    /// Pixels with no cell, and any of `out` beyond the picture, get [`Raster::NO_CELL`].
    pub fn row_indices(&self, row: usize, out: &mut [u32]) {
        self.visit_row(row, out, |index| index);
    }

    /// A whole row of `values`, which are in stored order. Pixels with no cell get `missing`.
    pub fn read_row<T: Copy>(&self, row: usize, values: &[T], missing: T, out: &mut [T]) {
        self.visit_row(row, out, |index| {
            values.get(index as usize).copied().unwrap_or(missing)
        });
    }

    fn visit_row<T: Copy>(&self, row: usize, out: &mut [T], value: impl Fn(u32) -> T + Copy) {
        let shown = if row < self.height {
            self.width.min(out.len())
        } else {
            0
        };
        let (shown, beyond) = out.split_at_mut(shown);
        beyond.fill(value(Self::NO_CELL));
        if !shown.is_empty() {
            let (before_seam, after) =
                shown.split_at_mut(shown.len().min(self.plan.columns.count - self.left));
            self.plan
                .visit(self.top + row, self.left, before_seam, value);
            self.plan.visit(self.top + row, 0, after, value);
        }
    }
}

impl Plan {
    /// Fills `out` from the indices of a row's pixels, starting at column `from`.
    fn visit<T: Copy>(&self, row: usize, from: usize, out: &mut [T], value: impl Fn(u32) -> T) {
        let or_none = |index: Option<usize>| {
            value(
                index
                    .and_then(|index| u32::try_from(index).ok())
                    .unwrap_or(Raster::NO_CELL),
            )
        };
        let slots = out.iter_mut().zip(from..);
        match &self.lookup {
            Lookup::Axes => {}
            Lookup::Search => {
                return slots.for_each(|(slot, column)| *slot = value(self.search(column, row)));
            }
            Lookup::Remembered(rows) => {
                let whole_row = || {
                    (0..self.columns.count)
                        .map(|column| self.search(column, row))
                        .collect()
                };
                let indices = rows[row].get_or_init(whole_row);
                return slots.for_each(|(slot, column)| *slot = value(indices[column]));
            }
        }
        match (self.grid.layout(), self.rows.cell(row)) {
            (Layout::Rectilinear(grid), Some(j)) => match grid.row_stride(j) {
                Some((start, stride)) => self.columns.cells(from, out, |i| {
                    value(start.wrapping_add_signed(stride.wrapping_mul(i as isize)) as u32)
                }),
                None => self
                    .columns
                    .cells(from, out, |i| value(grid.index(i, j) as u32)),
            },
            (Layout::Rows(grid), Some(j)) => {
                let (axis, period) = (grid.rows[j].axis(), grid.crs.period());
                for (slot, column) in slots {
                    let x = self.columns.at(column as f64 + 0.5);
                    let position = axis.as_ref().and_then(|axis| axis.locate(x, period));
                    *slot = or_none(position.map(|position| grid.starts[j] + position));
                }
            }
            (Layout::Unplaced(grid), Some(j)) => {
                for (slot, column) in slots {
                    let index = j.saturating_mul(grid.width).saturating_add(column);
                    *slot = or_none((index < grid.len).then_some(index));
                }
            }
            _ => out.fill(or_none(None)),
        }
    }

    fn search(&self, column: usize, row: usize) -> u32 {
        let centre = LatLon::new(
            self.rows.at(row as f64 + 0.5),
            self.columns.at(column as f64 + 0.5),
        );
        self.grid
            .nearest(centre)
            .map_or(Raster::NO_CELL, |index| index as u32)
    }
}

impl fmt::Debug for Raster {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Raster({} × {} of {})",
            self.width, self.height, self.plan.grid
        )
    }
}
