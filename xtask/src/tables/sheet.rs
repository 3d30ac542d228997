//! The format that `gridscope-tables` bisects: tab-separated lines, sorted by a numeric key.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::units;

pub struct Sheet {
    name: &'static str,
    sources: &'static str,
    rows: BTreeMap<Vec<u32>, Vec<String>>,
}

/// A row of a sheet of parameters.
#[derive(Default)]
pub struct Parameter<'a> {
    pub short_name: &'a str,
    pub name: &'a str,
    pub unit: &'a str,
    /// A code table such as `4.218`, or `0=no;1=yes`, with `~` first if the rest are amounts.
    pub legend: &'a str,
    /// Conditions on the header, or `D` for deprecated.
    pub marks: &'a str,
}

impl Sheet {
    pub fn new(name: &'static str, sources: &'static str) -> Self {
        Self {
            name,
            sources,
            rows: BTreeMap::new(),
        }
    }

    pub fn has(&self, key: &[u32]) -> bool {
        self.rows.contains_key(key)
    }

    pub fn add(&mut self, key: &[u32], cells: &[&str]) {
        let cells: Vec<String> = cells
            .iter()
            .map(|cell| cell.split_whitespace().collect::<Vec<_>>().join(" "))
            .collect();
        let line = cells.join("\t").trim_end().to_owned();
        let rows = self.rows.entry(key.to_vec()).or_default();
        if !rows.contains(&line) {
            rows.push(line);
        }
    }

    pub fn add_parameter(&mut self, key: &[u32], row: &Parameter) {
        let unit = if row.legend.is_empty() || row.legend.starts_with('~') {
            row.unit
        } else {
            ""
        };
        self.add(
            key,
            &[
                row.short_name,
                &capitalised(&row.name.replace("Vegitation", "Vegetation")),
                &units::normalise(unit),
                row.legend,
                row.marks,
            ],
        );
    }

    /// Adds a row of a code table, for a code or a range. Reserved codes are left out.
    /// `mark` is `D` for deprecated or `L` for local.
    pub fn add_code(
        &mut self,
        table: &[u32],
        codes: (u32, u32),
        meaning: &str,
        unit: &str,
        mark: &str,
    ) {
        let lower = meaning.trim().to_lowercase();
        let first = if codes.0 == codes.1 {
            String::new()
        } else {
            codes.0.to_string()
        };
        let key = [table, &[codes.1]].concat();
        if lower.starts_with("reserved for local use") {
            self.add(&key, &[&first, "U"]);
        } else if lower == "missing" || lower == "missing value" {
            self.add(&key, &[&first, "M"]);
        } else if !is_unassigned(meaning) {
            self.add(&key, &[&first, mark, meaning, &units::normalise(unit)]);
        }
    }

    pub fn write(self, folder: &Path) -> Result<()> {
        let mut text = format!(
            "# Made by `cargo xtask tables` from {}; see NOTICE.\n",
            self.sources
        );
        for (key, rows) in self.rows {
            let key = key.iter().map(u32::to_string).collect::<Vec<_>>().join("/");
            text.extend(rows.iter().map(|row| format!("{key}\t{row}\n")));
        }
        let path = folder.join(format!("{}.tsv", self.name));
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))
    }
}

pub fn is_unassigned(meaning: &str) -> bool {
    let meaning = meaning.trim().to_lowercase();
    [
        "",
        "missing",
        "missing value",
        "not used",
        "not to be used",
        "unused",
        "reserved",
    ]
    .contains(&meaning.as_str())
        || meaning.starts_with("reserved ")
}

/// Starts a name with a capital, unless its first word is a symbol, as in "u-component" or "pH".
pub fn capitalised(name: &str) -> String {
    let name = name.trim();
    match name.split_at_checked(1) {
        Some((first, rest)) if rest.starts_with(char::is_lowercase) => first.to_uppercase() + rest,
        _ => name.into(),
    }
}
