//! Values in groups, each with its own reference and width: the core of complex packing and of
//! second-order packing.

use fearless_simd::{dispatch, prelude::*};

use super::bits::{self, Run, SLACK, ones};
use super::differencing::Differencing;
use super::error::{Error, need_bits, need_count, need_width};
use super::output::Output;
use super::scale::{Coding, Scale};
use super::{CHUNK, level};

/// How many groups' descriptions are unpacked at a time.
const BATCH: usize = 256;

/// A group of one value that is at least this long is written straight to the output.
const LONG: usize = 256;

/// A number for each group.
#[derive(Clone, Copy)]
pub(super) enum Column<'a> {
    Packed { run: Run<'a>, base: u32, step: u32 },
    Listed(&'a [u32]),
}

impl<'a> Column<'a> {
    /// `count` integers from `*byte` on, which moves to the first whole byte after them.
    pub fn take(data: &'a [u8], byte: &mut u64, width: u32, count: usize) -> Result<Self, Error> {
        const WHAT: &str = "the descriptions of the groups";
        need_width(WHAT, width, 32)?;
        let run = Run::new(data, *byte * 8, width);
        need_bits(WHAT, run.end(count), data.len() as u64)?;
        *byte = run.end(count).div_ceil(8);
        Ok(Self::Packed {
            run,
            base: 0,
            step: 1,
        })
    }

    /// The column whose numbers are `base + step × integer`.
    pub fn scaled(self, base: u32, step: u32) -> Self {
        match self {
            Self::Packed { run, .. } => Self::Packed { run, base, step },
            listed => listed,
        }
    }

    fn read(self, first: usize, count: usize, out: &mut [u32]) {
        match self {
            Self::Packed { run, base, step } => dispatch!(level(), simd => {
                let run = run.skip(first);
                bits::unpack_with(simd, run, count, out, #[inline(always)] |_, x| x * step + base);
            }),
            Self::Listed(numbers) => out[..count].copy_from_slice(&numbers[first..first + count]),
        }
    }
}

/// Which integers stand for missing values (code table 5.5).
#[derive(Clone, Copy, Default)]
pub(super) struct Missing {
    /// How many of a group's highest integers do: none, one or two.
    pub kinds: u32,
    /// The width of the group references, which mark groups that are missing throughout.
    pub reference_width: u32,
}

/// A field's groups. A listed column has a number for each.
pub(super) struct Groups<'a> {
    pub count: usize,
    pub references: Column<'a>,
    pub widths: Column<'a>,
    pub lengths: Column<'a>,
    /// Replaces the last number in `lengths`.
    pub last_length: Option<u32>,
    pub data: &'a [u8],
    /// The byte of `data` where the first group's integers start.
    pub start: u64,
    pub missing: Missing,
    pub differencing: Differencing,
    /// How many of the field's first values are in no group.
    pub ungrouped: usize,
    pub signed: bool,
}

impl Groups<'_> {
    pub fn unpack(&self, scale: &Scale, out: &mut Output<'_>) -> Result<(), Error> {
        let expected = out.remaining();
        // Descriptions of no bits take no room, so nothing else bounds their number.
        if self.count > expected.max(self.data.len()).saturating_add(1) {
            return Err(Error::Damaged("there are more groups than values"));
        }
        let mut sink = Sink {
            integers: [0; CHUNK + SLACK],
            filled: self.ungrouped,
            differencing: self.differencing,
            coding: Coding {
                signed: self.signed,
                has_missing: self.missing.kinds > 0,
            },
            scale,
            out,
        };
        let mut batch = Batch {
            count: 0,
            references: [0; BATCH + SLACK],
            widths: [0; BATCH + SLACK],
            lengths: [0; BATCH + SLACK],
        };
        let (mut values, mut bit) = (self.ungrouped as u64, self.start * 8);
        for first in (0..self.count).step_by(BATCH) {
            self.describe(first, &mut batch);
            let (batch_values, batch_bits, widest) = dispatch!(level(), _ => batch.totals());
            need_width("the integers of a group", widest, 32)?;
            values += batch_values;
            if values > expected as u64 {
                return need_count("the groups hold at least", values, expected);
            }
            need_bits("the groups", bit + batch_bits, self.data.len() as u64)?;
            self.unpack_batch(&batch, bit, &mut sink);
            bit += batch_bits;
        }
        sink.flush();
        need_count("the groups hold", values, expected)
    }

    fn describe(&self, first: usize, batch: &mut Batch) {
        let count = BATCH.min(self.count - first);
        batch.count = count;
        self.references.read(first, count, &mut batch.references);
        self.widths.read(first, count, &mut batch.widths);
        self.lengths.read(first, count, &mut batch.lengths);
        if let Some(length) = self.last_length.filter(|_| first + count == self.count) {
            batch.lengths[count - 1] = length;
        }
    }

    #[inline(never)]
    fn unpack_batch(&self, batch: &Batch, bit: u64, sink: &mut Sink<'_, '_>) {
        dispatch!(level(), simd => self.unpack_groups(simd, batch, bit, sink));
    }

    #[inline(always)]
    fn unpack_groups<S: Simd>(
        &self,
        simd: S,
        batch: &Batch,
        mut bit: u64,
        sink: &mut Sink<'_, '_>,
    ) {
        let kinds = self.missing.kinds;
        let markers = S::u32s::splat(simd, sink.coding.marker());
        let highest_reference = ones(self.missing.reference_width);
        for (reference, width, length) in batch.groups() {
            let base = reference.wrapping_add(self.differencing.bias);
            // An integer is missing if it is less than `kinds` below this.
            let highest = match width {
                0 => highest_reference.wrapping_sub(reference),
                _ => ones(width),
            };
            let mut left = length as usize;
            if left >= LONG && width == 0 && (highest < kinds || self.differencing.order == 0) {
                sink.repeat((highest >= kinds).then_some(base), left);
                continue;
            }
            loop {
                let count = left.min(CHUNK - sink.filled);
                let run = Run::new(self.data, bit, width);
                let target = &mut sink.integers[sink.filled..];
                if kinds == 0 {
                    bits::unpack_with(
                        simd,
                        run,
                        count,
                        target,
                        #[inline(always)]
                        |_, x| x + base,
                    );
                } else {
                    bits::unpack_with(
                        simd,
                        run,
                        count,
                        target,
                        #[inline(always)]
                        |_, x| {
                            let below_highest = S::u32s::splat(simd, highest) - x;
                            below_highest.simd_lt(kinds).select(markers, x + base)
                        },
                    );
                }
                bit = run.end(count);
                sink.filled += count;
                if sink.filled < CHUNK {
                    break;
                }
                sink.flush();
                left -= count;
            }
        }
    }
}

