//! The groups under `/Metadata`. Each attribute is declared once, for reading and for checking.

use super::{Attributes, DATASET_XML, IsoFacts, SERIES_XML, Value};
use crate::{Collection, CompositeReleaseId, ScienceVersion, Utc};

/// Something that an attribute, or a group of them, is read into.
trait Read {
    fn read(attributes: &Attributes, path: &str) -> Self;

    /// Adds the paths of the attributes that should be there.
    fn expect(path: &str, paths: &mut Vec<String>) {
        paths.push(path.to_owned());
    }
}

impl Read for Option<f64> {
    fn read(attributes: &Attributes, path: &str) -> Self {
        attributes.number(path)
    }
}

impl Read for Vec<String> {
    fn read(attributes: &Attributes, path: &str) -> Self {
        match attributes.get(path) {
            Some(Value::Text(texts)) => texts.iter().map(|text| text.trim().to_owned()).collect(),
            _ => Vec::new(),
        }
    }
}

macro_rules! read_from_text {
    ($($type:ty),*) => {$(
        impl Read for Option<$type> {
            fn read(attributes: &Attributes, path: &str) -> Self {
                attributes.text(path)?.parse().ok()
            }
        }
    )*};
}

read_from_text!(String, Utc, ScienceVersion, CompositeReleaseId);

type Text = Option<String>;
type Number = Option<f64>;

