//! A granule as some reader found it: what it is, and how much of the whole it holds.

use crate::ease2::Resolution;
use crate::metadata::{Attributes, DATASET_XML, Metadata, SERIES_XML};
use crate::{
    COLUMNS, Collection, Element, ElementType, GranuleName, Group, Interval, ROWS, ScienceVersion,
    Utc,
};

/// The side of a cell, in metres.
pub(crate) const CELL_SIZE: f64 = Resolution::Km9.cell_size();
pub(crate) const EQUAL_AREA: &str = "lambert_cylindrical_equal_area";

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Stored {
    pub path: String,
    pub element_type: ElementType,
    pub shape: Vec<usize>,
}

/// The headers of a file, as plain values from any HDF5 reader.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Contents {
    /// The file's name, with or without a folder.
    pub file_name: String,
    /// The attributes of every group and dataset.
    pub attributes: Attributes,
    /// The values of `/x`.
    pub x: Option<Vec<f64>>,
    /// The values of `/y`.
    pub y: Option<Vec<f64>>,
    /// The value of `/time`.
    pub time: Option<f64>,
    pub(crate) datasets: Vec<Stored>,
}

impl Contents {
    /// A file with nothing in it yet.
    pub fn new(file_name: &str) -> Self {
        Self {
            file_name: file_name.to_owned(),
            ..Self::default()
        }
    }

    /// Records a dataset, with its sizes slowest first.
    pub fn add_dataset(&mut self, path: &str, element_type: ElementType, shape: &[usize]) {
        let path = format!("/{}", path.trim_start_matches('/'));
        self.datasets.push(Stored {
            path,
            element_type,
            shape: shape.to_vec(),
        });
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = (&'static Element, &Stored)> {
        self.datasets
            .iter()
            .filter_map(|stored| Some((Element::at(&stored.path)?, stored)))
    }

    /// The dataset that describes the projection. Subsetting services rename it.
    pub(crate) fn projection(&self) -> Option<(&str, &str)> {
        let used = self.elements().find_map(|(_, stored)| {
            self.attributes
                .text(&format!("{}/grid_mapping", stored.path))
        });
        let paths = self.datasets.iter().map(|stored| stored.path.as_str());
        (used.into_iter().chain(paths)).find_map(|path| {
            Some((
                path,
                self.attributes.text(&format!("{path}/grid_mapping_name"))?,
            ))
        })
    }

    /// The rows and columns that most fields have.
    fn usual_shape(&self) -> Option<(usize, usize)> {
        let shapes: Vec<(usize, usize)> = (self.elements())
            .filter_map(|(_, stored)| {
                stored
                    .shape
                    .last_chunk()
                    .map(|&[rows, columns]| (rows, columns))
            })
            .collect();
        let uses = |shape: &(usize, usize)| shapes.iter().filter(|&other| other == shape).count();
        shapes
            .iter()
            .copied()
            .max_by_key(|shape| (uses(shape), *shape == (ROWS, COLUMNS)))
    }

    /// The global row and column of the first cell, if the axes run as the global grid's do.
    fn origin(&self) -> Option<(usize, usize)> {
        let first = |axis: &[f64], step: f64, cells: usize| {
            let steps_fit = axis
                .get(..2)
                .is_none_or(|pair| ((pair[1] - pair[0]) / step - 1.0).abs() < 0.01);
            let index = (axis.first()? / step + (cells as f64 - 1.0) / 2.0).round();
            (steps_fit && (0.0..cells as f64).contains(&index)).then_some(index as usize)
        };
        self.projection()
            .is_none_or(|(_, name)| name == EQUAL_AREA)
            .then_some(())?;
        Some((
            first(self.y.as_ref()?, -CELL_SIZE, ROWS)?,
            first(self.x.as_ref()?, CELL_SIZE, COLUMNS)?,
        ))
    }
}

/// How a granule has been cut down.
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Subset {
    /// The fields that it has, coordinates left aside.
    pub fields: usize,
    /// The fields of a whole granule.
    pub fields_in_whole: usize,
    /// Whether its values have been moved onto another grid.
    pub regridded: bool,
}

/// An L4_SM granule, identified from its [`Contents`].
#[derive(Debug, Clone, PartialEq)]
pub struct Granule {
    pub(crate) contents: Contents,
    metadata: Metadata,
    name: Option<GranuleName>,
    collection: Collection,
    version: Option<ScienceVersion>,
    time: Option<Utc>,
    shape: (usize, usize),
    origin: Option<(usize, usize)>,
    subset: Option<Subset>,
}

fn collection_of(contents: &Contents, metadata: &Metadata) -> Option<Collection> {
    let title = contents
        .attributes
        .text("/Title")
        .unwrap_or_default()
        .to_ascii_lowercase();
    let is_named = |collection: &Collection| {
        metadata.dataset.short_name.as_deref() == Some(collection.ecs_short_name())
            || metadata.dataset.smap_short_name == Some(format!("L4_SM_{collection}"))
            || (title.contains("l4_sm") && title.contains(&format!("({collection})")))
    };
    let held = |collection: &Collection| {
        contents
            .elements()
            .filter(|(element, _)| element.group.collection() == Some(*collection))
            .count()
    };
    let collections = Collection::ALL.iter().copied();
    let by_data = collections
        .clone()
        .filter(|collection| held(collection) > 0)
        .max_by_key(held);
    by_data.or_else(|| collections.clone().find(is_named))
}

impl Granule {
    /// `None` if nothing marks the file as an L4_SM granule.
    ///
    /// What the file holds counts for more than its name, so a renamed granule is still known.
    pub fn identify(mut contents: Contents) -> Option<Self> {
        let metadata = Metadata::from_attributes(&contents.attributes);
        // Of sound XML only the facts are kept, as a month of granules may be open at once.
        for (path, facts) in [
            (DATASET_XML, &metadata.iso_dataset),
            (SERIES_XML, &metadata.iso_series),
        ] {
            if facts.is_some() {
                contents.attributes.insert(path, "");
            }
        }
        let inside = [
            metadata.dataset.file_name.as_deref(),
            contents.attributes.text("/Filename"),
        ];
        let own_name = inside.into_iter().flatten().find_map(GranuleName::find);
        let name = own_name.or_else(|| GranuleName::find(&contents.file_name));
        let collection = collection_of(&contents, &metadata).or(name.map(|name| name.collection))?;
        let version = metadata.dataset.version.or(name.map(|name| name.version));
        let time = (own_name.and_then(|name| name.time))
            .or_else(|| Utc::from_time_dataset(contents.time?))
            .or_else(|| name?.time)
            .filter(|_| collection != Collection::Lmc);
        let shape = contents.usual_shape().unwrap_or((ROWS, COLUMNS));
        let origin = if shape == (ROWS, COLUMNS) {
            Some((0, 0))
        } else {
            contents.origin()
        };
        let mut granule = Self {
            contents,
            metadata,
            name,
            collection,
            version,
            time,
            shape,
            origin,
            subset: None,
        };
        granule.subset = granule.find_subset();
        Some(granule)
    }

