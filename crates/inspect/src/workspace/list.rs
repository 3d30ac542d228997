//! Filters and sorts the fields of all open files.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::catalogue::{Catalogue, Column, Row};
use super::{FieldRef, Workspace};
use crate::order::{sort_by, sort_by_key, sorted_indices};
use crate::{Dataset, Level};

/// Which fields to list, and in what order. The default lists all.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Query {
    /// Only the fields of this file.
    pub file: Option<usize>,
    /// Words that must all occur in a field's names, level, times or step, in any letter case.
    pub words: String,
    /// Only this level, as [`Choices::levels`] words it.
    pub level: Option<String>,
    /// Only this valid time.
    pub time: Option<String>,
    /// What to sort by. Ties keep the order of the files.
    pub sort: Sort,
    /// Reverses the order.
    pub descending: bool,
}

/// An order of fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Sort {
    /// File by file as stored, with the fields of one group together.
    #[default]
    File,
    /// By the parameter's name.
    Name,
    /// By kind of level, then position.
    Level,
    /// By valid time.
    Time,
}

/// The levels and times that occur, to filter by.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Choices {
    /// The levels in words, sorted by kind and position.
    pub levels: Vec<String>,
    /// The valid times, earliest first.
    pub times: Vec<String>,
}

impl Workspace {
    /// The fields that a query asks for.
    pub fn list(&mut self, query: &Query) -> Vec<FieldRef> {
        let as_stored = query.sort == Sort::File
            && query.words.trim().is_empty()
            && query.level.is_none()
            && query.time.is_none();
        let mut listed = Vec::new();
        for file in self.chosen(query.file) {
            let dataset = &self.files[&file];
            if as_stored && !dataset.backend().has_groups() {
                listed.extend((0..dataset.len()).map(|field| FieldRef { file, field }));
                continue;
            }
            self.catalogue.update(file, dataset);
            let fields = matching(&self.catalogue, file, dataset, query);
            listed.extend(fields.into_iter().map(|field| FieldRef { file, field }));
        }
        sort(&self.catalogue, &mut listed, query.sort);
        if query.descending {
            listed.reverse();
        }
        listed
    }

    /// The levels and times of one file, or with `None` of all.
    pub fn choices(&mut self, file: Option<usize>) -> Choices {
        let (mut levels, mut times) = (BTreeSet::new(), BTreeSet::new());
        for file in self.chosen(file) {
            self.catalogue.update(file, &self.files[&file]);
            levels.extend(self.catalogue.rows(file).iter().map(|row| row.level));
            times.extend(self.catalogue.rows(file).iter().map(|row| row.valid_time));
        }
        Choices {
            levels: texts(&self.catalogue.levels, levels, |a, b| by_level(&a.1, &b.1)),
            times: texts(&self.catalogue.times, times, Ord::cmp),
        }
    }

    fn chosen(&self, only: Option<usize>) -> Vec<usize> {
        self.files
            .keys()
            .copied()
            .filter(|&file| only.is_none_or(|only| only == file))
            .collect()
    }
}

fn texts<T>(
    column: &Column<T>,
    numbers: BTreeSet<u32>,
    order: impl Fn(&(String, T), &(String, T)) -> Ordering,
) -> Vec<String> {
    let mut values: Vec<_> = numbers
        .into_iter()
        .map(|number| column.get(number))
        .collect();
    sort_by(&mut values, |a, b| order(a, b));
    values
        .into_iter()
        .map(|(text, _)| text.clone())
        .filter(|text| !text.is_empty())
        .collect()
}

fn matching(catalogue: &Catalogue, file: usize, dataset: &Dataset, query: &Query) -> Vec<usize> {
    let rows = catalogue.rows(file);
    let level = query.level.as_ref().map(|text| catalogue.levels.find(text));
    let time = query.time.as_ref().map(|text| catalogue.times.find(text));
    let mut fields: Vec<usize> = (0..rows.len())
        .filter(|&field| level.is_none_or(|level| level == Some(rows[field].level)))
        .filter(|&field| time.is_none_or(|time| time == Some(rows[field].valid_time)))
        .collect();
    for word in query.words.to_lowercase().split_whitespace() {
        let word = Word::new(catalogue, word.trim_end_matches(','));
        fields.retain(|&field| word.is_in(&rows[field]));
    }
    if dataset.backend().has_groups() {
        let mut first_of_group = vec![usize::MAX; catalogue.groups.values.len()];
        for (field, row) in rows.iter().enumerate().rev() {
            first_of_group[row.group as usize] = field;
        }
        sort_by_key(&mut fields, |&field| {
            first_of_group[rows[field].group as usize]
        });
    }
    fields
}

