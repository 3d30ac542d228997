//! Where the elements of one stored box go in a selection.

use std::ops::Range;

use super::Sink;

/// One dimension of a stored box.
struct Side {
    length: u64,
    /// The positions along it that are selected.
    wanted: Range<u64>,
    /// The step in the selection from one position to the next.
    stride: u64,
}

/// Maps the elements of a chunk, or of a whole array, to their positions in a selection.
pub(super) struct Scatter {
    /// The fastest dimension, joined with slower ones for as long as elements stay consecutive.
    run: Side,
    /// The other dimensions, fastest first.
    outer: Vec<Side>,
    /// The position in the selection of the first selected element of the box.
    first: u64,
    size: usize,
}

impl Scatter {
    /// The box at `corner` must overlap `ranges`.
    pub fn new(corner: &[u64], sides: &[u64], ranges: &[Range<u64>], size: usize) -> Self {
        let mut run = Side {
            length: 1,
            wanted: 0..1,
            stride: 1,
        };
        let mut outer = Vec::new();
        let (mut first, mut stride) = (0, 1);
        for ((&corner, &length), range) in corner.iter().zip(sides).zip(ranges).rev() {
            let wanted = range.start.saturating_sub(corner)..length.min(range.end - corner);
            first += corner.saturating_sub(range.start) * stride;
            if outer.is_empty() && run.wanted == (0..run.length) && run.length == stride {
                run = Side {
                    length: length * stride,
                    wanted: wanted.start * stride..wanted.end * stride,
                    stride: 1,
                };
            } else {
                outer.push(Side {
                    length,
                    wanted,
                    stride,
                });
            }
            stride *= range.end - range.start;
        }
        Self {
            run,
            outer,
            first,
            size,
        }
    }

    /// From the first selected element of the box to just past the last.
    pub fn span(&self) -> Range<u64> {
        let (mut span, mut stride) = (self.run.wanted.clone(), self.run.length);
        for side in &self.outer {
            span =
                span.start + side.wanted.start * stride..span.end + (side.wanted.end - 1) * stride;
            stride *= side.length;
        }
        span
    }

    /// Where a run of the box starts in the selection, unless it is not selected.
    fn target(&self, mut run: u64) -> Option<u64> {
        self.outer.iter().try_fold(self.first, |target, side| {
            let position = run % side.length;
            run /= side.length;
            side.wanted
                .contains(&position)
                .then(|| target + (position - side.wanted.start) * side.stride)
        })
    }

    /// Passes on the selected ones among consecutive elements of the box, starting at `start`.
    pub fn place(&self, start: u64, bytes: &[u8], sink: &mut Sink<'_>) {
        let span = self.span();
        let end = span.end.min(start + (bytes.len() / self.size) as u64);
        for run in start.max(span.start) / self.run.length..end.div_ceil(self.run.length) {
            let wanted_from = run * self.run.length + self.run.wanted.start;
            let (from, to) = (
                wanted_from.max(start),
                end.min(run * self.run.length + self.run.wanted.end),
            );
            if let Some(target) = self.target(run).filter(|_| from < to) {
                let held = (from - start) as usize * self.size..(to - start) as usize * self.size;
                sink((target + from - wanted_from) as usize, &bytes[held]);
            }
        }
    }
}