    fn find_subset(&self) -> Option<Subset> {
        let (mut fields, mut fields_in_whole) = (0, 0);
        for element in self
            .expected_elements()
            .filter(|element| element.group != Group::Root)
        {
            fields_in_whole += 1;
            fields += usize::from(self.path_of(element).is_some());
        }
        // A lost field is a fault. It takes a service's mark, or the loss of most, to make a subset.
        let file_name = self
            .contents
            .file_name
            .rsplit(['/', '\\'])
            .next()
            .unwrap_or_default();
        let renamed =
            GranuleName::find(file_name).is_some() && file_name.parse::<GranuleName>().is_err();
        let rewritten = self.contents.attributes.get("/_NCProperties").is_some()
            || self
                .contents
                .projection()
                .is_some_and(|(path, _)| path.ends_with("projection_information"));
        let is_subset = self.shape != (ROWS, COLUMNS)
            || rewritten
            || fields * 2 < fields_in_whole
            || (renamed && fields + 1 < fields_in_whole);
        let regridded = self.origin.is_none() && self.contents.x.is_some();
        is_subset.then_some(Subset {
            fields,
            fields_in_whole,
            regridded,
        })
    }

    pub(crate) fn judged_version(&self) -> ScienceVersion {
        self.version.unwrap_or(ScienceVersion::SPECIFIED)
    }

    pub(crate) fn expected_elements(&self) -> impl Iterator<Item = &'static Element> + use<> {
        Element::of(self.collection, self.judged_version())
    }

    /// Where this granule keeps an element, if it has it.
    pub fn path_of(&self, element: &Element) -> Option<&str> {
        let found = self
            .contents
            .elements()
            .find(|(held, _)| held.name == element.name);
        found.map(|(_, stored)| stored.path.as_str())
    }

    /// The name that the producer gave it, from its metadata or else from the file's name.
    pub fn name(&self) -> Option<GranuleName> {
        self.name
    }

    /// The kind of granule.
    pub fn collection(&self) -> Collection {
        self.collection
    }

    /// The science version, if anything states it.
    pub fn version(&self) -> Option<ScienceVersion> {
        self.version
    }

    /// The time stamp. Constants have none.
    pub fn time(&self) -> Option<Utc> {
        self.time
    }

    /// The three hours that the time stamp stands for.
    pub fn interval(&self) -> Option<Interval> {
        Interval::around(self.time?)
    }

    /// What `/Metadata` says.
    pub fn metadata(&self) -> &Metadata {
        &self.metadata
    }

    /// The rows and columns of its fields.
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    /// The global row and column of its first cell. `None` if it is not on the 9 km EASE-Grid.
    pub fn origin(&self) -> Option<(usize, usize)> {
        self.origin
    }

    /// How it was cut down, if it is not a whole granule.
    pub fn subset(&self) -> Option<&Subset> {
        self.subset.as_ref()
    }
}
