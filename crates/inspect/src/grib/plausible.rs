//! Warns of values that their unit and quantity make hard to believe.

use gridscope_tables::Parameter;

use super::index::Holds;
use super::names::Named;
use crate::{Finding, Severity, Statistics};

/// The values that a quantity can take, with a margin for packing and for models' overshoot.
struct Expectation {
    low: f64,
    high: f64,
    /// The usual mistake: values all in this range are probably in that unit.
    mistake: Option<(f64, f64, &'static str)>,
}

fn expectation(named: &Named, holds: Holds) -> Option<Expectation> {
    let within = |low, high, mistake| Some(Expectation { low, high, mistake });
    if holds == Holds::Probability {
        return within(-1.0, 101.0, None);
    }
    if holds == Holds::Difference || named.is_difference || named.parameter.categorical {
        return None;
    }
    let name = named.title.to_lowercase();
    let is = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let unit = named
        .parameter
        .unit
        .as_deref()
        .unwrap_or_default()
        .to_lowercase();
    match unit.as_str() {
        "k" if is(&["temperature"]) && !is(&["potential", "noise"]) => {
            within(80.0, 2500.0, Some((-110.0, 70.0, "°C")))
        }
        "pa" if is(&["surface pressure", "sea level pressure", "reduced to msl"]) => {
            within(25_000.0, 115_000.0, Some((250.0, 1150.0, "hPa")))
        }
        "%" if is(&["cover", "probability", "albedo"]) => within(-1.0, 101.0, None),
        "%" if is(&["relative humidity"]) => within(-25.0, 250.0, None),
        "m s-1" if is(&["wind"]) => within(-400.0, 400.0, None),
        "m3 m-3" | "proportion" | "fraction" if is(&["soil", "cover", "fraction"]) => {
            within(-0.05, 1.05, Some((0.0, 100.5, "per cent")))
        }
        _ => None,
    }
}

pub(super) fn check(named: &Named, holds: Holds, values: &mut [f32]) -> Option<Finding> {
    let expected = expectation(named, holds)?;
    hide_markers(&named.parameter, values);
    let statistics = Statistics::of(values);
    let (min, max) = statistics.min.zip(statistics.max)?;
    // Models fill the fields of the first step, and points without data, with zeros.
    if (min >= expected.low || min == 0.0)
        && max <= expected.high
        && (max >= expected.low || max == 0.0)
    {
        return None;
    }
    let unit = match holds {
        Holds::Probability => "%",
        _ => named.parameter.unit.as_deref().unwrap_or_default(),
    };
    let advice = match expected.mistake {
        Some((low, high, unit)) if min >= low && max <= high => {
            format!("The values look like {unit}.")
        }
        _ => "The unit may be wrong, or a number may stand for missing values.".to_owned(),
    };
    let message = format!(
        "{} runs from {min} to {max} {unit}, which is not plausible. {advice} Nothing was converted.",
        named.title
    );
    Some(Finding::new(
        Severity::Warning,
        "values-implausible",
        message,
    ))
}

/// A producer's markers, such as -999 for "missing", say nothing of the unit.
fn hide_markers(parameter: &Parameter, values: &mut [f32]) {
    for marker in parameter.legend.iter().map(|label| label.value as f32) {
        for value in values.iter_mut() {
            *value = if (*value - marker).abs() < 0.05 {
                f32::NAN
            } else {
                *value
            };
        }
    }
}
