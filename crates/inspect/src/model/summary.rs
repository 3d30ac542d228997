//! A whole file at a glance.

/// The kind of file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Format {
    /// Not known yet, because no field has been found so far.
    #[default]
    Unknown,
    /// GRIB of either edition.
    Grib,
    /// A SMAP Level 4 soil moisture granule.
    Smap,
    /// The `.qa` statistics of such a granule.
    SmapQa,
    /// Any other HDF5 or netCDF-4 file.
    Hdf5,
}

/// What a file is.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Summary {
    /// The name of the input.
    pub file: String,
    /// The kind of file.
    pub format: Format,
    /// The product in a few words, such as `NOAA SMOPS 4.0` or `GRIB2 from ECMWF`.
    pub product: String,
    /// The length in bytes, once unpacked.
    pub size: u64,
    /// The number of fields, derived ones included.
    pub fields: usize,
    /// The index of the field to show first.
    pub default_field: Option<usize>,
    /// Further facts about the file.
    pub facts: Vec<Fact>,
    /// How the layers were named, in a SMOPS file.
    pub smops: Option<SmopsChoice>,
}

/// The SMOPS version that names a file's layers.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SmopsChoice {
    /// The version used.
    pub version: String,
    /// What decided it, in words.
    pub evidence: String,
    /// The other versions that the file would fit.
    pub alternatives: Vec<String>,
}

/// A named piece of text.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Fact {
    /// What it tells.
    pub name: String,
    /// The text.
    pub value: String,
}

impl Fact {
    pub(crate) fn new(name: impl Into<String>, value: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            value: value.into(),
        }
    }
}

/// How far a long task has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Progress {
    /// The work done so far.
    pub done: u64,
    /// All the work, in the same unit.
    pub total: u64,
    /// Nothing is left to do.
    pub finished: bool,
}

impl Progress {
    pub(crate) fn complete(total: u64) -> Self {
        Self {
            done: total,
            total,
            finished: true,
        }
    }
}