/// Declares groups. `optional` marks what the specification lists but real granules leave out.
macro_rules! groups {
    ($($(#[$doc:meta])* $name:ident { $($field:ident: $type:ty = $key:literal $($optional:ident)?,)* })*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Default, PartialEq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[non_exhaustive]
        pub struct $name {
            $(#[doc = concat!("From `", $key, "`.")] pub $field: $type,)*
        }

        impl Read for $name {
            fn read(attributes: &Attributes, path: &str) -> Self {
                Self { $($field: read_member(attributes, path, $key),)* }
            }

            fn expect(path: &str, paths: &mut Vec<String>) {
                $(if stringify!($($optional)?).is_empty() {
                    expect_member::<$type>(path, $key, paths);
                })*
            }
        }
    )*};
}

fn read_member<T: Read>(attributes: &Attributes, group: &str, key: &str) -> T {
    T::read(attributes, &format!("{group}/{key}"))
}

fn expect_member<T: Read>(group: &str, key: &str, paths: &mut Vec<String>) {
    T::expect(&format!("{group}/{key}"), paths);
}

groups! {
    /// One figure of quality, as a percentage.
    Measure {
        method: Text = "evaluationMethodType",
        description: Text = "measureDescription",
        name: Text = "nameOfMeasure",
        value: Number = "value",
        unit: Text = "unitOfMeasure",
    }

    /// The producer's own figures for one element: how much is missing, and how much is in range.
    DataQuality {
        scope: Text = "Scope",
        missing: Measure = "CompletenessOmission",
        in_range: Measure = "DomainConsistency",
    }

    /// Where and when the granule applies. Constants have no times.
    Extent {
        description: Text = "description",
        west: Number = "westBoundLongitude",
        east: Number = "eastBoundLongitude",
        south: Number = "southBoundLatitude",
        north: Number = "northBoundLatitude",
        start: Option<Utc> = "rangeBeginningDateTime",
        end: Option<Utc> = "rangeEndingDateTime",
    }

    /// The run that made the granule.
    ProcessStep {
        processor: Text = "processor",
        time: Option<Utc> = "stepDateTime",
        description: Text = "processDescription",
        documentation: Text = "documentation",
        document_date: Text = "documentDate",
        document_version: Text = "documentVersion",
        identifier: Text = "identifier",
        run_time_parameters: Text = "runTimeParameters" optional,
        software_version: Text = "SWVersionID",
        software_date: Text = "softwareDate",
        software_title: Text = "softwareTitle",
        epoch: Text = "timeVariableEpoch",
        epoch_julian_date: Number = "epochJulianDate",
        epoch_utc: Option<Utc> = "epochUTCDate",
        atbd_title: Text = "ATBDTitle",
        atbd_date: Text = "ATBDDate",
        atbd_version: Text = "ATBDVersion",
        algorithm_description: Text = "algorithmDescription",
        algorithm_version: Text = "algorithmVersionID",
    }

    /// One input product. The lists have an entry for each input file.
    Source {
        description: Text = "description",
        file_names: Vec<String> = "fileName",
        creation_dates: Vec<String> = "creationDate",
        versions: Vec<String> = "version",
        identifier: Text = "identifier",
        dois: Vec<String> = "DOI" optional,
    }

    /// What identifies this one granule.
    DatasetIdentification {
        created: Option<Utc> = "creationDate",
        version: Option<ScienceVersion> = "VersionID",
        release: Option<CompositeReleaseId> = "CompositeReleaseID",
        ecs_version: Text = "ECSVersionID",
        uuid: Text = "UUID",
        file_name: Text = "fileName",
        originator: Text = "originatorOrganizationName",
        long_name: Text = "longName",
        short_name: Text = "shortName",
        smap_short_name: Text = "SMAPShortName",
        summary: Text = "abstract",
        character_set: Text = "characterSet",
        credit: Text = "credit",
        language: Text = "language",
        purpose: Text = "purpose",
        status: Text = "status",
        topic: Text = "topicCategoryCode",
        qa_created: Option<Utc> = "QACreationDate",
        qa_file_name: Text = "QAFileName",
        qa_summary: Text = "QAAbstract",
    }

    /// What all granules of a collection and version share.
    SeriesIdentification {
        revision_date: Text = "revisionDate",
        version: Option<ScienceVersion> = "VersionID",
        release: Option<CompositeReleaseId> = "CompositeReleaseID",
        ecs_version: Text = "ECSVersionID",
        long_name: Text = "longName",
        short_name: Text = "shortName",
        doi: Text = "identifier_product_DOI",
        provider: Text = "resourceProviderOrganizationName",
        summary: Text = "abstract",
        character_set: Text = "characterSet",
        credit: Text = "credit",
        language: Text = "language",
        purpose: Text = "purpose",
        status: Text = "status",
        topic: Text = "topicCategoryCode",
        contact: Text = "pointOfContact",
        specification_date: Text = "PSDPublicationDate",
        specification_edition: Text = "PSDEdition",
        specification_title: Text = "PSDTitle",
        smap_short_name: Text = "SMAPShortName",
        mission: Text = "mission",
        update_frequency: Text = "maintenanceAndUpdateFrequency",
        next_update: Text = "maintenanceDate",
        format: Text = "format",
        format_version: Text = "formatVersion",
    }

    /// One dimension of the grid.
    Dimension {
        size: Number = "dimensionSize",
        resolution: Text = "resolution",
    }

    /// The satellite.
    Platform {
        antenna_rotation_rate: Number = "antennaRotationRate",
        description: Text = "description",
        identifier: Text = "identifier",
    }

    /// The radar or the radiometer.
    Instrument {
        description: Text = "description",
        identifier: Text = "identifier",
        kind: Text = "type",
    }

    /// A publication about the satellite or an instrument, where one is public.
    Document {
        publication_date: Text = "publicationDate" optional,
        edition: Text = "edition" optional,
        title: Text = "title" optional,
    }

    /// The satellite and its instruments.
    Acquisition {
        platform: Platform = "platform",
        platform_document: Document = "platformDocument",
        radar: Instrument = "radar",
        radar_document: Document = "radarDocument",
        radiometer: Instrument = "radiometer",
        radiometer_document: Document = "radiometerDocument",
    }
}

/// Everything under `/Metadata`. What is absent or unreadable is `None` or empty.
#[derive(Debug, Clone, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Metadata {
    /// `DatasetIdentification`, in every collection.
    pub dataset: DatasetIdentification,
    /// `SeriesIdentification`, in every collection.
    pub series: SeriesIdentification,
    /// `Extent`, in every collection.
    pub extent: Extent,
    /// `ProcessStep`, in every collection.
    pub process: ProcessStep,
    /// `GridSpatialRepresentation/Latitude`, in every collection.
    pub rows: Dimension,
    /// `GridSpatialRepresentation/Longitude`, in every collection.
    pub columns: Dimension,
    /// The groups under `DataQuality`, by name: `SM` in gph, `TBH` and `TBV` in aup.
    pub quality: Vec<(String, DataQuality)>,
    /// The groups under `Source`, by name: weather data in gph, SMAP's observations in aup.
    pub sources: Vec<(String, Source)>,
    /// `AcquisitionInformation`, in gph and aup.
    pub acquisition: Option<Acquisition>,
    /// The main facts of `iso_19139_dataset_xml`.
    pub iso_dataset: Option<IsoFacts>,
    /// The main facts of `iso_19139_series_xml`.
    pub iso_series: Option<IsoFacts>,
}

const ROOT: &str = "/Metadata";

fn subgroups<T: Read>(attributes: &Attributes, parent: &str) -> Vec<(String, T)> {
    let parent = format!("{ROOT}/{parent}");
    let mut names: Vec<&str> = attributes
        .below(&parent)
        .filter_map(|rest| Some(rest.split_once('/')?.0))
        .collect();
    names.dedup();
    names
        .into_iter()
        .map(|name| (name.to_owned(), read_member(attributes, &parent, name)))
        .collect()
}

impl Metadata {
    /// Reads whatever is there.
    pub fn from_attributes(attributes: &Attributes) -> Self {
        let iso = |path: &str| IsoFacts::parse(attributes.text(path)?).ok();
        Self {
            dataset: read_member(attributes, ROOT, "DatasetIdentification"),
            series: read_member(attributes, ROOT, "SeriesIdentification"),
            extent: read_member(attributes, ROOT, "Extent"),
            process: read_member(attributes, ROOT, "ProcessStep"),
            rows: read_member(attributes, ROOT, "GridSpatialRepresentation/Latitude"),
            columns: read_member(attributes, ROOT, "GridSpatialRepresentation/Longitude"),
            quality: subgroups(attributes, "DataQuality"),
            sources: subgroups(attributes, "Source"),
            acquisition: attributes
                .has_group("/Metadata/AcquisitionInformation")
                .then(|| read_member(attributes, ROOT, "AcquisitionInformation")),
            iso_dataset: iso(DATASET_XML),
            iso_series: iso(SERIES_XML),
        }
    }

    /// The paths of the attributes that every granule of a collection carries.
    pub fn required_attributes(collection: Collection) -> Vec<String> {
        expected_groups(collection)
            .into_iter()
            .flat_map(|(_, paths)| paths)
            .collect()
    }
}

fn group<T: Read>(name: &str) -> (String, Vec<String>) {
    let (path, mut paths) = (format!("{ROOT}/{name}"), Vec::new());
    T::expect(&path, &mut paths);
    (path, paths)
}

/// Each group that a collection carries, with its attributes.
pub(crate) fn expected_groups(collection: Collection) -> Vec<(String, Vec<String>)> {
    let xml = [DATASET_XML, SERIES_XML].map(str::to_owned);
    let mut extent = group::<Extent>("Extent");
    extent
        .1
        .retain(|path| collection != Collection::Lmc || !path.ends_with("DateTime"));
    let mut groups = vec![
        (ROOT.to_owned(), xml.to_vec()),
        extent,
        group::<DatasetIdentification>("DatasetIdentification"),
        group::<SeriesIdentification>("SeriesIdentification"),
        group::<ProcessStep>("ProcessStep"),
        group::<Dimension>("GridSpatialRepresentation/Latitude"),
        group::<Dimension>("GridSpatialRepresentation/Longitude"),
    ];
    // The specification also lists two radar products as sources of aup. The radar failed in
    // 2015, they are not assimilated, and real granules leave their groups out.
    let (qualities, sources): (&[&str], &[&str]) = match collection {
        Collection::Gph => (&["SM"], &["GEOS5_lfo", "GEOS5_lfo_corr"]),
        Collection::Aup => (&["TBH", "TBV"], &["L1C_TB"]),
        Collection::Lmc => return groups,
    };
    groups.push(group::<Acquisition>("AcquisitionInformation"));
    groups.extend(
        qualities
            .iter()
            .map(|name| group::<DataQuality>(&format!("DataQuality/{name}"))),
    );
    groups.extend(
        sources
            .iter()
            .map(|name| group::<Source>(&format!("Source/{name}"))),
    );
    groups
}
