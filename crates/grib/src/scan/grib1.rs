//! The walk from section to section of a GRIB1 message.

use super::fault::{bad_section_length, broken, cut_short, end_marker_missing, wrong_length};
use super::{END_MARKER, Ending, Inventory, Scanner, Start};
use crate::field::{Bitmap, GridKey};
use crate::octets::Octets;
use crate::{Error, Field, Finding, Severity, Source};

const HAS_GRID: u8 = 0x80;
const HAS_BITMAP: u8 = 0x40;
/// Local extensions are far shorter. Whatever follows is left in the source.
const MOST_PRODUCT_BYTES: u64 = 64 << 10;

/// The true lengths of a message and its data section, if they follow ECMWF's convention for messages over 8 MiB:
/// the message's is in units of 120 bytes, and the data section's says by how much that overshoots.
pub(crate) fn large_lengths(stated: u64, data_offset: u64, stated_data: u64) -> Option<(u64, u64)> {
    if stated & 0x80_0000 == 0 || stated_data >= 120 {
        return None;
    }
    let length = ((stated & 0x7f_ffff) * 120 + 4).checked_sub(stated_data)?;
    Some((length, length.checked_sub(data_offset + 4)?))
}

/// Where to search on after a fault: a cut may lie anywhere before its first sign.
fn resume(start: Start) -> u64 {
    start.offset + 4
}

impl Scanner {
    pub(super) fn read_grib1(
        &mut self,
        source: &dyn Source,
        start: &mut Start,
        inventory: &mut Inventory,
    ) -> Result<Ending, Error> {
        let product_at = start.offset + 8;
        let product_length =
            match self.section_length(source, *start, product_at, "the product section", 24)? {
                Ok(length) => length,
                Err(fault) => return Ok(broken(fault, resume(*start), None)),
            };
        let product: Box<[u8]> = self
            .window
            .look(
                source,
                product_at,
                product_length.min(MOST_PRODUCT_BYTES) as usize,
            )?
            .into();
        let (centre, number, flags) = (
            Octets(&product).u8(5),
            Octets(&product).u8(7),
            Octets(&product).u8(8),
        );

        let grid_at = product_at + product_length;
        let grid_length = match flags & HAS_GRID {
            0 => Ok(0),
            _ => self.section_length(source, *start, grid_at, "the grid section", 10)?,
        };
        let grid_end = grid_at + grid_length.as_ref().map_or(0, |&length| length);
        let values = self.count_values(source, grid_end, flags)?;
        let grid = self.grid_section(
            source,
            grid_at..grid_end,
            GridKey {
                edition: 1,
                centre: centre.into(),
                number,
                values,
            },
        )?;
        let mut field = Field::new(
            self.share(&[], &[], &grid),
            product,
            start.number,
            start.offset,
            start.length,
        );
        (field.product_at, field.product_length, field.grid_at) =
            (product_at, product_length as u32, grid_at);

        let ending = match grid_length {
            Ok(_) => self.read_grib1_data(source, start, grid_end, flags, &mut field, inventory)?,
            Err(fault) => broken(fault, resume(*start), Some(&mut field)),
        };
        self.list(field, inventory)?;
        Ok(ending)
    }

    fn read_grib1_data(
        &mut self,
        source: &dyn Source,
        start: &mut Start,
        mut at: u64,
        flags: u8,
        field: &mut Field,
        inventory: &mut Inventory,
    ) -> Result<Ending, Error> {
        if flags & HAS_BITMAP != 0 {
            let length = match self.section_length(source, *start, at, "the bitmap section", 6)? {
                Ok(length) => length,
                Err(fault) => return Ok(broken(fault, resume(*start), Some(field))),
            };
            let predefined = Octets(self.window.look(source, at, 6)?).u16(5) != 0;
            field.bitmap = if predefined {
                Bitmap::Predefined
            } else {
                Bitmap::Stored
            };
            (field.bitmap_at, field.bitmap_length) = (at, length as u32);
            at += length;
        }

        let id = field.id();
        let mut report = |finding| {
            inventory.findings.push(Finding {
                field: Some(id),
                ..finding
            })
        };
        let head = Octets(self.window.look(source, at, 32)?);
        field.packing = u16::from_be_bytes([head.u8(4), head.u8(14)]);
        let held = crate::packing::grib1_count(head.0, head.uint(1, 3));
        field.packed_values = held.map_or(0, |count| count as u32);
        let length = match large_lengths(start.length, at - start.offset, head.uint(1, 3)) {
            Some((message, data)) if head.0.len() >= 11 && data >= 11 => {
                (start.length, field.message_length, field.packed_values) = (message, message, 0);
                let note = "A GRIB1 message over 8 MiB states its length in units of 120 bytes, as ECMWF does. Some programs take such a file for corrupt.";
                report(Finding::new(
                    Severity::Note,
                    "grib1-large-message",
                    note,
                    start.offset + 4,
                ));
                if start.end() > source.len() {
                    Err(cut_short(*start, source))
                } else {
                    Ok(data)
                }
            }
            _ => self.section_length(source, *start, at, "the data section", 11)?,
        };
        let length = match length {
            Ok(length) => length,
            Err(fault) => return Ok(broken(fault, resume(*start), Some(field))),
        };
        (field.data_at, field.data_length, field.damage) = (at, length as u32, None);

        let end = at + length + 4;
        if self.window.look(source, end - 4, 4)? == END_MARKER {
            let damaged = end != start.end();
            if damaged {
                report(wrong_length(*start, end, start.offset + 4));
            }
            return Ok(Ending::Closed { end, damaged });
        }
        // Some writers round a message up before its end marker.
        let slack = start.end().saturating_sub(end);
        if (1..=120).contains(&slack) && self.has_end_marker(source, *start)? {
            let message = format!(
                "The message has {slack} unused bytes between its data and its end marker."
            );
            report(Finding::new(
                Severity::Warning,
                "message-slack",
                message,
                end - 4,
            ));
            return Ok(Ending::Closed {
                end: start.end(),
                damaged: false,
            });
        }
        Ok(broken(
            end_marker_missing(*start, end - 4),
            resume(*start),
            Some(field),
        ))
    }

    /// The number of points that the bitmap or the data at `at` have room for.
    fn count_values(
        &mut self,
        source: &dyn Source,
        at: u64,
        flags: u8,
    ) -> Result<Option<u64>, Error> {
        let head = Octets(self.window.look(source, at, 32)?);
        let length = head.uint(1, 3);
        let count = match flags & HAS_BITMAP {
            0 => crate::packing::grib1_count(head.0, length),
            _ => (length * 8).checked_sub(48 + head.uint(4, 1)),
        };
        Ok(count.filter(|&count| count > 0))
    }

    /// The length of the section at `at`, or the fault that makes it unusable.
    fn section_length(
        &mut self,
        source: &dyn Source,
        start: Start,
        at: u64,
        name: &str,
        least: u64,
    ) -> Result<Result<u64, Finding>, Error> {
        let Some(length) = Octets(self.window.look(source, at, 3)?)
            .get(1, 3)
            .map(crate::octets::unsigned)
        else {
            return Ok(Err(cut_short(start, source)));
        };
        let (in_source, in_message) = (at + length <= source.len(), at + length + 4 <= start.end());
        Ok(if length < least || !(in_source || in_message) {
            Err(bad_section_length(start, name, length, at))
        } else if !in_source {
            Err(cut_short(start, source))
        } else {
            Ok(length)
        })
    }
}
