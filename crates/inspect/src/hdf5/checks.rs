//! Findings on an HDF5 file, and on a granule's conformance.

use gridscope_hdf5::{self as hdf5, Dataset, Datatype, ObjectKind};

use super::{Hdf5File, is_field, unreadable};
use crate::{Depth, Finding, Severity, smap};

fn undecodable(dataset: Dataset<'_>, error: &hdf5::Error) -> Finding {
    let code = match error.kind() {
        hdf5::ErrorKind::Unsupported => "hdf5-unsupported",
        hdf5::ErrorKind::Limit => "hdf5-limit",
        _ => "hdf5-damaged",
    };
    let finding = Finding::new(
        Severity::Error,
        code,
        unreadable(dataset, error).to_string(),
    );
    Finding {
        field: is_field(&dataset).then(|| dataset.path().to_owned()),
        offset: dataset.offset(),
        ..finding
    }
}

fn unlisted(problem: &hdf5::Problem) -> Finding {
    let hdf5::Problem {
        path, part, error, ..
    } = problem;
    let (severity, code) = match error.kind() {
        hdf5::ErrorKind::Limit => (Severity::Error, "hdf5-limit"),
        hdf5::ErrorKind::Unsupported => (Severity::Warning, "hdf5-unsupported"),
        _ => (Severity::Error, "hdf5-damaged"),
    };
    let message = match *part {
        "header" => format!("{path} cannot be read: {error}."),
        _ => format!("Some or all {part} of {path} cannot be read: {error}."),
    };
    Finding {
        offset: problem.offset,
        ..Finding::new(severity, code, message)
    }
}

/// One note for all the objects of a kind, which names the first.
fn note_on_all<'a>(
    code: &'static str,
    mut paths: impl Iterator<Item = &'a str>,
    what: &str,
) -> Option<Finding> {
    let first = paths.next()?;
    let subject = match paths.count() {
        0 => first.to_owned(),
        more => format!("{first} and {more} more"),
    };
    Some(Finding::new(
        Severity::Note,
        code,
        format!("{what}: {subject}."),
    ))
}

/// The range that a dataset declares, in the units of its unpacked values.
fn valid_range(dataset: Dataset<'_>) -> Option<(f64, f64)> {
    let is_packed = matches!(dataset.datatype(), Datatype::Integer { .. });
    let bound = |name: &str, nth: usize| {
        let (name, nth) = if dataset.number(name).is_some() {
            (name, 0)
        } else {
            ("valid_range", nth)
        };
        let value = *dataset.numbers(name).get(nth)?;
        // A range of floats on packed integers is already unpacked.
        let is_unpacked =
            is_packed && matches!(dataset.attribute(name)?.datatype, Datatype::Float { .. });
        let (scale, offset) = (
            dataset.number("scale_factor").unwrap_or(1.0),
            dataset.number("add_offset").unwrap_or(0.0),
        );
        Some(if is_unpacked {
            value
        } else {
            value * scale + offset
        })
    };
    match (bound("valid_min", 0), bound("valid_max", 1)) {
        (None, None) => None,
        _ if dataset.text("_Unsigned").is_some()
            || dataset
                .number("scale_factor")
                .is_some_and(|scale| scale < 0.0) =>
        {
            None
        }
        (min, max) => Some((
            min.unwrap_or(f64::NEG_INFINITY),
            max.unwrap_or(f64::INFINITY),
        )),
    }
}

/// Reads all values, and says if any lie outside the declared range.
fn check_range(dataset: Dataset<'_>, scratch: &mut Vec<f32>) -> Result<Vec<Finding>, hdf5::Error> {
    let range = valid_range(dataset).map(|(min, max)| (min as f32, max as f32));
    let mut outside = 0;
    dataset.read_in_parts(scratch, &mut |part| {
        if let Some((min, max)) = range {
            outside += part
                .iter()
                .filter(|&&value| value < min || value > max)
                .count() as u64;
        }
    })?;
    let finding = range.filter(|_| outside > 0).map(|(min, max)| {
        let message = format!(
            "{} has {outside} of its values outside the range that it declares, {min} to {max}.",
            dataset.path()
        );
        Finding::new(Severity::Warning, "hdf5-out-of-range", message).on_field(dataset.path())
    });
    Ok(finding.into_iter().collect())
}

