//! The datasets of a granule (tables 9 to 14 of the specification).

mod table;

use crate::{Collection, ElementType, ScienceVersion, Shape, Unit, Utc};

/// The HDF5 group that holds an element.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Group {
    /// The root, which holds the coordinates in every collection.
    Root,
    /// Three-hour averages, in gph.
    Geophysical,
    /// The observations taken in, in aup.
    Observations,
    /// The model before the update, in aup.
    Forecast,
    /// The model after the update, in aup.
    Analysis,
    /// Fixed parameters of the models, in lmc.
    LandModelConstants,
}

impl Group {
    /// The group's name in real granules. The root's is empty.
    pub fn name(self) -> &'static str {
        match self {
            Self::Root => "",
            Self::Geophysical => "Geophysical_Data",
            Self::Observations => "Observations_Data",
            Self::Forecast => "Forecast_Data",
            Self::Analysis => "Analysis_Data",
            Self::LandModelConstants => "Land-Model-Constants_Data",
        }
    }

    /// The group in words.
    pub fn title(self) -> &'static str {
        match self {
            Self::Root => "Coordinates",
            Self::Geophysical => "Geophysical data",
            Self::Observations => "Observations",
            Self::Forecast => "Forecast",
            Self::Analysis => "Analysis",
            Self::LandModelConstants => "Land model constants",
        }
    }

    /// The one collection that has this group; the root is in all of them.
    pub fn collection(self) -> Option<Collection> {
        match self {
            Self::Root => None,
            Self::Geophysical => Some(Collection::Gph),
            Self::Observations | Self::Forecast | Self::Analysis => Some(Collection::Aup),
            Self::LandModelConstants => Some(Collection::Lmc),
        }
    }

    fn is_named(self, name: &str) -> bool {
        // The specification spells this one group differently from real granules.
        name == self.name() || (self, name) == (Self::LandModelConstants, "LandModelConstants_Data")
    }
}

/// One dataset that the specification defines.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Element {
    /// The dataset's name.
    pub name: &'static str,
    /// Its group.
    pub group: Group,
    /// The name of the same quantity in NASA's GEOS-5 model.
    pub geos5_name: Option<&'static str>,
    /// How it is stored.
    pub element_type: ElementType,
    /// Its dimensions. The projection dataset, which only carries attributes, has none.
    pub shape: Option<Shape>,
    /// The least and greatest values expected.
    pub valid_range: Option<(f64, f64)>,
    /// Its unit.
    pub unit: Option<Unit>,
    /// A short name in words.
    pub title: &'static str,
    /// What it is, in a sentence.
    pub description: &'static str,
    /// The values of a flag, with their meanings. Empty for other elements.
    pub flags: &'static [(u32, &'static str)],
    /// The first major science version that has it; 0 if all early ones do.
    pub first_version: u8,
    /// The last major science version that has it, if it was dropped or renamed.
    pub last_version: Option<u8>,
}

impl Element {
    /// Every element of every version, in the order in which granules are written.
    pub fn all() -> &'static [Element] {
        table::ELEMENTS
    }

    /// The elements that a whole granule of this collection and version has.
    pub fn of(
        collection: Collection,
        version: ScienceVersion,
    ) -> impl Iterator<Item = &'static Element> {
        Self::all()
            .iter()
            .filter(move |element| element.is_in(collection) && element.exists_in(version))
    }

    /// The element with this name. No two groups use the same name.
    pub fn named(name: &str) -> Option<&'static Element> {
        Self::all().iter().find(|element| element.name == name)
    }

    /// The element at this HDF5 path, as real granules or the specification spell it.
    pub fn at(path: &str) -> Option<&'static Element> {
        let path = path.trim_start_matches('/');
        let (group, name) = path.rsplit_once('/').unwrap_or(("", path));
        Self::named(name).filter(|element| element.group.is_named(group))
    }

    /// The HDF5 path in real granules.
    pub fn path(&self) -> String {
        match self.group {
            Group::Root => format!("/{}", self.name),
            group => format!("/{}/{}", group.name(), self.name),
        }
    }

    /// Whether granules of this collection have the element.
    pub fn is_in(&self, collection: Collection) -> bool {
        self.group.collection().is_none_or(|own| own == collection)
    }

    /// Whether granules of this science version have the element.
    pub fn exists_in(&self, version: ScienceVersion) -> bool {
        (self.first_version..=self.last_version.unwrap_or(u8::MAX)).contains(&version.major)
    }

    /// Whether the values are J2000 seconds.
    pub fn is_time(&self) -> bool {
        self.name.ends_with("_time_sec")
    }

    /// A value in words: the meaning of a flag, or the UTC time of an observation.
    pub fn meaning(&self, value: f64) -> Option<String> {
        if self.is_time() {
            return Utc::from_j2000_seconds(value).map(|time| format!("observed at {time}"));
        }
        let flag = self
            .flags
            .iter()
            .find(|(code, _)| f64::from(*code) == value);
        flag.map(|(_, meaning)| (*meaning).to_owned())
    }
}
