//! Reading big-endian integers of any width, singly or a vector at a time.

use fearless_simd::{dispatch, prelude::*};

use super::error::{Error, need_bits};
use super::level;

/// How many places past its count [`unpack_with`] may overwrite: two of the widest vectors.
pub(super) const SLACK: usize = 32;

/// The widest integer that lies within four bytes wherever it starts.
const WIDEST_IN_A_LANE: u32 = 25;

/// Reads at least 57 bits from `bit` on, into the top of a word. Bits past the end are zero.
#[inline(always)]
pub(super) fn peek(data: &[u8], bit: u64) -> u64 {
    let byte = usize::try_from(bit / 8).unwrap_or(usize::MAX);
    let word = match data
        .get(byte..byte.wrapping_add(8))
        .and_then(<[u8]>::first_chunk)
    {
        Some(bytes) => u64::from_be_bytes(*bytes),
        None => last_word(data, byte),
    };
    word << (bit % 8)
}

#[cold]
fn last_word(data: &[u8], byte: usize) -> u64 {
    let rest = data.get(byte..).unwrap_or_default();
    let mut bytes = [0; 8];
    bytes[..rest.len()].copy_from_slice(rest);
    u64::from_be_bytes(bytes)
}

/// Reads an integer of up to 32 bits.
#[inline(always)]
pub(super) fn read(data: &[u8], bit: u64, width: u32) -> u32 {
    ((peek(data, bit) >> 32) >> (32 - width)) as u32
}

/// Reads an integer of up to 64 bits.
pub(super) fn read_wide(data: &[u8], bit: u64, width: u32) -> u64 {
    let low_width = width.min(32);
    let high_width = width - low_width;
    let low = read(data, bit + u64::from(high_width), low_width);
    u64::from(read(data, bit, high_width)) << low_width | u64::from(low)
}

/// The integer whose `width` low bits are ones, for a width of up to 32.
#[inline(always)]
pub(super) fn ones(width: u32) -> u32 {
    ((1_u64 << width) - 1) as u32
}

/// Interprets `width` bits as a sign bit and a magnitude.
pub(super) fn sign_magnitude(raw: u32, width: u32) -> i32 {
    let mask = ones(width) >> 1;
    let magnitude = (raw & mask).cast_signed();
    if raw > mask { -magnitude } else { magnitude }
}

/// A header whose octets are numbered from 1, as in the specification.
#[derive(Clone, Copy)]
pub(super) struct Octets<'a> {
    pub bytes: &'a [u8],
    pub name: &'static str,
}

impl Octets<'_> {
    /// Fails unless the header reaches `octet`. The getters read zeros past its end.
    pub fn need(self, octet: usize) -> Result<Self, Error> {
        need_bits(self.name, octet as u64 * 8, self.bytes.len() as u64)?;
        Ok(self)
    }

    pub fn unsigned(self, octet: usize, size: u32) -> u32 {
        read(self.bytes, (octet as u64 - 1) * 8, size * 8)
    }

    pub fn signed(self, octet: usize, size: u32) -> i32 {
        sign_magnitude(self.unsigned(octet, size), size * 8)
    }

    pub fn byte(self, octet: usize) -> u32 {
        self.unsigned(octet, 1)
    }

    pub fn ieee(self, octet: usize) -> f64 {
        f32::from_bits(self.unsigned(octet, 4)).into()
    }

    pub fn ibm(self, octet: usize) -> f64 {
        ibm_float(self.unsigned(octet, 4))
    }
}

/// Interprets IBM's hexadecimal floating-point format.
pub(super) fn ibm_float(raw: u32) -> f64 {
    let exponent = (raw >> 24 & 0x7f).cast_signed() - 64;
    let magnitude = f64::from(raw & 0xff_ffff) * 2_f64.powi(4 * exponent - 24);
    if raw >> 31 == 1 {
        -magnitude
    } else {
        magnitude
    }
}

/// Integers of one width that follow each other.
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    pub data: &'a [u8],
    pub bit: u64,
    /// At most 32.
    pub width: u32,
}

impl<'a> Run<'a> {
    pub fn new(data: &'a [u8], bit: u64, width: u32) -> Self {
        Self { data, bit, width }
    }

    /// Where the integer after the first `count` starts.
    #[inline(always)]
    pub fn end(self, count: usize) -> u64 {
        self.bit + count as u64 * u64::from(self.width)
    }

    /// The run without its first `count` integers.
    pub fn skip(self, count: usize) -> Self {
        Self::new(self.data, self.end(count), self.width)
    }
}

