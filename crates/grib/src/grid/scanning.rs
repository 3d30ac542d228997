//! The scanning mode: the order of the points, and their staggering.

use gridscope_geo::{Axis, Crs, Grid, Order, Row};

use super::draft::{Draft, Placed};

/// A staggered grid needs a record for each row, so a header alone must not ask for too many.
const MAX_STAGGERED_ROWS: usize = 1 << 16;

/// GRIB2's flag table 3.4. GRIB1 defines its first three flags.
#[derive(Clone, Copy, Default)]
pub(super) struct Scanning(pub u8);

impl Scanning {
    pub const NORTHWARDS: u8 = 0x40;
    pub const ODD_ROWS_OFFSET: u8 = 0x08;
    pub const EVEN_ROWS_OFFSET: u8 = 0x04;
    const WESTWARDS: u8 = 0x80;
    const BY_COLUMNS: u8 = 0x20;
    const ALTERNATING: u8 = 0x10;
    const COLUMNS_OFFSET: u8 = 0x02;
    const OFFSET_LINES_ARE_SHORTER: u8 = 0x01;

    pub fn grib1(flags: u8) -> Self {
        Self(flags & (Self::WESTWARDS | Self::NORTHWARDS | Self::BY_COLUMNS))
    }

    pub fn has(self, flag: u8) -> bool {
        self.0 & flag != 0
    }

    pub fn northwards(self) -> bool {
        self.has(Self::NORTHWARDS)
    }

    pub fn by_columns(self) -> bool {
        self.has(Self::BY_COLUMNS)
    }

    pub fn x_sign(self) -> f64 {
        if self.has(Self::WESTWARDS) { -1.0 } else { 1.0 }
    }

    pub fn y_sign(self) -> f64 {
        if self.northwards() { 1.0 } else { -1.0 }
    }

    pub fn order(self) -> Order {
        let order = if self.by_columns() {
            Order::COLUMNS
        } else {
            Order::ROWS
        };
        if self.has(Self::ALTERNATING) {
            order.alternating()
        } else {
            order
        }
    }

    /// Row `j`, counted from 0, in the direction in which it is stored.
    pub fn stored(self, j: usize, row: Row) -> Row {
        if self.has(Self::ALTERNATING) && j % 2 == 1 {
            row.reversed()
        } else {
            row
        }
    }
}

/// Evenly spaced coordinates along one axis, before any staggering.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub first: f64,
    pub step: f64,
}

impl Line {
    pub fn between(first: f64, last: f64, count: u32) -> Self {
        let step = if count > 1 {
            (last - first) / f64::from(count - 1)
        } else {
            0.0
        };
        Self { first, step }
    }

    pub fn axis(self, count: u32) -> Axis {
        Axis::even(self.first, self.step, count as usize)
    }

    /// The first coordinate and the count, once moved on by half a step if `offset`.
    fn staggered(self, count: u32, offset: bool, shorter: bool) -> (f64, usize) {
        let first = if offset {
            self.first + self.step / 2.0
        } else {
            self.first
        };
        (
            first,
            count.saturating_sub(u32::from(offset && shorter)) as usize,
        )
    }
}

/// The draft's columns and rows along two lines, ordered and staggered as its scanning mode says.
pub(super) fn lattice(draft: &mut Draft, crs: Crs, x: Line, y: Line) -> Placed {
    let scanning = draft.scanning;
    let full = u64::from(draft.columns) * u64::from(draft.rows);
    let shorter = scanning.has(Scanning::OFFSET_LINES_ARE_SHORTER) && draft.declared != Some(full);
    let (first_y, rows) = y.staggered(draft.rows, scanning.has(Scanning::COLUMNS_OFFSET), shorter);
    let y = Axis::even(first_y, y.step, rows);
    let [odd, even] = [Scanning::ODD_ROWS_OFFSET, Scanning::EVEN_ROWS_OFFSET]
        .map(|flag| x.staggered(draft.columns, scanning.has(flag), shorter));
    if odd == even {
        (draft.columns, draft.rows) = (odd.1 as u32, rows as u32);
        return Ok(Grid::rectilinear(
            crs,
            Axis::even(odd.0, x.step, odd.1),
            y,
            scanning.order(),
        )?);
    }
    if scanning.by_columns() || rows > MAX_STAGGERED_ROWS {
        return draft.unsupported(
            draft.octet,
            "The staggered rows are stored by columns or number over 65,536",
        );
    }
    // GRIB counts rows from 1, so the first is odd.
    let kinds = || [odd, even].into_iter().cycle().take(rows);
    draft.row_lengths = Some(kinds().map(|(_, count)| count as u32).collect());
    let row = |(j, (first, count))| scanning.stored(j, Row::new(first, x.step, count));
    Ok(Grid::from_rows(
        crs,
        y,
        kinds().enumerate().map(row).collect(),
    )?)
}
