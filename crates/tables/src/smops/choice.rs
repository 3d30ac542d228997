//! Recognising a SMOPS file and choosing its version: by its numbers, its name, then its date.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::version::NUMBERS;
use super::{FileName, Layer, Version};
use crate::common::{NCEP, NESDIS};
use crate::{Code, Context, Header, Parameter, Status};

/// A finding spells out the alternatives of this many layers.
const LAYERS_SPELLED_OUT: usize = 4;

struct Choice {
    version: Version,
    /// What decided, as the end of a sentence.
    evidence: &'static str,
    /// The other versions that the evidence allows.
    others: Vec<Version>,
}

pub(crate) fn resolve(context: &Context, code: Code, header: &Header) -> Option<Parameter> {
    if !NUMBERS.contains(&code.number()) {
        return None;
    }
    let mut numbers = context.numbers_beside(code);
    let name = FileName::parse(&context.file_name);
    // The header of 4.0 is undocumented, so its name or its exact set of numbers is enough.
    let recognised = name.is_some()
        || Version::ALL
            .iter()
            .any(|&version| is_whole(version, &numbers))
        || (code.with_number(0) == Code::grib2(2, 3, 0)
            && (matches!(header.centre, NCEP | NESDIS)
                || context.smops.is_some()
                || context.name_has("SMOPS")));
    if !recognised {
        return None;
    }
    numbers.retain(|number| NUMBERS.contains(number));
    Some(match context.smops {
        Some(version) => as_set_by_user(version, code, &numbers),
        None => as_chosen(
            &choose(code.number(), &numbers, name, header),
            code,
            &numbers,
        )?,
    })
}

fn has_all(version: Version, numbers: &BTreeSet<u8>) -> bool {
    numbers
        .iter()
        .all(|&number| version.layer(number).is_some())
}

fn is_whole(version: Version, numbers: &BTreeSet<u8>) -> bool {
    has_all(version, numbers) && version.layers().count() == numbers.len()
}

/// Keeps the candidates that pass, unless none would. Says whether that left just one.
fn narrow(candidates: &mut Vec<Version>, keep: &dyn Fn(Version) -> bool) -> bool {
    if candidates.iter().any(|&version| keep(version)) {
        candidates.retain(|&version| keep(version));
    }
    candidates.len() == 1
}

fn choose(number: u8, numbers: &BTreeSet<u8>, name: Option<FileName>, header: &Header) -> Choice {
    let mut candidates = Version::ALL.to_vec();
    let certain = |version, evidence| Choice {
        version,
        evidence,
        others: Vec::new(),
    };
    // Files of several versions joined together fit none, and then each number is judged alone.
    if narrow(&mut candidates, &|version| version.layer(number).is_some())
        || narrow(&mut candidates, &|version| has_all(version, numbers))
        || narrow(&mut candidates, &|version| is_whole(version, numbers))
    {
        return certain(candidates[0], "its set of parameters");
    }
    if let Some(name) = name
        && narrow(&mut candidates, &|version| {
            name.version
                .map_or(version < Version::V4_0, |v| v == version)
        })
    {
        return certain(candidates[0], "its file name");
    }
    let (likely, evidence) = match (name, header.date) {
        (Some(name), _) => (Version::current_at(name.date), "the date in its name"),
        (None, Some(date)) => (Version::current_at(date), "its date"),
        (None, None) => (Version::V4_0, "nothing but being the newest that fits"),
    };
    let nearest =
        (0..candidates.len()).min_by_key(|&at| (candidates[at] as u8).abs_diff(likely as u8));
    let version = candidates.remove(nearest.unwrap_or(0));
    Choice {
        version,
        evidence,
        others: candidates,
    }
}

/// What a layer holds, whatever its version calls it.
fn differs(a: Layer, b: Layer) -> bool {
    (a.sensor(), a.role()) != (b.sensor(), b.role())
}

fn rivals(choice: &Choice, layer: Layer) -> impl Iterator<Item = Layer> {
    let others = choice
        .others
        .iter()
        .filter_map(move |other| other.layer(layer.number()));
    others.filter(move |&other| differs(layer, other))
}

fn as_chosen(choice: &Choice, code: Code, numbers: &BTreeSet<u8>) -> Option<Parameter> {
    let layer = choice.version.layer(code.number())?;
    let mut parameter = layer.parameter(code);
    parameter.alternatives = rivals(choice, layer)
        .map(|other| other.parameter(code).into_reading())
        .collect();

    let verdict = format!(
        "This file is read as SMOPS {}, going by {}.",
        choice.version, choice.evidence
    );
    let doubtful: Vec<Layer> = (numbers
        .iter()
        .filter_map(|&number| choice.version.layer(number)))
    .filter(|&layer| rivals(choice, layer).next().is_some())
    .collect();
    let others = join(
        choice.others.iter().map(ToString::to_string).collect(),
        "or",
    );
    if choice.others.is_empty() {
        parameter.note("smops-version", verdict);
    } else if doubtful.is_empty() {
        let message =
            format!("{verdict} It could also be {others}, where its layers mean the same.");
        parameter.note("smops-version", message);
    } else {
        let message = format!(
            "{verdict} It could also be {others}: {}. Set the SMOPS version if you know it.",
            spell_out(choice, &doubtful)
        );
        parameter.warn("smops-version-uncertain", message);
    }
    Some(parameter)
}

fn spell_out(choice: &Choice, doubtful: &[Layer]) -> String {
    let describe = |&layer: &Layer| {
        let others = rivals(choice, layer)
            .map(|other| format!("{} in {}", other.short_name(), other.version()));
        format!(
            "{} ({}) would be {}",
            layer.number(),
            layer.short_name(),
            join(others.collect(), "or")
        )
    };
    let mut parts: Vec<String> = doubtful
        .iter()
        .take(LAYERS_SPELLED_OUT)
        .map(describe)
        .collect();
    if let Some(rest) = doubtful
        .get(LAYERS_SPELLED_OUT..)
        .filter(|rest| !rest.is_empty())
    {
        let numbers = rest
            .iter()
            .map(|layer| layer.number().to_string())
            .collect();
        parts.push(format!("{} would change too", join(numbers, "and")));
    }
    parts.join("; ")
}

fn as_set_by_user(version: Version, code: Code, numbers: &BTreeSet<u8>) -> Parameter {
    let mut parameter = match version.layer(code.number()) {
        Some(layer) => layer.parameter(code),
        None => Parameter::unnamed(code, Status::UnknownLocal),
    };
    let verdict = format!("This file is read as SMOPS {version}, as you asked.");
    let strangers: Vec<String> = numbers
        .iter()
        .filter(|&&number| version.layer(number).is_none())
        .map(u8::to_string)
        .collect();
    if strangers.is_empty() {
        parameter.note("smops-version", verdict);
    } else {
        let message = format!(
            "{verdict} That version has no layer {}, so the file is probably of another.",
            join(strangers, "or")
        );
        parameter.warn("smops-version-mismatch", message);
    }
    parameter
}

/// "a, b or c".
fn join(mut items: Vec<String>, conjunction: &str) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        last
    } else {
        format!("{} {conjunction} {last}", items.join(", "))
    }
}