impl Hdf5File {
    fn conformance(&self, found: smap::Finding) -> Finding {
        let severity = if found.severity == smap::Severity::Note {
            Severity::Note
        } else {
            Severity::Warning
        };
        let path = found.path.as_deref();
        let field = path
            .and_then(|path| self.file.dataset(path))
            .filter(is_field);
        // An attribute's bytes are those of its owner's header.
        let owner = path.and_then(|path| {
            self.file.object(path).or_else(|| {
                self.file.object(
                    path.rsplit_once('/')
                        .filter(|_| found.code != "smap-missing-element")?
                        .0,
                )
            })
        });
        Finding {
            field: field.map(|dataset| dataset.path().to_owned()),
            offset: owner.and_then(hdf5::Object::offset),
            ..Finding::new(severity, found.code, found.message)
        }
    }

    pub(super) fn listed_findings(&self) -> Vec<Finding> {
        let file = &self.file;
        let mut findings: Vec<Finding> = file.problems().iter().map(unlisted).collect();
        findings.extend(
            file.datasets()
                .filter(|dataset| dataset.datatype().is_numeric())
                .filter_map(|dataset| Some(undecodable(dataset, dataset.error()?))),
        );
        if self.unlisted > 0 {
            let message = format!(
                "{} fields are not listed, because the file passes the limit of {} fields.",
                self.unlisted,
                self.stored.len()
            );
            findings.push(Finding::new(Severity::Error, "hdf5-limit", message));
        }
        let not_numbers = file.datasets().filter(|dataset| {
            dataset.shape().len() >= 2 && matches!(dataset.datatype(), Datatype::Other(_))
        });
        let what = "Arrays of compounds, or of other things than numbers, are not listed as fields";
        findings.extend(note_on_all(
            "hdf5-not-numbers",
            not_numbers.map(|dataset| dataset.object().path()),
            what,
        ));
        let leads_nowhere = |object: &&hdf5::Object| match object.kind() {
            ObjectKind::Link(_) => file.object(object.path()).is_none(),
            kind => matches!(kind, ObjectKind::ExternalLink(_)),
        };
        let links = file
            .objects()
            .iter()
            .filter(leads_nowhere)
            .map(hdf5::Object::path);
        findings.extend(note_on_all(
            "hdf5-link",
            links,
            "Links that lead to another file, to nothing or in a circle are not followed",
        ));
        findings.extend(
            self.granule
                .iter()
                .flat_map(|open| open.granule.check())
                .map(|found| self.conformance(found)),
        );
        findings
    }

    /// Decodes the numeric datasets that are not fields, such as axes.
    pub(super) fn file_findings(&self, depth: Depth) -> Vec<Finding> {
        let is_checked = |dataset: &Dataset<'_>| {
            depth == Depth::Values
                && dataset.datatype().is_numeric()
                && !is_field(dataset)
                && dataset.error().is_none()
        };
        let mut scratch: Vec<f32> = Vec::new();
        let fault = |dataset: Dataset<'_>| {
            Some(undecodable(
                dataset,
                &dataset.read_in_parts(&mut scratch, &mut |_| {}).err()?,
            ))
        };
        self.file
            .datasets()
            .filter(is_checked)
            .filter_map(fault)
            .collect()
    }

    pub(super) fn value_findings(
        &self,
        dataset: Dataset<'_>,
        scratch: &mut Vec<f32>,
    ) -> Vec<Finding> {
        let checked = match self
            .granule
            .as_ref()
            .filter(|_| self.element(dataset).is_some())
        {
            Some(open) => {
                let whole: Vec<_> = dataset.shape().iter().map(|&size| 0..size).collect();
                let found = dataset
                    .read_into(&whole, scratch)
                    .map(|()| open.granule.check_values(dataset.path(), scratch));
                found.map(|found| {
                    found
                        .into_iter()
                        .map(|found| self.conformance(found))
                        .collect()
                })
            }
            None => check_range(dataset, scratch),
        };
        let mut findings = checked.unwrap_or_else(|error| vec![undecodable(dataset, &error)]);
        if let Ok(hdf5::Placement {
            grid,
            note: Some(note),
            ..
        }) = dataset.placement(&[])
        {
            let code = if grid.is_placed() {
                "earth-assumed"
            } else {
                "hdf5-unplaced"
            };
            findings.push(Finding::new(Severity::Warning, code, note).on_field(dataset.path()));
        }
        findings
    }
}
