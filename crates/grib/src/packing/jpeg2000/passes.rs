//! The three coding passes over a bit plane (annex D).
//!
//! A block is cut into windows of eight columns by four rows. Each property of a window's
//! coefficients is one word, with six bits to a column, so that the word also has room for a
//! border of their neighbours. Ascending bits are in scanning order, so a pass works out with a few
//! shifts which coefficients it must visit, and steps from one straight to the next.

use super::Orientation;
use super::arithmetic::{Arithmetic, Contexts, Decisions, REFINEMENT, RUN, UNIFORM};

pub(super) const COLUMNS: usize = 8;
pub(super) const ROWS: usize = 4;

/// The bits from one column to the next.
const COLUMN: u32 = 6;

/// The lowest bit of each column, the border's included.
const EACH_COLUMN: u64 = 0x0041_0410_4104_1041;

/// From a coefficient's bit back to that of its neighbour above and to the left.
const CORNER: u32 = COLUMN + 1;

/// The bit of a window's coefficient.
pub(super) const fn bit_of(column: usize, row: usize) -> usize {
    (column + 1) * COLUMN as usize + row + 1
}

#[derive(Clone, Copy, Default)]
pub(super) struct Window {
    /// The coefficients that lie in the block.
    pub inside: u64,
    /// With the border.
    pub significant: u64,
    /// With the border.
    pub negative: u64,
    /// Those that this plane's propagation pass has coded.
    pub visited: u64,
    refined: u64,
}

impl Window {
    pub fn new(columns: usize, rows: usize) -> Self {
        let in_each_column = ((1 << rows) - 1) * EACH_COLUMN;
        Self {
            inside: (in_each_column & ((1 << (columns * COLUMN as usize)) - 1)) << CORNER,
            ..Self::default()
        }
    }

    /// The coefficients that have a significant neighbour.
    #[inline(always)]
    fn neighboured(&self) -> u64 {
        let vertical = self.significant << 1 | self.significant >> 1;
        let column = vertical | self.significant;
        vertical | column << COLUMN | column >> COLUMN
    }

    /// The significance of the nine coefficients around `bit`, as an index into [`Neighbourhoods`].
    #[inline(always)]
    fn neighbourhood(&self, bit: u32) -> usize {
        let around = (self.significant >> (bit - CORNER)) as usize & 0o70707;
        (around | around >> 9) & 0o777
    }

    /// Decodes the sign of a coefficient that has just become significant.
    #[inline(always)]
    fn make_significant<D: Decisions>(
        &mut self,
        bit: u32,
        source: &mut D,
        contexts: &mut Contexts,
    ) {
        const BESIDE: u64 = 0o20502;
        let beside = |word: u64| (word >> (bit - CORNER) & BESIDE) as usize;
        let pairs = beside(self.significant) | beside(self.negative) << 1;
        // Above and below are side by side already, and left and right drop in next to them.
        let entry = SIGN_CONTEXTS[(pairs >> 6 & 0x0f) | (pairs << 3 & 0x30) | (pairs >> 7 & 0xc0)];
        let predicted = D::PREDICTS_SIGNS & (entry >= 0x80);
        let is_negative = source.decide(contexts, usize::from(entry)) ^ predicted;
        self.significant |= 1 << bit;
        self.negative |= u64::from(is_negative) << bit;
    }
}

/// Table D.1: the context of significance for each pattern of neighbours. Its octal digits, from
/// the lowest, are the left column, the right column and the coefficient's own.
type Neighbourhoods = [u8; 512];

static NEIGHBOURHOODS: [Neighbourhoods; 3] = {
    let mut tables = [[0; 512]; 3];
    let mut pattern = 0_usize;
    while pattern < 512 {
        let horizontal = (pattern & 0o022).count_ones();
        let vertical = (pattern & 0o500).count_ones();
        let diagonal = (pattern & 0o055).count_ones();
        tables[0][pattern] = directional_context(horizontal, vertical, diagonal);
        tables[1][pattern] = directional_context(vertical, horizontal, diagonal);
        tables[2][pattern] = match (diagonal, horizontal + vertical) {
            (3.., _) => 8,
            (2, 0) => 6,
            (2, _) => 7,
            (_, beside @ 0..2) => (3 * diagonal + beside) as u8,
            _ => (3 * diagonal + 2) as u8,
        };
        pattern += 1;
    }
    tables
};

const fn directional_context(along: u32, across: u32, diagonal: u32) -> u8 {
    match (along, across, diagonal) {
        (2, _, _) => 8,
        (1, 1.., _) => 7,
        (1, 0, 1..) => 6,
        (1, 0, 0) => 5,
        (_, 2, _) => 4,
        (_, 1, _) => 3,
        (_, _, 2..) => 2,
        (_, _, 1) => 1,
        _ => 0,
    }
}

/// Tables D.2 and D.3: the context of a sign, plus 0x80 if it is predicted to be negative. The
/// index has a bit of significance and a bit of sign for the neighbours above, below, to the left
/// and to the right.
static SIGN_CONTEXTS: [u8; 256] = {
    const fn contribution(pair: usize) -> i32 {
        [0, 1, 0, -1][pair & 3]
    }
    let mut table = [0; 256];
    let mut index = 0;
    while index < 256 {
        let vertical = (contribution(index) + contribution(index >> 2)).signum();
        let horizontal = (contribution(index >> 4) + contribution(index >> 6)).signum();
        let leaning = 3 * horizontal + vertical;
        table[index] = 9 + leaning.unsigned_abs() as u8 + if leaning < 0 { 0x80 } else { 0 };
        index += 1;
    }
    table
};

