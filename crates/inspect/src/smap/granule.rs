//! Hands an HDF5 file's headers to the SMAP model, and words its fields.

use std::ops::Range;
use std::sync::{Arc, Mutex};

use gridscope_hdf5::{Dataset, Datatype, File, Value};
use gridscope_smap::metadata::Value as SmapValue;
use gridscope_smap::{Collection, Contents, Element, ElementType, Granule, Group, Utc};

use super::links::ObservationCache;
use super::qa_job::Recomputed;
use crate::hdf5::unreadable;
use crate::{Error, ErrorKind, FieldInfo, Format, Grid, Input, Result, Summary};

/// Past these, a file is no granule, and is not worth copying for the model.
const MOST_OBJECTS: usize = 10_000;
const LONGEST_AXIS: u64 = 1 << 20;

/// A granule with its file. Other open files borrow it.
pub(crate) struct OpenGranule {
    /// The input's name, without folders.
    pub file_name: String,
    pub file: Arc<File>,
    pub granule: Granule,
    pub(super) recomputed: Mutex<Option<Recomputed>>,
    pub(super) observations: ObservationCache,
}

fn element_type(datatype: &Datatype) -> ElementType {
    match *datatype {
        Datatype::Integer { bytes, signed, .. } => ElementType::integer(signed, bytes),
        Datatype::Float { bytes: 4, .. } => ElementType::Float32,
        Datatype::Float { bytes: 8, .. } => ElementType::Float64,
        Datatype::Text(Some(_)) => ElementType::FixLenStr,
        Datatype::Text(None) => ElementType::VarLenStr,
        _ => ElementType::Other,
    }
}

fn contents(file: &File, file_name: &str) -> Contents {
    let mut contents = Contents::new(file_name);
    for object in file.objects() {
        for attribute in object.attributes() {
            let value = match &attribute.value {
                Value::Numbers(numbers) => SmapValue::Numbers(numbers.clone()),
                Value::Text(texts) => SmapValue::Text(texts.clone()),
                _ => continue,
            };
            contents
                .attributes
                .insert(&format!("{}/{}", object.path(), attribute.name), value);
        }
    }
    for dataset in file.datasets() {
        let shape: Vec<usize> = dataset
            .shape()
            .iter()
            .map(|&size| usize::try_from(size).unwrap_or(usize::MAX))
            .collect();
        contents.add_dataset(dataset.path(), element_type(dataset.datatype()), &shape);
    }
    let list = |path| {
        file.dataset(path)
            .filter(|list| list.shape().len() <= 1 && list.len() <= LONGEST_AXIS)?
            .read::<f64>()
            .ok()
    };
    (contents.x, contents.y) = (list("/x"), list("/y"));
    contents.time = list("/time")
        .filter(|times| times.len() == 1)
        .map(|times| times[0]);
    contents
}

