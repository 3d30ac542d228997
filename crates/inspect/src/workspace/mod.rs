//! Several open files, and the work that spans them.

mod catalogue;
mod list;
mod series;
mod series_csv;

use std::collections::BTreeMap;
use std::sync::Arc;

use gridscope_tables::{UserTable, smops};

use crate::open::{HEAD_BYTES, xrit};
use crate::{Dataset, Error, ErrorKind, Input, Options, Progress, Result};
use catalogue::Catalogue;
pub use list::{Choices, Query, Sort};
pub use series::{Reading, Step};
pub use series_csv::SeriesCsv;

/// The largest file that is taken for a parameter table.
const LARGEST_TABLE: usize = 16 << 20;

/// A field of one of a [`Workspace`]'s files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct FieldRef {
    /// The file's number.
    pub file: usize,
    /// The field's index in that file.
    pub field: usize,
}

/// What became of an input given to a [`Workspace`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Added {
    /// It is open under this number.
    File(usize),
    /// It is a parameter table, and now names the fields of all files.
    Table {
        /// The input's name.
        name: String,
    },
    /// It cannot be read.
    Refused {
        /// The input's name.
        name: String,
        /// Why not.
        error: Error,
    },
}

/// The files that are open together.
///
/// They complete one another: xRIT segments open as one file, ICON's CLAT and CLON place the
/// fields of their grid, and SMAP's constants give volumetric soil moisture.
#[derive(Debug, Default)]
pub struct Workspace {
    options: Options,
    files: BTreeMap<usize, Dataset>,
    next_file: usize,
    catalogue: Catalogue,
}

impl Workspace {
    /// A workspace with no files.
    pub fn new(options: Options) -> Self {
        Self {
            options,
            ..Self::default()
        }
    }

    /// The options that new files are opened with.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Opens inputs and lists them to the end.
    pub fn open(&mut self, inputs: impl IntoIterator<Item = Input>) -> Vec<Added> {
        let mut added = self.add(inputs);
        for outcome in &mut added {
            let Added::File(file) = *outcome else {
                continue;
            };
            let name = self.files[&file].name().to_owned();
            let mut scans = std::iter::repeat_with(|| self.advance(file));
            if let Some(Err(error)) = scans.find(|scan| !matches!(scan, Ok(at) if !at.finished)) {
                *outcome = Added::Refused { name, error };
            }
        }
        self.link();
        added
    }

    /// Opens inputs without listing them. Call [`scan`](Self::scan) on each file until it has
    /// finished.
    pub fn add(&mut self, inputs: impl IntoIterator<Item = Input>) -> Vec<Added> {
        let named = join_segments(inputs).into_iter();
        named
            .map(|(name, input)| {
                let added = input.and_then(|input| self.add_one(self.next_file, input));
                added.unwrap_or_else(|error| Added::Refused { name, error })
            })
            .collect()
    }

    /// Like [`add`](Self::add) for one file or one product's xRIT segments, under a number of your
    /// choice. It replaces the file that has that number.
    pub fn add_as(&mut self, file: usize, inputs: impl IntoIterator<Item = Input>) -> Added {
        self.close(file);
        let (name, input) = match <[_; 1]>::try_from(join_segments(inputs)) {
            Ok([only]) => only,
            Err(_) => (
                String::new(),
                Err(Error::new(
                    ErrorKind::Usage,
                    "Give one file, or the segments of one product.",
                )),
            ),
        };
        let added = input.and_then(|input| self.add_one(file, input));
        added.unwrap_or_else(|error| Added::Refused { name, error })
    }

