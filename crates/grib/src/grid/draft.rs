//! A grid definition while it is being read.

use gridscope_geo::{Grid, GridError, Projection};

use super::scanning::Scanning;
use super::{Companions, GridDefinition, Remark};
use crate::Severity;

/// The flag, in both editions, for vectors resolved along the grid's axes.
const GRID_RELATIVE: u8 = 0x08;

/// Why a grid is drawn by index.
pub(super) enum Unplaced {
    /// Its kind has no places, or a remark has already said why.
    ByNature,
    /// Its numbers are impossible.
    Invalid(String),
}

pub(super) type Placed = Result<Grid, Unplaced>;

impl From<GridError> for Unplaced {
    fn from(error: GridError) -> Self {
        Self::Invalid(error.to_string())
    }
}

impl From<&str> for Unplaced {
    fn from(reason: &str) -> Self {
        Self::Invalid(reason.to_owned())
    }
}

#[derive(Default)]
pub(super) struct Draft {
    /// The number of points according to the rest of the message.
    pub declared: Option<u64>,
    /// The numbers of columns and rows, 0 where not given.
    pub columns: u32,
    pub rows: u32,
    pub scanning: Scanning,
    pub component_flags: u8,
    pub row_lengths: Option<Vec<u32>>,
    pub truncation: Option<[u32; 3]>,
    pub companions: Option<Companions>,
    /// Where the section's description of the grid starts.
    pub octet: usize,
    remarks: Vec<Remark>,
}

impl Draft {
    pub fn new(declared: Option<u64>, octet: usize) -> Self {
        Self {
            declared,
            octet,
            ..Self::default()
        }
    }

    pub fn remark(
        &mut self,
        severity: Severity,
        code: &'static str,
        octet: usize,
        message: impl Into<String>,
    ) {
        self.remarks.push(Remark {
            severity,
            code,
            message: message.into(),
            octet,
        });
    }

    pub fn warn(&mut self, code: &'static str, octet: usize, message: impl Into<String>) {
        self.remark(Severity::Warning, code, octet, message);
    }

    /// Gives up placing a grid that is legal but beyond us.
    pub fn unsupported(&mut self, octet: usize, what: &str) -> Placed {
        let message = format!("{what}, so the values are drawn by index, not on a map.");
        self.warn("grid-unsupported", octet, message);
        Err(Unplaced::ByNature)
    }

    /// Notes that a kind of grid has no map.
    pub fn by_index(&mut self, kind: &str) -> Placed {
        let message =
            format!("This grid is {kind}, so its values are drawn by index, not on a map.");
        self.remark(Severity::Note, "grid-by-index", self.octet, message);
        Err(Unplaced::ByNature)
    }

    /// Notes that a grid's places are in other fields.
    pub fn needs(&mut self, companions: Companions, grid: &str) -> Placed {
        let names = companions.names;
        let message = format!(
            "{grid} carries no coordinates. The fields {names} on the same grid place it: open them together with this file."
        );
        self.remark(Severity::Note, "grid-needs-companions", self.octet, message);
        self.companions = Some(companions);
        Err(Unplaced::ByNature)
    }

    /// Records a spherical-harmonic truncation. `turned` says that its sphere is rotated or stretched.
    pub fn spectral(&mut self, truncation: [u32; 3], turned: bool) -> Placed {
        self.truncation = Some(truncation);
        if turned {
            let message = "These harmonics lie on a rotated or stretched sphere. A picture of them shows that sphere, so its coastlines and places do not apply.";
            self.warn("grid-unsupported", self.octet, message);
        }
        Err(Unplaced::ByNature)
    }

    /// The number of points that the grid's own dimensions give.
    pub fn described_points(&self) -> Option<u64> {
        if let Some(truncation) = self.truncation {
            return Some(coefficients(truncation));
        }
        let by_rows = self
            .row_lengths
            .as_ref()
            .map(|rows| rows.iter().copied().map(u64::from).sum());
        Some(by_rows.unwrap_or(u64::from(self.columns) * u64::from(self.rows)))
            .filter(|&points| points > 0)
    }

    /// Settles on `points` values, and on a picture by index if `placed` does not place that many.
    pub fn finish(mut self, placed: Placed, points: u64) -> GridDefinition {
        let described = placed
            .as_ref()
            .map_or(self.described_points(), |grid| Some(grid.len() as u64));
        let consistent = described == Some(points);
        if let Some(described) = described.filter(|_| !consistent) {
            let message = format!(
                "The grid's dimensions give {described} points, but it declares {points}. The values cannot be placed."
            );
            self.remark(Severity::Error, "grid-point-count", self.octet, message);
        } else if let Err(Unplaced::Invalid(reason)) = &placed {
            let message = format!("The values cannot be placed: {reason}.");
            self.remark(Severity::Error, "grid-invalid", self.octet, message);
        }
        let is_array = consistent && self.row_lengths.is_none() && self.truncation.is_none();
        let line_length = if self.scanning.by_columns() {
            self.rows
        } else {
            self.columns
        };
        let line_length = Some(line_length).filter(|&length| is_array && length > 0);
        let grid = match placed {
            Ok(grid) if consistent => grid,
            _ => self.picture_by_index(points, line_length),
        };
        let axes_are_east_and_north = grid.crs().is_some_and(|crs| {
            matches!(
                crs.projection(),
                Projection::LatLon | Projection::Mercator { .. }
            )
        });
        GridDefinition {
            grid,
            points,
            row_lengths: self.row_lengths.filter(|_| consistent),
            line_length,
            grid_relative_winds: self.component_flags & GRID_RELATIVE != 0
                && !axes_are_east_and_north,
            truncation: self.truncation,
            companions: self.companions,
            remarks: self.remarks,
        }
    }

    fn picture_by_index(&self, points: u64, line_length: Option<u32>) -> Grid {
        let points = usize::try_from(points).unwrap_or(usize::MAX);
        match line_length.map(|width| width as usize) {
            Some(width) if width < points && self.scanning.northwards() => {
                Grid::unplaced_upwards(width, points / width)
            }
            Some(width) if width < points => Grid::unplaced(width, points / width),
            _ => Grid::unplaced_list(points),
        }
    }
}

/// The real coefficients of a pentagonal truncation: for each m up to M, those with n from m to min(J + m, K).
fn coefficients(truncation: [u32; 3]) -> u64 {
    let [j, k, m] = truncation.map(u128::from);
    let (j, m) = (j.min(k), m.min(k));
    let cut = (j + m).saturating_sub(k);
    u64::try_from(2 * (m + 1) * (j + 1) - cut * (cut + 1)).unwrap_or(u64::MAX)
}
