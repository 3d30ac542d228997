//! HDF5, netCDF-4 and SMAP granules in the model.

mod checks;
mod describe;
mod meanings;
mod structure;
mod values;

use std::io;
use std::sync::Arc;

use gridscope_hdf5 as hdf5;

use crate::backend::{Backend, Companion};
use crate::smap::{self, Derived, Links, OpenGranule};
use crate::{
    Depth, Error, ErrorKind, Fact, FieldInfo, Finding, Input, Legend, Node, Options, Result,
    Statistics, Summary, Values,
};
use describe::Labels;

struct Bytes(Input);

impl hdf5::Source for Bytes {
    fn len(&self) -> u64 {
        self.0.len()
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        self.0.source().read_at(offset, buffer)
    }
}

/// Opens HDF5 or a `.qa` file. `None` if the input is neither.
pub(crate) fn open(
    input: &Input,
    head: &[u8],
    options: &Options,
) -> Result<Option<Box<dyn Backend>>> {
    let bytes = Bytes(input.clone());
    if !hdf5::is_hdf5(&bytes)? {
        return smap::open_qa(input, head);
    }
    let mut limits = hdf5::Limits::default();
    limits.points = options.limits.points;
    limits.group_depth = options.limits.group_depth;
    limits.objects = limits.objects.max(options.limits.fields.saturating_mul(2));
    let file = hdf5::File::from_source(bytes, limits)
        .map_err(|error| Error::new(kind_of(&error), sentence(&error.to_string())))?;
    Ok(Some(Box::new(Hdf5File::new(
        Arc::new(file),
        input,
        options.limits.fields,
    ))))
}

fn kind_of(error: &hdf5::Error) -> ErrorKind {
    match error.kind() {
        hdf5::ErrorKind::Io => ErrorKind::Io,
        hdf5::ErrorKind::NotHdf5 => ErrorKind::Foreign,
        hdf5::ErrorKind::Unsupported => ErrorKind::Unsupported,
        hdf5::ErrorKind::Limit => ErrorKind::Limit,
        hdf5::ErrorKind::Usage => ErrorKind::Usage,
        _ => ErrorKind::Damaged,
    }
}

fn sentence(clause: &str) -> String {
    let mut letters = clause.chars();
    letters
        .next()
        .map(|first| first.to_ascii_uppercase())
        .into_iter()
        .chain(letters)
        .chain(['.'])
        .collect()
}

/// Says which dataset could not be read, and why.
pub(crate) fn unreadable(dataset: hdf5::Dataset<'_>, error: &hdf5::Error) -> Error {
    Error::new(
        kind_of(error),
        format!("{} cannot be read: {error}.", dataset.path()),
    )
    .at(dataset.offset())
}

fn is_field(dataset: &hdf5::Dataset<'_>) -> bool {
    dataset.shape().len() >= 2 && dataset.datatype().is_numeric()
}

/// A dataset that is listed as a field.
struct Stored {
    /// Where its header is, which names it more surely than a damaged path.
    offset: u64,
    /// Another field has the same long name.
    has_twin: bool,
}

enum Field<'a> {
    Stored(hdf5::Dataset<'a>, &'a Stored),
    Derived(&'a Derived, &'a OpenGranule),
}

pub(crate) struct Hdf5File {
    file: Arc<hdf5::File>,
    stored: Vec<Stored>,
    /// How many fields were left out by the limit on them.
    unlisted: usize,
    default_field: Option<usize>,
    labels: Labels,
    pub granule: Option<Arc<OpenGranule>>,
    pub links: Links,
    pub derived: Vec<Derived>,
}

impl Hdf5File {
    fn new(file: Arc<hdf5::File>, input: &Input, most_fields: usize) -> Self {
        let granule = OpenGranule::identify(&file, input).map(Arc::new);
        let mut datasets: Vec<_> = file.datasets().filter(is_field).collect();
        if granule.is_some() {
            datasets = smap::in_listed_order(datasets);
        }
        let unlisted = datasets.len().saturating_sub(most_fields);
        datasets.truncate(most_fields);
        let default_field = describe::default_field(&datasets);
        let stored = describe::stored(&datasets);
        let links = Links::default();
        let derived = granule
            .as_ref()
            .map(|granule| Derived::all(granule, &links))
            .unwrap_or_default();
        Self {
            file,
            stored,
            unlisted,
            default_field,
            labels: Labels::default(),
            granule,
            links,
            derived,
        }
    }

