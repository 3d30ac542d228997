//! Chooses the picture for each kind of grid.

use std::sync::OnceLock;

use super::frame::Side;
use super::{Lookup, Plan, Raster};
use crate::grid::{Layout, Rows};
use crate::{Axis, Crs, Grid, Projection};

/// A searched picture may always have this many pixels, so that coarse cells keep their shapes.
const SMALL_PICTURE: f64 = (1 << 20) as f64;

/// How finely a picture that searches for each pixel samples its grid.
struct Fineness {
    /// The pixels wanted along the side of a fine cell.
    per_side: f64,
    /// The most pixels for each point, and in all.
    per_point: f64,
    most: f64,
    remembers: bool,
}

/// For drawing again and again: quick to work out, and small enough to remember.
const FOR_DRAWING: Fineness = Fineness {
    per_side: 8.0,
    per_point: 1.5,
    most: (1 << 25) as f64,
    remembers: true,
};
/// For reading once: the pixel at a point's place shows that point.
const FOR_READING: Fineness = Fineness {
    per_side: 2.5,
    per_point: 8.0,
    most: (1 << 28) as f64,
    remembers: false,
};

impl Raster {
    pub(crate) fn native(grid: &Grid) -> Self {
        let plan = match grid.layout() {
            Layout::Rectilinear(cells) if !is_stretched(&cells.crs) => {
                Some(in_own_plane(grid, &cells.crs, &cells.x, &cells.y))
            }
            Layout::Rows(rows) if is_plain(&rows.crs) => {
                let plan = in_own_plane(grid, &rows.crs, &common_axis(rows, grid.len()), &rows.y);
                Some(Plan {
                    resampled: true,
                    ..plan
                })
            }
            _ => searched(grid, &FOR_DRAWING),
        };
        Self::of(plan.unwrap_or_else(|| by_index(grid)))
    }

    pub(crate) fn lat_lon(grid: &Grid) -> Option<Self> {
        if grid.crs().is_some_and(is_plain) {
            return Some(Self::native(grid));
        }
        searched(grid, &FOR_READING).map(Self::of)
    }
}

fn is_plain(crs: &Crs) -> bool {
    crs.projection() == Projection::LatLon
}

fn is_stretched(crs: &Crs) -> bool {
    matches!(crs.projection(), Projection::Stretched { .. })
}

fn in_own_plane(grid: &Grid, crs: &Crs, x: &Axis, y: &Axis) -> Plan {
    let (mut columns, rows) = (Side::along(x, 1.0), Side::along(y, -1.0));
    if crs.projection().is_angular() {
        columns = columns.centred_on_greenwich();
    }
    let resampled = columns.is_resampled() || rows.is_resampled();
    Plan {
        grid: grid.clone(),
        crs: Some(crs.clone()),
        columns,
        rows,
        resampled,
        lookup: Lookup::Axes,
    }
}

/// Columns that cover every row of a reduced grid, at the step of its finest row.
fn common_axis(grid: &Rows, points: usize) -> Axis {
    let step = grid.finest_step() / if grid.is_staggered() { 2.0 } else { 1.0 };
    let centres = grid
        .axes()
        .flat_map(|axis| [axis.at(0), axis.at(axis.len() - 1)]);
    let (west, east) = centres.fold((f64::MAX, f64::MIN), |(west, east), x| {
        (west.min(x), east.max(x))
    });
    let round_the_world = grid.axes().all(|axis| axis.encircles(360.0));
    let width = if round_the_world {
        360.0
    } else {
        (east - west + step).min(360.0)
    };
    // A few long rows among many short ones must not make a huge picture.
    let most = (8.0 * points as f64).max(SMALL_PICTURE) / grid.y.len() as f64;
    let count = (width / step).min(most).round().max(1.0);
    Axis::even(west, width / count, count as usize)
}

fn searched(grid: &Grid, fineness: &Fineness) -> Option<Plan> {
    let bounds = grid.bounds()?;
    let (width, height) = (
        bounds.east() - bounds.west(),
        bounds.north() - bounds.south(),
    );
    let widest_lat = 0_f64.clamp(bounds.south(), bounds.north());
    let narrowing = if width < 360.0 {
        widest_lat.to_radians().cos().max(0.05)
    } else {
        1.0
    };
    let budget = (fineness.per_point * grid.len() as f64).clamp(SMALL_PICTURE, fineness.most);
    let step = (grid.spacing() / fineness.per_side)
        .max((width * narrowing * height / budget).sqrt())
        .max(width.max(height) / 32768.0)
        .max(1e-9);
    let side = |edge: f64, span: f64, step: f64| {
        let count = (span / step).round().max(1.0);
        Side::new(
            edge,
            (span / count).abs().max(1e-9).copysign(step),
            count as usize,
        )
    };
    let columns = side(bounds.west(), width, step / narrowing);
    let rows = side(bounds.north(), -height, -step);
    Some(Plan {
        grid: grid.clone(),
        crs: Some(Crs::lat_lon(grid.earth())),
        lookup: if fineness.remembers {
            Lookup::Remembered((0..rows.count).map(|_| OnceLock::new()).collect())
        } else {
            Lookup::Search
        },
        resampled: true,
        columns,
        rows,
    })
}

/// The picture of a grid with no places, or none on the Earth.
fn by_index(grid: &Grid) -> Plan {
    let &Layout::Unplaced(array) = grid.layout() else {
        return by_index(&Grid::unplaced_list(grid.len()));
    };
    Plan {
        grid: grid.clone(),
        crs: None,
        columns: Side::new(0.0, 1.0, array.width),
        rows: Side::new(0.0, -1.0, array.height).reversed(array.upwards),
        resampled: false,
        lookup: Lookup::Axes,
    }
}
