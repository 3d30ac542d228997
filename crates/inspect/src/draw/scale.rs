//! The range of values that the colours run through.

use super::{DisplayUnit, Distribution, Style};

/// The share of the values at either end that may be left beyond the colours.
const TAIL: f64 = 0.005;
/// A tail is kept if it lengthens the range by no more than this share.
const SHORT_TAIL: f64 = 0.15;
/// A common value this many ranges away from all others is taken for an undeclared marker.
const FAR_AWAY: f64 = 5.0;
/// The most powers of ten in an automatic logarithmic range.
const MOST_DECADES: i32 = 6;

/// A range in display units, with `min` below `max`, and both above zero if it is logarithmic.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    pub min: f64,
    pub max: f64,
    pub log: bool,
    pub unit: DisplayUnit,
    /// The ends after taking logarithms, which every pixel needs.
    start: f64,
    length: f64,
}

impl Scale {
    pub fn new(found: &Distribution, style: &Style, is_diverging: bool) -> Self {
        let unit = style.unit.unwrap_or(DisplayUnit::STORED);
        let log = style.log
            && found
                .statistics
                .max
                .is_some_and(|max| unit.convert(max) > 0.0);
        let (mut min, mut max) = match log {
            true => logarithmic_range(found, unit),
            false => linear_range(found, unit),
        };
        if is_diverging && !log && (style.is_difference || (min < 0.0 && max > 0.0)) {
            max = max.abs().max(min.abs());
            min = -max;
        }
        let usable = |end: &f64| end.abs() < 1e100 && (!log || *end > 0.0);
        let widened = |end: f64, sign: f64| match log {
            true => end * 10_f64.powf(sign),
            false => end + sign * (max - min).max(end.abs() * 1e-6),
        };
        (min, max) = match (style.min.filter(usable), style.max.filter(usable)) {
            (Some(low), Some(high)) if low != high => (low.min(high), low.max(high)),
            (Some(low), _) => (low, if max > low { max } else { widened(low, 1.0) }),
            (None, Some(high)) => (if min < high { min } else { widened(high, -1.0) }, high),
            (None, None) => (min, max),
        };
        let (start, end) = if log {
            (min.ln(), max.ln())
        } else {
            (min, max)
        };
        Self {
            min,
            max,
            log,
            unit,
            start,
            length: end - start,
        }
    }

    /// Where a value in display units falls: 0 at `min` and 1 at `max`.
    #[inline]
    pub fn position(&self, shown: f64) -> f64 {
        let along = if self.log { shown.max(0.0).ln() } else { shown };
        (along - self.start) / self.length
    }

    /// Round values to mark, about `wanted` of them.
    pub fn ticks(&self, wanted: usize) -> Vec<f64> {
        let decades = self.max.log10() - self.min.log10();
        let mut ticks: Vec<f64> = if self.log && decades >= 1.0 {
            let digits: &[f64] = if decades > 2.5 {
                &[1.0]
            } else {
                &[1.0, 2.0, 5.0]
            };
            let powers = self.min.log10().floor() as i32..=self.max.log10().ceil() as i32;
            powers
                .step_by((decades / wanted as f64).ceil() as usize)
                .flat_map(|power| digits.iter().map(move |&digit| decimal(digit, power)))
                .collect()
        } else {
            let step = Step::near((self.max - self.min) / wanted as f64);
            let first = (self.min / step.times(1.0)).floor();
            (0..=2 * wanted)
                .map(|count| step.times(first + count as f64))
                .collect()
        };
        ticks.retain(|&tick| (-1e-9..=1.0 + 1e-9).contains(&self.position(tick)));
        ticks
    }
}

fn linear_range(found: &Distribution, unit: DisplayUnit) -> (f64, f64) {
    let (Some(least), Some(most)) = (found.statistics.min, found.statistics.max) else {
        return (0.0, 1.0);
    };
    let (mut low, mut high) = middle(&found.sample).unwrap_or((least, most));
    let common = found.common.map(|(value, _)| f64::from(value));
    let reach = if low < high {
        FAR_AWAY * (high - low)
    } else {
        f64::INFINITY
    };
    let is_near = |value: &f64| (low - reach..=high + reach).contains(value);
    if let Some(value) = common.filter(is_near) {
        (low, high) = (low.min(value), high.max(value));
    }
    let slack = if low < high {
        SHORT_TAIL * (high - low)
    } else {
        f64::INFINITY
    };
    let low = unit.convert(if low - least <= slack { least } else { low });
    let high = unit.convert(if most - high <= slack { most } else { high });
    if high - low <= high.abs() * 1e-9 {
        return around_constant(low);
    }
    let step = Step::near((high - low) / 25.0);
    // Single precision leaves a round end a hair beyond its step.
    let steps = |end: f64| end / step.times(1.0);
    (
        step.times((steps(low) + 1e-4).floor()),
        step.times((steps(high) - 1e-4).ceil()),
    )
}

fn around_constant(value: f64) -> (f64, f64) {
    if value == 0.0 {
        return (0.0, 1.0);
    }
    let step = Step::near(value.abs() / 100.0);
    let middle = (value / step.times(1.0)).round();
    (step.times(middle - 2.0), step.times(middle + 2.0))
}

fn logarithmic_range(found: &Distribution, unit: DisplayUnit) -> (f64, f64) {
    let shown = |value: f32| unit.convert(f64::from(value));
    let positive = &found.sample[found.sample.partition_point(|&value| shown(value) <= 0.0)..];
    let most = found.statistics.max.unwrap_or(1.0);
    let (low, high) = middle(positive).unwrap_or((most, most));
    let (low, high, most) = (unit.convert(low), unit.convert(high), unit.convert(most));
    let high = if most <= 10.0 * high { most } else { high };
    let low = low.max(decimal(high, -MOST_DECADES));
    let low = if low < high { low } else { high / 10.0 };
    let step = |end: f64| Step::near(end.min(high - low) / 10.0);
    let steps = |end: f64| end / step(end).times(1.0);
    (
        step(low).times((steps(low) + 1e-4).floor()),
        step(high).times((steps(high) - 1e-4).ceil()),
    )
}

/// The range of sorted values without their tails.
fn middle(sorted: &[f32]) -> Option<(f64, f64)> {
    let tail = (sorted.len() as f64 * TAIL) as usize;
    let kept = &sorted[tail..sorted.len() - tail];
    Some((f64::from(*kept.first()?), f64::from(*kept.last()?)))
}

/// One, two or five times a power of ten.
#[derive(Clone, Copy)]
struct Step {
    digit: f64,
    power: i32,
}

impl Step {
    fn near(size: f64) -> Self {
        let power = size.log10().floor() as i32;
        let digit = match size / decimal(1.0, power) {
            ..1.5 => 1.0,
            ..3.2 => 2.0,
            ..7.1 => 5.0,
            _ => 10.0,
        };
        Self { digit, power }
    }

    fn times(self, count: f64) -> f64 {
        decimal(self.digit * count, self.power) + 0.0
    }
}

/// Dividing by a whole power of ten gives 0.3, where multiplying by 0.1 would not.
fn decimal(digits: f64, power: i32) -> f64 {
    let size = 10_f64.powi(power.saturating_abs());
    if power < 0 {
        digits / size
    } else {
        digits * size
    }
}
