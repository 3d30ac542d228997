//! One side of a picture: evenly spaced pixels, and the cells of an axis that they show.

use crate::Axis;
use crate::place::wrap_near;

/// An uneven axis gets at most this many pixels for each cell.
const MAX_OVERSAMPLING: usize = 3;

pub(super) struct Side {
    /// The outer edge of the first pixel.
    pub(super) edge: f64,
    /// Negative for rows, which run downwards.
    pub(super) step: f64,
    pub(super) count: usize,
    cells: Cells,
}

enum Cells {
    /// One cell a pixel: pixel 0 shows cell `roll`, counted from the far end if `reversed`.
    Run {
        reversed: bool,
        roll: usize,
    },
    Table(Vec<u32>),
}

impl Side {
    pub(super) fn new(edge: f64, step: f64, count: usize) -> Self {
        Self {
            edge,
            step,
            count,
            cells: Cells::Run {
                reversed: false,
                roll: 0,
            },
        }
    }

    /// The pixels that show an axis. `direction` is 1 for columns and -1 for rows.
    pub(super) fn along(axis: &Axis, direction: f64) -> Self {
        if axis.is_nearly_even() {
            let step = axis.step().abs() * direction;
            let reversed = axis.step() * direction < 0.0;
            let first = axis.at(if reversed { axis.len() - 1 } else { 0 });
            let cells = Cells::Run { reversed, roll: 0 };
            return Self {
                edge: first - step / 2.0,
                step,
                count: axis.len(),
                cells,
            };
        }
        let (low, high) = axis.extent();
        let count = ((high - low) / axis.finest_step()).ceil() as usize;
        let count = count.clamp(axis.len(), axis.len().saturating_mul(MAX_OVERSAMPLING));
        let edge = if direction > 0.0 { low } else { high };
        let mut side = Self::new(edge, (high - low) / count as f64 * direction, count);
        let cell = |pixel| axis.closest(side.at(pixel as f64 + 0.5)) as u32;
        side.cells = Cells::Table((0..count).map(cell).collect());
        side
    }

    pub(super) fn reversed(self, reversed: bool) -> Self {
        Self {
            cells: Cells::Run { reversed, roll: 0 },
            ..self
        }
    }

    /// Brings columns of longitudes to the usual range. Those that go round the world start at the
    /// date line, and a column that repeats the first is left out.
    pub(super) fn centred_on_greenwich(mut self) -> Self {
        let turn = 360.0 / self.step;
        let whole_turn = turn.round() as usize;
        let closes = (turn - turn.round()).abs() < 0.05 && (1..=self.count).contains(&whole_turn);
        let first_centre = self.at(0.5);
        match &mut self.cells {
            Cells::Run { reversed, roll } if closes && (!*reversed || whole_turn == self.count) => {
                let shift = ((-180.0 - first_centre) / self.step - 0.05).ceil();
                *roll = shift.rem_euclid(turn.round()) as usize;
                let centre = wrap_near(first_centre + *roll as f64 * self.step, -180.0, 360.0);
                (self.edge, self.count) = (centre - self.step / 2.0, whole_turn);
            }
            _ => self.edge += wrap_near(first_centre, 0.0, 360.0) - first_centre,
        }
        self
    }

    pub(super) fn is_resampled(&self) -> bool {
        matches!(self.cells, Cells::Table(_))
    }

    /// The coordinate at a position in pixels.
    pub(super) fn at(&self, pixels: f64) -> f64 {
        self.edge + self.step * pixels
    }

    /// The position on the axis that a pixel shows.
    pub(super) fn cell(&self, pixel: usize) -> Option<usize> {
        let mut found = [None];
        if pixel < self.count {
            self.cells(pixel, &mut found, Some);
        }
        found[0]
    }

    /// Fills `out` from the positions that the pixels from `from` on show.
    #[inline]
    pub(super) fn cells<T>(&self, from: usize, out: &mut [T], value: impl Fn(usize) -> T) {
        match self.cells {
            Cells::Table(ref table) => {
                for (slot, &cell) in out.iter_mut().zip(&table[from..]) {
                    *slot = value(cell as usize);
                }
            }
            Cells::Run { reversed, roll } => {
                let seam = self.count - roll;
                for (slot, pixel) in out.iter_mut().zip(from..) {
                    let rolled = if pixel < seam {
                        pixel + roll
                    } else {
                        pixel - seam
                    };
                    *slot = value(if reversed {
                        self.count - 1 - rolled
                    } else {
                        rolled
                    });
                }
            }
        }
    }
}
