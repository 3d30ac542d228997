//! The caller's choices when opening files.

use std::sync::Arc;

use gridscope_tables::{UserTable, smops};

/// How files are opened and their fields named.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The sizes past which input is refused.
    pub limits: Limits,
    /// The SMOPS version to use, whatever the file suggests.
    pub smops_version: Option<smops::Version>,
    /// Names that win over the built-in tables.
    pub user_table: Option<Arc<UserTable>>,
}

/// The sizes past which input is refused, so that a broken header cannot exhaust memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most points in one field.
    pub points: u64,
    /// The most bytes unpacked from one gzip or bzip2 file.
    pub unpacked_bytes: u64,
    /// The most fields in one file.
    pub fields: usize,
    /// The deepest nesting of HDF5 groups.
    pub group_depth: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            points: 1 << 28,
            unpacked_bytes: 1 << 30,
            fields: 1 << 21,
            group_depth: 64,
        }
    }
}
