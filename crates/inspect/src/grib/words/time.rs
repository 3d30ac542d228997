//! Reference times, steps and time windows in words.

use gridscope_grib::{Interval, Product, Span, Time, TimeRange};

use super::coded;

/// The times of a field, ready to print.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::grib) struct Timing {
    pub reference: Option<String>,
    pub valid: Option<String>,
    pub step: Option<String>,
    pub statistic: Option<String>,
    /// The reference time and the step, for a label.
    pub text: String,
}

impl Timing {
    pub(in crate::grib) fn of(reference: Option<Time>, product: &Product, centre: u16) -> Self {
        let statistic = product
            .interval
            .as_ref()
            .map(|interval| statistic(interval, centre));
        let mut step = match (&product.interval, &statistic) {
            (Some(interval), Some(statistic)) => {
                Some(window(product.forecast_time, interval, statistic))
            }
            _ => product
                .forecast_time
                .filter(|span| span.count != 0)
                .map(|span| format!("{}{span}", if span.count > 0 { "+" } else { "" })),
        };
        if let Some(range) = local_time_range(product, centre) {
            step = Some(step.map_or_else(|| range.clone(), |step| format!("{step} ({range})")));
        }
        let start = reference.map_or_else(|| "impossible date".to_owned(), clock);
        Self {
            text: step
                .as_ref()
                .map_or_else(|| start.clone(), |step| format!("{start}, {step}")),
            reference: reference.map(|time| time.to_string()),
            valid: product.valid_time.map(|time| time.to_string()),
            step,
            statistic,
        }
    }
}

/// `2024-03-01 18:00 UTC`, with seconds only where there are some.
fn clock(time: Time) -> String {
    let ((year, month, day), (hour, minute, second)) = (time.date(), time.time_of_day());
    let seconds = if second == 0 {
        String::new()
    } else {
        format!(":{second:02}")
    };
    format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}{seconds} UTC")
}

/// `accumulation`, or for nested ranges `average of 24 h maximum`.
fn statistic(interval: &Interval, centre: u16) -> String {
    let name = |range: &TimeRange| match range.statistic {
        Some(4) => "difference".to_owned(),
        Some(code) => coded("4.10", code, centre).unwrap_or_else(|| format!("statistic {code}")),
        None => "period".to_owned(),
    };
    let mut words = interval
        .ranges
        .first()
        .map_or_else(|| "period".to_owned(), name);
    for inner in interval.ranges.iter().skip(1).take(3) {
        let length = inner
            .length
            .map(|length| format!("{length} "))
            .unwrap_or_default();
        words = format!("{words} of {length}{}", name(inner));
    }
    words
}

/// `6 to 12 h accumulation`. Where the stated end is not the start plus the length, it wins.
fn window(start: Option<Span>, interval: &Interval, statistic: &str) -> String {
    let length = interval.ranges.first().and_then(|range| range.length);
    let implied_end = interval
        .start
        .zip(length)
        .and_then(|(start, length)| start.checked_add(length));
    if let Some(end) = interval.end.filter(|&end| implied_end != Some(end)) {
        let length = length
            .map(|length| format!("{length} "))
            .unwrap_or_default();
        return format!("{length}{statistic} ending {}", clock(end));
    }
    match (start, length) {
        (Some(start), Some(length)) => match end_of(start, length) {
            Some(end) if start.count == 0 || start.unit == end.unit => {
                format!("{} to {end} {statistic}", start.count)
            }
            Some(end) => format!("{start} to {end} {statistic}"),
            None => format!("{length} {statistic} from {start}"),
        },
        (Some(start), None) => format!("{statistic} from {start}"),
        (None, Some(length)) => format!("{length} {statistic}"),
        (None, None) => statistic.to_owned(),
    }
}

/// The sum, in the finer of the two units.
fn end_of(start: Span, length: Span) -> Option<Span> {
    if start.count == 0 || start.unit == length.unit {
        return Some(Span {
            count: start.count.checked_add(length.count)?,
            unit: length.unit,
        });
    }
    let one = |span: Span| {
        Span {
            count: 1,
            unit: span.unit,
        }
        .seconds()
    };
    let finer = if one(start)? < one(length)? {
        start
    } else {
        length
    };
    let seconds = start.seconds()?.checked_add(length.seconds()?)?;
    Some(Span {
        count: seconds / one(finer)?,
        unit: finer.unit,
    })
}

/// A GRIB1 time range that the product's interval does not express.
fn local_time_range(product: &Product, centre: u16) -> Option<String> {
    let indicator = product
        .grib1_time_range
        .filter(|_| product.interval.is_none())?;
    if matches!(indicator, 0 | 1 | 10) {
        return None;
    }
    let entry = gridscope_tables::grib1::code(5, indicator, centre)
        .filter(|entry| entry.status.has_meaning());
    let short = entry
        .map(|entry| entry.meaning)
        .filter(|meaning| meaning.len() <= 40);
    Some(short.map_or_else(
        || format!("time range type {indicator}"),
        super::in_sentence,
    ))
}
