//! Whether the metadata is there, and agrees with the file name, `/time` and itself.

use std::fmt::Display;

use super::{Findings, Severity, list};
use crate::metadata::{DATASET_XML, IsoFacts, SERIES_XML, expected_groups};
use crate::{
    COLUMNS, Collection, CompositeReleaseId, Extension, Granule, GranuleName, ROWS, ScienceVersion,
    Utc,
};

const DATASET: &str = "/Metadata/DatasetIdentification";
const SERIES: &str = "/Metadata/SeriesIdentification";
const START: &str = "/Metadata/Extent/rangeBeginningDateTime";
const END: &str = "/Metadata/Extent/rangeEndingDateTime";

/// Text that the specification fixes, and that programs may rely on.
const CONSTANTS: [(&str, &str); 8] = [
    ("/Metadata/ProcessStep/identifier", "L4_SM_SPS"),
    ("/Metadata/ProcessStep/timeVariableEpoch", "J2000"),
    (
        "/Metadata/ProcessStep/epochUTCDate",
        "2000-01-01T11:58:55.816Z",
    ),
    ("/Metadata/SeriesIdentification/format", "HDF5"),
    (
        "/Metadata/AcquisitionInformation/platform/identifier",
        "SMAP",
    ),
    ("/Metadata/DataQuality/SM/Scope", "sm_rootzone"),
    ("/Metadata/DataQuality/TBH/Scope", "tb_h_forecast"),
    ("/Metadata/DataQuality/TBV/Scope", "tb_v_forecast"),
];

/// Numbers that hold for the whole grid. Subsetting services rewrite them, or leave them stale.
const WHOLE_GRID: [(&str, f64); 6] = [
    ("/Metadata/Extent/westBoundLongitude", -180.0),
    ("/Metadata/Extent/eastBoundLongitude", 180.0),
    ("/Metadata/Extent/southBoundLatitude", -85.044_566_4),
    ("/Metadata/Extent/northBoundLatitude", 85.044_566_4),
    (
        "/Metadata/GridSpatialRepresentation/Latitude/dimensionSize",
        ROWS as f64,
    ),
    (
        "/Metadata/GridSpatialRepresentation/Longitude/dimensionSize",
        COLUMNS as f64,
    ),
];

pub(super) fn check(granule: &Granule, findings: &mut Findings) {
    check_presence(granule, findings);
    check_forms(granule, findings);
    check_identity(granule, findings);
    check_times(granule, findings);
}

fn check_presence(granule: &Granule, findings: &mut Findings) {
    let attributes = &granule.contents.attributes;
    if !attributes.has_group("/Metadata") {
        if granule.subset().is_none() {
            findings.warn(
                "smap-missing-metadata",
                "/Metadata",
                "The group /Metadata is missing or empty.".to_owned(),
            );
        }
        return;
    }
    for (group, paths) in expected_groups(granule.collection()) {
        let absent: Vec<&String> = paths
            .iter()
            .filter(|path| attributes.get(path).is_none())
            .collect();
        match absent[..] {
            [] => {}
            _ if absent.len() == paths.len() && granule.subset().is_some() => {}
            _ if !attributes.has_group(&group) => {
                findings.warn(
                    "smap-missing-metadata",
                    &group,
                    format!("The group {group} is missing or empty."),
                );
            }
            [path] => findings.warn(
                "smap-missing-metadata",
                path,
                format!("The attribute {path} is missing."),
            ),
            _ => {
                let names: Vec<&str> = absent.iter().map(|path| &path[group.len() + 1..]).collect();
                findings.warn(
                    "smap-missing-metadata",
                    &group,
                    format!("{group} lacks the attributes {}.", list(&names)),
                );
            }
        }
    }
}

