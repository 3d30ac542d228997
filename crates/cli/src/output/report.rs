//! Fields and findings, as tables or as the one JSON object that several commands share.

use std::collections::BTreeSet;
use std::io::Write;

use anyhow::Result;
use gridscope::{Dataset, FieldInfo, Finding};
use serde::Serialize;

use super::text::{counted, safe};
use super::{Column, Table, json};
use crate::Outcome;
use crate::files::Files;

/// Streams rows as they come, and closes with the findings.
pub struct Report<'a> {
    out: &'a mut dyn Write,
    files: &'a Files,
    /// `None` for JSON.
    table: Option<Table>,
    with_file_column: bool,
    rows: usize,
    tables: BTreeSet<String>,
}

impl<'a> Report<'a> {
    pub fn new(
        out: &'a mut dyn Write,
        files: &'a Files,
        columns: &[Column],
        json: bool,
    ) -> Result<Self> {
        let with_file_column = files.are_several();
        if json {
            write!(out, "{{\"fields\":[")?;
        } else {
            for (_, dataset) in files.workspace.files() {
                writeln!(out, "{}", safe(&summary_line(dataset)))?;
            }
        }
        let file_column = with_file_column.then_some(Column::text("FILE"));
        let columns: Vec<_> = file_column
            .into_iter()
            .chain(columns.iter().copied())
            .collect();
        let table = (!json).then(|| Table::new(&columns));
        Ok(Self {
            out,
            files,
            table,
            with_file_column,
            rows: 0,
            tables: BTreeSet::new(),
        })
    }

    pub fn is_json(&self) -> bool {
        self.table.is_none()
    }

    /// Adds a field to the JSON.
    pub fn object(&mut self, field: &impl Serialize) -> Result<()> {
        self.out
            .write_all(if self.rows == 0 { b"\n" } else { b",\n" })?;
        self.rows += 1;
        json::write(self.out, field)
    }

    /// Adds a row about a field to the table.
    pub fn row(&mut self, info: &FieldInfo, cells: &[&str]) -> Result<()> {
        let Some(table) = &mut self.table else {
            return Ok(());
        };
        if self.rows == 0 {
            writeln!(self.out)?;
        }
        self.rows += 1;
        if let Some(name) = info
            .table
            .as_ref()
            .filter(|&name| !self.tables.contains(name))
        {
            self.tables.insert(name.clone());
        }
        if !self.with_file_column {
            return Ok(table.row(self.out, cells)?);
        }
        let file = info.file.rsplit(['/', '\\']).next().unwrap_or_default();
        Ok(table.row(self.out, &[&[file], cells].concat())?)
    }

    pub fn finish(self, findings: &[Finding]) -> Result<Outcome> {
        if let Some(mut table) = self.table {
            table.finish(self.out)?;
            if !self.tables.is_empty() {
                let tables: Vec<_> = self.tables.into_iter().collect();
                writeln!(self.out, "\nNames from: {}", safe(&tables.join("; ")))?;
            }
            write_findings(self.out, findings, self.with_file_column)?;
        } else {
            let summaries: Vec<_> = self
                .files
                .workspace
                .files()
                .map(|(_, file)| file.summary())
                .collect();
            write!(self.out, "\n],\"findings\":")?;
            json::write(self.out, &findings)?;
            write!(self.out, ",\"files\":")?;
            json::write(self.out, &summaries)?;
            writeln!(self.out, "}}")?;
        }
        Ok(Outcome::of(findings))
    }
}

pub fn summary_line(dataset: &Dataset) -> String {
    let summary = dataset.summary();
    format!(
        "{} · {} · {}",
        summary.file,
        summary.product,
        counted(summary.fields, "field")
    )
}

/// Each finding as a line of where, and an indented sentence.
pub fn write_findings(out: &mut dyn Write, findings: &[Finding], with_file: bool) -> Result<()> {
    for finding in findings {
        let place = [
            with_file.then(|| finding.file.clone()),
            finding.field.as_ref().map(|field| format!("field {field}")),
            finding.offset.map(|offset| format!("byte {offset}")),
            (finding.count > 1).then(|| format!("and {} more like it", finding.count - 1)),
        ];
        let place = place.into_iter().flatten().collect::<Vec<_>>().join(", ");
        let heading = format!("{} [{}] {place}", finding.severity, finding.code);
        writeln!(
            out,
            "\n{}\n  {}",
            safe(heading.trim_end()),
            safe(&finding.message)
        )?;
    }
    Ok(())
}
