//! Second-order packing: edition 1's own forms, and ECMWF's extended form in both editions.

use super::bits::{self, Octets};
use super::differencing::{Differencing, MAX_ORDER};
use super::error::{Error, need_bits, need_width};
use super::groups::{Column, Groups, Missing};
use super::output::Output;
use super::scale::Scale;

/// The extended flags in octet 14 of edition 1's binary data section.
pub(super) mod flag {
    pub const MATRIX: u32 = 0x40;
    pub const SECONDARY_BITMAP: u32 = 0x20;
    pub const DIFFERENT_WIDTHS: u32 = 0x10;
    pub const EXTENDED: u32 = 0x08;
    pub const BOUSTROPHEDONIC: u32 = 0x04;
    pub const DIFFERENCING_ORDER: u32 = 0x03;
}

/// Edition 1's number of groups, which ECMWF lets overflow into a reserved octet.
fn group_count(bds: Octets<'_>) -> usize {
    (bds.unsigned(17, 2) | bds.byte(21) << 16) as usize
}

/// Edition 1's row-by-row and general forms, with a width for each group or one for all.
pub(super) fn unpack_plain(
    bds: Octets<'_>,
    row_lengths: &dyn Fn() -> Result<Vec<u32>, Error>,
    scale: &Scale,
    out: &mut Output<'_>,
) -> Result<(), Error> {
    let (data, flags) = (bds.need(22)?.bytes, bds.byte(14));
    let count = group_count(bds);
    let mut byte = 21;
    let widths = if flags & flag::DIFFERENT_WIDTHS != 0 {
        Column::take(data, &mut byte, 8, count)?
    } else {
        byte += 1;
        Column::take(data, &mut byte, 0, count)?.scaled(bds.byte(22), 1)
    };
    let lengths = if flags & flag::SECONDARY_BITMAP != 0 {
        let start = byte * 8;
        byte += (out.remaining() as u64).div_ceil(8);
        need_bits("the secondary bitmap", byte * 8, data.len() as u64)?;
        marked_lengths(data, start, out.remaining())
    } else {
        row_lengths()?
    };
    if lengths.len() != count {
        return Err(Error::Damaged(
            "the stated number of groups is not the number of rows or of marked groups",
        ));
    }
    // The pointers allow for padding, but have only 16 bits, so they wrap in a long section.
    let pointed = |byte: u64, octet| byte.max(u64::from(bds.unsigned(octet, 2)).saturating_sub(1));
    byte = pointed(byte, 12);
    let references = Column::take(data, &mut byte, bds.byte(11), count)?;
    let groups = Groups {
        count,
        references,
        widths,
        lengths: Column::Listed(&lengths),
        last_length: None,
        data,
        start: pointed(byte, 15),
        missing: Missing::default(),
        differencing: Differencing::default(),
        ungrouped: 0,
        signed: false,
    };
    groups.unpack(scale, out)
}

/// The lengths of the groups whose first values a secondary bitmap marks.
fn marked_lengths(data: &[u8], start: u64, values: usize) -> Vec<u32> {
    let mut lengths: Vec<u32> = Vec::new();
    for bit in start..start + values as u64 {
        match lengths.last_mut() {
            Some(length) if bits::read(data, bit, 1) == 0 => *length += 1,
            _ => lengths.push(1),
        }
    }
    lengths
}

/// The extended form: the groups' widths, lengths and references, and then their integers.
pub(super) struct Extended<'a> {
    data: &'a [u8],
    start: u64,
    count: usize,
    /// The widths of the groups' widths, lengths and references.
    column_widths: [u32; 3],
    differencing: Differencing,
}

impl<'a> Extended<'a> {
    pub fn of_edition1(bds: Octets<'a>) -> Result<Self, Error> {
        let order = bds.need(25)?.byte(14) & flag::DIFFERENCING_ORDER;
        let (differencing, start) = read_differencing(bds, order, 26)?;
        Ok(Self {
            data: bds.bytes,
            start,
            count: group_count(bds),
            column_widths: [bds.byte(22), bds.byte(23), bds.byte(11)],
            differencing,
        })
    }

    /// Templates 5.50001 and 5.50002, which differ in the octet that holds the order.
    pub fn of_edition2(
        section5: Octets<'_>,
        order_octet: usize,
        data: &'a [u8],
    ) -> Result<Self, Error> {
        let order = section5.need(order_octet)?.byte(order_octet);
        Ok(Self {
            data,
            start: 0,
            count: section5.unsigned(22, 4) as usize,
            column_widths: [section5.byte(30), section5.byte(31), section5.byte(21)],
            differencing: read_differencing(section5, order, order_octet + 1)?.0,
        })
    }

    pub fn unpack(&self, scale: &Scale, out: &mut Output<'_>) -> Result<(), Error> {
        if self.count == 0 && out.remaining() > self.differencing.order {
            out.fill(scale.constant());
            return Ok(());
        }
        let mut byte = self.start;
        let [widths, lengths, references] = self
            .column_widths
            .map(|width| Column::take(self.data, &mut byte, width, self.count));
        let groups = Groups {
            count: self.count,
            widths: widths?,
            lengths: lengths?,
            references: references?,
            last_length: None,
            data: self.data,
            start: byte,
            missing: Missing::default(),
            differencing: self.differencing,
            ungrouped: self.differencing.order,
            signed: false,
        };
        groups.unpack(scale, out)
    }
}

/// Reads the width in `octet`, and after it the first values and the bias. Also says how many
/// bytes of the header come before whatever follows.
fn read_differencing(
    header: Octets<'_>,
    order: u32,
    octet: usize,
) -> Result<(Differencing, u64), Error> {
    let order = order as usize;
    if order == 0 {
        return Ok((Differencing::default(), octet as u64 - 1));
    }
    if order > MAX_ORDER {
        return Err(Error::Unsupported(
            "spatial differencing above the third order",
        ));
    }
    let width = header.byte(octet);
    need_width("the first values of the differenced field", width, 32)?;
    let start = |index: usize| (octet * 8 + index * width as usize) as u64;
    let end = start(order + 1).div_ceil(8);
    header.need(end as usize)?;
    let descriptor = |index| bits::read(header.bytes, start(index), width);
    Ok((Differencing::new(order, width, descriptor), end))
}
