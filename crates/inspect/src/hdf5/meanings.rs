//! Flags, classes and times in words.

use gridscope_hdf5::{Dataset, Datatype, TimeUnits, Value};

use crate::smap::Element;
use crate::{Code, Legend};

/// The words of `flag_meanings`, one for each flag.
fn flag_words(dataset: Dataset<'_>) -> Vec<String> {
    let words: Vec<&str> = match dataset.attribute("flag_meanings").map(|found| &found.value) {
        Some(Value::Text(texts)) if texts.len() == 1 => texts[0].split_whitespace().collect(),
        Some(Value::Text(texts)) => texts.iter().map(String::as_str).collect(),
        _ => Vec::new(),
    };
    words
        .into_iter()
        .map(|word| word.replace('_', " "))
        .collect()
}

pub(super) fn legend(dataset: Dataset<'_>, element: Option<&Element>) -> Legend {
    let (values, words) = (dataset.numbers("flag_values"), flag_words(dataset));
    let codes: Vec<Code> = match (element, dataset.datatype()) {
        (Some(element), _) => element
            .flags
            .iter()
            .map(|&(value, meaning)| Code::new(value.into(), meaning))
            .collect(),
        (_, Datatype::Enumeration(members)) => members
            .iter()
            .map(|(value, name)| Code::new(*value as f64, name))
            .collect(),
        _ if values.len() == words.len() && dataset.numbers("flag_masks").is_empty() => values
            .iter()
            .zip(words)
            .map(|(&value, word)| Code::new(value, word))
            .collect(),
        _ => Vec::new(),
    };
    // Flags on a field that has a unit mark a few special values among its measurements.
    let is_quantity = element.is_none()
        && dataset
            .text("units")
            .is_some_and(|unit| !matches!(unit, "1" | "none" | "n/a" | "N/A" | "dimensionless"));
    if is_quantity {
        Legend {
            sentinels: codes,
            ..Legend::default()
        }
    } else {
        Legend {
            categories: codes,
            ..Legend::default()
        }
    }
}

pub(super) fn meaning(
    dataset: Dataset<'_>,
    element: Option<&Element>,
    value: f64,
) -> Option<String> {
    if let Some(element) = element {
        return element.meaning(value);
    }
    if let Some(units) = TimeUnits::of(&dataset) {
        return units.format(value);
    }
    let (masks, values, words) = (
        dataset.numbers("flag_masks"),
        dataset.numbers("flag_values"),
        flag_words(dataset),
    );
    if masks.is_empty() {
        let Legend {
            categories,
            sentinels,
        } = legend(dataset, None);
        return categories
            .into_iter()
            .chain(sentinels)
            .find(|code| code.value == value)
            .map(|code| code.meaning);
    }
    if masks.len() != words.len() {
        return None;
    }
    let is_set = |flag: &usize| {
        let bits = value as i64 & masks[*flag] as i64;
        values.get(*flag).map_or(bits != 0, |&wanted| {
            bits == wanted as i64 & masks[*flag] as i64
        })
    };
    let set: Vec<&str> = (0..masks.len())
        .filter(is_set)
        .map(|flag| words[flag].as_str())
        .collect();
    Some(if set.is_empty() {
        "no flag set".to_owned()
    } else {
        set.join("; ")
    })
}