/// Unpacks `count` integers into `out`, which has [`SLACK`] more places.
#[inline(never)]
pub(super) fn unpack(run: Run<'_>, count: usize, out: &mut [u32]) {
    dispatch!(level(), simd => unpack_with(simd, run, count, out, #[inline(always)] |_, x| x));
}

/// Like [`unpack`], but each vector passes through `map`, with the index of its first integer.
#[inline(always)]
pub(super) fn unpack_with<S: Simd>(
    simd: S,
    run: Run<'_>,
    count: usize,
    out: &mut [u32],
    map: impl Fn(usize, S::u32s) -> S::u32s,
) {
    let lanes = S::u32s::LEN;
    let out = &mut out[..count.next_multiple_of(2 * lanes)];
    let mut done = 0;
    if run.width == 0 {
        for pair in out.chunks_exact_mut(2 * lanes) {
            let zeros = S::u32s::splat(simd, 0);
            map(done, zeros).store_slice(&mut pair[..lanes]);
            map(done + lanes, zeros).store_slice(&mut pair[lanes..]);
            done += 2 * lanes;
        }
    } else if run.width <= WIDEST_IN_A_LANE {
        // Two vectors hold a multiple of eight integers, so each pair starts at the same phase.
        let phase = (run.bit % 8) as u32;
        let second_bit = phase + lanes as u32 * run.width;
        let first = Extractor::new(simd, phase, run.width);
        let second = Extractor::new(simd, second_bit % 8, run.width);
        let (size, second_byte) = (S::u8s::LEN, second_bit as usize / 8);
        let mut start = usize::try_from(run.bit / 8).unwrap_or(usize::MAX);
        for pair in out.chunks_exact_mut(2 * lanes) {
            let Some(window) = run.data.get(start..start.wrapping_add(2 * size)) else {
                break;
            };
            let low = first.extract(simd, &window[..size]);
            let high = second.extract(simd, &window[second_byte % size..][..size]);
            map(done, low).store_slice(&mut pair[..lanes]);
            map(done + lanes, high).store_slice(&mut pair[lanes..]);
            start += lanes / 4 * run.width as usize;
            done += 2 * lanes;
        }
    }
    if done < count {
        unpack_singly(run.skip(done), &mut out[done..count]);
        for vector in out[done..].chunks_exact_mut(lanes) {
            map(done, S::u32s::from_slice(simd, vector)).store_slice(vector);
            done += lanes;
        }
    }
}

/// For wide integers, and for those so near the data's end that a vector would overrun it.
#[inline(never)]
fn unpack_singly(run: Run<'_>, out: &mut [u32]) {
    let mut bit = run.bit;
    for integer in out {
        *integer = read(run.data, bit, run.width);
        bit += u64::from(run.width);
    }
}

/// A constant in every lane, hidden from the optimiser.
///
/// WebAssembly engines rebuild a vector constant at each use, and turn a shuffle with one into
/// several instructions. A value that they cannot see stays in a register.
#[inline(always)]
pub(super) fn opaque<S: Simd>(simd: S, integer: u32) -> S::u32s {
    S::u32s::splat(simd, std::hint::black_box(integer))
}

/// Each lane's index.
#[inline(always)]
pub(super) fn lane_numbers<S: Simd>(simd: S) -> S::u32s {
    const NUMBERS: [u32; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
    S::u32s::from_slice(simd, &NUMBERS[..S::u32s::LEN])
}

/// Cuts a vector of bytes into a vector of integers.
struct Extractor<S: Simd> {
    /// For each lane, the four bytes that hold its integer, last first.
    bytes: S::u8s,
    /// How to move each integer to the top of its lane: a shift, or a factor.
    raise: S::u32s,
    lower: u32,
}

/// The extractors of four lanes, by width and phase. They multiply, since SSE and WebAssembly
/// cannot shift each lane by its own amount.
static NARROW_EXTRACTORS: [[[[u32; 4]; 2]; 8]; WIDEST_IN_A_LANE as usize] = {
    let mut table = [[[[0; 4]; 2]; 8]; WIDEST_IN_A_LANE as usize];
    let mut index = 0;
    while index < table.len() * 8 * 4 {
        let (width, phase, lane) = (index / 32 + 1, index / 4 % 8, index % 4);
        let start = (phase + lane * width) as u32;
        table[width - 1][phase][0][lane] = start / 8 * 0x0101_0101 + 0x0001_0203;
        table[width - 1][phase][1][lane] = 1 << (start % 8);
        index += 1;
    }
    table
};

impl<S: Simd> Extractor<S> {
    const MULTIPLIES: bool = S::u32s::LEN == 4;

    #[inline(always)]
    fn new(simd: S, phase: u32, width: u32) -> Self {
        let (bytes, raise) = if Self::MULTIPLIES {
            let [bytes, raise] = &NARROW_EXTRACTORS[width as usize - 1][phase as usize];
            (
                S::u32s::from_slice(simd, bytes),
                S::u32s::from_slice(simd, raise),
            )
        } else {
            let starts = lane_numbers(simd) * width + phase;
            ((starts >> 3) * 0x0101_0101 + 0x0001_0203, starts & 7)
        };
        Self {
            bytes: bytes.to_bytes(),
            raise,
            lower: 32 - width,
        }
    }

    #[inline(always)]
    fn extract(&self, simd: S, window: &[u8]) -> S::u32s {
        let words: S::u32s = S::u8s::from_slice(simd, window)
            .swizzle_dyn(self.bytes)
            .bitcast();
        let raised = if Self::MULTIPLIES {
            words * self.raise
        } else {
            words << self.raise
        };
        raised >> self.lower
    }
}
