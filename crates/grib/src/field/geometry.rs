//! A field's grid, worked out once for all the fields that share it.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::OnceLock;

use gridscope_geo::Grid;
use gridscope_tables::Code;

use crate::grid::{self, GridDefinition};
use crate::octets::Octets;
use crate::packing::{Rows, Shape};
use crate::{Error, Field, Finding};

/// What, beside its bytes, decides a grid section's meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct GridKey {
    pub edition: u8,
    pub centre: u16,
    /// GRIB1's number for a predefined grid.
    pub number: u8,
    /// GRIB1 states no number of points, so the length of the bitmap or the data may have to tell.
    pub values: Option<u64>,
}

/// Section 3, or GRIB1's grid description, which may be absent.
#[derive(Debug)]
pub(crate) struct GridSection {
    pub key: GridKey,
    pub bytes: Box<[u8]>,
    /// Equal for sections that describe the same grid in the same words.
    pub hash: u64,
    definition: OnceLock<Box<Result<GridDefinition, String>>>,
}

impl GridSection {
    pub fn new(key: GridKey, bytes: &[u8]) -> Self {
        let predefined = bytes.is_empty().then_some((key.centre, key.number));
        let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one((predefined, bytes));
        Self {
            key,
            bytes: bytes.into(),
            hash,
            definition: OnceLock::new(),
        }
    }

    fn definition(&self) -> Result<&GridDefinition, &String> {
        let GridKey {
            edition,
            centre,
            number,
            values,
        } = self.key;
        let read = || match edition {
            1 => grid::grib1(
                Some(&*self.bytes).filter(|bytes| !bytes.is_empty()),
                centre,
                number,
                values,
            ),
            _ => Ok(grid::grib2(&self.bytes, centre)),
        };
        Result::as_ref(self.definition.get_or_init(|| Box::new(read())))
    }
}

/// The fields whose values are the places of a grid that carries none, such as ICON's CLAT and CLON.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Companions {
    /// The usual pair, in words.
    pub names: &'static str,
    /// The codes of a latitude field and its longitude field, best first. They must be on the [same grid](Field::same_grid).
    pub codes: Vec<(Code, Code)>,
}

impl Field {
    /// How many values it has: one for each grid point, or for each real coefficient of a spectral field.
    /// 0 when a GRIB1 field does not say.
    pub fn points(&self) -> u64 {
        match self.grid_template() {
            Some(template) if self.edition() == 2 && !(50..=53).contains(&template) => {
                Octets(&self.shared.grid.bytes).uint(7, 4)
            }
            _ => self
                .shared
                .grid
                .definition()
                .map_or(0, |definition| definition.points),
        }
    }

    /// GRIB2's grid template, the `n` of 3.`n`, or GRIB1's type of grid in table 6. `None` for a predefined GRIB1 grid.
    pub fn grid_template(&self) -> Option<u16> {
        let section = Octets(&self.shared.grid.bytes);
        (!section.0.is_empty()).then(|| {
            if self.edition() == 1 {
                section.u8(6).into()
            } else {
                section.u16(13)
            }
        })
    }

    /// Where its values lie. A grid that cannot be placed on the Earth is still given, with no places,
    /// and [`check`](Self::check) says why.
    ///
    /// # Errors
    /// When the field is over the limit of points, or does not say how many it has.
    pub fn grid(&self) -> Result<Grid, Error> {
        Ok(self.grid_definition()?.grid.clone())
    }

    /// The grid in words.
    pub fn grid_text(&self) -> String {
        match self.grid_definition() {
            Ok(GridDefinition {
                truncation: Some([j, k, m]),
                ..
            }) if j == k && k == m => format!("spherical harmonics, T{j}"),
            Ok(GridDefinition {
                truncation: Some([j, k, m]),
                ..
            }) => format!("spherical harmonics, J = {j}, K = {k}, M = {m}"),
            Ok(definition) => definition.grid.to_string(),
            Err(_) => format!("{} points", self.points()),
        }
    }

    /// Whether the two fields describe their grids in the same bytes.
    pub fn same_grid(&self, other: &Self) -> bool {
        let (own, other) = (&self.shared.grid, &other.shared.grid);
        own.hash == other.hash && own.bytes == other.bytes
    }

    /// Whether vector components on its grid run along the grid's axes, where those are not east and north.
    pub fn winds_follow_grid(&self) -> bool {
        self.grid_definition()
            .is_ok_and(|definition| definition.grid_relative_winds)
    }

    /// The pentagonal resolution parameters J, K and M of a spectral field.
    pub fn truncation(&self) -> Option<[u32; 3]> {
        self.grid_definition().ok()?.truncation
    }

    /// The fields that would place its grid, if that carries no coordinates.
    pub fn companions(&self) -> Option<Companions> {
        let companions = self.grid_definition().ok()?.companions?;
        let code = |[discipline, category, number]: [u8; 3]| Code::Grib2 {
            discipline,
            category,
            number,
        };
        let codes = companions
            .pairs
            .iter()
            .map(|&(lat, lon)| (code(lat), code(lon)))
            .collect();
        Some(Companions {
            names: companions.names,
            codes,
        })
    }

    pub(super) fn grid_definition(&self) -> Result<&GridDefinition, Error> {
        let (points, limit) = (self.points(), self.shared.max_points);
        if points > limit {
            let message = format!(
                "The field has {points} points, over the limit of {limit}. Raise the limit if the number is right."
            );
            return Err(Error::limit("point-limit", message, self.grid_at));
        }
        let unknown = |cause| {
            Error::damaged(
                "grid-invalid",
                format!("The values cannot be read: {cause}."),
                self.grid_at,
            )
        };
        self.shared.grid.definition().map_err(unknown)
    }

    /// What a packing needs to know of the grid.
    pub(super) fn shape(&self) -> Result<Shape<'_>, Error> {
        let definition = self.grid_definition()?;
        let rows = match (&definition.row_lengths, definition.line_length) {
            (Some(lengths), _) => Rows::Reduced(lengths),
            (None, Some(length)) => Rows::Regular(length),
            (None, None) => Rows::Unknown,
        };
        Ok(Shape {
            rows,
            truncation: definition.truncation,
        })
    }

    pub(crate) fn grid_findings(&self) -> impl Iterator<Item = Finding> {
        let remarks = self
            .grid_definition()
            .map_or(&[][..], |definition| &definition.remarks);
        // A predefined grid has no section, only its number in the product section.
        let offset = |octet: usize| match self.grid_template() {
            Some(_) => self.grid_at + octet.saturating_sub(1) as u64,
            None => self.product_at + 6,
        };
        remarks.iter().map(move |remark| {
            Finding::new(
                remark.severity,
                remark.code,
                remark.message.clone(),
                offset(remark.octet),
            )
        })
    }
}
