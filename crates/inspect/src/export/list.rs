//! The field list as CSV and JSON.

use std::fmt;
use std::io::{self, Write};

use crate::spreadsheet::text_cell;
use crate::{Dataset, Fact, FieldInfo, Result};

const COLUMNS: [&str; 16] = [
    "file",
    "id",
    "offset",
    "code",
    "short_name",
    "name",
    "unit",
    "table",
    "level",
    "step",
    "variant",
    "reference_time",
    "valid_time",
    "points",
    "label",
    "error",
];

/// Writes a list of fields as CSV, a row at a time. The columns are named as the JSON keys are,
/// and no text becomes a spreadsheet formula.
pub struct FieldList<W: Write>(csv::Writer<W>);

impl<W: Write> FieldList<W> {
    /// Starts a list with its header.
    pub fn new(out: W) -> Result<Self> {
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(COLUMNS).map_err(io::Error::from)?;
        Ok(Self(writer))
    }

    /// Adds a field's row.
    pub fn add(&mut self, info: &FieldInfo) -> Result<()> {
        let (offset, points) = (
            info.offset.map(|offset| offset.to_string()),
            info.points.to_string(),
        );
        let cells: [Option<&String>; COLUMNS.len()] = [
            Some(&info.file),
            Some(&info.id),
            offset.as_ref(),
            info.code.as_ref(),
            info.short_name.as_ref(),
            info.name.as_ref(),
            info.unit.as_ref(),
            info.table.as_ref(),
            info.level.as_ref().map(|level| &level.text),
            info.step.as_ref(),
            info.variant.as_ref(),
            info.reference_time.as_ref(),
            info.valid_time.as_ref(),
            Some(&points),
            Some(&info.label),
            info.error.as_ref(),
        ];
        let cells = cells.map(|cell| text_cell(cell.map_or("", String::as_str)));
        Ok(self
            .0
            .write_record(cells.iter().map(|cell| cell.as_bytes()))
            .map_err(io::Error::from)?)
    }

    /// Writes what is still buffered, and gives the destination back.
    pub fn finish(self) -> Result<W> {
        Ok(self.0.into_inner().map_err(|error| error.into_error())?)
    }
}

impl<W: Write> fmt::Debug for FieldList<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FieldList").finish_non_exhaustive()
    }
}

/// All that the headers say of a field. It serialises to the field's JSON keys and `facts`.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct FieldRecord {
    /// The description.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub info: FieldInfo,
    /// The grid, projection, packing and origin in words.
    pub facts: Vec<Fact>,
}

impl FieldRecord {
    /// The record of one of a file's fields.
    pub fn of(dataset: &Dataset, field: usize) -> Result<Self> {
        Ok(Self {
            info: dataset.field(field)?,
            facts: dataset.field_facts(field)?,
        })
    }
}

/// A name for a field's export, without extension, that is safe on any file system: `TMP_7_20240301T1800`.
pub fn file_stem(info: &FieldInfo) -> String {
    let id = info
        .id
        .rsplit('/')
        .next()
        .filter(|&id| Some(id) != info.short_name.as_deref());
    let time = info
        .valid_time
        .as_deref()
        .and_then(|time| time.get(..16))
        .map(|time| time.replace(['-', ':'], ""));
    let parts = [
        info.short_name.as_deref().or(Some("field")),
        id,
        time.as_deref(),
    ];
    let safe = |part: &str| {
        part.chars()
            .take(60)
            .map(|c| if c.is_ascii_alphanumeric() { c } else { '_' })
            .collect()
    };
    parts
        .into_iter()
        .flatten()
        .map(safe)
        .collect::<Vec<String>>()
        .join("_")
}
