//! The global EASE-Grid 2.0 (EPSG:6933), on which SMAP products lie.
//!
//! Rows count from 0 in the north and columns from 0 at the date line.
//!
//! ```
//! use gridscope_geo::LatLon;
//! use gridscope_geo::ease2::{Cell, Resolution};
//!
//! let cell = Resolution::Km9.cell(LatLon::new(38.5, -97.2)).ok_or("beyond 85°")?;
//! assert_eq!(cell, Cell { row: 305, column: 886 });
//! assert_eq!(Resolution::Km9.parent(cell, Resolution::Km36), Some(Cell { row: 76, column: 221 }));
//! # Ok::<(), &str>(())
//! ```

use std::sync::LazyLock;

use crate::{Axis, Crs, Earth, Grid, LatLon, Order, Projection};

/// The side of a 36 km cell, in metres.
const COARSEST_CELL: f64 = 36_032.220_840_584;

static CRS: LazyLock<Crs> = LazyLock::new(|| {
    let projection = Projection::CylindricalEqualArea {
        central_lon: 0.0,
        true_lat: 30.0,
    };
    Crs::new(projection, Earth::WGS84).expect("EPSG:6933 is a valid projection")
});

/// The grid's plane: cylindrical equal-area on WGS 84, true at 30°.
pub fn crs() -> Crs {
    CRS.clone()
}

/// One of the nested grids.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Resolution {
    /// 964 × 406 cells.
    Km36,
    /// 3856 × 1624 cells, 4 × 4 in each 36 km cell.
    Km9,
    /// 11568 × 4872 cells, 3 × 3 in each 9 km cell.
    Km3,
}

/// A cell of one of the grids.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cell {
    /// From 0 in the north.
    pub row: usize,
    /// From 0 in the west.
    pub column: usize,
}

impl Resolution {
    /// The grid that has this many columns and rows.
    pub fn from_shape(columns: usize, rows: usize) -> Option<Self> {
        let all = [Self::Km36, Self::Km9, Self::Km3];
        all.into_iter()
            .find(|grid| (grid.columns(), grid.rows()) == (columns, rows))
    }

    /// How many cells lie along the side of a 36 km one.
    const fn subdivisions(self) -> usize {
        match self {
            Self::Km36 => 1,
            Self::Km9 => 4,
            Self::Km3 => 12,
        }
    }

    /// The number of columns.
    pub const fn columns(self) -> usize {
        964 * self.subdivisions()
    }

    /// The number of rows.
    pub const fn rows(self) -> usize {
        406 * self.subdivisions()
    }

    /// The side of a cell in the plane, in metres.
    pub const fn cell_size(self) -> f64 {
        COARSEST_CELL / self.subdivisions() as f64
    }

    /// The x of a column's centres, in metres.
    pub const fn x(self, column: usize) -> f64 {
        (column as f64 + 0.5 - self.columns() as f64 / 2.0) * self.cell_size()
    }

    /// The y of a row's centres, in metres.
    pub const fn y(self, row: usize) -> f64 {
        (self.rows() as f64 / 2.0 - 0.5 - row as f64) * self.cell_size()
    }

    /// The whole grid, stored row by row from the north-west.
    pub fn grid(self) -> Grid {
        let (x, y) = self.axes();
        Grid::rectilinear(crs(), x, y, Order::ROWS).expect("EASE-Grid 2.0 has valid axes")
    }

    /// The cell that holds a place. The grid ends at 85.04° north and south.
    pub fn cell(self, place: LatLon) -> Option<Cell> {
        let (x, y) = CRS.project(place)?;
        let (columns, rows) = self.axes();
        Some(Cell {
            row: rows.locate(y, None)?,
            column: columns.locate(x, CRS.period())?,
        })
    }

    /// The centre of a cell, if the grid has that cell.
    pub fn centre(self, cell: Cell) -> Option<LatLon> {
        self.has(cell)
            .then(|| CRS.unproject(self.x(cell.column), self.y(cell.row)))?
    }

    /// The cell of a coarser grid that holds one of this grid. `None` if `coarser` is finer.
    pub fn parent(self, cell: Cell, coarser: Self) -> Option<Cell> {
        let side = self.subdivisions() / coarser.subdivisions();
        (side > 0 && self.has(cell)).then(|| Cell {
            row: cell.row / side,
            column: cell.column / side,
        })
    }

    /// The cells of a finer grid inside one of this grid, row by row. There are none if `finer` is coarser.
    pub fn children(self, cell: Cell, finer: Self) -> impl Iterator<Item = Cell> {
        let side = if self.has(cell) {
            finer.subdivisions() / self.subdivisions()
        } else {
            0
        };
        (0..side * side).map(move |k| Cell {
            row: cell.row * side + k / side,
            column: cell.column * side + k % side,
        })
    }

    fn has(self, cell: Cell) -> bool {
        cell.row < self.rows() && cell.column < self.columns()
    }

    fn axes(self) -> (Axis, Axis) {
        let x = Axis::even(self.x(0), self.cell_size(), self.columns());
        (x, Axis::even(self.y(0), -self.cell_size(), self.rows()))
    }
}
