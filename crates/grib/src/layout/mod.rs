//! Every section and template, declared once as a list of items.
//!
//! One [`walk`] over such a list feeds the product facts, the structure tree and the checks.

/// Writes a layout by hand, one `octets Kind "name"` a line.
macro_rules! items {
    ($($width:literal $kind:ident $(($($argument:expr),*))? $name:literal)*) => {
        &[$(&$crate::layout::Item::new($width, $crate::layout::Kind::$kind $(($($argument),*))?, $name)),*]
    };
}

pub(crate) mod grib1;
pub(crate) mod grib2;
mod item;
mod local;
#[rustfmt::skip]
mod wmo;

pub(crate) use item::{Counter, Item, Kind, Role};

use crate::octets::{Octets, is_missing, signed, unsigned};
use crate::{Decimal, Span};

pub(crate) type Items = &'static [&'static Item];

/// A GRIB2 template: the part of a section that follows its fixed octets.
#[derive(Debug)]
pub(crate) struct Template {
    pub section: u8,
    pub number: u16,
    pub items: Items,
}

/// The layout of template `section`.`number` as `centre` means it: WMO's part, then the centre's own.
pub(crate) fn template(section: u8, number: u16, centre: u16) -> Option<[Items; 2]> {
    wmo_template(section, number)
        .map(|items| [items, &[]])
        .or_else(|| local::template(section, number, centre))
}

/// The layout of the template in a whole section 4.
pub(crate) fn product_template(section: &[u8], centre: u16) -> Option<[Items; 2]> {
    /// The high octet of the aerosol types, from 62000, which is no type of generating process.
    const AEROSOL: u8 = 0xf2;
    let section = Octets(section);
    // WMO put the generating process first in these two. ecCodes writes them in the order of their successors.
    let number = match (section.u16(8), section.u8(12)) {
        (47, AEROSOL) => 85,
        (83, AEROSOL) => 84,
        (number, _) => number,
    };
    template(4, number, centre)
}

fn wmo_template(section: u8, number: u16) -> Option<Items> {
    let index = wmo::TEMPLATES.binary_search_by_key(&(section, number), |template| {
        (template.section, template.number)
    });
    Some(wmo::TEMPLATES[index.ok()?].items)
}

/// An item, found in a section.
#[derive(Clone, Copy)]
pub(crate) struct Entry<'a> {
    pub item: &'static Item,
    /// Its first byte in the section, from 0.
    pub at: usize,
    pub bytes: &'a [u8],
    /// The last scale factor before it, unless that was missing.
    scale: Option<i16>,
    time_unit: u8,
}

impl Entry<'_> {
    pub fn unsigned(self) -> Option<u64> {
        (!is_missing(self.bytes)).then(|| unsigned(self.bytes))
    }

    pub fn signed(self) -> Option<i64> {
        (!is_missing(self.bytes)).then(|| signed(self.bytes))
    }

    pub fn u8(self) -> Option<u8> {
        self.unsigned().map(|number| number as u8)
    }

    pub fn u16(self) -> Option<u16> {
        self.unsigned().map(|number| number as u16)
    }

    /// Whether a negative time is in two's complement, as some producers write it, and not a sign and a
    /// magnitude. No real time is 2^30 units long, so the second bit tells which.
    pub fn is_twos_complement(self) -> bool {
        self.bytes.len() == 4 && self.signed().is_some_and(|count| count <= -(1 << 30))
    }

    /// The count of a length of time.
    pub fn time_count(self) -> Option<i64> {
        if self.is_twos_complement() {
            Some(self.unsigned()? as i64 - (1 << 32))
        } else {
            self.signed()
        }
    }

    pub fn span(self) -> Option<Span> {
        Some(Span::coded(self.time_count()?, self.time_unit, 2))
    }

    /// A scaled value with its scale factor applied. Writers that leave the factor missing mean 0.
    pub fn decimal(self) -> Option<Decimal> {
        let digits = self.signed()?;
        (self.scale.is_some() || digits != 0).then(|| Decimal::new(digits, self.scale.unwrap_or(0)))
    }
}

/// What a walk meets.
pub(crate) enum Step<'a> {
    Entry(Entry<'a>),
    /// The start of one round of a repeat, numbered from 1.
    Open(&'static Item, u64),
    Close,
}

/// Walks the `parts` of a layout over `section` from byte `at`. Returns where they end, or `None` if the section ends first.
pub(crate) fn walk<'a>(
    parts: &[Items],
    section: &'a [u8],
    at: usize,
    visit: &mut dyn FnMut(Step<'a>),
) -> Option<usize> {
    let mut walk = Walk {
        section,
        at,
        counts: [0; Counter::SLOTS],
        scale: None,
        time_unit: u8::MAX,
    };
    for items in parts {
        walk.run(items, visit)?;
    }
    Some(walk.at)
}

struct Walk<'a> {
    section: &'a [u8],
    at: usize,
    counts: [u64; Counter::SLOTS],
    scale: Option<i16>,
    time_unit: u8,
}

impl<'a> Walk<'a> {
    fn run(&mut self, mut items: &[&'static Item], visit: &mut dyn FnMut(Step<'a>)) -> Option<()> {
        while let Some((&item, rest)) = items.split_first() {
            items = rest;
            if let Kind::Repeat(counter, length) = item.kind {
                let (body, rest) = items.split_at_checked(length.into())?;
                items = rest;
                // Every round takes at least one byte, so the section's length bounds the work.
                for round in 1..=self.counts[counter as usize] {
                    visit(Step::Open(item, round));
                    let whole = self.run(body, visit);
                    visit(Step::Close);
                    whole?;
                }
                continue;
            }
            let rest = self.section.get(self.at..)?;
            let bytes = if item.width == 0 {
                rest
            } else {
                rest.get(..item.width.into())?
            };
            let entry = Entry {
                item,
                at: self.at,
                bytes,
                scale: self.scale,
                time_unit: self.time_unit,
            };
            match item.kind {
                Kind::Count(counter) => {
                    self.counts[counter as usize] = entry.unsigned().unwrap_or(0)
                }
                Kind::Scale => self.scale = entry.signed().map(|scale| scale as i16),
                Kind::Code("4.4") => self.time_unit = entry.u8().unwrap_or(u8::MAX),
                _ => {}
            }
            if !bytes.is_empty() {
                visit(Step::Entry(entry));
            }
            self.at += bytes.len();
        }
        Some(())
    }
}
