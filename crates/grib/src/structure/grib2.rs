//! The trees of GRIB2's sections.

use std::ops::Range;

use super::section::{self, Section, opaque};
use super::{Glossary, Node};
use crate::layout::{self, grib2};
use crate::octets::Octets;
use crate::source::read_range;
use crate::{Error, Field, Source};

/// A message of more sections than this is shown field by field instead.
const MOST_SECTIONS: usize = 4096;

/// The sections that `field` inherits, then its own.
pub(super) fn field_sections(
    source: &dyn Source,
    field: &Field,
    end: u64,
    glossary: &mut Glossary<'_>,
) -> Result<Vec<Node>, Error> {
    let mut tree = Tree {
        source,
        glossary,
        nodes: Vec::new(),
        packing: Vec::new(),
    };
    tree.add(0, field.offset..field.offset + 16)?;
    if !field.shared.identification.is_empty() {
        tree.add(1, field.identification_range(source)?)?;
    }
    tree.add(2, field.local_range())?;
    tree.add(3, field.grid_range())?;
    if field.bitmap_at < field.product_at {
        tree.add(6, field.bitmap_range())?;
    }
    let is_whole = field.data_length > 0;
    tree.follow(
        field.product_at..if is_whole {
            field.data_range().end
        } else {
            end
        },
        4,
    )?;
    if is_whole
        && end >= field.data_range().end + 4
        && *read_range(source, end - 4..end)? == *b"7777"
    {
        tree.add(8, end - 4..end)?;
    }
    tree.nodes.sort_by_key(|node| node.bytes.start);
    Ok(tree.nodes)
}

pub(super) fn message_sections(
    source: &dyn Source,
    message: Range<u64>,
    glossary: &mut Glossary<'_>,
) -> Result<Vec<Node>, Error> {
    let mut tree = Tree {
        source,
        glossary,
        nodes: Vec::new(),
        packing: Vec::new(),
    };
    let body = message.end.min(message.start + 16);
    tree.add(0, message.start..body)?;
    tree.follow(body..message.end, MOST_SECTIONS)?;
    Ok(tree.nodes)
}

struct Tree<'a, 'names> {
    source: &'a dyn Source,
    glossary: &'a mut Glossary<'names>,
    nodes: Vec<Node>,
    /// The last section 5, which says how section 7 is divided.
    packing: Vec<u8>,
}

impl Tree<'_, '_> {
    /// Adds up to `most` sections by their stated lengths, and the rest of `range` as bytes.
    fn follow(&mut self, range: Range<u64>, most: usize) -> Result<(), Error> {
        let mut at = range.start;
        for _ in 0..most {
            let head = read_range(self.source, at..range.end.min(at + 5))?;
            let (length, number) = match Octets(&head) {
                _ if *head == *b"7777" => (4, 8),
                head if (1..8).contains(&head.u8(5)) => (head.uint(1, 4).max(5), head.u8(5)),
                _ => break,
            };
            let end = range.end.min(at + length);
            self.add(number, at..end)?;
            at = end;
        }
        if at < range.end {
            self.nodes
                .push(opaque(self.source, "Rest of the message", at..range.end)?);
        }
        Ok(())
    }

    fn add(&mut self, number: u8, range: Range<u64>) -> Result<(), Error> {
        if range.is_empty() {
            return Ok(());
        }
        let (name, fixed) = grib2::SECTIONS[usize::from(number)];
        let mut section = Section::read(self.source, range)?;
        section.items(fixed, self.glossary);
        let meaning = section.last_meaning().filter(|_| (3..=6).contains(&number));
        let rest = match number {
            1 if section.remaining() >= 2 => {
                section.items(&[grib2::IDENTIFICATION_TEMPLATE], self.glossary);
                self.template(&mut section, 1, 22)
            }
            2 => {
                if self.glossary.centre == 98 && section.remaining() >= 12 {
                    section.items(&[grib2::ECMWF_LOCAL_USE], self.glossary);
                }
                "For the centre's own use"
            }
            3 => {
                let rest = self.template(&mut section, 3, 13);
                if rest == FURTHER {
                    section.list(
                        "Number of points in each row",
                        u64::MAX,
                        section.octets().u8(11).into(),
                        section::integer,
                    );
                }
                rest
            }
            4 => {
                let rest = self.template(&mut section, 4, 8);
                if rest == FURTHER {
                    section.list(
                        "Vertical coordinate values",
                        section.octets().uint(6, 2),
                        4,
                        section::ieee,
                    );
                } else {
                    section.items(&[grib2::PARAMETER], self.glossary);
                }
                rest
            }
            5 => {
                self.packing = section.octets().0.to_vec();
                self.template(&mut section, 5, 10)
            }
            6 => "Bitmap, one bit for each point",
            7 => {
                self.data(&mut section)?;
                "Packed values"
            }
            _ => FURTHER,
        };
        self.nodes.push(section.finish(name, meaning, rest)?);
        Ok(())
    }

    /// Adds the template whose number is at `octet`. Returns a name for the bytes after it.
    fn template(&mut self, section: &mut Section<'_>, number: u8, octet: usize) -> &'static str {
        let (octets, centre) = (section.octets(), self.glossary.centre);
        let parts = match number {
            4 => layout::product_template(octets.0, centre),
            _ => layout::template(number, octets.u16(octet), centre),
        };
        match parts {
            Some(parts) => {
                section.items(&parts, self.glossary);
                FURTHER
            }
            None => "Template of unknown layout",
        }
    }

    /// Divides section 7 as its template does, by the sizes in section 5.
    fn data(&self, section: &mut Section<'_>) -> Result<(), Error> {
        let packing = Octets(&self.packing);
        let template = packing.u16(10);
        let per_group = |octet| (packing.uint(32, 4) * packing.uint(octet, 1)).div_ceil(8);
        let lengths = match template {
            2 => vec![per_group(20), per_group(37), per_group(47)],
            3 => vec![
                (packing.uint(48, 1) + 1) * packing.uint(49, 1),
                per_group(20),
                per_group(37),
                per_group(47),
            ],
            51 | 53 => vec![packing.uint(31, 4) * (2 << packing.u8(35).clamp(1, 3))],
            _ => Vec::new(),
        };
        let [items, _] = layout::template(7, template, self.glossary.centre).unwrap_or_default();
        for (index, item) in items.iter().enumerate() {
            section.bytes(item.name, lengths.get(index).copied().unwrap_or(u64::MAX))?;
        }
        Ok(())
    }
}

const FURTHER: &str = "Further octets";
