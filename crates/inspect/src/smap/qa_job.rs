//! Recomputes a granule's `.qa` figures, a step at a time.

use std::sync::{Arc, PoisonError, Weak};

use gridscope_smap::qa::{self, Inputs, QaFile};
use gridscope_smap::{Element, Group};

use super::OpenGranule;
use super::qa_file::QaBackend;
use crate::hdf5::Hdf5File;
use crate::{Dataset, Error, ErrorKind, Progress, Result};

const LAND_FRACTION: &str = "cell_land_fraction";

/// A granule's figures, and the constants that weighted them.
pub(super) struct Recomputed {
    constants: Option<Weak<OpenGranule>>,
    figures: QaFile,
}

/// A granule, and the constants to weight its figures with.
#[derive(Clone)]
pub(super) struct Subject {
    pub granule: Arc<OpenGranule>,
    pub constants: Option<Arc<OpenGranule>>,
}

impl Subject {
    pub fn new(granule: &Arc<OpenGranule>, constants: Option<&Arc<OpenGranule>>) -> Self {
        let constants = constants
            .into_iter()
            .chain([granule])
            .find(|file| file.dataset(LAND_FRACTION).is_some());
        Self {
            granule: Arc::clone(granule),
            constants: constants.cloned(),
        }
    }

    pub fn of(dataset: &Dataset) -> Option<Self> {
        match dataset.backend_as::<Hdf5File>() {
            Some(file) => Some(Self::new(
                file.granule.as_ref()?,
                file.links.constants.as_ref(),
            )),
            None => dataset.backend_as::<QaBackend>()?.subject.clone(),
        }
    }

    /// The figures, if a job has finished them with these same constants.
    pub fn figures(&self) -> Option<QaFile> {
        let held = self
            .granule
            .recomputed
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        let is_current = |held: &&Recomputed| {
            held.constants.as_ref().map(Weak::as_ptr) == self.constants.as_ref().map(Arc::as_ptr)
        };
        Some(held.as_ref().filter(is_current)?.figures.clone())
    }

    pub fn is_cut(&self) -> bool {
        self.granule.granule.shape() != (gridscope_smap::ROWS, gridscope_smap::COLUMNS)
    }

    pub fn notes(&self) -> Vec<String> {
        let weights = match &self.constants {
            Some(constants) => constants.other_version_note(&self.granule),
            None => Some(
                "Without the lmc granule's land fractions, means and deviations are not weighted, \
                 so only minimum, maximum and N can be compared with a .qa file."
                    .to_owned(),
            ),
        };
        let subset = self.is_cut().then(|| "The granule is a subset, so a .qa file of the whole granule will not agree with it.".to_owned());
        weights.into_iter().chain(subset).collect()
    }
}

/// The work of [`Dataset::recompute_qa`]. Call [`step`](Self::step) to show progress, or just
/// [`finish`](Self::finish).
pub struct QaJob {
    subject: Subject,
    /// Sets of elements whose rows need no others.
    parts: Vec<Vec<&'static Element>>,
    done: usize,
    land_fraction: Option<Vec<f32>>,
    figures: QaFile,
}

impl QaJob {
    pub(super) fn new(subject: Subject) -> Self {
        let open = &subject.granule;
        let is_held = |element: &&Element| {
            element.group != Group::Root
                && element.is_in(open.granule.collection())
                && open.dataset(element.name).is_some()
        };
        let held: Vec<&Element> = Element::all().iter().filter(is_held).collect();
        let part_of = |element: &Element| match element.group {
            Group::Geophysical | Group::LandModelConstants => element.name,
            _ if element.name.starts_with("tb_") => &element.name[..4],
            _ => "state",
        };
        let mut parts: Vec<Vec<&Element>> = Vec::new();
        for element in held {
            match parts
                .iter_mut()
                .find(|part| part_of(part[0]) == part_of(element))
            {
                Some(part) => part.push(element),
                None => parts.push(vec![element]),
            }
        }
        let known = subject.figures();
        let done = if known.is_some() { parts.len() } else { 0 };
        Self {
            subject,
            parts,
            done,
            land_fraction: None,
            figures: known.unwrap_or_default(),
        }
    }

    /// What a reader of the figures should know: missing or unfitting constants, or a subset.
    pub fn notes(&self) -> Vec<String> {
        self.subject.notes()
    }

    /// Computes the rows of one more field, or in aup of one more set of fields.
    pub fn step(&mut self) -> Result<Progress> {
        let total = self.parts.len() as u64;
        let Some(part) = self.parts.get(self.done) else {
            return Ok(Progress::complete(total));
        };
        let Subject {
            granule: open,
            constants,
        } = &self.subject;
        if let Some(constants) = constants.as_ref().filter(|_| self.done == 0) {
            self.land_fraction = Some(constants.read_for(
                LAND_FRACTION,
                &open.granule,
                &open.grid(part[0].name)?,
            )?);
        }
        let name = open
            .granule
            .name()
            .map_or_else(|| open.file_name.clone(), |name| name.to_string());
        let mut inputs = Inputs::new(&name, open.granule.collection());
        inputs.land_fraction = self.land_fraction.as_deref();
        (inputs.columns, inputs.origin) = (
            open.granule.shape().1,
            open.granule.origin().unwrap_or_default(),
        );
        let more = qa::compute(&inputs, |element| {
            part.contains(&element)
                .then(|| open.read(element.name))
                .transpose()
        })?;

        let mut tables = std::mem::replace(&mut self.figures, more).tables;
        for table in self.figures.tables.drain(..) {
            match tables
                .iter_mut()
                .find(|earlier| earlier.title == table.title)
            {
                Some(earlier) => earlier.rows.extend(table.rows),
                None => tables.push(table),
            }
        }
        self.figures.tables = tables;
        self.done += 1;
        if self.done < self.parts.len() {
            return Ok(Progress {
                done: self.done as u64,
                total,
                finished: false,
            });
        }
        let recomputed = Recomputed {
            constants: constants.as_ref().map(Arc::downgrade),
            figures: self.figures.clone(),
        };
        *open
            .recomputed
            .lock()
            .unwrap_or_else(PoisonError::into_inner) = Some(recomputed);
        Ok(Progress::complete(total))
    }

    /// Does what is left, and gives the figures. `to_string` makes them the text of a `.qa` file.
    pub fn finish(mut self) -> Result<QaFile> {
        while !self.step()?.finished {}
        if self.figures.tables.is_empty() {
            let message = format!(
                "{} has none of the fields that a .qa file describes.",
                self.subject.granule.file_name
            );
            return Err(Error::new(ErrorKind::Usage, message));
        }
        Ok(self.figures)
    }
}

impl std::fmt::Debug for QaJob {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("QaJob")
            .field("done", &self.done)
            .field("total", &self.parts.len())
            .finish_non_exhaustive()
    }
}

impl Dataset {
    /// Starts to compute the `.qa` figures of this granule, or of the open granule that this `.qa`
    /// file describes. They are weighted if an lmc granule is open in the same workspace.
    pub fn recompute_qa(&self) -> Result<QaJob> {
        let absent = || {
            Error::new(
                ErrorKind::Usage,
                "No SMAP L4_SM granule is open for this file.",
            )
        };
        Subject::of(self).map(QaJob::new).ok_or_else(absent)
    }
}
