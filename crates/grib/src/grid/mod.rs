//! Grid definitions: GRIB2's section 3 and GRIB1's grid description section, as pure functions of bytes.
//!
//! Each edition reads its octets into the same few descriptions (`lat_lon`, `projected`,
//! `space_view`, `arakawa`), which do the geometry. A grid that cannot be placed is still drawn
//! by index, with a remark that says why.

mod arakawa;
mod draft;
mod earth;
mod edition1;
mod edition2;
mod lat_lon;
mod predefined;
mod projected;
mod reduced;
mod scanning;
mod space_view;
#[cfg(test)]
mod tests;

pub(crate) use edition1::grib1;
pub(crate) use edition2::grib2;
use gridscope_geo::Grid;

use crate::Severity;

/// What a grid section says.
#[derive(Debug, Clone)]
pub(crate) struct GridDefinition {
    /// Always `points` long, and drawn by index if the points cannot be placed.
    pub grid: Grid,
    /// The number of values, missing ones included. A spectral field counts real coefficients.
    pub points: u64,
    /// The points stored in each row, where rows differ.
    pub row_lengths: Option<Vec<u32>>,
    /// The points along the consecutive direction, where rows do not differ.
    pub line_length: Option<u32>,
    /// Whether u and v follow the grid's axes, and those are not east and north.
    pub grid_relative_winds: bool,
    /// J, K and M of spherical harmonics.
    pub truncation: Option<[u32; 3]>,
    pub companions: Option<Companions>,
    pub remarks: Vec<Remark>,
}

/// The fields whose values are the places of a grid that carries none.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Companions {
    /// The usual pair, in words.
    pub names: &'static str,
    /// The discipline, category and number of a latitude and a longitude field, best first.
    pub pairs: &'static [([u8; 3], [u8; 3])],
}

/// Something to tell the user about a grid.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Remark {
    pub severity: Severity,
    pub code: &'static str,
    pub message: String,
    /// Counted from 1 in the section.
    pub octet: usize,
}

/// NOAA's centres share NCEP's local grids.
pub(crate) fn is_noaa(centre: u16) -> bool {
    matches!(centre, 7..=9 | 59 | 161)
}
