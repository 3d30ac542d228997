//! A grid: where each stored value lies.

mod describe;
mod healpix;
mod kdtree;
mod points;
mod rectilinear;
mod rows;

use std::sync::Arc;

use healpix::Healpix;
pub use healpix::HealpixOrder;
use points::Points;
pub use rectilinear::Order;
pub(crate) use rectilinear::Rectilinear;
pub use rows::Row;
pub(crate) use rows::Rows;

use crate::place::KM_PER_DEGREE;
use crate::{Axis, Bounds, Crs, Earth, GridError, LatLon, Raster};

/// Indices fit 32 bits, with one value left to mean none.
const MAX_POINTS: usize = u32::MAX as usize - 1;

/// Where each value of a field lies. Indices count from 0 in stored order.
///
/// Cloning is cheap. Grids are equal when they were built from the same numbers; see also
/// [`Grid::same_places`]. `Display` describes the grid in a few words.
#[derive(Clone)]
pub struct Grid(Arc<Layout>);

#[derive(PartialEq)]
pub(crate) enum Layout {
    Rectilinear(Rectilinear),
    Rows(Rows),
    Healpix(Healpix),
    Points(Points),
    Unplaced(Unplaced),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Unplaced {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) len: usize,
    pub(crate) upwards: bool,
    /// The values are one list, folded only to be drawn.
    folded: bool,
}

impl Grid {
    /// Every combination of an x and a y coordinate: regular, Gaussian and variable-resolution grids.
    ///
    /// # Errors
    /// If an axis is empty, not finite or not monotonic, or there are too many points.
    pub fn rectilinear(crs: Crs, x: Axis, y: Axis, order: Order) -> Result<Self, GridError> {
        Ok(Self::of(Layout::Rectilinear(Rectilinear::new(
            crs, x, y, order,
        )?)))
    }

    /// One [`Row`] at each y coordinate, stored one after another: reduced and staggered grids.
    ///
    /// # Errors
    /// If the axis or a row is unusable, their lengths differ, or there are too many points.
    pub fn from_rows(crs: Crs, y: Axis, rows: Vec<Row>) -> Result<Self, GridError> {
        Ok(Self::of(Layout::Rows(Rows::new(crs, y, rows)?)))
    }

    /// The HEALPix grid of 12·`sides`² cells, whose first ring starts at `first_lon` (usually 45).
    ///
    /// # Errors
    /// If `sides` is 0 or too large, or is not a power of two in nested order.
    pub fn healpix(sides: u32, order: HealpixOrder, first_lon: f64) -> Result<Self, GridError> {
        Ok(Self::of(Layout::Healpix(Healpix::new(
            sides, order, first_lon,
        )?)))
    }

    /// Any set of places, kept to the centimetre. An invalid one (NaN, a fill value) is a hole.
    ///
    /// The first search builds a spatial index, which takes 17 bytes a point.
    ///
    /// # Errors
    /// If no place is valid, or there are too many.
    pub fn from_points(places: impl IntoIterator<Item = LatLon>) -> Result<Self, GridError> {
        Ok(Self::of(Layout::Points(Points::new(
            places.into_iter(),
            None,
        )?)))
    }

    /// Like [`Grid::from_points`] for a two-dimensional array given row by row: a swath or a curvilinear grid.
    ///
    /// # Errors
    /// If there are not `width` × `height` places, none is valid, or there are too many.
    pub fn from_point_array(
        width: usize,
        height: usize,
        places: impl IntoIterator<Item = LatLon>,
    ) -> Result<Self, GridError> {
        let points = Points::new(places.into_iter(), Some((width, height)))?;
        Ok(Self::of(Layout::Points(points)))
    }

    /// An array with no coordinates, drawn by index with its first row at the top.
    pub fn unplaced(width: usize, height: usize) -> Self {
        Self::array(width, height, false)
    }

    /// An array with no coordinates, drawn by index with its first row at the bottom.
    pub fn unplaced_upwards(width: usize, height: usize) -> Self {
        Self::array(width, height, true)
    }

    /// A list with no coordinates, folded into a picture twice as wide as it is high.
    pub fn unplaced_list(len: usize) -> Self {
        let width = (len.saturating_mul(2).isqrt() + 1).min(len);
        let height = len.div_ceil(width.max(1));
        Self::of(Layout::Unplaced(Unplaced {
            width,
            height,
            len,
            upwards: false,
            folded: true,
        }))
    }

    fn array(width: usize, height: usize, upwards: bool) -> Self {
        let len = width.saturating_mul(height);
        Self::of(Layout::Unplaced(Unplaced {
            width,
            height,
            len,
            upwards,
            folded: false,
        }))
    }