/// A block's windows in raster order, with a margin of one window all round.
pub(super) struct Plane<'a> {
    pub windows: &'a mut [Window],
    /// For each window, the magnitude of the coefficient at each bit.
    pub magnitudes: &'a mut [[u32; 64]],
    /// The windows in a row, the margin included.
    pub stride: usize,
    pub contexts: Contexts,
    pub orientation: Orientation,
    /// Whether a stripe is coded without regard to the one below it.
    pub is_causal: bool,
    /// The magnitude bit that this plane holds.
    pub weight: u32,
}

impl Plane<'_> {
    /// The windows that are not in the top or bottom margin.
    #[inline(always)]
    fn indices(&self) -> std::ops::Range<usize> {
        self.stride + 1..self.windows.len() - self.stride - 1
    }

    #[inline(always)]
    fn neighbourhoods(&self) -> &'static Neighbourhoods {
        let Orientation { high_x, high_y } = self.orientation;
        &NEIGHBOURHOODS[usize::from(high_x) + usize::from(high_x && high_y)]
    }

    /// Codes the insignificant coefficients that have a significant neighbour.
    #[inline(always)]
    pub fn propagate(&mut self, source: &mut impl Decisions) {
        /// The neighbours that are scanned after a coefficient, from its own bit.
        const LATER: u64 = 0b10 | 0b111 << (COLUMN - 1);
        let table = self.neighbourhoods();
        for index in self.indices() {
            let mut window = self.windows[index];
            let open = window.inside & !window.significant;
            let mut pending = window.neighboured() & open;
            let magnitudes = &mut self.magnitudes[index];
            let mut visited = 0;
            while pending != 0 {
                let bit = pending.trailing_zeros();
                visited |= pending;
                pending &= pending - 1;
                let context = table[window.neighbourhood(bit)];
                if source.decide(&mut self.contexts, context.into()) {
                    window.make_significant(bit, source, &mut self.contexts);
                    magnitudes[bit as usize % 64] = self.weight;
                    pending |= LATER << bit & open;
                }
            }
            self.windows[index].visited = visited;
            self.publish(index, &window);
        }
    }

    /// Codes one more bit of the coefficients that were significant before this plane.
    #[inline(always)]
    pub fn refine(&mut self, source: &mut impl Decisions) {
        for index in self.indices() {
            let window = &mut self.windows[index];
            let mut pending = window.significant & window.inside & !window.visited;
            let (refined, crowded) = (window.refined, window.neighboured() | window.refined);
            window.refined |= pending;
            let magnitudes = &mut self.magnitudes[index];
            while pending != 0 {
                let bit = pending.trailing_zeros();
                pending &= pending - 1;
                let context = REFINEMENT + ((refined >> bit & 1) + (crowded >> bit & 1)) as usize;
                let is_one = source.decide(&mut self.contexts, context);
                magnitudes[bit as usize % 64] |= u32::from(is_one) * self.weight;
            }
        }
    }

    /// Codes the coefficients that the other passes left, a column at a time where all is quiet.
    #[inline(always)]
    pub fn clean_up(&mut self, source: &mut Arithmetic<'_>) {
        const THREE_COLUMNS: u64 = (1 << (3 * COLUMN)) - 1;
        let table = self.neighbourhoods();
        let whole = Window::new(COLUMNS, ROWS).inside;
        for index in self.indices() {
            let mut window = self.windows[index];
            let mut pending = window.inside & !window.significant & !window.visited;
            if window.significant == 0
                && pending == whole
                && source.skip_zeros(&self.contexts, RUN, COLUMNS as u32)
            {
                continue;
            }
            let magnitudes = &mut self.magnitudes[index];
            while pending != 0 {
                let mut bit = pending.trailing_zeros();
                let around = window.significant >> (bit - CORNER) & THREE_COLUMNS;
                if (around | !pending >> bit & 0xf) == 0 {
                    if source.skip_zeros(&self.contexts, RUN, 1)
                        || !source.decide(&mut self.contexts, RUN)
                    {
                        pending ^= 0xf << bit;
                        continue;
                    }
                    for weight in [2, 1] {
                        bit += weight * u32::from(source.decide(&mut self.contexts, UNIFORM));
                    }
                    pending &= !1 << bit;
                } else {
                    pending &= pending - 1;
                    let context = table[window.neighbourhood(bit)];
                    if !source.decide(&mut self.contexts, context.into()) {
                        continue;
                    }
                }
                window.make_significant(bit, source, &mut self.contexts);
                magnitudes[bit as usize % 64] = self.weight;
            }
            self.publish(index, &window);
        }
    }

    /// Stores a window's new coefficients in it, and in the borders of the eight around it.
    #[inline(always)]
    fn publish(&mut self, index: usize, window: &Window) {
        const ACROSS: u32 = COLUMNS as u32 * COLUMN;
        const WORD: u64 = (1 << (ACROSS + 2 * COLUMN)) - 1;
        if self.windows[index].significant == window.significant {
            return;
        }
        let own = [window.significant, window.negative].map(|word| word & window.inside);
        let upward = if self.is_causal { 0 } else { EACH_COLUMN << 5 };
        for (middle, [significant, negative]) in [
            (index - self.stride, own.map(|word| word << ROWS & upward)),
            (index, own),
            (
                index + self.stride,
                own.map(|word| word >> ROWS & EACH_COLUMN),
            ),
        ] {
            let row = &mut self.windows[middle - 1..][..3];
            row[0].significant |= significant << ACROSS & WORD;
            row[0].negative |= negative << ACROSS & WORD;
            row[1].significant |= significant;
            row[1].negative |= negative;
            row[2].significant |= significant >> ACROSS;
            row[2].negative |= negative >> ACROSS;
        }
    }
}