fn check_forms(granule: &Granule, findings: &mut Findings) {
    let attributes = &granule.contents.attributes;
    let mut require = |path: &str, read: fn(&str) -> Option<crate::Error>| {
        if let Some(error) = attributes.text(path).and_then(read) {
            findings.warn("smap-metadata-value", path, format!("{path}: {error}."));
        }
    };
    for group in [DATASET, SERIES] {
        require(&format!("{group}/VersionID"), |text| {
            text.parse::<ScienceVersion>().err()
        });
        require(&format!("{group}/CompositeReleaseID"), |text| {
            text.parse::<CompositeReleaseId>().err()
        });
    }
    require(&format!("{DATASET}/fileName"), |text| {
        text.parse::<GranuleName>()
            .err()
            .filter(|_| GranuleName::find(text).is_none())
    });
    if granule.collection() != Collection::Lmc {
        require(START, |text| text.parse::<Utc>().err());
        require(END, |text| text.parse::<Utc>().err());
    }
    let metadata = granule.metadata();
    for (path, facts) in [
        (DATASET_XML, &metadata.iso_dataset),
        (SERIES_XML, &metadata.iso_series),
    ] {
        if facts.is_none() {
            require(path, |text| IsoFacts::parse(text).err());
        }
    }

    let mut wrong = |path: &str, found: &dyn Display, expected: &dyn Display| {
        findings.warn(
            "smap-metadata-value",
            path,
            format!("{path} is {found}, and should be {expected}."),
        );
    };
    for (path, expected) in CONSTANTS {
        if let Some(found) = attributes.text(path).filter(|&found| found != expected) {
            wrong(
                path,
                &format_args!("\"{found}\""),
                &format_args!("\"{expected}\""),
            );
        }
    }
    for (path, expected) in WHOLE_GRID
        .into_iter()
        .filter(|_| granule.subset().is_none())
    {
        if let Some(found) = attributes
            .number(path)
            .filter(|found| (found - expected).abs() > 1e-3)
        {
            wrong(path, &(found as f32), &expected);
        }
    }
    for (name, quality) in &metadata.quality {
        for (group, measure) in [
            ("CompletenessOmission", &quality.missing),
            ("DomainConsistency", &quality.in_range),
        ] {
            if let Some(found) = measure.value.filter(|value| !(0.0..=100.0).contains(value)) {
                wrong(
                    &format!("/Metadata/DataQuality/{name}/{group}/value"),
                    &(found as f32),
                    &"a percentage from 0 to 100",
                );
            }
        }
    }
}

fn disagree(findings: &mut Findings, path: &str, found: impl Display, other: impl Display) {
    findings.warn(
        "smap-metadata-mismatch",
        path,
        format!("{path} says {found}, but {other}."),
    );
}

fn check_identity(granule: &Granule, findings: &mut Findings) {
    let (metadata, collection) = (granule.metadata(), granule.collection());
    let (dataset, series) = (&metadata.dataset, &metadata.series);
    let kind = format!("the granule is of the {collection} collection");
    for (path, found) in [
        (format!("{DATASET}/shortName"), dataset.short_name.as_ref()),
        (format!("{SERIES}/shortName"), series.short_name.as_ref()),
        (
            DATASET_XML.to_owned(),
            metadata
                .iso_dataset
                .as_ref()
                .and_then(|iso| iso.short_name.as_ref()),
        ),
        (
            SERIES_XML.to_owned(),
            metadata
                .iso_series
                .as_ref()
                .and_then(|iso| iso.short_name.as_ref()),
        ),
    ] {
        if let Some(found) = found.filter(|&found| found != collection.ecs_short_name()) {
            disagree(
                findings,
                &path,
                found,
                format_args!("{kind}, {}", collection.ecs_short_name()),
            );
        }
    }
    if let Some(found) = dataset
        .smap_short_name
        .as_ref()
        .filter(|&found| *found != format!("L4_SM_{collection}"))
    {
        disagree(findings, &format!("{DATASET}/SMAPShortName"), found, &kind);
    }

    let on_disk = GranuleName::find(&granule.contents.file_name)
        .map(|name| name.with_extension(Extension::H5));
    if on_disk.is_none() && granule.subset().is_none() {
        let message = "The file's name is not of the form SMAP_L4_SM_gph_20150401T013000_Vv7032_001.h5, so it was not compared with the metadata.";
        findings.add(Severity::Note, "smap-file-name", None, message.to_owned());
    }
    let Some(name) = granule.name() else { return };
    let name_path = format!("{DATASET}/fileName");
    if let Some(on_disk) = on_disk.filter(|&on_disk| on_disk != name) {
        disagree(
            findings,
            &name_path,
            name,
            format_args!("the file is named {on_disk}"),
        );
    }
    if name.collection != collection {
        findings.warn(
            "smap-metadata-mismatch",
            &name_path,
            format!("The granule is named {name}, but holds {collection} data."),
        );
    }
    let named = format!("the granule is named {name}");
    for (path, found) in [
        (format!("{DATASET}/VersionID"), dataset.version),
        (format!("{SERIES}/VersionID"), series.version),
        (
            format!("{DATASET}/CompositeReleaseID"),
            dataset.release.map(|release| release.version),
        ),
        (
            format!("{SERIES}/CompositeReleaseID"),
            series.release.map(|release| release.version),
        ),
    ] {
        if let Some(found) = found.filter(|&found| found != name.version) {
            disagree(findings, &path, format_args!("version {found}"), &named);
        }
    }
    for (path, found, expected) in [
        (
            format!("{DATASET}/QAFileName"),
            dataset.qa_file_name.as_ref(),
            name.with_extension(Extension::Qa),
        ),
        (
            DATASET_XML.to_owned(),
            metadata
                .iso_dataset
                .as_ref()
                .and_then(|iso| iso.file_identifier.as_ref()),
            name,
        ),
    ] {
        if let Some(found) = found.filter(|found| GranuleName::find(found) != Some(expected)) {
            disagree(findings, &path, found, &named);
        }
    }
}