    fn of(layout: Layout) -> Self {
        Self(Arc::new(layout))
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.0
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        match self.layout() {
            Layout::Rectilinear(grid) => grid.x.len() * grid.y.len(),
            Layout::Rows(grid) => grid.len(),
            Layout::Healpix(grid) => grid.len(),
            Layout::Points(grid) => grid.len(),
            Layout::Unplaced(grid) => grid.len,
        }
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The numbers of columns and of rows, if the points form an array.
    pub fn shape(&self) -> Option<(usize, usize)> {
        match self.layout() {
            Layout::Rectilinear(grid) => Some((grid.x.len(), grid.y.len())),
            Layout::Points(grid) => grid.shape,
            Layout::Unplaced(grid) => (!grid.folded).then_some((grid.width, grid.height)),
            Layout::Rows(_) | Layout::Healpix(_) => None,
        }
    }

    /// The x and y axes of a rectilinear grid.
    pub fn axes(&self) -> Option<(&Axis, &Axis)> {
        match self.layout() {
            Layout::Rectilinear(grid) => Some((&grid.x, &grid.y)),
            _ => None,
        }
    }

    /// Whether the points have places on the Earth.
    pub fn is_placed(&self) -> bool {
        !matches!(self.layout(), Layout::Unplaced(_))
    }

    /// The centre of a cell. `None` past the last one, off the Earth's disc, in a hole, or on an unplaced grid.
    pub fn place(&self, index: usize) -> Option<LatLon> {
        if index >= self.len() {
            return None;
        }
        match self.layout() {
            Layout::Rectilinear(grid) => grid.place(index),
            Layout::Rows(grid) => grid.place(index),
            Layout::Healpix(grid) => Some(grid.place(index)),
            Layout::Points(grid) => grid.place(index),
            Layout::Unplaced(_) => None,
        }
    }

    /// The index of the point nearest a place, as measured in the grid's own plane where it has one.
    /// `None` outside the grid.
    pub fn nearest(&self, place: LatLon) -> Option<usize> {
        if !place.is_valid() {
            return None;
        }
        match self.layout() {
            Layout::Rectilinear(grid) => grid.nearest(place),
            Layout::Rows(grid) => grid.nearest(place),
            Layout::Healpix(grid) => grid.nearest(place),
            Layout::Points(grid) => grid.nearest(place),
            Layout::Unplaced(_) => None,
        }
    }

    /// The plane in which the grid is laid out, if it has one.
    pub fn crs(&self) -> Option<&Crs> {
        match self.layout() {
            Layout::Rectilinear(grid) => Some(&grid.crs),
            Layout::Rows(grid) => Some(&grid.crs),
            _ => None,
        }
    }

    /// That plane as PROJ text.
    pub fn proj_text(&self) -> Option<String> {
        self.crs()?.proj_text()
    }

    /// A box around the cells. It can exceed them by about a cell.
    pub fn bounds(&self) -> Option<Bounds> {
        let margin = self.spacing() * 0.71;
        let bounds = match self.layout() {
            Layout::Rectilinear(grid) => Bounds::around(grid.landmarks(), grid.sides().1 * 0.71),
            Layout::Rows(grid) => Bounds::around(grid.landmarks(), margin),
            Layout::Healpix(_) => return Some(Bounds::WORLD),
            Layout::Points(grid) => {
                Bounds::around((0..grid.len()).filter_map(|k| grid.place(k)), margin)
            }
            Layout::Unplaced(_) => None,
        }?;
        // A pole that is a corner or an edge of the grid does not make the grid go round it.
        let surrounds = |pole: f64| {
            let lat = pole - (self.spacing() / 4.0).min(1.0).copysign(pole);
            (0..4).all(|k| {
                self.nearest(LatLon::new(lat, 90.0 * f64::from(k)))
                    .is_some()
            })
        };
        match (surrounds(-90.0), surrounds(90.0)) {
            (false, false) => Some(bounds),
            (south, north) => Bounds::new(
                if south { -90.0 } else { bounds.south() },
                -180.0,
                if north { 90.0 } else { bounds.north() },
                180.0,
            ),
        }
    }

    /// Whether two grids put the same indices at the same places, to a tenth of a cell, judged on a sample.
    ///
    /// Unlike `==`, this overlooks how two formats round the same grid.
    pub fn same_places(&self, other: &Self) -> bool {
        if self == other {
            return true;
        }
        if self.len() != other.len() || self.is_placed() != other.is_placed() {
            return false;
        }
        if !self.is_placed() {
            return self.shape() == other.shape();
        }
        let tolerance_km = KM_PER_DEGREE * self.spacing() / 10.0;
        spread(self.len(), 1009).all(|index| match (self.place(index), other.place(index)) {
            (Some(ours), Some(theirs)) => ours.distance_km(theirs) <= tolerance_km,
            (ours, theirs) => ours.is_none() && theirs.is_none(),
        })
    }

    /// The north-up picture of the grid: one pixel a cell in its own plane where the cells are
    /// evenly spaced, and else a resampling.
    pub fn raster(&self) -> Raster {
        Raster::native(self)
    }

    /// The picture of the grid in plain latitude and longitude, for export. It is fine enough that
    /// the pixel at a point's place shows that point, up to 8 pixels a point. `None` if no point has a place.
    pub fn lat_lon_raster(&self) -> Option<Raster> {
        Raster::lat_lon(self)
    }

    pub(crate) fn earth(&self) -> Earth {
        self.crs().map_or(Earth::WGS84, Crs::earth)
    }

    /// Roughly the distance between neighbours where the grid is fine, in degrees of arc.
    pub(crate) fn spacing(&self) -> f64 {
        match self.layout() {
            Layout::Rectilinear(grid) => grid.sides().0,
            Layout::Rows(grid) => {
                grid.finest_step().min(grid.y.finest_step()) * grid.crs.degrees_per_unit()
            }
            Layout::Healpix(grid) => grid.spacing(),
            Layout::Points(grid) => grid.spacing(),
            Layout::Unplaced(_) => 0.0,
        }
    }
}

impl PartialEq for Grid {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

/// At most `limit` positions spread evenly over `0..len`, with both ends.
pub(crate) fn spread(len: usize, limit: usize) -> impl Iterator<Item = usize> + Clone {
    let count = len.min(limit) as u64;
    (0..count).map(move |k| (k * (len as u64 - 1) / (count - 1).max(1)) as usize)
}

fn checked_len(len: Option<usize>) -> Result<usize, GridError> {
    len.filter(|&len| len <= MAX_POINTS)
        .ok_or(GridError::TooLarge)
}
