//! Adaptive entropy coding, as in CCSDS 121.0-B: template 5.42.
//!
//! The stream is a series of intervals. Each is decoded into mapped prediction errors, which
//! become samples and then values while they are still in the cache.

mod blocks;
mod predictor;

use super::bits::{Octets, SLACK};
use super::error::{Error, need_bits, need_width};
use super::output::Output;
use super::scale::{Coding, Scale};
use blocks::Blocks;

/// The options in octet 22, which are those of libaec. The rest only describe its buffers.
mod option {
    pub const SIGNED: u32 = 1;
    pub const PREDICTED: u32 = 8;
    pub const RESTRICTED: u32 = 16;
    pub const PADDED_INTERVALS: u32 = 32;
}

/// The most blocks that the standard allows from one reference sample to the next.
const MAX_INTERVAL: usize = 4096;

pub(super) fn unpack(
    section5: Octets<'_>,
    data: &[u8],
    scale: &Scale,
    out: &mut Output<'_>,
) -> Result<(), Error> {
    let width = section5.byte(20);
    let has = |option| section5.byte(22) & option != 0;
    let block_size = section5.byte(23) as usize;
    let interval = section5.unsigned(24, 2) as usize;
    need_width("the packed values", width, 32)?;
    if block_size == 0 || block_size % 2 == 1 || !(1..=MAX_INTERVAL).contains(&interval) {
        return Err(Error::Damaged(
            "the CCSDS block size or reference sample interval is not a possible one",
        ));
    }
    let mut blocks = Blocks {
        data,
        bit: 0,
        width,
        id_width: match width {
            ..=2 if has(option::RESTRICTED) => 1,
            ..=4 if has(option::RESTRICTED) => 2,
            ..=8 => 3,
            9..=16 => 4,
            _ => 5,
        },
        block_size,
        interval,
        has_reference: has(option::PREDICTED),
    };

    let longest = out.remaining().min(interval * block_size);
    let mut samples = vec![0; longest + block_size + SLACK];
    while out.remaining() > 0 {
        let count = longest.min(out.remaining());
        blocks.read_interval(count, &mut samples)?;
        need_bits("the CCSDS stream", blocks.bit, data.len() as u64)?;
        if has(option::PADDED_INTERVALS) {
            blocks.bit = blocks.bit.next_multiple_of(8);
        }
        if has(option::PREDICTED) {
            let vectors = &mut samples[..count.next_multiple_of(SLACK)];
            predictor::undo(vectors, width, has(option::SIGNED));
        }
        out.scaled(&samples[..count], scale, Coding::PLAIN);
    }
    Ok(())
}
