//! The walk from section to section of a GRIB2 message.

use std::ops::Range;
use std::sync::Arc;

use super::fault::{
    bad_section_length, broken, cut_short, end_marker_missing, error, wrong_length,
};
use super::{END_MARKER, Ending, Inventory, Scanner, Start};
use crate::field::{Bitmap, Damage, GridKey, GridSection};
use crate::octets::Octets;
use crate::{Error, Field, Finding, Source};

/// The least length of each section that holds its fixed part.
const LEAST_LENGTH: [u64; 8] = [16, 21, 5, 14, 11, 11, 6, 5];
/// No template is this long. Whatever follows is left in the source.
const MOST_PRODUCT_BYTES: u64 = 64 << 10;
/// Section 1 is 21 octets, and its templates add 5 at most.
const MOST_IDENTIFICATION_BYTES: usize = 32;
const MOST_LOCAL_BYTES: usize = 64;
const ECMWF: u16 = 98;

/// The sections that later fields of the message inherit.
#[derive(Default)]
struct InForce {
    identification: [u8; MOST_IDENTIFICATION_BYTES],
    identification_length: usize,
    local: Range<u64>,
    local_keys: Vec<u8>,
    grid: Option<(u64, Arc<GridSection>)>,
    bitmap: Option<Range<u64>>,
    /// Whether the last field listed still awaits its section 7.
    field_is_open: bool,
}

impl InForce {
    fn identification(&self) -> &[u8] {
        &self.identification[..self.identification_length]
    }
}

impl Scanner {
    pub(super) fn read_grib2(
        &mut self,
        source: &dyn Source,
        start: Start,
        inventory: &mut Inventory,
    ) -> Result<Ending, Error> {
        let (first_field, first_finding) = (inventory.fields.len(), inventory.findings.len());
        let mut ending = self.walk_grib2(source, start, inventory);
        // Only now is it known whether the message's first field is "7" or "7.1".
        if let [only] = &mut inventory.fields[first_field..] {
            only.part = 0;
            let fault = match &mut ending {
                Ok(Ending::Broken { fault, .. }) => Some(fault),
                _ => None,
            };
            for finding in inventory.findings[first_finding..].iter_mut().chain(fault) {
                finding.field = Some(only.id());
            }
        }
        ending
    }

    fn walk_grib2(
        &mut self,
        source: &dyn Source,
        start: Start,
        inventory: &mut Inventory,
    ) -> Result<Ending, Error> {
        let first_field = inventory.fields.len();
        let mut in_force = InForce::default();
        let (mut at, mut previous) = (start.offset + 16, 0);
        // A cut may lie several sections before the first sign of it, so the search for the next message
        // goes back to the start of the field. It stays out of section 2, which may hold a message as cargo.
        let mut resume = start.offset + 4;
        let mut damaged = false;
        let fault = loop {
            let head = Octets(self.window.look(source, at, 5)?);
            if head.0.starts_with(END_MARKER) && (previous == 7 || at + 4 == start.end()) {
                if at + 4 != start.end() {
                    inventory
                        .findings
                        .push(wrong_length(start, at + 4, start.offset + 8));
                } else if previous != 7 {
                    inventory
                        .findings
                        .push(out_of_order(start, previous, 8, at));
                } else {
                    return Ok(Ending::Closed {
                        end: at + 4,
                        damaged,
                    });
                }
                return Ok(Ending::Closed {
                    end: at + 4,
                    damaged: true,
                });
            }
            if head.0.len() < 5 && at + 4 != start.end() {
                break cut_short(start, source);
            }
            let (length, number) = (head.uint(1, 4), head.u8(5));
            let in_order = matches!((previous, number), (1, 3) | (7, 2..=4))
                || (number == previous + 1 && number < 8);
            let fits = at.saturating_add(length) <= start.end().saturating_sub(4);
            // A section out of order is followed only where the message's own end vouches for it.
            let can_follow = in_order
                || (fits && (1..8).contains(&number) && self.has_end_marker(source, start)?);
            if !can_follow {
                break if previous == 7 {
                    end_marker_missing(start, at)
                } else {
                    out_of_order(start, previous, number, at)
                };
            }
            // A section may overrun the stated length, which may be the one that is wrong.
            if length < LEAST_LENGTH[usize::from(number)] || (at + length > source.len() && !fits) {
                break bad_section_length(start, &format!("section {number}"), length, at);
            }
            if at + length > source.len() {
                break cut_short(start, source);
            }
            if matches!(number, 1 | 3 | 4) && length > self.limits.header_bytes {
                break too_long(start, number, length, self.limits.header_bytes, at);
            }
            if !in_order {
                if !damaged {
                    inventory
                        .findings
                        .push(out_of_order(start, previous, number, at));
                }
                damaged = true;
                in_force.field_is_open = false;
            }
            let part = (inventory.fields.len() - first_field) as u32 + 1;
            self.read_section(
                source,
                start,
                (number, at..at + length),
                part,
                &mut in_force,
                inventory,
            )?;
            if matches!(previous, 2 | 7) {
                resume = at;
            }
            previous = number;
            at += length;
        };
        // A fault before a new field's section 4 spares the field before, if a sound section lies between.
        let touched = inventory.fields[first_field..]
            .last_mut()
            .filter(|_| previous >= 4);
        Ok(broken(fault, resume, touched))
    }

