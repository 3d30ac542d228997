//! Labels, local names, and the findings that need them.

use gridscope::{Added, Fact, Input, Severity};

use crate::{bytes, coded, open, place, read, workspace};

#[test]
fn labels_say_what_tells_fields_apart() {
    let labels: Vec<_> = open("model/labels.grib2")
        .fields()
        .map(|info| info.label)
        .collect();
    let expected = [
        "Temperature, 850 hPa, @, +12 h",
        "Temperature, 2 m above ground, @, +75 min",
        "Total precipitation, surface, @, 0 to 12 h accumulation",
        "Total precipitation, surface, @, 6 to 12 h accumulation",
        "Temperature, 2 m above ground, @, member 7",
        "Temperature, 2 m above ground, @, ensemble spread",
        "Temperature, 2 m above ground, @, percentile 90",
        "Total precipitation, surface, @, probability above 2.54 kg m-2",
        "Mass mixing ratio (mass fraction in air), hybrid level 60, @, ozone",
    ];
    assert_eq!(
        labels,
        expected.map(|label| label.replace('@', "2024-03-01 00:00 UTC"))
    );
}

#[test]
fn a_probability_is_in_per_cent_and_a_spread_is_a_difference() {
    let file = open("model/labels.grib2");
    assert_eq!(file.field(7).unwrap().unit.as_deref(), Some("%"));
    let differences: Vec<_> = file
        .fields()
        .filter(|info| info.is_difference)
        .map(|info| info.id)
        .collect();
    assert_eq!(differences, ["6"]);
}

#[test]
fn soil_layers_read_the_same_in_both_editions() {
    for (name, field) in [("grib/forecast.grib2", 5), ("grib/forecast.grib1", 3)] {
        let level = open(name).field(field).unwrap().level.unwrap();
        assert_eq!(
            (&*level.text, level.value, level.downward),
            ("0.1 to 0.4 m below ground", Some(0.25), true)
        );
    }
}

#[test]
fn twins_are_told_apart_and_true_repeats_are_reported() {
    let file = open("model/twins.grib2");
    let added: Vec<_> = file
        .fields()
        .map(|info| info.distinction.unwrap_or_default())
        .collect();
    assert_eq!(added[..2], ["NCEP", "DWD"]);
    assert!(added[2].starts_with("90°S") && added[3].contains("°N") && added[2] != added[3]);
    assert_eq!(added[4..], ["process 96", "process 81", "", ""]);
    let repeats = coded(file.check(), "duplicate-field");
    assert_eq!((repeats.len(), repeats[0].field.as_deref()), (1, Some("8")));
}

#[test]
fn repeated_findings_are_grouped() {
    let repeats = coded(
        read(bytes("grib/levels.grib2").repeat(30)).unwrap().check(),
        "duplicate-field",
    );
    assert_eq!(
        repeats
            .iter()
            .map(|finding| finding.count)
            .collect::<Vec<_>>(),
        [116]
    );
}

#[test]
fn values_in_the_wrong_unit_are_flagged_and_left_alone() {
    let file = open("model/implausible.grib2");
    let found = coded(file.check(), "values-implausible");
    assert_eq!(found.len(), 2);
    assert!(found[0].message.contains("like °C") && found[1].message.contains("like hPa"));
    assert_eq!(file.values(0, &[]).unwrap().get(0), Some(5.0));
    assert!(
        open("grib/forecast.grib2")
            .check()
            .iter()
            .all(|finding| finding.severity == Severity::Note)
    );
}

#[test]
fn a_smops_cell_has_its_observation_time_and_quality() {
    let file = open("local/smops-4.0.grib2");
    let field = file.find_all("AMSR2_SM")[0];
    assert_eq!(file.summary().product, "NOAA SMOPS 4.0");
    assert_eq!(file.field(field).unwrap().group.as_deref(), Some("AMSR2"));
    // Row 7 and column 10: the hour is half the column, and the minute three times the row.
    let sample = file
        .sample(
            field,
            &file.values(field, &[]).unwrap(),
            place("38.125,-97.375"),
        )
        .unwrap();
    let facts: Vec<_> = sample
        .facts
        .into_iter()
        .map(|Fact { value, .. }| value)
        .collect();
    assert_eq!(facts, ["05:21 UTC", "overall quality good; frozen ground"]);
}

#[test]
fn the_user_settles_an_uncertain_smops_version() {
    let mut open = workspace(&["local/smops-lone-218.grib2"]);
    let file = open.file(0).unwrap();
    assert_eq!(coded(file.findings(), "smops-version-uncertain").len(), 1);
    assert!(
        file.summary()
            .smops
            .unwrap()
            .alternatives
            .contains(&"3.0".to_owned())
    );

    open.set_smops_version(0, Some("3.0".parse().unwrap()))
        .unwrap();
    let file = open.file(0).unwrap();
    assert_eq!(file.field(0).unwrap().short_name.as_deref(), Some("SMAPSM"));
    assert!(coded(file.findings(), "smops-version-uncertain").is_empty());
}

#[test]
fn a_table_given_later_renames_open_files() {
    let mut open = workspace(&["grib/forecast.grib2"]);
    let table = b"discipline,category,number,short_name,name,unit\n0,0,0,WARM,Warmth,K\n";
    let added = open.open([Input::from_bytes("mine.csv", table.to_vec())]);
    assert!(matches!(added[..], [Added::Table { .. }]));
    assert!(
        open.file(0)
            .unwrap()
            .field(0)
            .unwrap()
            .label
            .starts_with("Warmth, 2 m")
    );
    open.set_user_table(None);
    assert!(
        open.file(0)
            .unwrap()
            .field(0)
            .unwrap()
            .label
            .starts_with("Temperature")
    );
}

#[test]
fn coded_fields_have_a_legend_and_meanings() {
    let file = open("local/oca-2015.grib2");
    assert!(
        file.legend(0)
            .unwrap()
            .categories
            .iter()
            .any(|code| code.value == 112.0)
    );
    assert!(
        file.meaning(0, 111.0)
            .unwrap()
            .to_lowercase()
            .contains("water cloud")
    );
    assert!(file.legend(1).unwrap().categories.is_empty());
}
