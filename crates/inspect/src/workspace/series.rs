//! One quantity through time or across levels, over all open files.

use std::collections::HashMap;

use gridscope_geo::LatLon;

use super::catalogue::Row;
use super::list::by_level;
use super::{FieldRef, Workspace};
use crate::{Axis, FieldInfo, Finding, Level, Result, Sample, Severity};

/// One map in a series.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Step {
    /// The field.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub at: FieldRef,
    /// The position along each of its further dimensions.
    #[cfg_attr(feature = "serde", serde(default))]
    pub slice: Vec<usize>,
}

impl Step {
    /// A field, at a position along each of its further dimensions.
    pub fn new(at: FieldRef, slice: &[usize]) -> Self {
        Self {
            at,
            slice: slice.to_vec(),
        }
    }
}

/// What one map holds at some places.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Reading {
    /// The field. Its valid time and level are those of the step, and its `error` says why there
    /// are no samples.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub info: FieldInfo,
    /// For each place the nearest point, or `None` outside the grid.
    pub samples: Vec<Option<Sample>>,
    /// Why no place can be found on this grid, or what else to know of the values.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub note: Option<String>,
}

impl Reading {
    /// Why the field could not be read, or the note on its values.
    pub fn finding(&self) -> Option<Finding> {
        Finding::undecodable(&self.info).or_else(|| {
            let finding = Finding::new(Severity::Note, "values-note", self.note.as_ref()?);
            Some(Finding {
                file: self.info.file.clone(),
                ..finding.on_field(&self.info.id)
            })
        })
    }
}

impl Workspace {
    /// The maps of the same quantity as `from` at other times or levels, in order, with `from`
    /// among them. No values are read.
    pub fn series(&mut self, from: &Step, axis: Axis) -> Result<Vec<Step>> {
        self.file(from.at.file)?.known(from.at.field)?;
        for (&file, dataset) in &self.files {
            self.catalogue.update(file, dataset);
        }
        let mut steps = Vec::new();
        for at in self.fellows(from.at, axis) {
            steps.extend(self.along_dimension(Step::new(at, &from.slice), axis)?);
        }
        if axis == Axis::Time {
            crate::order::sort_by_key(&mut steps, |step| {
                self.describe(step)
                    .ok()
                    .map(|info| (info.valid_time, info.reference_time))
            });
        }
        Ok(steps)
    }

    /// Decodes one map and samples it. A field that cannot be decoded gives a reading with an
    /// `error`, so that a series goes on past it.
    pub fn read(&self, step: &Step, places: &[LatLon]) -> Result<Reading> {
        let mut info = self.describe(step)?;
        let dataset = self.file(step.at.file)?;
        let (samples, note) = match dataset.map_values(step.at.field, &step.slice) {
            Ok(values) => {
                let sample = |&place| dataset.sample(step.at.field, &values, place);
                (places.iter().map(sample).collect(), values.note)
            }
            Err(error) => {
                info.error = Some(error.to_string());
                (vec![None; places.len()], None)
            }
        };
        Ok(Reading {
            info,
            samples,
            note,
        })
    }

    /// A step's field, with the time and level that its slice stands for.
    pub fn describe(&self, step: &Step) -> Result<FieldInfo> {
        let mut info = self.file(step.at.file)?.field(step.at.field)?;
        for (nth, dimension) in info.dimensions.iter().enumerate() {
            let position = step.slice.get(nth).copied().unwrap_or(0);
            let Some(label) = dimension.labels.get(position) else {
                continue;
            };
            match dimension.axis {
                Some(Axis::Time) => info.valid_time = Some(label.clone()),
                Some(Axis::Level) => info.level = Some(level_of(&dimension.name, label)),
                None => {}
            }
        }
        Ok(info)
    }

    fn fellows(&self, from: FieldRef, axis: Axis) -> Vec<FieldRef> {
        let catalogue = &self.catalogue;
        let origin = catalogue.rows(from.file)[from.field];
        let level = |row: &Row| &catalogue.levels.get(row.level).1;
        let belongs = |file: usize, row: &Row| {
            row.quantity == origin.quantity
                && match axis {
                    Axis::Time => row.level == origin.level,
                    Axis::Level => {
                        level(row).kind == level(&origin).kind
                            && (file == from.file || row.level != origin.level)
                            && (row.valid_time, row.reference_time, row.detail)
                                == (origin.valid_time, origin.reference_time, origin.detail)
                    }
                }
        };
        // Fields of one file can tie, as a 0-12 h and a 6-12 h total do. Producers write them in
        // a steady order, so the one at the origin's place in each tie continues its series.
        let mut ties: Vec<(Row, Vec<FieldRef>)> = Vec::new();
        let mut tie_of = HashMap::new();
        for &file in self.files.keys() {
            let rows = catalogue.rows(file).iter().enumerate();
            for (field, row) in rows.filter(|(_, row)| belongs(file, row)) {
                let key = (file, row.level, row.valid_time, row.reference_time);
                let tie = *tie_of.entry(key).or_insert_with(|| {
                    ties.push((*row, Vec::new()));
                    ties.len() - 1
                });
                ties[tie].1.push(FieldRef { file, field });
            }
        }
        let place = ties
            .iter()
            .find_map(|(_, tie)| tie.iter().position(|&at| at == from));
        crate::order::sort_by(&mut ties, |(a, _), (b, _)| by_level(level(a), level(b)));
        ties.iter()
            .map(|(_, tie)| tie[place.unwrap_or(0).min(tie.len() - 1)])
            .collect()
    }

    /// A step for each position of the field's own time or level dimension, if it has one.
    fn along_dimension(&self, mut step: Step, axis: Axis) -> Result<Vec<Step>> {
        let dimensions = self.file(step.at.file)?.field(step.at.field)?.dimensions;
        step.slice.resize(dimensions.len(), 0);
        let Some(nth) = dimensions
            .iter()
            .position(|dimension| dimension.axis == Some(axis))
        else {
            return Ok(vec![step]);
        };
        let at_position = |position| {
            step.slice[nth] = position;
            step.clone()
        };
        Ok((0..dimensions[nth].len).map(at_position).collect())
    }
}

/// A level from a label such as `850 hPa`.
fn level_of(dimension: &str, label: &str) -> Level {
    let (number, unit) = label.split_once(' ').unwrap_or((label, ""));
    Level {
        text: label.to_owned(),
        kind: dimension.to_owned(),
        value: number.parse().ok(),
        unit: (!unit.is_empty()).then(|| unit.to_owned()),
        downward: unit.ends_with("Pa") || unit.ends_with("bar") || dimension.contains("depth"),
    }
}
