//! A table of aligned columns that streams, however many rows it has.

use std::io::{self, Write};

use super::text::safe;

/// Widths are taken from this many rows. A later, wider cell widens its column from there on.
const MEASURED_ROWS: usize = 2000;

#[derive(Clone, Copy)]
pub struct Column {
    heading: &'static str,
    right_aligned: bool,
}

impl Column {
    pub const fn text(heading: &'static str) -> Self {
        Self {
            heading,
            right_aligned: false,
        }
    }

    pub const fn number(heading: &'static str) -> Self {
        Self {
            heading,
            right_aligned: true,
        }
    }
}

pub struct Table {
    columns: Vec<Column>,
    widths: Vec<usize>,
    /// The rows that wait for the widths to be known, or `None` once rows are written at once.
    held: Option<Vec<Vec<String>>>,
    line: String,
}

impl Table {
    pub fn new(columns: &[Column]) -> Self {
        Self {
            columns: columns.to_vec(),
            widths: columns.iter().map(|column| column.heading.len()).collect(),
            held: Some(Vec::new()),
            line: String::new(),
        }
    }

    pub fn row(&mut self, out: &mut dyn Write, cells: &[&str]) -> io::Result<()> {
        let Some(held) = &mut self.held else {
            return self.write(out, cells);
        };
        for (width, cell) in self.widths.iter_mut().zip(cells) {
            *width = safe(cell).chars().count().max(*width);
        }
        held.push(cells.iter().map(|&cell| cell.to_owned()).collect());
        if held.len() == MEASURED_ROWS {
            self.finish(out)?;
        }
        Ok(())
    }

    /// Writes the rows that are still held. A table without rows writes nothing.
    pub fn finish(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let Some(held) = self.held.take().filter(|held| !held.is_empty()) else {
            return Ok(());
        };
        let headings: Vec<_> = self.columns.iter().map(|column| column.heading).collect();
        self.write(out, &headings)?;
        held.iter().try_for_each(|cells| self.write(out, cells))
    }

    fn write(&mut self, out: &mut dyn Write, cells: &[impl AsRef<str>]) -> io::Result<()> {
        self.line.clear();
        let mut owed = 0;
        for ((cell, width), column) in cells.iter().zip(&mut self.widths).zip(&self.columns) {
            let cell = safe(cell.as_ref());
            let length = cell.chars().count();
            *width = length.max(*width);
            let (before, after) = match column.right_aligned {
                true => (*width - length, 0),
                false => (0, *width - length),
            };
            owed += before;
            if length > 0 {
                self.line
                    .extend(std::iter::repeat_n(' ', std::mem::take(&mut owed)));
                self.line.push_str(&cell);
            }
            owed += after + 2;
        }
        self.line.push('\n');
        out.write_all(self.line.as_bytes())
    }
}