/// The specification's order, with anything that it does not know next, and coordinates last.
pub(crate) fn in_listed_order(datasets: Vec<Dataset<'_>>) -> Vec<Dataset<'_>> {
    let (known, unknown): (Vec<_>, Vec<_>) = datasets
        .into_iter()
        .partition(|dataset| Element::at(dataset.path()).is_some());
    let elements = |in_root: bool| {
        let elements = Element::all()
            .iter()
            .filter(move |element| (element.group == Group::Root) == in_root);
        elements.flat_map(|element| {
            known
                .iter()
                .copied()
                .filter(|dataset| dataset.name() == element.name)
        })
    };
    elements(false)
        .chain(unknown)
        .chain(elements(true))
        .collect()
}

/// `2020-01-27 18:00`.
pub(super) fn minutes(time: Utc) -> String {
    time.to_string()
        .replace('T', " ")
        .chars()
        .take(16)
        .collect()
}

impl OpenGranule {
    pub fn identify(file: &Arc<File>, input: &Input) -> Option<Self> {
        if file.objects().len() > MOST_OBJECTS {
            return None;
        }
        Some(Self {
            granule: Granule::identify(contents(file, input.base_name()))?,
            file_name: input.base_name().to_owned(),
            file: Arc::clone(file),
            recomputed: Mutex::default(),
            observations: ObservationCache::default(),
        })
    }

    pub fn summary(&self) -> Summary {
        let granule = &self.granule;
        let version = granule
            .version()
            .map(|version| format!(" {version}"))
            .unwrap_or_default();
        let subset = if granule.subset().is_some() {
            ", subset"
        } else {
            ""
        };
        let product = format!("SMAP L4_SM {}{version}{subset}", granule.collection());
        Summary {
            format: Format::Smap,
            product,
            facts: self.facts(),
            ..Summary::default()
        }
    }

    /// The time in words: an average's interval, or an analysis's instant.
    pub(super) fn period(&self) -> Option<String> {
        let (stamp, interval) = (self.granule.time()?, self.granule.interval()?);
        Some(match self.granule.collection() {
            Collection::Gph => format!(
                "{} to {} UTC",
                minutes(interval.start),
                &minutes(interval.end)[11..]
            ),
            _ => format!("{} UTC", minutes(stamp)),
        })
    }

    /// Adds the granule's time, and what the specification says of an element.
    pub fn describe(&self, element: Option<&Element>, mut info: FieldInfo) -> FieldInfo {
        info.valid_time = self.granule.time().map(|time| time.to_string());
        if let Some(element) = element {
            info.name = Some(element.title.to_owned());
            info.label = element.title.to_owned();
            info.description = Some(element.description.to_owned());
            info.group = Some(element.group.title().to_owned());
            info.table = Some("SMAP L4_SM product specification 1.6".to_owned());
            info.is_difference = element.name.ends_with("std");
        }
        let is_coordinate = element.is_some_and(|element| element.group == Group::Root);
        if let Some(period) = self.period().filter(|_| !is_coordinate) {
            let is_mean = self.granule.collection() == Collection::Gph;
            info.label = format!(
                "{}, {}{period}",
                info.label,
                if is_mean { "mean of " } else { "" }
            );
            info.step = is_mean.then(|| "3 h mean".to_owned());
            info.statistic = is_mean.then(|| "mean".to_owned());
        }
        info
    }

    /// The dataset of an element, if it is there and has a value for each of the granule's cells.
    pub(super) fn dataset(&self, name: &str) -> Option<Dataset<'_>> {
        let dataset = self
            .file
            .dataset(self.granule.path_of(Element::named(name)?)?)?;
        let (rows, columns) = self.granule.shape();
        let (before, map) = dataset.shape().split_last_chunk()?;
        (*map == [rows as u64, columns as u64] && before.iter().all(|&size| size == 1))
            .then_some(dataset)
    }

    fn require(&self, name: &str) -> Result<Dataset<'_>> {
        let lacks = || {
            Error::new(
                ErrorKind::Usage,
                format!("{} has no {name} for each of its cells.", self.file_name),
            )
        };
        self.dataset(name).ok_or_else(lacks)
    }

    pub(super) fn read(&self, name: &str) -> Result<Vec<f32>> {
        let dataset = self.require(name)?;
        dataset.read().map_err(|error| unreadable(dataset, &error))
    }

    pub(super) fn grid(&self, name: &str) -> Result<Grid> {
        let dataset = self.require(name)?;
        Ok(dataset
            .placement(&[])
            .map_err(|error| unreadable(dataset, &error))?
            .grid)
    }

    /// The rows and columns of this granule that are the cells of another, if it has them all.
    fn window(&self, other: &Granule) -> Option<[Range<u64>; 2]> {
        let ((top, left), (other_top, other_left)) = (self.granule.origin()?, other.origin()?);
        let span = |first: usize, own_first: usize, count: usize, own_count: usize| {
            let start = first.checked_sub(own_first)?;
            (start.checked_add(count)? <= own_count).then(|| start as u64..(start + count) as u64)
        };
        let ((rows, columns), (other_rows, other_columns)) = (self.granule.shape(), other.shape());
        Some([
            span(other_top, top, other_rows, rows)?,
            span(other_left, left, other_columns, columns)?,
        ])
    }

    /// An element's values at the cells of another granule, which lie on `grid`.
    pub(super) fn read_for(&self, name: &str, other: &Granule, grid: &Grid) -> Result<Vec<f32>> {
        let dataset = self.require(name)?;
        if let Some(window) = self.window(other).filter(|_| dataset.shape().len() == 2) {
            let mut values = Vec::new();
            return dataset
                .read_into(&window, &mut values)
                .map(|()| values)
                .map_err(|error| unreadable(dataset, &error));
        }
        let (values, own) = (self.read(name)?, self.grid(name)?);
        let nearest = |cell| values.get(own.nearest(grid.place(cell)?)?).copied();
        Ok((0..grid.len())
            .map(|cell| nearest(cell).unwrap_or(f32::NAN))
            .collect())
    }
}