    fn add_one(&mut self, file: usize, input: Input) -> Result<Added> {
        if input.len() <= LARGEST_TABLE as u64 && UserTable::recognises(&input.read(0, HEAD_BYTES)?)
        {
            let table = UserTable::parse(&input.read(0, LARGEST_TABLE)?)
                .map_err(|error| Error::new(ErrorKind::Damaged, error.to_string()))?;
            let mut merged = self
                .options
                .user_table
                .as_deref()
                .cloned()
                .unwrap_or_default();
            merged.merge(table);
            self.set_user_table(Some(Arc::new(merged)));
            return Ok(Added::Table {
                name: input.name().to_owned(),
            });
        }
        self.files
            .insert(file, Dataset::start(input, &self.options)?);
        self.next_file = self.next_file.max(file.saturating_add(1));
        Ok(Added::File(file))
    }

    /// Lists a little more of a file. One that turns out to hold nothing is closed.
    pub fn scan(&mut self, file: usize) -> Result<Progress> {
        let progress = self.advance(file)?;
        if progress.finished {
            self.link();
        }
        Ok(progress)
    }

    fn advance(&mut self, file: usize) -> Result<Progress> {
        let progress = self.files.get_mut(&file).ok_or_else(not_open)?.scan();
        match progress {
            // Names may depend on the last field of the file.
            Ok(Progress { finished: true, .. }) => self.catalogue.forget(file),
            Ok(_) => {}
            Err(_) => self.close(file),
        }
        progress
    }

    /// Closes a file.
    pub fn close(&mut self, file: usize) {
        if self.files.remove(&file).is_some() {
            self.catalogue = Catalogue::default();
            self.link();
        }
    }

    /// An open file.
    pub fn file(&self, file: usize) -> Result<&Dataset> {
        self.files.get(&file).ok_or_else(not_open)
    }

    /// The open files with their numbers, in the order they came.
    pub fn files(&self) -> impl Iterator<Item = (usize, &Dataset)> {
        self.files.iter().map(|(&file, dataset)| (file, dataset))
    }

    /// Sets or removes the user's table, for open files and later ones.
    pub fn set_user_table(&mut self, table: Option<Arc<UserTable>>) {
        self.options.user_table = table;
        for dataset in self.files.values_mut() {
            let user_table = self.options.user_table.clone();
            dataset.rename(&Options {
                user_table,
                ..dataset.options().clone()
            });
        }
        self.catalogue = Catalogue::default();
    }

    /// Sets one file's SMOPS version, or with `None` leaves it to the evidence.
    pub fn set_smops_version(
        &mut self,
        file: usize,
        version: Option<smops::Version>,
    ) -> Result<()> {
        let dataset = self.files.get_mut(&file).ok_or_else(not_open)?;
        dataset.rename(&Options {
            smops_version: version,
            ..dataset.options().clone()
        });
        self.catalogue.forget(file);
        Ok(())
    }

    fn link(&mut self) {
        let listed = self
            .files
            .values()
            .filter(|dataset| dataset.progress().finished);
        let companions: Vec<_> = listed
            .filter_map(|dataset| dataset.backend().offer())
            .collect();
        for (&file, dataset) in &mut self.files {
            let before = dataset.len();
            dataset.borrow(&companions);
            if dataset.len() != before {
                self.catalogue.forget(file);
            }
        }
    }
}

fn not_open() -> Error {
    Error::new(ErrorKind::Usage, "That file is not open.")
}

/// Replaces the xRIT segments of each product with one input, where the first of them stood.
fn join_segments(inputs: impl IntoIterator<Item = Input>) -> Vec<(String, Result<Input>)> {
    let mut joined = Vec::new();
    let mut products: BTreeMap<String, (usize, Vec<xrit::Segment>)> = BTreeMap::new();
    for input in inputs {
        let place = joined.len();
        if let Some(segment) = xrit::Segment::parse(&input) {
            let (first, segments) = products
                .entry(segment.product.clone())
                .or_insert((place, Vec::new()));
            segments.push(segment);
            if *first != place {
                continue;
            }
        }
        joined.push((input.name().to_owned(), Ok(input)));
    }
    for (place, segments) in products.into_values() {
        joined[place].1 = xrit::join(segments);
    }
    joined
}