    fn at(&self, field: usize) -> Field<'_> {
        match (self.stored.get(field), &self.granule) {
            (None, Some(granule)) => {
                Field::Derived(&self.derived[field - self.stored.len()], granule)
            }
            _ => {
                let stored = &self.stored[field];
                Field::Stored(
                    self.file
                        .object_at(stored.offset)
                        .and_then(|object| self.file.as_dataset(object))
                        .expect("a field is a dataset of its file"),
                    stored,
                )
            }
        }
    }

    /// What the SMAP specification says of a dataset, in a granule.
    fn element(&self, dataset: hdf5::Dataset<'_>) -> Option<&'static smap::Element> {
        self.granule
            .as_ref()
            .and_then(|_| smap::Element::at(dataset.path()))
    }
}

impl Backend for Hdf5File {
    fn offer(&self) -> Option<Companion> {
        Some(self.granule.clone()?)
    }

    fn borrow(&mut self, companions: &[Companion]) {
        if let Some(granule) = &self.granule {
            self.links = Links::of(granule, companions);
            self.derived = Derived::all(granule, &self.links);
        }
    }

    fn summary(&self) -> Summary {
        let summary = match &self.granule {
            Some(granule) => granule.summary(),
            None => describe::summary(&self.file),
        };
        Summary {
            default_field: self.default_field,
            ..summary
        }
    }

    fn len(&self) -> usize {
        self.stored.len() + self.derived.len()
    }

    fn field(&self, field: usize) -> FieldInfo {
        match self.at(field) {
            Field::Stored(dataset, stored) => self.describe(dataset, stored),
            Field::Derived(derived, granule) => derived.describe(granule),
        }
    }

    fn find(&self, id: &str) -> Option<usize> {
        let path = self.file.object(id).map_or(id, hdf5::Object::path);
        (0..self.len()).find(|&field| match self.at(field) {
            Field::Stored(dataset, _) => [id, path].contains(&dataset.path()),
            Field::Derived(derived, _) => derived.id == id,
        })
    }

    fn field_facts(&self, field: usize) -> Vec<Fact> {
        match self.at(field) {
            Field::Stored(dataset, _) => self.facts(dataset),
            Field::Derived(derived, _) => derived.facts(),
        }
    }

    fn values(&self, field: usize, slice: &[usize]) -> Result<Values> {
        match self.at(field) {
            Field::Stored(dataset, _) => values::map(dataset, slice, self.needs_f64(dataset)),
            Field::Derived(derived, granule) => derived.values(granule),
        }
    }

    fn statistics(&self, field: usize, scratch: &mut Vec<f32>) -> Result<Statistics> {
        match self.at(field) {
            Field::Stored(dataset, _) => {
                values::statistics(dataset, self.needs_f64(dataset), scratch)
            }
            Field::Derived(derived, granule) => Ok(Statistics::of(&derived.values(granule)?.data)),
        }
    }

    fn legend(&self, field: usize) -> Legend {
        match self.at(field) {
            Field::Stored(dataset, _) => meanings::legend(dataset, self.element(dataset)),
            Field::Derived(..) => Legend::default(),
        }
    }

    fn meaning(&self, field: usize, value: f64) -> Option<String> {
        match self.at(field) {
            Field::Stored(dataset, _) => meanings::meaning(dataset, self.element(dataset), value),
            Field::Derived(..) => None,
        }
    }

    fn point_facts(&self, field: usize, point: usize) -> Vec<Fact> {
        let name = match self.at(field) {
            Field::Stored(dataset, _) => dataset.object().name(),
            Field::Derived(derived, _) => derived.short_name(),
        };
        self.granule
            .as_ref()
            .map(|granule| self.links.observation_facts(granule, name, point))
            .unwrap_or_default()
    }

    fn findings(&self) -> Vec<Finding> {
        self.listed_findings()
    }

    fn check_file(&self, depth: Depth) -> Vec<Finding> {
        self.file_findings(depth)
    }

    fn check_field(&self, field: usize, depth: Depth, scratch: &mut Vec<f32>) -> Vec<Finding> {
        match self.at(field) {
            Field::Stored(dataset, _) if depth == Depth::Values && dataset.error().is_none() => {
                self.value_findings(dataset, scratch)
            }
            _ => Vec::new(),
        }
    }

    fn structure(&self, field: Option<usize>) -> Result<Vec<Node>> {
        Ok(match field.map(|field| self.at(field)) {
            None => structure::tree(&self.file),
            Some(Field::Stored(dataset, _)) => structure::field(&self.file, dataset),
            Some(Field::Derived(derived, _)) => derived
                .facts()
                .into_iter()
                .map(|fact| structure::leaf(fact.name, fact.value))
                .collect(),
        })
    }
}
