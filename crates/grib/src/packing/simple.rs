//! Packings that give each value the same number of bits: simple, logarithmic and IEEE.

use super::CHUNK;
use super::bits::{self, Run, SLACK};
use super::error::{Error, need_bits, need_width};
use super::output::Output;
use super::scale::{Coding, Scale};

/// Fails unless `data_len` bytes hold `count` values of `width` bits.
pub(super) fn check(count: u64, width: u32, data_len: u64) -> Result<(), Error> {
    need_width("the packed values", width, 64)?;
    need_bits("the packed values", count * u64::from(width), data_len)
}

pub(super) fn unpack(
    data: &[u8],
    width: u32,
    scale: &Scale,
    out: &mut Output<'_>,
) -> Result<(), Error> {
    let count = out.remaining();
    check(count as u64, width, data.len() as u64)?;
    match width {
        0 => out.fill(scale.constant()),
        1..=32 => Unpacker::new().unpack(Run::new(data, 0, width), count, scale, out),
        _ => out.extend(one_by_one(data, width, scale, count)),
    }
    Ok(())
}

/// Simple packing of the logarithms of values to which `offset` was added.
pub(super) fn unpack_logarithms(
    data: &[u8],
    width: u32,
    scale: &Scale,
    offset: f64,
    out: &mut Output<'_>,
) -> Result<(), Error> {
    let count = out.remaining();
    check(count as u64, width, data.len() as u64)?;
    out.extend(one_by_one(data, width, scale, count).map(|log| log.exp() - offset));
    Ok(())
}

/// The values in double precision, for packings that go on to compute with them.
pub(super) fn one_by_one(
    data: &[u8],
    width: u32,
    scale: &Scale,
    count: usize,
) -> impl ExactSizeIterator<Item = f64> {
    (0..count).map(move |index| match width {
        0 => scale.constant(),
        _ => scale.value(bits::read_wide(data, index as u64 * u64::from(width), width) as f64),
    })
}

/// Unpacks and scales runs of integers through one reusable chunk.
pub(super) struct Unpacker {
    integers: [u32; CHUNK + SLACK],
}

impl Unpacker {
    pub fn new() -> Self {
        Self {
            integers: [0; CHUNK + SLACK],
        }
    }

    pub fn unpack(&mut self, run: Run<'_>, count: usize, scale: &Scale, out: &mut Output<'_>) {
        for done in (0..count).step_by(CHUNK) {
            let length = CHUNK.min(count - done);
            bits::unpack(run.skip(done), length, &mut self.integers);
            out.scaled(&self.integers[..length], scale, Coding::PLAIN);
        }
    }
}

/// The number of bits in a number of this precision (code table 5.7).
pub(super) fn ieee_width(precision: u32) -> Result<u32, Error> {
    match precision {
        1 => Ok(32),
        2 => Ok(64),
        _ => Err(Error::Unsupported(
            "floating-point numbers of other than 32 or 64 bits",
        )),
    }
}

pub(super) fn unpack_ieee(data: &[u8], width: u32, out: &mut Output<'_>) -> Result<(), Error> {
    check(out.remaining() as u64, width, data.len() as u64)?;
    if width == 32 {
        let numbers = data.as_chunks().0.iter();
        out.extend(numbers.map(|&bytes| f32::from_be_bytes(bytes).into()));
    } else {
        let numbers = data.as_chunks().0.iter();
        out.extend(numbers.map(|&bytes| f64::from_be_bytes(bytes)));
    }
    Ok(())
}