/// Which values of each column hold one word.
struct Word {
    subjects: Vec<bool>,
    groups: Vec<bool>,
    levels: Vec<bool>,
    times: Vec<bool>,
    details: Vec<bool>,
}

impl Word {
    fn new(catalogue: &Catalogue, word: &str) -> Self {
        fn search<T>(column: &Column<T>, holds: impl Fn(&str) -> bool) -> Vec<bool> {
            column
                .values
                .iter()
                .map(|(text, _)| holds(&text.to_lowercase()))
                .collect()
        }
        let in_text = |text: &str| holds_word(text, word);
        // A bare number such as the 2 of "2 m" is not meant as a piece of a date.
        let names_time = word.contains(['-', ':']) || word.len() == 4;
        Self {
            subjects: search(&catalogue.subjects, in_text),
            groups: search(&catalogue.groups, in_text),
            levels: search(&catalogue.levels, in_text),
            times: search(&catalogue.times, |text| names_time && text.contains(word)),
            details: search(&catalogue.details, in_text),
        }
    }

    fn is_in(&self, row: &Row) -> bool {
        self.subjects[row.subject as usize]
            || self.groups[row.group as usize]
            || self.levels[row.level as usize]
            || self.times[row.valid_time as usize]
            || self.times[row.reference_time as usize]
            || self.details[row.detail as usize]
    }
}

/// Letters match anywhere, but a number only as a whole: 50 finds 50 hPa and not 500 or 850.
fn holds_word(text: &str, word: &str) -> bool {
    if !word.chars().all(|c| c.is_ascii_digit() || c == '.') {
        return text.contains(word);
    }
    let continues = |c: char| c.is_ascii_digit() || c == '.' || c == '/';
    text.match_indices(word).any(|(at, _)| {
        !text[..at].ends_with(continues) && !text[at + word.len()..].starts_with(continues)
    })
}

fn sort(catalogue: &Catalogue, fields: &mut [FieldRef], sort: Sort) {
    let (ranks, number): (_, fn(&Row) -> u32) = match sort {
        Sort::File => return,
        Sort::Name => (
            ranks(&catalogue.subjects, |a, b| {
                a.0.to_lowercase().cmp(&b.0.to_lowercase())
            }),
            |row| row.subject,
        ),
        Sort::Level => (
            ranks(&catalogue.levels, |a, b| by_level(&a.1, &b.1)),
            |row| row.level,
        ),
        Sort::Time => (ranks(&catalogue.times, Ord::cmp), |row| row.valid_time),
    };
    sort_by_key(fields, |at| {
        ranks[number(&catalogue.rows(at.file)[at.field]) as usize]
    });
}

/// The place of each of a column's values when they are sorted.
fn ranks<T>(
    column: &Column<T>,
    order: impl Fn(&(String, T), &(String, T)) -> Ordering,
) -> Vec<usize> {
    let values = &column.values;
    let sorted = sorted_indices(values.len(), &|a, b| order(&values[a], &values[b]));
    let mut ranks = vec![0; sorted.len()];
    for (rank, number) in sorted.into_iter().enumerate() {
        ranks[number] = rank;
    }
    ranks
}

pub(super) fn by_level(a: &Level, b: &Level) -> Ordering {
    let position = |level: &Level| level.value.unwrap_or(f64::NEG_INFINITY);
    (a.kind.cmp(&b.kind))
        .then_with(|| position(a).total_cmp(&position(b)))
        .then_with(|| a.text.cmp(&b.text))
}

#[cfg(test)]
mod tests {
    use super::holds_word;

    #[test]
    fn numbers_match_whole_and_letters_anywhere() {
        assert!(holds_word("50 hpa", "50"));
        assert!(!holds_word("850 hpa", "50"));
        assert!(!holds_word("500 hpa", "50"));
        assert!(!holds_word("0/2/2", "2"));
        assert!(holds_word("0/2/2", "0/2"));
        assert!(holds_word("soil temperature", "temp"));
    }
}
