//! The four ways in which a block of samples can be coded.

use fearless_simd::{dispatch, prelude::*};

use crate::packing::bits::{self, Run, lane_numbers, ones, peek};
use crate::packing::error::Error;
use crate::packing::level;

const ENDS_EARLY: Error = Error::Damaged("the CCSDS stream ends before its last value");

/// Runs of zero blocks never cross a multiple of this many blocks.
const SEGMENT: usize = 64;

/// How many of a word's bits are searched for the ends of codes: the whole bytes that `peek` gives.
const WORD_BITS: usize = 56;

/// Room for the largest block's ends, and for reading and writing a vector past them.
const ENDS: usize = 512;

/// For each byte, the places of its ones, counted from 1 at the top bit, a byte for each.
static ONES_IN_BYTE: [u64; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        let mut place = 8;
        while place > 0 {
            if byte >> (8 - place) & 1 == 1 {
                table[byte] = table[byte] << 8 | place;
            }
            place -= 1;
        }
        byte += 1;
    }
    table
};

/// The pairs of samples are numbered along the diagonals of their table.
const fn pair_numbered(mut number: u32) -> [u32; 2] {
    let mut sum = 0;
    while number > sum {
        sum += 1;
        number -= sum;
    }
    [sum - number, number]
}

static PAIRS: [[u32; 2]; 128] = {
    let mut table = [[0; 2]; 128];
    let mut number = 0;
    while number < table.len() {
        table[number] = pair_numbered(number as u32);
        number += 1;
    }
    table
};

/// A place in the stream, and the parameters that it was coded with.
#[derive(Clone, Copy)]
pub(super) struct Blocks<'a> {
    pub data: &'a [u8],
    pub bit: u64,
    pub width: u32,
    pub id_width: u32,
    /// Even, and below 256.
    pub block_size: usize,
    /// The number of blocks in an interval.
    pub interval: usize,
    /// Whether each interval starts with a sample that is stored as it is.
    pub has_reference: bool,
}

