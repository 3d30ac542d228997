//! Where to print the values of cells that are large enough to hold them.

use std::collections::BTreeMap;

use gridscope_geo::Raster;

use super::Viewport;

/// With more of the raster's pixels in view than this, no cell is large enough to be worth a look.
const MOST_IN_VIEW: f64 = 200_000.0;

/// The middle of a cell in an image.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CellLabel {
    /// The cell's index in stored order.
    pub point: usize,
    /// Pixels from the image's left.
    pub x: f64,
    /// Pixels from the image's top.
    pub y: f64,
}

/// The cells in view that have room for a label of `width` by `height` pixels.
pub fn cell_labels(
    raster: &Raster,
    viewport: &Viewport,
    width: f64,
    height: f64,
) -> Vec<CellLabel> {
    let Some(area) = viewport.covered(raster) else {
        return Vec::new();
    };
    let columns =
        viewport.column_at(area.from[0]) as usize..viewport.column_at(area.to[0]).ceil() as usize;
    let rows = viewport.row_at(area.from[1]) as usize..viewport.row_at(area.to[1]).ceil() as usize;
    let is_small = viewport.cell_width < width || viewport.cell_height < height;
    if (is_small && !raster.is_resampled())
        || columns.len() as f64 * rows.len() as f64 > MOST_IN_VIEW
    {
        return Vec::new();
    }
    // In a resampled raster one cell covers many pixels: keep its first and last column and row.
    let mut extents = BTreeMap::new();
    for row in rows {
        for column in columns.clone() {
            if let Some(point) = raster.index(column, row) {
                let [left, _, right, bottom] =
                    extents.entry(point).or_insert([column, row, column, row]);
                (*left, *right, *bottom) = (column.min(*left), column.max(*right), row);
            }
        }
    }
    let cells = extents.len();
    let label = |(point, [left, top, right, bottom]): (usize, [usize; 4])| {
        let from = viewport.point(left as f64, top as f64);
        let to = viewport.point(right as f64 + 1.0, bottom as f64 + 1.0);
        let (x, y) = (from[0].midpoint(to[0]), from[1].midpoint(to[1]));
        let has_room = to[0] - from[0] >= width && to[1] - from[1] >= height;
        (has_room && raster.index(left.midpoint(right), top.midpoint(bottom)) == Some(point))
            .then_some(CellLabel { point, x, y })
    };
    let labels: Vec<_> = extents.into_iter().filter_map(label).collect();
    // A few large cells among many small ones would look like a selection.
    if labels.len() * 2 >= cells {
        labels
    } else {
        Vec::new()
    }
}
