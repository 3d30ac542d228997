//! Judges a granule against the specification of its own science version.

mod elements;
mod grid;
mod metadata;
mod values;

use crate::{COLUMNS, Granule, ROWS, ScienceVersion};

/// How much a finding matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing, and no fault.
    Note,
    /// The granule departs from its specification.
    Warning,
}

/// One thing that a check found.
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Finding {
    /// How much it matters.
    pub severity: Severity,
    /// A stable name for this kind of finding, such as `smap-unit`.
    pub code: &'static str,
    /// A sentence that names the dataset or attribute.
    pub message: String,
    /// The path of that dataset or attribute, when there is just one.
    pub path: Option<String>,
}

#[derive(Default)]
struct Findings(Vec<Finding>);

impl Findings {
    fn add(&mut self, severity: Severity, code: &'static str, path: Option<&str>, message: String) {
        self.0.push(Finding {
            severity,
            code,
            message,
            path: path.map(str::to_owned),
        });
    }

    fn warn(&mut self, code: &'static str, path: &str, message: String) {
        self.add(Severity::Warning, code, Some(path), message);
    }
}

/// Joins names, and counts those past the first few.
fn list<T: AsRef<str>>(names: &[T]) -> String {
    const SHOWN: usize = 8;
    let shown: Vec<&str> = names.iter().take(SHOWN).map(AsRef::as_ref).collect();
    match names.len().saturating_sub(SHOWN) {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

impl Granule {
    /// Checks everything but the values of fields: which elements there are, their types, shapes,
    /// units and fill values, the projection and its axes, and the metadata.
    ///
    /// A subset gets one note, and is not blamed for what it leaves out.
    pub fn check(&self) -> Vec<Finding> {
        let mut findings = Findings::default();
        describe(self, &mut findings);
        elements::check(self, &mut findings);
        grid::check_axes(self, &mut findings);
        metadata::check(self, &mut findings);
        findings.0
    }

    /// Checks the values of the dataset at `path`, given row by row with NaN for fill: that they
    /// are in range, and that coordinates are those of the grid.
    pub fn check_values<T: Copy + Into<f64>>(&self, path: &str, values: &[T]) -> Vec<Finding> {
        let mut findings = Findings::default();
        values::check(self, path, values, &mut findings);
        findings.0
    }
}

fn describe(granule: &Granule, findings: &mut Findings) {
    if let Some(subset) = granule.subset() {
        let (rows, columns) = granule.shape();
        let grid = match granule.shape() {
            _ if subset.regridded => format!("regridded to {rows} × {columns} cells"),
            (ROWS, COLUMNS) => "on the whole grid".to_owned(),
            _ => format!("on {rows} × {columns} of the {ROWS} × {COLUMNS} cells"),
        };
        let message = format!(
            "This is a subset of an L4_SM {} granule: {} of its {} fields, {grid}. Only what it holds is checked.",
            granule.collection(),
            subset.fields,
            subset.fields_in_whole,
        );
        findings.add(Severity::Note, "smap-subset", None, message);
    }
    let specified = ScienceVersion::SPECIFIED;
    let message = match granule.version() {
        None => {
            format!("Nothing states the science version, so the granule is judged as {specified}.")
        }
        Some(version) if version.major > specified.major => format!(
            "Version {version} is newer than the specification, which describes {specified}. \
             Elements added or dropped since then are notes, not warnings."
        ),
        Some(_) => return,
    };
    findings.add(Severity::Note, "smap-version", None, message);
}
