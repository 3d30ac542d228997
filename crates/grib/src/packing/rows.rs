//! A grid's rows, for packings that group values by row or reverse every other one.

use std::ops::Range;

use super::bitmap;
use super::error::{Error, need_count};
use super::output::{Buffer, with_values};

/// How a grid's points fall into rows, in stored order.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Rows<'a> {
    #[default]
    Unknown,
    /// The number of points in the direction in which they are consecutive.
    Regular(u32),
    /// The number of points stored in each row.
    Reduced(&'a [u32]),
}

impl Rows<'_> {
    /// Calls `visit` with the index and the points of each row.
    fn visit(self, points: usize, visit: &mut dyn FnMut(usize, Range<usize>)) -> Result<(), Error> {
        match self {
            Self::Unknown | Self::Regular(0) => {
                return Err(Error::Unsupported(
                    "values that are packed by rows on a grid whose rows are unknown",
                ));
            }
            Self::Regular(length) => {
                let length = length as usize;
                for (row, start) in (0..points).step_by(length).enumerate() {
                    visit(row, start..points.min(start.saturating_add(length)));
                }
            }
            Self::Reduced(lengths) => {
                let total = lengths.iter().map(|&length| u64::from(length)).sum();
                need_count("the grid's rows hold", total, points)?;
                let mut start = 0;
                for (row, &length) in lengths.iter().enumerate() {
                    visit(row, start..start + length as usize);
                    start += length as usize;
                }
            }
        }
        Ok(())
    }

    /// The number of values present in each row.
    pub(super) fn lengths(self, points: usize, mask: Option<&[u8]>) -> Result<Vec<u32>, Error> {
        let mut lengths = Vec::new();
        self.visit(points, &mut |_, row| {
            let present = mask.map_or(row.len(), |mask| bitmap::count(mask, row));
            lengths.push(present as u32);
        })?;
        Ok(lengths)
    }

    /// Undoes boustrophedonic ordering.
    pub(super) fn reverse_alternate(self, buffer: &mut Buffer<'_>) -> Result<(), Error> {
        self.visit(buffer.len(), &mut |index, row| {
            if index % 2 == 1 {
                with_values!(buffer, values => values[row].reverse());
            }
        })
    }
}
