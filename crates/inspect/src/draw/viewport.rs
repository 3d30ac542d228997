//! The part of a raster that an image shows.

use gridscope_geo::{LatLon, Raster};

/// No image is larger than this along a side.
const LONGEST_SIDE: usize = 1 << 14;

/// An image's size, and where a raster lies in it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Viewport {
    /// The image's width in pixels. At most 16,384 are drawn.
    pub width: usize,
    /// The image's height in pixels. At most 16,384 are drawn.
    pub height: usize,
    /// Where the raster's left edge is, in pixels from the image's left. It can be negative.
    pub left: f64,
    /// Where the raster's top edge is, in pixels from the image's top.
    pub top: f64,
    /// The width of one of the raster's columns, in pixels.
    pub cell_width: f64,
    /// The height of one of the raster's rows, in pixels.
    pub cell_height: f64,
}

impl Viewport {
    /// An image of this size that the whole raster fills.
    pub fn whole(raster: &Raster, width: usize, height: usize) -> Self {
        let (width, height) = (width.min(LONGEST_SIDE), height.min(LONGEST_SIDE));
        Self {
            width,
            height,
            left: 0.0,
            top: 0.0,
            cell_width: width as f64 / raster.width().max(1) as f64,
            cell_height: height as f64 / raster.height().max(1) as f64,
        }
    }

    pub(super) fn size(&self) -> (usize, usize) {
        (self.width.min(LONGEST_SIDE), self.height.min(LONGEST_SIDE))
    }

    pub(super) fn column_at(&self, x: f64) -> f64 {
        (x - self.left) / self.cell_width
    }

    pub(super) fn row_at(&self, y: f64) -> f64 {
        (y - self.top) / self.cell_height
    }

    pub(super) fn point(&self, column: f64, row: f64) -> Point {
        [
            self.left + column * self.cell_width,
            self.top + row * self.cell_height,
        ]
    }

    pub(super) fn project(&self, raster: &Raster, place: LatLon) -> Option<Point> {
        let (column, row) = raster.to_pixel(place)?;
        Some(self.point(column, row))
    }

    pub(super) fn place_at(&self, raster: &Raster, [x, y]: Point) -> Option<LatLon> {
        raster.to_place(self.column_at(x), self.row_at(y))
    }

    /// The whole image.
    pub(super) fn area(&self) -> Area {
        let (width, height) = self.size();
        Area {
            from: [0.0; 2],
            to: [width as f64, height as f64],
        }
    }

    /// The part of the image that the raster covers.
    pub(super) fn covered(&self, raster: &Raster) -> Option<Area> {
        let [right, bottom] = self.point(raster.width() as f64, raster.height() as f64);
        let [width, height] = self.area().to;
        let from = [self.left.max(0.0), self.top.max(0.0)];
        let to = [right.min(width), bottom.min(height)];
        let is_usable = right.is_finite() && bottom.is_finite();
        (is_usable && from[0] < to[0] && from[1] < to[1]).then_some(Area { from, to })
    }
}

/// An x and a y in an image.
pub(super) type Point = [f64; 2];

/// A rectangle of an image, by its top left and bottom right corners.
#[derive(Clone, Copy, Debug)]
pub(super) struct Area {
    pub from: Point,
    pub to: Point,
}

impl Area {
    /// The point at these fractions of the width and the height.
    pub fn at(&self, across: f64, down: f64) -> Point {
        [
            self.from[0] + across * self.side(0),
            self.from[1] + down * self.side(1),
        ]
    }

    /// The width (0) or the height (1).
    pub fn side(&self, axis: usize) -> f64 {
        self.to[axis] - self.from[axis]
    }

    pub fn contains(&self, point: Point) -> bool {
        (0..2).all(|axis| (self.from[axis]..=self.to[axis]).contains(&point[axis]))
    }

    /// The part of a straight line that is inside.
    pub fn clip(&self, start: Point, end: Point) -> Option<(Point, Point)> {
        let (mut enters, mut leaves) = (0_f64, 1_f64);
        for axis in 0..2 {
            let run = end[axis] - start[axis];
            let (low, high) = (self.from[axis] - start[axis], self.to[axis] - start[axis]);
            if run != 0.0 {
                enters = enters.max((low / run).min(high / run));
                leaves = leaves.min((low / run).max(high / run));
            } else if low > 0.0 || high < 0.0 {
                return None;
            }
        }
        let at = |t: f64| [0, 1].map(|axis| start[axis] * (1.0 - t) + end[axis] * t);
        (enters <= leaves).then(|| (at(enters), at(leaves)))
    }
}

pub(super) fn distance(a: Point, b: Point) -> f64 {
    let (across, down) = (a[0] - b[0], a[1] - b[1]);
    (across * across + down * down).sqrt()
}
