//! The MQ arithmetic decoder (annex C), with wide registers and few branches.

use std::hint::select_unpredictable as select;

use super::packets::StuffedBits;

/// Table C.2: each state's probability of the less likely symbol, and the states that follow the
/// more likely and the less likely one. The states 0, 6 and 14 swap the two on the less likely.
#[rustfmt::skip]
const ESTIMATES: [(u16, u8, u8); 47] = [
    (0x5601, 1, 1), (0x3401, 2, 6), (0x1801, 3, 9), (0x0ac1, 4, 12), (0x0521, 5, 29),
    (0x0221, 38, 33), (0x5601, 7, 6), (0x5401, 8, 14), (0x4801, 9, 14), (0x3801, 10, 14),
    (0x3001, 11, 17), (0x2401, 12, 18), (0x1c01, 13, 20), (0x1601, 29, 21), (0x5601, 15, 14),
    (0x5401, 16, 14), (0x5101, 17, 15), (0x4801, 18, 16), (0x3801, 19, 17), (0x3401, 20, 18),
    (0x3001, 21, 19), (0x2801, 22, 19), (0x2401, 23, 20), (0x2201, 24, 21), (0x1c01, 25, 22),
    (0x1801, 26, 23), (0x1601, 27, 24), (0x1401, 28, 25), (0x1201, 29, 26), (0x1101, 30, 27),
    (0x0ac1, 31, 28), (0x09c1, 32, 29), (0x08a1, 33, 30), (0x0521, 34, 31), (0x0441, 35, 32),
    (0x02a1, 36, 33), (0x0221, 37, 34), (0x0141, 38, 35), (0x0111, 39, 36), (0x0085, 40, 37),
    (0x0049, 41, 38), (0x0025, 42, 39), (0x0015, 43, 40), (0x0009, 44, 41), (0x0005, 45, 42),
    (0x0001, 45, 43), (0x5601, 46, 46),
];

/// Where the 16 bits that are compared sit in a register.
const TOP: u32 = 48;

/// A context's state: the probability at the top, the number of the state (twice its row, plus
/// its more likely symbol) at the bottom.
type State = u64;

const fn state(row: u8, likely: u8) -> State {
    (ESTIMATES[row as usize].0 as u64) << TOP | (2 * row + likely) as u64
}

/// For each state's number, the states that follow its more likely and its less likely symbol.
static SUCCESSORS: [[State; 2]; 128] = {
    let mut table = [[0; 2]; 128];
    let mut number = 0;
    while number < 2 * ESTIMATES.len() {
        let (_, after_likely, after_unlikely) = ESTIMATES[number / 2];
        let (likely, swaps) = (number as u8 % 2, matches!(number / 2, 0 | 6 | 14));
        table[number] = [
            state(after_likely, likely),
            state(after_unlikely, likely ^ swaps as u8),
        ];
        number += 1;
    }
    table
};

/// The first of the three contexts of magnitude refinement. Below 9 are those of significance,
/// and from there those of signs.
pub(super) const REFINEMENT: usize = 14;
pub(super) const RUN: usize = 17;
pub(super) const UNIFORM: usize = 18;

/// The state of every context, padded to a power of two.
pub(super) struct Contexts([State; 32]);

impl Contexts {
    /// Table D.7.
    pub fn new() -> Self {
        let mut states = [state(0, 0); 32];
        states[0] = state(4, 0);
        states[RUN] = state(3, 0);
        states[UNIFORM] = state(46, 0);
        Self(states)
    }
}

/// A source of a code-block's decisions.
pub(super) trait Decisions {
    /// Whether signs are coded against a prediction.
    const PREDICTS_SIGNS: bool;

    fn decide(&mut self, contexts: &mut Contexts, context: usize) -> bool;
}

/// Passes that bypass the arithmetic coder store their decisions as they are.
impl Decisions for StuffedBits<'_> {
    const PREDICTS_SIGNS: bool = false;

    fn decide(&mut self, _: &mut Contexts, _: usize) -> bool {
        self.bit()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Arithmetic<'a> {
    interval: u64,
    code: u64,
    /// How many bits of `code` below its top 16 have been read.
    spare: i32,
    /// From the last byte that was read on.
    data: &'a [u8],
}

impl<'a> Arithmetic<'a> {
    #[inline(always)]
    pub fn new(data: &'a [u8]) -> Self {
        let first = data.first().copied().unwrap_or(0xff);
        let mut decoder = Self {
            interval: 0x8000 << TOP,
            code: u64::from(first) << (TOP + 7),
            spare: -7,
            data,
        };
        decoder.refill();
        decoder
    }

    #[inline(always)]
    fn refill(&mut self) {
        while self.spare <= 32 {
            // A marker, or the end, feeds ones. After 0xff, a byte's top bit is a carry.
            let (byte, width) = match *self.data {
                [0xff, 0x90..=0xff, ..] | [_] | [] => (0xff, 8),
                [previous, byte, ..] => {
                    self.data = &self.data[1..];
                    (byte, if previous == 0xff { 7 } else { 8 })
                }
            };
            self.spare += width;
            let placed = u64::from(byte) << (TOP.cast_signed() - self.spare);
            self.code = self.code.wrapping_add(placed);
        }
    }

    /// Takes `count` decisions at once if they are all the likely zero and change no state.
    #[inline(always)]
    pub fn skip_zeros(&mut self, contexts: &Contexts, context: usize, count: u32) -> bool {
        let state = contexts.0[context % 32];
        let total = (state >> TOP) * u64::from(count);
        let room = (self.code >> TOP).min((self.interval >> TOP) & 0x7fff);
        let can_skip = state & 1 == 0 && total <= room;
        if can_skip {
            self.code -= total << TOP;
            self.interval -= total << TOP;
        }
        can_skip
    }
}

impl Decisions for Arithmetic<'_> {
    const PREDICTS_SIGNS: bool = true;

    #[inline(always)]
    fn decide(&mut self, contexts: &mut Contexts, context: usize) -> bool {
        let slot = &mut contexts.0[context % 32];
        let state = *slot;
        let [after_likely, after_unlikely] = SUCCESSORS[state as usize % 128];
        let lower = state >> TOP << TOP;
        let upper = self.interval.wrapping_sub(lower);
        let is_lower = self.code < lower;
        // The less likely symbol has whichever part is smaller.
        let is_unlikely = is_lower ^ (upper < lower);
        let interval = select(is_lower, lower, upper);
        let code = select(is_lower, self.code, self.code.wrapping_sub(lower));
        let shift = interval.leading_zeros();
        let if_likely = select(upper >> 63 == 1, state, after_likely);
        *slot = select(is_unlikely, after_unlikely, if_likely);
        self.interval = interval.wrapping_shl(shift);
        self.code = code.wrapping_shl(shift);
        self.spare -= shift.cast_signed();
        if self.spare < 0 {
            std::hint::cold_path();
            self.refill();
        }
        is_unlikely ^ (state & 1 == 1)
    }
}