impl Blocks<'_> {
    /// Reads an interval's first `count` samples. `out` has room for a block and slack past them.
    #[inline(never)]
    pub fn read_interval(&mut self, count: usize, out: &mut [u32]) -> Result<(), Error> {
        // A copy can live in registers.
        self.bit = dispatch!(level(), simd => {
            let mut blocks = *self;
            blocks.read_blocks(simd, count, out).map(|()| blocks.bit)
        })?;
        Ok(())
    }

    #[inline(always)]
    fn read_blocks<S: Simd>(
        &mut self,
        simd: S,
        count: usize,
        out: &mut [u32],
    ) -> Result<(), Error> {
        let mut ends = [0; ENDS];
        let uncoded = ones(self.id_width);
        let mut start = 0;
        while start < count {
            let id = self.take(self.id_width);
            let is_paired = id == 0 && self.take(1) == 1;
            let mut next = start;
            if start == 0 && self.has_reference {
                out[0] = self.take(self.width);
                next = 1;
            }
            let mut end = start + self.block_size;
            if is_paired {
                self.read_pairs(&mut ends, &mut out[next..end])?;
            } else if id == 0 {
                end = count.min(start + self.zero_blocks(start)? * self.block_size);
                out[next..end].fill(0);
            } else if id == uncoded {
                let run = Run::new(self.data, self.bit, self.width);
                bits::unpack(run, end - next, &mut out[next..]);
                self.bit = run.end(end - next);
            } else {
                self.read_split(simd, id - 1, end - next, &mut ends, &mut out[next..])?;
            }
            start = end;
        }
        Ok(())
    }

    #[inline(always)]
    fn take(&mut self, width: u32) -> u32 {
        let integer = bits::read(self.data, self.bit, width);
        self.bit += u64::from(width);
        integer
    }

    /// Reads a fundamental sequence code: a count of zeros, ended by a one.
    #[inline(always)]
    fn take_code(&mut self) -> Result<u32, Error> {
        let start = self.bit;
        loop {
            let word = peek(self.data, self.bit);
            if word != 0 {
                self.bit += u64::from(word.leading_zeros()) + 1;
                return Ok((self.bit - start - 1) as u32);
            }
            self.bit += WORD_BITS as u64;
            if self.bit / 8 >= self.data.len() as u64 {
                return Err(ENDS_EARLY);
            }
        }
    }

    /// Reads the length of a run of zero blocks that begins at the sample `start`.
    #[inline(always)]
    fn zero_blocks(&mut self, start: usize) -> Result<usize, Error> {
        let block = start / self.block_size;
        let left = self.interval - block;
        let blocks = match self.take_code()? as usize {
            code @ 0..4 => code + 1,
            4 => left.min(SEGMENT - block % SEGMENT),
            code => code,
        };
        if blocks > left {
            return Err(Error::Damaged(
                "a run of CCSDS zero blocks passes the end of its interval",
            ));
        }
        Ok(blocks)
    }

    /// The second extension: one code for each pair of samples.
    #[inline(always)]
    fn read_pairs(&mut self, ends: &mut [u8; ENDS], out: &mut [u32]) -> Result<(), Error> {
        let length = self.find_ends(out.len().div_ceil(2), ends);
        // After a reference sample, the first pair has only its second member.
        for (pair, ends) in out.rchunks_mut(2).rev().zip(ends.windows(2)) {
            let members = match length {
                Some(_) => PAIRS[usize::from(ends[1].wrapping_sub(ends[0] + 1) % 128)],
                None => pair_numbered(self.take_code()?),
            };
            pair[0] = members[0];
            pair[pair.len() - 1] = members[1];
        }
        self.bit += length.unwrap_or(0);
        Ok(())
    }

    /// Split samples: a code for each one's high part, and then each one's `low_width` low bits.
    #[inline(always)]
    fn read_split<S: Simd>(
        &mut self,
        simd: S,
        low_width: u32,
        count: usize,
        ends: &mut [u8; ENDS],
        out: &mut [u32],
    ) -> Result<(), Error> {
        let Some(length) = self.find_ends(count, ends) else {
            return self.read_split_singly(low_width, &mut out[..count]);
        };
        let lows = Run::new(self.data, self.bit + length, low_width);
        // Gives each lane the end of the code before it and of its own.
        let neighbours = (lane_numbers(simd) * 0x0101 + 0x0100).to_bytes();
        bits::unpack_with(
            simd,
            lows,
            count,
            out,
            #[inline(always)]
            |index, low| {
                let window = S::u8s::from_slice(simd, &ends[index % 256..][..S::u8s::LEN]);
                let pairs: S::u32s = window.swizzle_dyn(neighbours).bitcast();
                let high = ((pairs >> 8) - pairs - 1) & 0x7f;
                high << low_width | low
            },
        );
        self.bit = lows.end(count);
        Ok(())
    }

    /// Notes from `ends[1]` on where each of the next `count` codes ends, modulo 128, and returns
    /// their total length. Gives up if a code may be too long for that.
    #[inline(always)]
    fn find_ends(&self, count: usize, ends: &mut [u8; ENDS]) -> Option<u64> {
        const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
        let (mut found, mut searched) = (0, 0);
        loop {
            let word = peek(self.data, self.bit + searched);
            if word >> (64 - WORD_BITS) == 0 {
                return None;
            }
            let base = searched % 128;
            let mut bases = base * EACH_BYTE;
            let targets = &mut ends[1 + found % 256..][..128];
            let mut in_word = 0_u8;
            for &byte in &word.to_be_bytes()[..WORD_BITS / 8] {
                let places = ONES_IN_BYTE[usize::from(byte)] + bases;
                targets[usize::from(in_word % 64)..][..8].copy_from_slice(&places.to_le_bytes());
                in_word += byte.count_ones() as u8;
                bases += 8 * EACH_BYTE;
            }
            found += usize::from(in_word);
            if found >= count {
                return Some(searched + u64::from(ends[count % 256]) - base);
            }
            searched += WORD_BITS as u64;
        }
    }

    #[inline(always)]
    fn read_split_singly(&mut self, low_width: u32, out: &mut [u32]) -> Result<(), Error> {
        for sample in out.iter_mut() {
            *sample = self.take_code()? << low_width;
        }
        for sample in out {
            *sample |= self.take(low_width);
        }
        Ok(())
    }
}