    fn read_section(
        &mut self,
        source: &dyn Source,
        start: Start,
        (number, range): (u8, Range<u64>),
        part: u32,
        in_force: &mut InForce,
        inventory: &mut Inventory,
    ) -> Result<(), Error> {
        let (at, length) = (range.start, range.end - range.start);
        match (
            number,
            inventory
                .fields
                .last_mut()
                .filter(|_| in_force.field_is_open),
        ) {
            (1, _) if at == start.offset + 16 => {
                let bytes =
                    self.window
                        .look(source, at, MOST_IDENTIFICATION_BYTES.min(length as usize))?;
                in_force.identification[..bytes.len()].copy_from_slice(bytes);
                in_force.identification_length = bytes.len();
            }
            (2, _) => {
                if Octets(in_force.identification()).u16(6) == ECMWF {
                    in_force.local_keys = self
                        .window
                        .look(source, at, MOST_LOCAL_BYTES.min(length as usize))?
                        .to_vec();
                }
                in_force.local = range;
            }
            (3, _) => {
                let key = GridKey {
                    edition: 2,
                    centre: Octets(in_force.identification()).u16(6),
                    number: 255,
                    values: None,
                };
                in_force.grid = Some((at, self.grid_section(source, range, key)?));
            }
            (4, _) => {
                let Some((grid_at, grid)) = &in_force.grid else {
                    return Ok(());
                };
                let shared = self.share(in_force.identification(), &in_force.local_keys, grid);
                // The vertical coordinates after the template are long, and the same in every field.
                let coordinates = 4 * Octets(self.window.look(source, at, 7)?).uint(6, 2);
                let kept = length
                    .checked_sub(coordinates)
                    .filter(|&rest| rest >= 34)
                    .unwrap_or(length);
                let product =
                    self.window
                        .look(source, at, kept.min(MOST_PRODUCT_BYTES) as usize)?;
                let mut field = Field::new(
                    shared,
                    product.into(),
                    start.number,
                    start.offset,
                    start.length,
                );
                (field.part, field.discipline) = (part, start.discipline);
                (field.local_at, field.local_length) = (
                    in_force.local.start,
                    (in_force.local.end - in_force.local.start) as u32,
                );
                (field.grid_at, field.product_at, field.product_length) =
                    (*grid_at, at, length as u32);
                self.list(field, inventory)?;
                // Without section 1 the field is listed, but stays incomplete.
                in_force.field_is_open = in_force.identification_length > 0;
            }
            (5, Some(field)) => {
                let head = Octets(self.window.look(source, at, 11)?);
                (field.packing_length, field.packed_values, field.packing) =
                    (length as u32, head.uint(6, 4) as u32, head.u16(10));
            }
            (6, mut field) => {
                let indicator = Octets(self.window.look(source, at, 6)?).u8(6);
                if indicator == 0 {
                    in_force.bitmap = Some(range.clone());
                }
                let Some(field) = &mut field else {
                    return Ok(());
                };
                let (bitmap, section) = match (indicator, &in_force.bitmap) {
                    (255, _) => (Bitmap::None, &range),
                    (0 | 254, Some(section)) => (Bitmap::Stored, section),
                    (254, None) => (Bitmap::NoneToReuse, &range),
                    _ => (Bitmap::Predefined, &range),
                };
                (field.bitmap, field.bitmap_at, field.bitmap_length) =
                    (bitmap, section.start, (section.end - section.start) as u32);
                if bitmap == Bitmap::NoneToReuse {
                    let mut finding = Finding::from_error(&field.no_bitmap_to_reuse(), at);
                    finding.field = Some(field.id());
                    inventory.findings.push(finding);
                }
            }
            (7, Some(field)) => {
                (field.data_at, field.data_length) = (at, length as u32);
                field.damage.take_if(|damage| *damage == Damage::Incomplete);
                in_force.field_is_open = false;
            }
            _ => {}
        }
        Ok(())
    }
}

fn out_of_order(start: Start, previous: u8, number: u8, offset: u64) -> Finding {
    let found = match number {
        1..=7 => format!("section {number}"),
        8 => "the end marker".to_owned(),
        _ => "bytes that are no section".to_owned(),
    };
    let message = format!(
        "In message {}, section {previous} is followed by {found}, so a section is missing or its length is wrong.",
        start.number
    );
    error("section-order", message, offset)
}

fn too_long(start: Start, number: u8, length: u64, limit: u64, offset: u64) -> Finding {
    let message = format!(
        "In message {}, section {number} is {length} bytes long, over the limit of {limit} for a header.",
        start.number
    );
    error("header-limit", message, offset)
}
