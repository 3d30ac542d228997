//! Readings as CSV.

use std::io::{self, Write};

use super::Reading;
use crate::spreadsheet::{number_cell, text_cell};

const HEADER: [&str; 13] = [
    "valid_time",
    "level",
    "level_value",
    "lat",
    "lon",
    "value",
    "unit",
    "meaning",
    "name",
    "reference_time",
    "file",
    "id",
    "error",
];

/// Writes readings as CSV, a row for each place. Text never becomes a spreadsheet formula.
#[derive(Debug)]
pub struct SeriesCsv<W: Write>(W);

impl<W: Write> SeriesCsv<W> {
    /// Writes the header row.
    pub fn new(out: W) -> io::Result<Self> {
        let mut csv = Self(out);
        csv.row(HEADER.map(String::from))?;
        Ok(csv)
    }

    /// Writes one reading. The position and value are empty for a place outside the grid.
    pub fn write(&mut self, reading: &Reading) -> io::Result<()> {
        let info = &reading.info;
        let text = |text: Option<&String>| {
            text.map(|text| text_cell(text).into_owned())
                .unwrap_or_default()
        };
        let degrees = |value: f64| (value * 1e6).round() / 1e6;
        for sample in reading.samples.iter().map(Option::as_ref) {
            self.row([
                text(info.valid_time.as_ref()),
                text(info.level.as_ref().map(|level| &level.text)),
                number_cell(info.level.as_ref().and_then(|level| level.value)),
                number_cell(sample.map(|sample| degrees(sample.lat))),
                number_cell(sample.map(|sample| degrees(sample.lon))),
                number_cell(sample.and_then(|sample| sample.value)),
                text(info.unit.as_ref()),
                text(sample.and_then(|sample| sample.meaning.as_ref())),
                text(info.name.as_ref().or(info.code.as_ref())),
                text(info.reference_time.as_ref()),
                text(Some(&info.file)),
                text(Some(&info.id)),
                text(info.error.as_ref()),
            ])?;
        }
        Ok(())
    }

    /// Flushes, and gives the destination back.
    pub fn finish(mut self) -> io::Result<W> {
        self.0.flush()?;
        Ok(self.0)
    }

    /// Goes through memory, because the CSV writer would hide the kind of an I/O error.
    fn row(&mut self, cells: [String; HEADER.len()]) -> io::Result<()> {
        let mut line = csv::Writer::from_writer(Vec::new());
        line.write_record(cells)?;
        self.0
            .write_all(&line.into_inner().map_err(|error| error.into_error())?)
    }
}
