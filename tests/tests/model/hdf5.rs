//! Files from `fixtures/scripts/hdf5.py`.

use gridscope::{Axis, ErrorKind, Severity};

use crate::{bytes, coded, open, place, read};

#[test]
fn a_time_dimension_is_labelled_and_sliced() {
    let file = open("hdf5/example.nc");
    let field = file.find("/temperature").unwrap();
    let info = file.field(field).unwrap();
    assert_eq!(
        (file.summary().product.as_str(), info.label.as_str()),
        ("netCDF-4", "Air temperature")
    );
    assert_eq!(
        (
            info.dimensions[0].axis,
            info.dimensions[0].labels[2].as_str()
        ),
        (Some(Axis::Time), "2024-03-01T12:00:00Z")
    );
    let sample = file
        .sample(field, &file.values(field, &[2]).unwrap(), place("50,10"))
        .unwrap();
    assert_eq!(sample.value, Some(300.0 - 50.0 / 2.0 + 12.0 / 4.0));
    let statistics = file.statistics(field, &mut Vec::new()).unwrap();
    assert_eq!(
        (statistics.points, statistics.min, statistics.max),
        (3 * 31 * 41, Some(267.5), Some(285.5))
    );
}

#[test]
fn cf_flags_are_put_into_words() {
    let file = open("hdf5/example.nc");
    let meaning = |id, value| file.meaning(file.find(id).unwrap(), value).unwrap();
    assert_eq!(
        [meaning("/surface", 1.0), meaning("/quality", 5.0)],
        ["dry land", "cloudy; suspect"]
    );
    assert_eq!(
        file.legend(file.find("/surface").unwrap())
            .unwrap()
            .categories
            .len(),
        2
    );
}

#[test]
fn what_cannot_be_read_is_listed_and_reported() {
    let file = open("hdf5/unsupported.h5");
    let has_error: Vec<_> = file
        .fields()
        .map(|info| (info.id, info.error.is_some()))
        .collect();
    assert_eq!(
        has_error,
        [
            ("/..", false),
            ("/sound", false),
            ("/vast", false),
            ("/virtual", true),
            ("/zstandard", true)
        ]
        .map(|(id, error)| (id.to_owned(), error))
    );
    assert_eq!(
        (
            coded(file.check(), "hdf5-unsupported").len(),
            coded(file.check(), "hdf5-limit").len()
        ),
        (2, 2)
    );
}

#[test]
fn a_declared_range_gives_a_warning_and_a_cut_a_refusal() {
    let findings = open("hdf5/latest.h5").check();
    let faults: Vec<_> = findings
        .iter()
        .filter(|finding| finding.severity != Severity::Note)
        .map(|finding| (finding.code, finding.field.as_deref()))
        .collect();
    assert_eq!(faults, [("hdf5-out-of-range", Some("/masked/packed"))]);

    let error = read(&bytes("hdf5/latest.h5")[..5000]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Damaged);
    assert!(
        error
            .to_string()
            .starts_with("The HDF5 file is truncated: it has 5000 of the"),
        "{error}"
    );
}
