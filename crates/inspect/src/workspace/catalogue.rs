//! A compact index of all open fields, so that a million of them can be filtered and sorted.
//!
//! Fields repeat a few names, levels and times. Each distinct text is kept once and a field is a
//! row of small numbers, so a filter reads each text once and then only compares numbers.

use std::collections::HashMap;

use crate::{Dataset, FieldInfo, Level};

/// Distinct values in the order they were first seen.
#[derive(Debug)]
pub(super) struct Column<T = ()> {
    pub(super) values: Vec<(String, T)>,
    numbers: HashMap<String, u32>,
}

impl<T> Default for Column<T> {
    fn default() -> Self {
        Self {
            values: Vec::new(),
            numbers: HashMap::new(),
        }
    }
}

impl<T> Column<T> {
    fn number(&mut self, text: &str, extra: impl FnOnce() -> T) -> u32 {
        if let Some(&number) = self.numbers.get(text) {
            return number;
        }
        let number = self.values.len() as u32;
        self.numbers.insert(text.to_owned(), number);
        self.values.push((text.to_owned(), extra()));
        number
    }

    pub(super) fn find(&self, text: &str) -> Option<u32> {
        self.numbers.get(text).copied()
    }

    pub(super) fn get(&self, number: u32) -> &(String, T) {
        &self.values[number as usize]
    }
}

/// One field, as a number in each column.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub(super) subject: u32,
    pub(super) quantity: u32,
    pub(super) group: u32,
    pub(super) level: u32,
    pub(super) reference_time: u32,
    pub(super) valid_time: u32,
    pub(super) detail: u32,
}

#[derive(Debug, Default)]
pub(super) struct Catalogue {
    /// The names of the parameter, the one to sort by first.
    pub(super) subjects: Column,
    /// What stays the same along a series: parameter, statistic and member.
    pub(super) quantities: Column,
    pub(super) groups: Column,
    pub(super) levels: Column<Level>,
    pub(super) times: Column,
    /// The step and variant.
    pub(super) details: Column,
    rows: HashMap<usize, Vec<Row>>,
}

impl Catalogue {
    pub(super) fn forget(&mut self, file: usize) {
        self.rows.remove(&file);
    }

    /// Indexes the fields that were listed since the last call.
    pub(super) fn update(&mut self, file: usize, dataset: &Dataset) {
        let mut rows = self.rows.remove(&file).unwrap_or_default();
        rows.extend(
            (rows.len()..dataset.len()).map(|field| self.row(dataset.backend().field(field))),
        );
        self.rows.insert(file, rows);
    }

    pub(super) fn rows(&self, file: usize) -> &[Row] {
        self.rows.get(&file).map_or(&[], Vec::as_slice)
    }

    fn row(&mut self, info: FieldInfo) -> Row {
        let quantity = join(&[&Some(info.quantity()), &info.statistic, &info.variant]);
        let path = info.code.is_none().then_some(info.id);
        let subject = join(&[
            &info.name,
            &info.short_name,
            &path,
            &info.code,
            &info.unit,
            &info.description,
        ]);
        let level = info.level.unwrap_or_default();
        Row {
            subject: self.subjects.number(&subject, || ()),
            quantity: self.quantities.number(&quantity, || ()),
            group: self
                .groups
                .number(info.group.as_deref().unwrap_or_default(), || ()),
            level: self.levels.number(&level.text, || level.clone()),
            reference_time: self
                .times
                .number(info.reference_time.as_deref().unwrap_or_default(), || ()),
            valid_time: self
                .times
                .number(info.valid_time.as_deref().unwrap_or_default(), || ()),
            detail: self.details.number(
                &join(&[&info.step, &info.variant, &info.distinction]),
                || (),
            ),
        }
    }
}

fn join(parts: &[&Option<String>]) -> String {
    let mut joined = String::with_capacity(128);
    for part in parts.iter().copied().flatten() {
        joined.push_str(part);
        joined.push('\t');
    }
    joined
}
