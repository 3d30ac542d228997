//! The rows of a reduced grid.
//!
//! The list of row lengths means different things to different producers, whatever code table 3.11
//! says: WAFS marks its octants as full circles. So each reading is tried, likeliest first,
//! against the number of points.

use gridscope_geo::Row;

use super::draft::Draft;

/// The longitudes between a grid's first and last points.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub first: f64,
    pub width: f64,
    /// 1 eastwards and -1 westwards.
    pub sign: f64,
    /// The degrees to which the header rounds its angles.
    pub unit: f64,
}

#[derive(Clone, Copy)]
enum Reading {
    /// Each row goes round the world from the first longitude.
    Circles,
    /// Each row runs from the first longitude to the last.
    EdgeToEdge,
    /// The list counts full circles from Greenwich, of which the points within the span are stored.
    SubArea,
    /// The same, with points that rounding has left just outside.
    RoundedSubArea,
    /// The same as ECMWF cut it before 2018, when a row could run a point past the eastern edge.
    EarlySubArea,
}

/// The stored rows. Replaces the draft's row lengths with theirs.
pub(super) fn rows(draft: &mut Draft, span: Span, gaussian: bool) -> Vec<Row> {
    use Reading::*;
    let listed = draft.row_lengths.take().unwrap_or_default();
    let gap = 360.0 - span.width;
    let step = |count: Option<&u32>| 360.0 / f64::from(count.map_or(1, |&count| count.max(1)));
    // Météo-France states the last point itself, not the end of the longest row.
    let global = gap < 2.0 * step(listed.iter().max())
        || (gaussian && (gap - step(listed.last())).abs() < 0.002);
    let readings: &[Reading] = match (global, gaussian) {
        (true, _) => &[Circles, SubArea, RoundedSubArea, EarlySubArea],
        (false, true) => &[SubArea, RoundedSubArea, EarlySubArea, EdgeToEdge],
        (false, false) => &[EdgeToEdge, SubArea, RoundedSubArea],
    };
    let total = |reading| {
        listed
            .iter()
            .map(|&count| u64::from(span.row(reading, count).2))
            .sum::<u64>()
    };
    let fitting = readings
        .iter()
        .copied()
        .find(|&reading| Some(total(reading)) == draft.declared);
    let stored = listed
        .iter()
        .map(|&count| span.row(fitting.unwrap_or(readings[0]), count));
    draft.row_lengths = Some(stored.clone().map(|(_, _, count)| count).collect());
    let row = |(j, (first, step, count)): (usize, (f64, f64, u32))| {
        draft
            .scanning
            .stored(j, Row::new(first, step * span.sign, count as usize))
    };
    stored.enumerate().map(row).collect()
}

impl Span {
    /// A row's first longitude, step and number of points.
    fn row(self, reading: Reading, listed: u32) -> (f64, f64, u32) {
        let step = 360.0 / f64::from(listed.max(1));
        let slack = match reading {
            Reading::Circles => return (self.first, step, listed),
            // A lone point is the pole, which stands for its whole row.
            Reading::EdgeToEdge if listed < 2 => {
                return (
                    self.first + self.sign * self.width / 2.0,
                    self.width,
                    listed,
                );
            }
            Reading::EdgeToEdge => return (self.first, self.width / f64::from(listed - 1), listed),
            Reading::RoundedSubArea => self.unit.max(1e-3),
            Reading::SubArea | Reading::EarlySubArea => 1e-9,
        };
        let mut start = self.first * self.sign;
        if start + self.width >= 360.0 {
            start -= 360.0;
        }
        let end = start + self.width;
        let first = ((start - slack) / step).ceil();
        let mut count = ((end + slack) / step).floor() - first + 1.0;
        let steps = ((self.width + slack) / step).floor();
        if matches!(reading, Reading::EarlySubArea)
            && (end / step).trunc() - (start / step).trunc() == steps
        {
            count = steps + 1.0;
        }
        (first * step * self.sign, step, (count as u32).min(listed))
    }
}
