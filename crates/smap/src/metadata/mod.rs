//! Granule metadata (table 8 of the specification), read from plain attribute values.

mod groups;
mod iso;

use std::collections::BTreeMap;

pub use groups::{
    Acquisition, DataQuality, DatasetIdentification, Dimension, Document, Extent, Instrument,
    Measure, Metadata, Platform, ProcessStep, SeriesIdentification, Source,
};
pub use iso::{IsoFacts, format_xml};

pub(crate) use groups::expected_groups;

pub(crate) const DATASET_XML: &str = "/Metadata/iso_19139_dataset_xml";
pub(crate) const SERIES_XML: &str = "/Metadata/iso_19139_series_xml";

/// The value of an attribute. A scalar is a list of one.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Value {
    /// Strings, without their padding.
    Text(Vec<String>),
    /// Numbers of any type.
    Numbers(Vec<f64>),
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(vec![text.to_owned()])
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(vec![text])
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Numbers(vec![number])
    }
}

/// A file's attributes, each under its owner's path and its own name:
/// `/Metadata/Extent/rangeEndingDateTime`, `/Geophysical_Data/sm_surface/units`, `/Title`.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Attributes(BTreeMap<String, Value>);

/// Names in the specification, and what real granules call the same things.
const SPELLINGS: [(&str, &str); 2] = [
    ("/DataSetIdentification/", "/DatasetIdentification/"),
    ("/PSDTtitle", "/PSDTitle"),
];

fn canonical(path: &str) -> String {
    let rooted = format!("/{}", path.trim_start_matches('/'));
    SPELLINGS.iter().fold(rooted, |path, (specified, real)| {
        path.replace(specified, real)
    })
}

impl Attributes {
    /// No attributes yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds or replaces one.
    pub fn insert(&mut self, path: &str, value: impl Into<Value>) {
        self.0.insert(canonical(path), value.into());
    }

    /// Takes one away.
    pub fn remove(&mut self, path: &str) -> Option<Value> {
        self.0.remove(&canonical(path))
    }

    /// The value at a path.
    pub fn get(&self, path: &str) -> Option<&Value> {
        self.0.get(&canonical(path))
    }

    /// The first string at a path, trimmed.
    pub fn text(&self, path: &str) -> Option<&str> {
        match self.get(path)? {
            Value::Text(texts) => texts.first().map(|text| text.trim()),
            Value::Numbers(_) => None,
        }
    }

    /// The first number at a path. Real granules store some numbers as text, which counts too.
    pub fn number(&self, path: &str) -> Option<f64> {
        match self.get(path)? {
            Value::Text(texts) => texts.first()?.split_whitespace().next()?.parse().ok(),
            Value::Numbers(numbers) => numbers.first().copied(),
        }
    }

    /// The paths below a group, without the group's own.
    pub(crate) fn below<'a>(&'a self, group: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        let prefix = format!("{group}/");
        self.0
            .range(prefix.clone()..)
            .map_while(move |(path, _)| path.strip_prefix(&prefix))
    }

    pub(crate) fn has_group(&self, group: &str) -> bool {
        self.below(group).next().is_some()
    }
}
