//! `.qa` files: the statistics that accompany each granule.
//!
//! [`QaFile::parse`] reads one, [`compute`] makes one from a granule's values, [`compare`] sets
//! the two side by side, and `to_string` writes the text.

mod compare;
mod compute;
mod read;
mod write;

pub use compare::{Comparison, RowComparison, Verdict, compare};
pub use compute::{Inputs, compute};
pub use read::looks_like_qa;

/// What stands in the text for a figure that does not exist.
const NO_FIGURE: f64 = -9999.0;
/// Marks the footnote of a file computed without land fractions.
const UNWEIGHTED: &str = "not weighted";

/// A whole `.qa` file.
#[derive(Debug, Clone, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct QaFile {
    /// The file name of the granule described.
    pub granule: String,
    /// The number of 9 km cells that hold land.
    pub land_cells_9km: Option<u64>,
    /// The number of 36 km cells that hold land, in aup.
    pub land_cells_36km: Option<u64>,
    /// Whether means and deviations are weighted by land fraction, as NASA's always are.
    pub weighted: bool,
    /// One table, or two in aup.
    pub tables: Vec<Table>,
}

impl QaFile {
    /// The rows of all tables.
    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.tables.iter().flat_map(|table| &table.rows)
    }

    /// The row with this name.
    pub fn row(&self, name: &str) -> Option<&Row> {
        self.rows().find(|row| row.name == name)
    }
}

/// Rows under one title.
#[derive(Debug, Clone, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Table {
    /// Such as `Geophysical variables`.
    pub title: String,
    /// In the file's order, which carries no meaning.
    pub rows: Vec<Row>,
}

/// The statistics of one element, or of a quantity derived from several.
///
/// A figure is `None` where the text has -9999: for no cells, and for the mean of a class number.
#[derive(Debug, Clone, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Row {
    /// Such as `sm_surface` or `tb_h_obs_36km_A`.
    pub name: String,
    /// Without its brackets.
    pub unit: String,
    /// The mean.
    pub mean: Option<f64>,
    /// The population standard deviation.
    pub std_dev: Option<f64>,
    /// The least value.
    pub min: Option<f64>,
    /// The greatest value.
    pub max: Option<f64>,
    /// The number of cells counted.
    pub count: u64,
}

impl Row {
    /// Mean, deviation, minimum and maximum.
    fn figures(&self) -> [Option<f64>; 4] {
        [self.mean, self.std_dev, self.min, self.max]
    }

    /// Whether the text gives this row's figures with an exponent.
    fn uses_exponent(&self) -> bool {
        matches!(self.unit.as_str(), "kg m-2 s-1" | "kg kg-1")
            || self.name.starts_with("analysis_minus_forecast")
    }
}

const GEOPHYSICAL: &str = "Geophysical variables";
const CONSTANTS: &str = "Land model constants";
const OBSERVATION_SPACE: &str = "Brightness temperatures (\"EnKF observation space\")";
const STATE_SPACE: &str = "Geophysical variables (\"EnKF state space\")";