/// The descriptions of some consecutive groups.
struct Batch {
    count: usize,
    references: [u32; BATCH + SLACK],
    widths: [u32; BATCH + SLACK],
    lengths: [u32; BATCH + SLACK],
}

impl Batch {
    /// Each group's reference, width and length.
    #[inline(always)]
    fn groups(&self) -> impl Iterator<Item = (u32, u32, u32)> {
        (0..self.count.min(BATCH)).map(|index| {
            (
                self.references[index],
                self.widths[index],
                self.lengths[index],
            )
        })
    }

    /// The number of values, the number of bits, and the greatest width.
    #[inline(always)]
    fn totals(&self) -> (u64, u64, u32) {
        let (mut values, mut bits, mut widest) = (0, 0, 0);
        for (_, width, length) in self.groups() {
            values += u64::from(length);
            bits += u64::from(length) * u64::from(width.min(32));
            widest = width.max(widest);
        }
        (values, bits, widest)
    }
}

/// Gathers the groups' integers into chunks, and turns each chunk into values.
struct Sink<'a, 'b> {
    integers: [u32; CHUNK + SLACK],
    filled: usize,
    differencing: Differencing,
    coding: Coding,
    scale: &'a Scale,
    out: &'a mut Output<'b>,
}

impl Sink<'_, '_> {
    #[inline(never)]
    fn flush(&mut self) {
        let integers = &mut self.integers[..self.filled];
        self.differencing.undo(integers, self.coding);
        self.out.scaled(integers, self.scale, self.coding);
        self.filled = 0;
    }

    /// Writes `count` copies of an undifferenced integer's value, or of a missing value.
    #[inline(never)]
    fn repeat(&mut self, integer: Option<u32>, count: usize) {
        self.flush();
        let value = integer.map_or(f64::NAN, |x| self.scale.value(self.coding.number(x)));
        self.out.repeat(value, count);
    }
}
