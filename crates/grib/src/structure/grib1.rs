//! The trees of GRIB1's sections.

use std::ops::Range;

use super::section::{self, Section, opaque};
use super::{Glossary, Node};
use crate::layout::{grib1, grib2};
use crate::octets::Octets;
use crate::source::read_range;
use crate::{Error, Source, packing, scan};

pub(super) fn sections(
    source: &dyn Source,
    message: Range<u64>,
    glossary: &mut Glossary<'_>,
) -> Result<Vec<Node>, Error> {
    let stated_length = |at: u64| {
        Ok::<_, Error>(Octets(&read_range(source, at..message.end.min(at + 3))?).uint(1, 3))
    };
    let mut at = message.start;
    let mut nodes = Vec::new();
    let take = |at: &mut u64, length: u64| {
        let start = std::mem::replace(at, message.end.min(*at + length.max(3)));
        Section::read(source, start..*at)
    };

    let mut indicator = take(&mut at, 8)?;
    let message_length = indicator.octets().uint(5, 3);
    indicator.items(&[grib1::INDICATOR], glossary);
    nodes.push(indicator.finish("Section 0: Indicator", None, "")?);

    let length = stated_length(at)?;
    let mut product = take(&mut at, length)?;
    let present = product.octets().u8(8);
    glossary.grib1_table = product.octets().u8(4);
    product.items(&grib1::product(product.octets()), glossary);
    nodes.push(product.finish(
        "Section 1: Product definition",
        None,
        "For the centre's own use",
    )?);

    if present & 0x80 != 0 {
        let length = stated_length(at)?;
        nodes.push(grid(take(&mut at, length)?, glossary)?);
    }
    if present & 0x40 != 0 {
        let length = stated_length(at)?;
        let mut bitmap = take(&mut at, length)?;
        bitmap.items(&[grib1::BITMAP], glossary);
        nodes.push(bitmap.finish("Section 3: Bitmap", None, "Bitmap, one bit for each point")?);
    }

    let length = stated_length(at)?;
    let length = scan::large_lengths(message_length, at - message.start, length)
        .map_or(length, |(_, data)| data);
    let mut data = take(&mut at, length)?;
    data.items(&grib1::data(data.octets()), glossary);
    let name = packing::grib1_name(data.octets().0);
    nodes.push(data.finish(
        "Section 4: Binary data",
        Some(name.to_owned()),
        "Packed values",
    )?);

    let marker_at = if message.end - at >= 4 {
        message.end - 4
    } else {
        message.end
    };
    nodes.push(opaque(source, "Rest of the message", at..marker_at)?);
    let mut end = Section::read(source, marker_at..message.end)?;
    end.items(&[grib2::END], glossary);
    nodes.push(end.finish("Section 5: End", None, "")?);

    nodes.retain(|node| !node.bytes.is_empty());
    Ok(nodes)
}

fn grid(mut section: Section<'_>, glossary: &mut Glossary<'_>) -> Result<Node, Error> {
    let octets = section.octets();
    let (coordinates, lists, kind) = (
        octets.present(4, 1).unwrap_or(0),
        octets.present(5, 1),
        octets.u8(6),
    );
    let is_reduced = octets.present(7, 2).is_none() || octets.present(9, 2).is_none();
    let parts = grib1::grid(kind);
    section.items(&parts[..1], glossary);
    let meaning = section.last_meaning();
    section.items(&parts[1..], glossary);
    if let Some(gap) = lists.and_then(|octet| octet.checked_sub(section.used() + 1)) {
        section.bytes("Reserved", gap)?;
        section.list("Vertical coordinate values", coordinates, 4, section::ibm);
        if is_reduced {
            section.list(
                "Number of points in each row",
                u64::MAX,
                2,
                section::integer,
            );
        }
    }
    section.finish("Section 2: Grid description", meaning, "Reserved")
}
