//! Decodes a GRIB field and finds the grid to put it on.

use gridscope_geo::Grid;
use gridscope_grib::Field;

use super::GribFile;
use crate::{Result, Values};

/// Synthesis takes time with the cube of the truncation, and a screen shows little more than this.
const LARGEST_WAVE: u32 = 255;

/// Single precision holds whole numbers of this many bits.
const SINGLE_PRECISION_BITS: u8 = 24;

impl GribFile {
    /// Decodes into the start of `scratch`, which only ever grows.
    pub(super) fn decode<'a>(
        &self,
        at: usize,
        scratch: &'a mut Vec<f32>,
    ) -> Result<&'a mut [f32], gridscope_grib::Error> {
        let field = &self.fields()[at];
        let points = field.points();
        if points == 0 || points > self.max_points.min(scratch.len() as u64) {
            // The old buffer goes first, so that both are never held at once.
            *scratch = Vec::new();
            *scratch = field.decode(self.input.source())?;
            return Ok(scratch);
        }
        let values = &mut scratch[..points as usize];
        field.decode_into(self.input.source(), values)?;
        Ok(values)
    }

    pub(super) fn stored_values(&self, at: usize) -> Result<Values> {
        let (field, source) = (&self.fields()[at], self.input.source());
        let unplaced = Grid::unplaced(0, 0);
        let mut values = if field
            .bits_per_value(source)
            .is_some_and(|bits| bits > SINGLE_PRECISION_BITS)
        {
            Values::from_exact(field.decode(source)?, unplaced)
        } else {
            Values::new(field.decode(source)?, unplaced)
        };
        (values.grid, values.note) = self.grid_for(field, values.data.len());
        Ok(values)
    }

    /// A grid that cannot be built costs the places, not the values.
    fn grid_for(&self, field: &Field, points: usize) -> (Grid, Option<String>) {
        let by_index = |why: String| {
            (
                Grid::unplaced_list(points),
                Some(format!("{why} The values are shown by index.")),
            )
        };
        if field.truncation().is_some() {
            return by_index("These are spectral coefficients, which have no places.".to_owned());
        }
        let grid = self
            .coordinates
            .grid(field)
            .unwrap_or_else(|| Ok(field.grid()?));
        match grid {
            Err(error) => by_index(error.to_string()),
            Ok(grid) if grid.len() != points => by_index(format!(
                "The grid has {} points for {points} values.",
                grid.len()
            )),
            Ok(grid) if grid.is_placed() => (grid, None),
            Ok(grid) => {
                let note = match field.companions() {
                    Some(companions) => format!(
                        "This grid carries no coordinates, so the values are shown by index. To place them, also open {}.",
                        companions.names
                    ),
                    None => "This grid is not a map, so the values are shown by index.".to_owned(),
                };
                (grid, Some(note))
            }
        }
    }

    pub(super) fn synthesised_values(&self, at: usize, [stored, ..]: [u32; 3]) -> Result<Values> {
        let synthesis = self.fields()[at].synthesise(self.input.source(), LARGEST_WAVE)?;
        let note = match synthesis.truncation {
            used if used < stored => format!(
                "Synthesised from spectral coefficients at T{used}; the file goes to T{stored}."
            ),
            used => format!("Synthesised from spectral coefficients at T{used}."),
        };
        Ok(Values {
            note: Some(note),
            ..Values::new(synthesis.values, synthesis.grid)
        })
    }
}
