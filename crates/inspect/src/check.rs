//! Checks a file, and groups findings that repeat.

use std::collections::HashMap;

use crate::{Dataset, Finding, Severity};

/// Errors are listed one by one, each with its own bytes, up to this many of a code.
const SEPARATE_ERRORS: usize = 100;

/// How closely to look at a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Depth {
    /// Read headers only.
    Headers,
    /// Also decode the values.
    Values,
}

impl Dataset {
    /// Checks the file and decodes every field. Errors come first, and repeats are grouped.
    ///
    /// To work in steps or on several threads, collect [`check_file`](Self::check_file) and each
    /// [`check_field`](Self::check_field) in [`Findings`].
    pub fn check(&self) -> Vec<Finding> {
        let mut findings = Findings::default();
        let mut scratch = Vec::new();
        findings.extend(self.check_file(Depth::Values));
        for field in 0..self.len() {
            findings.extend(self.check_field(field, Depth::Values, &mut scratch));
        }
        findings.into_vec()
    }

    /// What listing found, and the checks that concern the file as a whole.
    pub fn check_file(&self, depth: Depth) -> Vec<Finding> {
        let mut findings = self.listed_findings();
        findings.extend(self.signed(self.backend().check_file(depth)));
        findings
    }

    /// The checks of one field. Pass the same `scratch` for many fields to reuse its memory.
    pub fn check_field(&self, field: usize, depth: Depth, scratch: &mut Vec<f32>) -> Vec<Finding> {
        match self.known(field) {
            Ok(field) => self.signed(self.backend().check_field(field, depth, scratch)),
            Err(_) => Vec::new(),
        }
    }
}

/// Collects findings, keeping one of each group that differs only in its numbers.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    kept: Vec<Finding>,
    groups: HashMap<(String, &'static str, String), usize>,
    errors: HashMap<(String, &'static str), usize>,
}

impl Findings {
    /// The findings kept: errors, warnings, then notes, each in the order they came.
    pub fn into_vec(mut self) -> Vec<Finding> {
        crate::order::sort_by_key(&mut self.kept, |finding| finding.severity);
        self.kept
    }

    fn push(&mut self, finding: Finding) {
        let wording = if finding.severity == Severity::Error {
            let seen = self
                .errors
                .entry((finding.file.clone(), finding.code))
                .or_default();
            *seen += 1;
            if *seen < SEPARATE_ERRORS {
                return self.kept.push(finding);
            }
            String::new()
        } else {
            without_numbers(&finding)
        };
        let key = (finding.file.clone(), finding.code, wording);
        let group = *self.groups.entry(key).or_insert(self.kept.len());
        match self.kept.get_mut(group) {
            Some(first) => first.count += finding.count,
            None => self.kept.push(finding),
        }
    }
}

impl Extend<Finding> for Findings {
    fn extend<I: IntoIterator<Item = Finding>>(&mut self, findings: I) {
        findings.into_iter().for_each(|finding| self.push(finding));
    }
}

/// The message less its free-standing numbers. Digits in a name or a code (`soil_temp_layer2`,
/// `2/3/210`) stay, since they tell one subject from another.
fn without_numbers(finding: &Finding) -> String {
    let is_number = |word: &&str| {
        let word = word.trim_start_matches(['(', '-', '−', '+']);
        word.starts_with(|c: char| c.is_ascii_digit()) && !word.contains('/')
    };
    finding
        .message
        .split(' ')
        .filter(|word| !is_number(word))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn grouped(severity: Severity, messages: impl IntoIterator<Item = String>) -> Vec<usize> {
        let mut findings = Findings::default();
        findings.extend(
            messages
                .into_iter()
                .map(|text| Finding::new(severity, "code", text)),
        );
        findings
            .into_vec()
            .iter()
            .map(|finding| finding.count)
            .collect()
    }

    #[test]
    fn warnings_that_differ_only_in_numbers_are_one() {
        let messages = [
            "80 bytes at 12.",
            "1,040 bytes at 99.",
            "/layer1 is off.",
            "/layer2 is off.",
        ];
        assert_eq!(
            grouped(Severity::Warning, messages.map(String::from)),
            [2, 1, 1]
        );
    }

    #[test]
    fn errors_stay_apart_until_there_are_too_many() {
        let counts = grouped(Severity::Error, (0..250).map(|n| format!("Cut at {n}.")));
        assert_eq!((counts.len(), counts[0], counts[99]), (100, 1, 151));
    }
}
