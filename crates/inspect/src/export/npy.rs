//! NumPy's `.npy` format, version 1.0.

use std::io::Write;
use std::sync::Arc;

use gridscope_geo::Grid;

use super::picture::{Picture, own_raster};
use super::{Encoder, Selection, progress};
use crate::{Progress, Result, Values};

const MAGIC: &[u8] = b"\x93NUMPY\x01\x00";
const ALIGNMENT: usize = 64;

pub(super) struct Npy {
    picture: Picture,
    row: usize,
}

impl Npy {
    pub fn new(
        values: Arc<Values>,
        selection: &Selection,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let grid = &values.grid;
        let raster = match (grid.is_placed(), grid.shape()) {
            // Folding a list, as the map does, would invent neighbours and pad it.
            (false, None) => {
                notes.push(
                    "The values have no places, so the array is one row in stored order."
                        .to_owned(),
                );
                Grid::unplaced(grid.len(), 1).raster()
            }
            _ => own_raster(grid),
        };
        Ok(Self {
            picture: Picture::new(values, raster, selection, notes)?,
            row: 0,
        })
    }

    fn header(&self) -> Vec<u8> {
        let (rows, columns) = (self.picture.raster.height(), self.picture.raster.width());
        let size = self.picture.bytes_per_value();
        let text = format!(
            "{{'descr': '<f{size}', 'fortran_order': False, 'shape': ({rows}, {columns}), }}"
        );
        let before = MAGIC.len() + 2;
        let length = (before + text.len() + 1).next_multiple_of(ALIGNMENT) - before;
        let padded = format!("{text:0$}\n", length - 1);
        [MAGIC, &(length as u16).to_le_bytes(), padded.as_bytes()].concat()
    }
}

impl Encoder for Npy {
    fn step(&mut self, out: &mut dyn Write) -> Result<Progress> {
        let (width, height) = (self.picture.raster.width(), self.picture.raster.height());
        let mut bytes = if self.row == 0 {
            self.header()
        } else {
            Vec::new()
        };
        let end = (self.row + self.picture.rows_per_step()).min(height);
        for row in self.row..end {
            self.picture.append_row(row, width, &mut bytes);
        }
        out.write_all(&bytes)?;
        self.row = end;
        Ok(progress(end, height))
    }
}
