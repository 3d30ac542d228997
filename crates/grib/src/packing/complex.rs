//! Complex packing, with and without spatial differencing: templates 5.2 and 5.3.

use super::bits::{self, Octets};
use super::differencing::Differencing;
use super::error::{Error, need_width};
use super::groups::{Column, Groups, Missing};
use super::output::Output;
use super::scale::Scale;

/// Whether the field has no groups, and so is its reference value throughout.
pub(super) fn is_constant(section5: Octets<'_>) -> bool {
    section5.unsigned(32, 4) == 0
}

/// `row_lengths` counts the values in each row, for a field whose groups are its rows.
pub(super) fn unpack(
    section5: Octets<'_>,
    differenced: bool,
    data: &[u8],
    row_lengths: &dyn Fn() -> Result<Vec<u32>, Error>,
    scale: &Scale,
    out: &mut Output<'_>,
) -> Result<(), Error> {
    let missing = Missing {
        kinds: section5.byte(23),
        reference_width: section5.byte(20),
    };
    if missing.kinds > 2 {
        return Err(Error::Unsupported(
            "missing values that are managed in a local way",
        ));
    }
    let no_data = data.is_empty() && missing.reference_width == 0 && missing.kinds == 0;
    let count = section5.unsigned(32, 4) as usize;
    if count == 0 || (count == 1 && no_data && section5.byte(36) == 0) {
        out.fill(scale.constant());
        return Ok(());
    }

    let (differencing, mut byte) = if differenced {
        read_differencing(section5, data)?
    } else {
        (Differencing::default(), 0)
    };
    let references = Column::take(data, &mut byte, missing.reference_width, count)?;
    let widths = Column::take(data, &mut byte, section5.byte(37), count)?;
    let lengths = Column::take(data, &mut byte, section5.byte(47), count)?;
    let (length_base, length_step) = (section5.unsigned(38, 4), section5.byte(42));
    let mut groups = Groups {
        count,
        references,
        widths: widths.scaled(section5.byte(36), 1),
        lengths: lengths.scaled(length_base, length_step),
        last_length: Some(section5.unsigned(43, 4)),
        data,
        start: byte,
        missing,
        differencing,
        ungrouped: 0,
        // Rounding the reference value upward leaves some producers with integers below zero.
        signed: differencing.order > 0,
    };

    let rows;
    if section5.byte(22) == 0 && section5.byte(47) == 0 && length_base == 0 {
        rows = row_lengths()?;
        if rows.len() != count {
            return Err(Error::Damaged("there is not one group for each row"));
        }
        (groups.lengths, groups.last_length) = (Column::Listed(&rows), None);
    }
    groups.unpack(scale, out)
}

/// Reads the extra descriptors at the start of the data, and says how many bytes they take.
fn read_differencing(section5: Octets<'_>, data: &[u8]) -> Result<(Differencing, u64), Error> {
    let (order, width) = (section5.byte(48) as usize, section5.byte(49) * 8);
    if order == 0 {
        return Ok((Differencing::default(), 0));
    }
    if order > 2 {
        return Err(Error::Unsupported(
            "complex packing with spatial differencing above the second order",
        ));
    }
    need_width("the first values of the differenced field", width, 32)?;
    let start = |index: usize| index as u64 * u64::from(width);
    let descriptor = |index| bits::read(data, start(index), width);
    Ok((
        Differencing::new(order, width, descriptor),
        start(order + 1) / 8,
    ))
}
