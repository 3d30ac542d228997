//! A granule at a glance.

use gridscope_smap::metadata::Source;
use gridscope_smap::{COLUMNS, Collection, Granule, ROWS};

use super::OpenGranule;
use super::granule::minutes;
use crate::hdf5::Hdf5File;
use crate::{Dataset, Fact};

/// What a granule is, from its metadata.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Card {
    /// The kind of granule.
    pub collection: Collection,
    /// That kind in words.
    pub title: String,
    /// Its time, version, DOI, grid and making.
    pub facts: Vec<Fact>,
    /// The producer's abstract.
    pub summary: Option<String>,
    /// The producer's figures of quality.
    pub quality: Vec<Quality>,
    /// The products that it was made from.
    pub sources: Vec<SourceProduct>,
    /// The fields that can be computed from it with the files now open.
    pub derived: Vec<DerivedField>,
    /// The name of the open lmc granule that serves it.
    pub constants_file: Option<String>,
    /// The name of its `.qa` file, if that is open.
    pub qa_file: Option<String>,
}

/// The producer's figures for one element.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Quality {
    /// The element.
    pub scope: String,
    /// The percentage of land cells without a value.
    pub missing_percent: Option<f64>,
    /// The percentage of values within their valid range.
    pub in_range_percent: Option<f64>,
}

/// One input to a granule.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SourceProduct {
    /// Its group's name, such as `L1C_TB`.
    pub name: String,
    /// What it is.
    pub description: Option<String>,
    /// The input files.
    pub files: Vec<String>,
    /// Their versions, each once.
    pub versions: Vec<String>,
    /// Their DOIs, each once.
    pub dois: Vec<String>,
}

/// A field that is computed on request.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DerivedField {
    /// Its [`id`](crate::FieldInfo::id).
    pub id: String,
    /// Its name in words.
    pub name: String,
    /// What it tells.
    pub description: String,
}

/// A granule lists a few dozen inputs.
const MOST_INPUTS: usize = 1000;

fn distinct(texts: &[String]) -> Vec<String> {
    let is_new = |&(nth, text): &(usize, &String)| !text.is_empty() && !texts[..nth].contains(text);
    texts
        .iter()
        .enumerate()
        .take(MOST_INPUTS)
        .filter(is_new)
        .map(|(_, text)| text.clone())
        .collect()
}

fn source_product((name, source): &(String, Source)) -> SourceProduct {
    SourceProduct {
        name: name.clone(),
        description: source.description.clone(),
        files: distinct(&source.file_names),
        versions: distinct(&source.versions),
        dois: distinct(&source.dois),
    }
}

fn grid(granule: &Granule) -> String {
    let (rows, columns) = granule.shape();
    match granule.origin() {
        _ if (rows, columns) == (ROWS, COLUMNS) => {
            format!("EASE-Grid 2.0 at 9 km, global, {ROWS} × {COLUMNS} cells")
        }
        Some((top, left)) => {
            format!("EASE-Grid 2.0 at 9 km, {rows} × {columns} cells from row {top}, column {left}")
        }
        None if granule.subset().is_some_and(|subset| subset.regridded) => {
            format!("{rows} × {columns} cells, regridded from EASE-Grid 2.0")
        }
        None => format!("{rows} × {columns} cells"),
    }
}

impl OpenGranule {
    pub(super) fn facts(&self) -> Vec<Fact> {
        let granule = &self.granule;
        let (metadata, collection) = (granule.metadata(), granule.collection());
        let window = granule
            .interval()
            .map(|hours| format!("{} to {} UTC", minutes(hours.start), minutes(hours.end)));
        let is_analysis = collection == Collection::Aup;
        let doi = metadata
            .series
            .doi
            .clone()
            .or_else(|| metadata.iso_series.as_ref()?.doi.clone());
        let facts = [
            (
                "Collection",
                Some(format!(
                    "{} ({collection}, {})",
                    collection.title(),
                    collection.ecs_short_name()
                )),
            ),
            ("Analysis time", self.period().filter(|_| is_analysis)),
            (
                if is_analysis {
                    "Observation window"
                } else {
                    "Averaged over"
                },
                window,
            ),
            (
                "Science version",
                granule
                    .version()
                    .map(|version| format!("{version}, {}", version.launch.meaning())),
            ),
            (
                "Composite release",
                metadata.dataset.release.map(|release| release.to_string()),
            ),
            ("DOI", doi),
            ("Grid", Some(grid(granule))),
            (
                "Subset",
                granule.subset().map(|subset| {
                    format!("{} of {} fields", subset.fields, subset.fields_in_whole)
                }),
            ),
            ("Granule", granule.name().map(|name| name.to_string())),
            (
                "Created",
                metadata
                    .dataset
                    .created
                    .map(|time| format!("{} UTC", minutes(time))),
            ),
            ("Producer", metadata.dataset.originator.clone()),
            ("Software", metadata.process.software_version.clone()),
        ];
        facts
            .into_iter()
            .filter_map(|(name, value)| {
                Some(Fact::new(name, value.filter(|text| !text.is_empty())?))
            })
            .collect()
    }
}

impl Dataset {
    /// The file as the SMAP model sees it, if it is an L4_SM granule.
    pub fn smap_granule(&self) -> Option<&Granule> {
        Some(&self.backend_as::<Hdf5File>()?.granule.as_ref()?.granule)
    }

    /// The summary card of an L4_SM granule.
    pub fn smap_card(&self) -> Option<Card> {
        let file = self.backend_as::<Hdf5File>()?;
        let open = file.granule.as_ref()?;
        let (metadata, collection) = (open.granule.metadata(), open.granule.collection());
        let percent = |value: Option<f64>| {
            value
                .filter(|value| value.is_finite())
                .map(|value| crate::model::widen(value as f32))
        };
        let quality = metadata.quality.iter().map(|(name, quality)| Quality {
            scope: quality.scope.as_ref().unwrap_or(name).clone(),
            missing_percent: percent(quality.missing.value),
            in_range_percent: percent(quality.in_range.value),
        });
        let derived = file.derived.iter().map(|derived| DerivedField {
            id: derived.id.clone(),
            name: derived.title.clone(),
            description: derived.description.to_owned(),
        });
        Some(Card {
            collection,
            title: format!(
                "SMAP Level 4 soil moisture: {}",
                collection.title().to_ascii_lowercase()
            ),
            facts: open.facts(),
            summary: metadata.dataset.summary.clone(),
            quality: quality.collect(),
            sources: metadata.sources.iter().map(source_product).collect(),
            derived: derived.collect(),
            constants_file: file
                .links
                .constants
                .as_ref()
                .map(|constants| constants.file_name.clone()),
            qa_file: file.links.qa.as_ref().map(|qa| qa.file_name.clone()),
        })
    }
}
