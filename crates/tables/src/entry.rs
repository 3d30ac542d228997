//! What a code table says about one code.

use crate::sheet::{Row, Sheet};

/// How a code stands in its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// WMO gives it a meaning.
    Assigned,
    /// WMO gives it a meaning, and advises against its use.
    Deprecated,
    /// A centre's or the user's table gives it a meaning.
    Local,
    /// It is left to the centre, whose table we don't have.
    UnknownLocal,
    /// WMO has not assigned it.
    Reserved,
    /// It stands for "not given".
    Missing,
}

impl Status {
    /// Whether some table gives the code a meaning.
    pub const fn has_meaning(self) -> bool {
        matches!(self, Self::Assigned | Self::Deprecated | Self::Local)
    }
}

/// One row of a code table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// Whether the code is assigned, and by whom.
    pub status: Status,
    /// The meaning, or else "Reserved", "Reserved for local use" or "Missing".
    pub meaning: &'static str,
    /// The unit of the value that goes with the code, as for a level.
    pub unit: Option<&'static str>,
}

impl Entry {
    pub(crate) const RESERVED: Self = Self::new(Status::Reserved, "Reserved");
    pub(crate) const UNKNOWN_LOCAL: Self =
        Self::new(Status::UnknownLocal, "Reserved for local use");
    pub(crate) const MISSING: Self = Self::new(Status::Missing, "Missing");

    pub(crate) const fn new(status: Status, meaning: &'static str) -> Self {
        Self {
            status,
            meaning,
            unit: None,
        }
    }

    pub(crate) fn from_row(row: Row) -> Self {
        let status = match row.cell(1) {
            Some("U") => return Self::UNKNOWN_LOCAL,
            Some("M") => return Self::MISSING,
            Some("D") => Status::Deprecated,
            Some("L") => Status::Local,
            _ => Status::Assigned,
        };
        Self {
            status,
            meaning: row.cell(2).unwrap_or_default(),
            unit: row.cell(3),
        }
    }

    /// Looks in a sheet of codes. `key` is the table's numbers, then the code.
    pub(crate) fn find(sheet: Sheet, key: &[u32]) -> Option<Self> {
        let (&value, table) = key.split_last()?;
        let row = sheet
            .rows_from(key)
            .next()
            .filter(|row| row.is_under(table))?;
        (first_code(row) <= value).then(|| Self::from_row(row))
    }

    pub(crate) fn known_meaning(self) -> Option<&'static str> {
        self.status.has_meaning().then_some(self.meaning)
    }
}

/// The first code of a row, which is keyed by its last.
pub(crate) fn first_code(row: Row) -> u32 {
    row.cell(0)
        .and_then(|first| first.parse().ok())
        .unwrap_or_else(|| row.last_key())
}
