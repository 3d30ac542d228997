//! What is known of a file and its fields from their attributes.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use gridscope_hdf5::{self as hdf5, Dataset, Datatype, Role, TimeUnits};

use super::structure::{number, sizes};
use super::{Hdf5File, Stored, unreadable};
use crate::{Axis, Dimension, Fact, FieldInfo, Format, Summary};

/// A dimension longer than this is chosen by number, as its labels would burden every list.
const MOST_LABELS: u64 = 20_000;
/// How many coordinates keep their labels.
const COORDINATES_KEPT: usize = 32;
/// A `long_name` longer than this is a description.
const LONGEST_NAME: usize = 90;
/// The fields to show first, where a file has one of them.
const FAVOURITES: [&str; 9] = [
    "sm_surface",
    "sm_surface_analysis",
    "sm_surface_forecast",
    "sm_rootzone",
    "sm_rootzone_analysis",
    "sm_profile",
    "sm_profile_analysis",
    "clsm_poros",
    "soil_moisture",
];

fn first_text<'a>(object: &'a hdf5::Object, names: &[&str]) -> Option<&'a str> {
    names.iter().find_map(|name| object.text(name))
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn long_name<'a>(dataset: Dataset<'a>) -> Option<&'a str> {
    first_text(
        dataset.object(),
        &["long_name", "LongName", "standard_name"],
    )
}

/// The long name, or its first sentence if that is short enough.
fn title(dataset: Dataset<'_>) -> Option<String> {
    let sentence = long_name(dataset)?
        .split(". ")
        .next()?
        .trim_end_matches('.');
    (sentence.len() <= LONGEST_NAME).then(|| one_line(sentence))
}

pub(super) fn stored(datasets: &[Dataset<'_>]) -> Vec<Stored> {
    let name = |&dataset: &Dataset<'_>| title(dataset).unwrap_or_else(|| dataset.name().to_owned());
    let mut uses = BTreeMap::<String, usize>::new();
    for dataset in datasets {
        *uses.entry(name(dataset)).or_default() += 1;
    }
    datasets
        .iter()
        .map(|dataset| Stored {
            offset: dataset.offset().unwrap_or_default(),
            has_twin: uses[&name(dataset)] > 1,
        })
        .collect()
}

/// A favourite, or else the first field that makes a map and is not itself a coordinate.
pub(super) fn default_field(datasets: &[Dataset<'_>]) -> Option<usize> {
    let named = |name: &&str| datasets.iter().position(|dataset| dataset.name() == *name);
    let is_data = |dataset: &Dataset<'_>| {
        dataset.error().is_none() && !dataset.is_empty() && Role::of(dataset).is_none()
    };
    let early = || datasets.iter().take(256);
    (FAVOURITES.iter().find_map(named))
        .or_else(|| early().position(|dataset| is_data(dataset) && dataset.has_coordinates()))
        .or_else(|| {
            early().position(|dataset| is_data(dataset) && dataset.shape().last() > Some(&2))
        })
        .or((!datasets.is_empty()).then_some(0))
}

pub(super) fn summary(file: &hdf5::File) -> Summary {
    let root = file.root();
    let format = if file.is_netcdf() { "netCDF-4" } else { "HDF5" };
    let smap_name = file
        .object("/Metadata/DatasetIdentification")
        .and_then(|group| group.text("SMAPShortName"));
    let mut facts = vec![Fact::new(
        "Format",
        format!("{format}, superblock version {}", file.superblock_version()),
    )];
    for name in ["Title", "Institution", "Source", "Conventions"] {
        facts.extend(
            first_text(root, &[name, &name.to_ascii_lowercase()])
                .map(|text| Fact::new(name, one_line(text))),
        );
    }
    let product = smap_name.map_or_else(
        || format.to_owned(),
        |name| format!("SMAP {name} in {format}"),
    );
    Summary {
        format: Format::Hdf5,
        product,
        facts,
        ..Summary::default()
    }
}

/// The positions along coordinates in words, read once for each.
#[derive(Default)]
pub(super) struct Labels(Mutex<Vec<(String, Vec<String>)>>);

impl Labels {
    fn of(&self, coordinate: Dataset<'_>) -> Vec<String> {
        if coordinate.len() > MOST_LABELS {
            return Vec::new();
        }
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, labels)) = known.iter().find(|(path, _)| path == coordinate.path()) {
            return labels.clone();
        }
        let labels = read_labels(coordinate).unwrap_or_default();
        known.truncate(COORDINATES_KEPT - 1);
        known.insert(0, (coordinate.path().to_owned(), labels.clone()));
        labels
    }
}

