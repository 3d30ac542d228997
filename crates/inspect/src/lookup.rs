//! Searches the tables without any file.

use gridscope_tables::{Status, UserTable};

/// A row of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct TableEntry {
    /// A parameter's code (`2/3/210`, `130/228`), or a code table and its row (`4.5/103`).
    pub code: String,
    /// The abbreviation.
    pub short_name: Option<String>,
    /// The name or meaning.
    pub name: String,
    /// The unit.
    pub unit: Option<String>,
    /// The table that holds the row, with its version.
    pub table: String,
    /// WMO advises against its use.
    pub deprecated: bool,
}

/// Finds rows by code, abbreviation or words, best first, in the built-in tables and the user's.
pub fn lookup(query: &str, user_table: Option<&UserTable>) -> Vec<TableEntry> {
    let hits = gridscope_tables::search(query, user_table).into_iter();
    hits.map(|hit| TableEntry {
        code: hit.code,
        short_name: hit.short_name.map(Into::into),
        name: hit.name.into(),
        unit: hit.unit.map(Into::into),
        table: hit.table.into(),
        deprecated: hit.status == Status::Deprecated,
    })
    .collect()
}