/// Producers end an interval on the hour, or a millisecond before it.
fn coincide(a: Utc, b: Utc) -> bool {
    (a.unix_milliseconds() - b.unix_milliseconds()).abs() <= 1000
}

fn check_times(granule: &Granule, findings: &mut Findings) {
    let (Some(stamp), Some(interval)) = (granule.time(), granule.interval()) else {
        return;
    };
    let is_analysis = granule.collection() == Collection::Aup;
    let (first_minute, schedule) = if is_analysis {
        (0, "00:00")
    } else {
        (90, "01:30")
    };
    if stamp.unix_milliseconds().rem_euclid(180 * 60_000) != first_minute * 60_000 {
        let message = format!(
            "The time stamp is {stamp}, but {} granules come every three hours from {schedule} UTC.",
            granule.collection()
        );
        findings.add(Severity::Warning, "smap-time-stamp", None, message);
    }

    let metadata = granule.metadata();
    let iso = metadata.iso_dataset.as_ref();
    for (path, found, expected, verb) in [
        (START, metadata.extent.start, interval.start, "begins"),
        (END, metadata.extent.end, interval.end, "ends"),
        (
            DATASET_XML,
            iso.and_then(|iso| iso.start),
            interval.start,
            "begins",
        ),
        (
            DATASET_XML,
            iso.and_then(|iso| iso.end),
            interval.end,
            "ends",
        ),
    ] {
        // By the specification an analysis is an instant; real granules give its window.
        let fits =
            |found: Utc| coincide(found, expected) || (is_analysis && coincide(found, stamp));
        if let Some(found) = found.filter(|&found| !fits(found)) {
            disagree(
                findings,
                path,
                found,
                format_args!("a granule stamped {stamp} {verb} at {expected}"),
            );
        }
    }

    let Some(seconds) = granule.contents.time else {
        return;
    };
    let stamp = granule.name().and_then(|name| name.time).unwrap_or(stamp);
    let is_stamp = |time: Option<Utc>| time.is_some_and(|time| coincide(time, stamp));
    let from_noon = Utc::from_time_dataset(seconds);
    let units = granule
        .contents
        .attributes
        .text("/time/units")
        .unwrap_or_default();
    if is_stamp(from_noon) && units.contains("11:58:55") {
        let message = format!(
            "/time counts from 12:00:00, though its units say 11:58:55.816, as in all L4_SM granules. \
             It stands for {stamp}; programs that trust the units show a time 64 s earlier."
        );
        findings.add(Severity::Note, "smap-time-units", Some("/time"), message);
    } else if !is_stamp(from_noon)
        && !is_stamp(Utc::from_j2000_seconds(seconds))
        && (units.is_empty() || units.contains("2000-01-01"))
    {
        let found = from_noon.map_or_else(|| format!("{seconds} s"), |time| time.to_string());
        disagree(
            findings,
            "/time",
            found,
            format_args!("the time stamp in the granule's name is {stamp}"),
        );
    }
}
