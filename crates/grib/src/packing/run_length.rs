//! Run-length packing with level values: template 5.200.

use super::bits::{self, Octets, ones};
use super::error::{Error, need_count, need_width};
use super::output::Output;
use super::scale::Scale;

pub(super) fn unpack(section5: Octets<'_>, data: &[u8], out: &mut Output<'_>) -> Result<(), Error> {
    let width = section5.byte(12);
    let (highest_used, levels) = (section5.unsigned(13, 2), section5.unsigned(15, 2));
    section5.need(17 + 2 * levels as usize)?;
    need_width("the levels and run lengths", width, 32)?;
    let scale = Scale::new(0.0, 0, section5.signed(17, 1));
    let value_of = |level: u32| match level {
        0 => Ok(f64::NAN),
        _ if level > levels => Err(Error::Damaged("a level has no value in the list")),
        _ => Ok(scale.value(section5.signed(16 + 2 * level as usize, 2).into())),
    };
    if width == 0 || data.is_empty() {
        // With nothing to tell levels apart, every point is at the highest.
        out.fill(value_of(highest_used)?);
        return Ok(());
    }

    // Numbers above the highest level are the digits of a run's length, least significant first.
    let radix = u64::from(ones(width).saturating_sub(highest_used));
    let mut numbers = (0..data.len() as u64 * 8 / u64::from(width))
        .map(|index| bits::read(data, index * u64::from(width), width))
        .peekable();
    let expected = out.remaining();
    let mut written = 0_u64;
    while out.remaining() > 0
        && let Some(level) = numbers.next()
    {
        if level > highest_used {
            return Err(Error::Damaged("a run length comes before any level"));
        }
        let (mut length, mut weight) = (1_u64, 1_u64);
        while let Some(digit) = numbers.next_if(|&number| number > highest_used) {
            length =
                length.saturating_add(weight.saturating_mul((digit - highest_used - 1).into()));
            weight = weight.saturating_mul(radix);
        }
        out.repeat(value_of(level)?, length.try_into().unwrap_or(usize::MAX));
        written = written.saturating_add(length);
    }
    need_count("the runs hold", written, expected)
}