fn read_labels(coordinate: Dataset<'_>) -> Option<Vec<String>> {
    if let Datatype::Text(_) = coordinate.datatype() {
        return Some(
            coordinate
                .read_text()
                .ok()?
                .iter()
                .map(|text| text.chars().take(LONGEST_NAME).collect())
                .collect(),
        );
    }
    let values: Vec<f64> = coordinate.read().ok()?;
    if let Some(units) = TimeUnits::of(&coordinate) {
        return values
            .into_iter()
            .map(|value| units.format(value))
            .collect();
    }
    let unit = coordinate
        .text("units")
        .filter(|&unit| unit != "1" && unit.len() < 24);
    let label = |value| {
        number(value, coordinate.datatype())
            + &unit.map(|unit| format!(" {unit}")).unwrap_or_default()
    };
    Some(values.into_iter().map(label).collect())
}

impl Hdf5File {
    fn dimension(&self, dimension: hdf5::Dimension<'_>) -> Dimension {
        let labels = dimension
            .coordinate
            .map(|coordinate| self.labels.of(coordinate))
            .unwrap_or_default();
        let is_dated = dimension
            .coordinate
            .is_some_and(|coordinate| TimeUnits::of(&coordinate).is_some());
        let axis = match dimension.role {
            Some(Role::Time) if is_dated => Some(Axis::Time),
            Some(Role::Level) => Some(Axis::Level),
            _ => None,
        };
        Dimension {
            name: dimension.name,
            len: usize::try_from(dimension.len).unwrap_or(usize::MAX),
            axis,
            labels,
        }
    }

    /// The one time that holds for the whole field, if there is one.
    fn only_time(&self, dataset: Dataset<'_>, dimensions: &[Dimension]) -> Option<String> {
        if let Some(times) = dimensions
            .iter()
            .find(|dimension| dimension.axis == Some(Axis::Time))
        {
            return times.labels.first().filter(|_| times.len == 1).cloned();
        }
        let mut scalars = dataset
            .auxiliary_coordinates()
            .chain(dataset.resolve("time"))
            .filter(|other| other.len() == 1);
        let time = scalars.find(|other| {
            TimeUnits::of(other).is_some()
                && other.text("standard_name") != Some("forecast_reference_time")
        })?;
        self.labels.of(time).pop()
    }

    pub(super) fn describe(&self, dataset: Dataset<'_>, stored: &Stored) -> FieldInfo {
        let beyond_map = dataset
            .dimensions()
            .into_iter()
            .filter(|dimension| !dimension.is_in_map);
        let dimensions: Vec<Dimension> = beyond_map
            .map(|dimension| self.dimension(dimension))
            .collect();
        let title = title(dataset);
        let name = title.clone().unwrap_or_else(|| dataset.name().to_owned());
        let whole_name = long_name(dataset)
            .map(one_line)
            .filter(|whole| Some(whole.trim_end_matches('.')) != title.as_deref());
        let info = FieldInfo {
            id: dataset.path().to_owned(),
            short_name: Some(dataset.name().to_owned()),
            unit: first_text(&dataset, &["units", "Units"]).map(str::to_owned),
            label: if stored.has_twin {
                format!("{name} ({})", &dataset.path()[1..])
            } else {
                name.clone()
            },
            name: Some(name),
            valid_time: self.only_time(dataset, &dimensions),
            points: dataset.len(),
            error: dataset
                .error()
                .map(|error| unreadable(dataset, error).to_string()),
            description: whole_name
                .or_else(|| first_text(&dataset, &["description", "comment"]).map(one_line)),
            group: dataset.parent().strip_prefix('/').map(str::to_owned),
            dimensions,
            ..FieldInfo::default()
        };
        match &self.granule {
            Some(granule) => granule.describe(self.element(dataset), info),
            None => info,
        }
    }

    pub(super) fn facts(&self, dataset: Dataset<'_>) -> Vec<Fact> {
        let names: Vec<String> = dataset
            .dimensions()
            .into_iter()
            .map(|dimension| dimension.name)
            .collect();
        let mut facts = vec![
            Fact::new("Dataset", dataset.path()),
            Fact::new("Type", dataset.datatype().to_string()),
            Fact::new(
                "Shape",
                format!("{} ({})", sizes(dataset.shape()), names.join(", ")),
            ),
            Fact::new("Storage", dataset.storage()),
        ];
        if let Ok(placement) = dataset.placement(&[]) {
            facts.push(Fact::new("Grid", placement.grid.to_string()));
            facts.extend(
                placement
                    .grid
                    .proj_text()
                    .map(|text| Fact::new("Projection", text)),
            );
        }
        if let Some(element) = self.element(dataset) {
            facts.extend(
                element
                    .geos5_name
                    .map(|name| Fact::new("GEOS-5 name", name)),
            );
            facts.extend(
                element
                    .valid_range
                    .map(|(min, max)| Fact::new("Valid range", format!("{min} to {max}"))),
            );
        }
        facts
    }
}
