//! A field's grid, worked out once for all the fields that share it.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use gridscope_geo::Grid;

use crate::octets::Octets;
use crate::packing::Shape;
use crate::{Error, ErrorKind, Field, Finding};

/// What, beside its bytes, decides a grid section's meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct GridKey {
    pub edition: u8,
    pub centre: u16,
    /// GRIB1's number for a predefined grid.
    pub number: u8,
}

/// Section 3, or GRIB1's grid description, which may be absent.
#[derive(Debug)]
pub(crate) struct GridSection {
    pub key: GridKey,
    pub bytes: Box<[u8]>,
    pub hash: u64,
}

impl GridSection {
    pub fn new(key: GridKey, bytes: &[u8]) -> Self {
        Self {
            key,
            bytes: bytes.into(),
            hash: BuildHasherDefault::<DefaultHasher>::new().hash_one((key, bytes)),
        }
    }

    pub fn shape(&self) -> Shape<'_> {
        Shape::default()
    }
}

impl Field {
    /// How many values it has: one for each grid point, or each real coefficient of a spectral field.
    pub fn points(&self) -> u64 {
        let grid = Octets(&self.shared.grid.bytes);
        if self.edition() == 1 {
            grid.uint(7, 2) * grid.uint(9, 2)
        } else {
            grid.uint(7, 4)
        }
    }

    /// Its grid.
    pub fn grid(&self) -> Result<Grid, Error> {
        Err(Error::new(
            ErrorKind::Unsupported,
            "grid-unsupported",
            self.grid_text(),
            None,
        ))
    }

    /// The grid in words.
    pub fn grid_text(&self) -> String {
        format!("{} points", self.points())
    }

    /// Whether the two fields' grid sections are the same.
    pub fn same_grid(&self, other: &Self) -> bool {
        self.shared.grid.bytes == other.shared.grid.bytes
    }

    /// Whether vector components follow the grid.
    pub fn winds_follow_grid(&self) -> bool {
        false
    }

    /// J, K and M.
    pub fn truncation(&self) -> Option<[u32; 3]> {
        None
    }

    pub(crate) fn check_points(&self) -> Result<(), Error> {
        let (points, limit) = (self.points(), self.shared.max_points);
        if points <= limit {
            return Ok(());
        }
        let message = format!(
            "The field has {points} points, over the limit of {limit}. Raise the limit if the number is right."
        );
        Err(Error::limit("point-limit", message, self.grid_at))
    }

    pub(crate) fn grid_findings(&self) -> Vec<Finding> {
        Vec::new()
    }
}
