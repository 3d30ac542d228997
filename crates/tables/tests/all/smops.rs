use gridscope_tables::smops::{FileName, Period, Role, Sensor, Version};
use gridscope_tables::{Code, Context, Date, Header, Parameter, Status};

use crate::{alone, assert_has_words, day, facts, header, name, note_codes, short_name, unit};

const VERSION_4_NAME: &str =
    "NPR-SMOPS-CMAP-6hrly_v4r0_blend_s202404250600000_e202404251159599_c202404251440470.grib2";

fn file(numbers: impl IntoIterator<Item = u8>) -> Context {
    Context::new().with_codes(numbers.into_iter().map(|number| Code::grib2(2, 3, number)))
}

fn read(context: &Context, number: u8, date: Option<Date>) -> Parameter {
    context.parameter(
        Code::grib2(2, 3, number),
        &header(7, |header| header.date = date),
    )
}

fn version_of(parameter: &Parameter) -> Version {
    parameter.smops.unwrap().version()
}

#[test]
fn every_row_of_the_four_published_versions() {
    let rows: Vec<Vec<&str>> = facts(include_str!("../facts/smops.txt"))
        .map(|line| line.split_whitespace().collect())
        .collect();
    let versions = [
        ("1.3", 2015, 28),
        ("2.0", 2017, 28),
        ("3.0", 2013, 40),
        ("4.0", 2013, 32),
    ];
    for (column, (version, year, count)) in (1..).zip(versions) {
        let layers: Vec<(u8, &str)> = rows
            .iter()
            .filter(|row| row[column] != "-")
            .map(|row| (row[0].parse().unwrap(), row[column]))
            .collect();
        assert_eq!(layers.len(), count);
        assert_eq!(version.parse::<Version>().unwrap().layers().count(), count);
        let context = file(layers.iter().map(|layer| layer.0));
        for (number, cell) in layers {
            let parameter = read(&context, number, day(year, 1, 18));
            assert_eq!(short_name(&parameter), cell.trim_end_matches('*'));
            assert_eq!(
                unit(&parameter),
                if cell.ends_with('*') { "m3 m-3" } else { "" }
            );
            assert_eq!(
                parameter.table.as_deref().unwrap(),
                format!("NOAA SMOPS {version}")
            );
            let endings = [
                ("HR", "hour"),
                ("hour", "hour"),
                ("MN", "minute"),
                ("minute", "minute"),
                ("QA", "qa"),
                ("SD*", "deviation"),
            ];
            let role = endings
                .iter()
                .find(|(ending, _)| cell.ends_with(ending))
                .map_or("moisture", |pair| pair.1);
            assert_eq!(
                parameter.smops.unwrap().role().to_string().to_lowercase(),
                role
            );
            assert_has_words(name(&parameter), role);
        }
    }
}

#[test]
fn the_early_layout_has_one_ascat_and_two_spares() {
    let context = file(210..=237);
    for (sensor, numbers) in [
        (Sensor::AscatA, [213, 223, 224, 234]),
        (Sensor::WindSat, [214, 225, 226, 235]),
        (Sensor::Spare1, [215, 227, 228, 236]),
        (Sensor::Spare2, [216, 229, 230, 237]),
    ] {
        for (number, role) in
            numbers
                .into_iter()
                .zip([Role::Moisture, Role::Hour, Role::Minute, Role::Quality])
        {
            let layer = read(&context, number, day(2009, 6, 1)).smops.unwrap();
            assert_eq!(
                (layer.version(), layer.sensor(), layer.role()),
                (Version::Early, sensor, role)
            );
        }
    }
}

#[test]
fn numbers_decide_before_name_and_date() {
    for (numbers, version) in [
        (&[218, 250][..], Version::V4_0),
        (&[218, 242], Version::V3_0),
        (&[212, 218, 240], Version::V3_0),
    ] {
        let context = file(numbers.iter().copied()).with_file_name("NPR_SMOPS_CMAP_D20150618.gr2");
        let parameter = read(&context, 218, day(2015, 6, 18));
        assert_eq!(version_of(&parameter), version);
        assert_eq!(note_codes(&parameter), ["smops-version"]);
        assert_has_words(&parameter.notes[0].message, "set parameters");
    }
}

#[test]
fn the_name_decides_before_the_date() {
    let parameter = read(
        &file([218]).with_file_name(&format!("data/{VERSION_4_NAME}.gz")),
        218,
        day(2015, 6, 18),
    );
    assert_eq!(short_name(&parameter), "SMAP_SM");
    assert_has_words(&parameter.notes[0].message, "name");
    assert!(parameter.alternatives.is_empty());

    let daily = file([218, 240]).with_file_name("NPR_SMOPS_CMAP_D20250101.gr2");
    assert_eq!(
        version_of(&read(&daily, 218, day(2025, 1, 1))),
        Version::V3_0
    );
}

#[test]
fn twenty_eight_layers_leave_the_date_to_decide_and_say_so() {
    let context = file(210..=237);
    let at = |hour| read(&context, 215, Some(Date::new(2016, 10, 31, hour)));
    assert_eq!(short_name(&at(6)), "WINDSATSM");
    let parameter = at(12);
    assert_eq!(short_name(&parameter), "AMSR2SM");
    let others: Vec<_> = parameter
        .alternatives
        .iter()
        .map(|other| other.short_name.as_deref().unwrap())
        .collect();
    assert_eq!(others, ["RESSM1", "WINDSATSM"]);
    assert!(parameter.notes[0].is_warning);
    assert_has_words(&parameter.notes[0].message, "2.0 date early 1.3 amsresm");
    assert_eq!(parameter.notes, read(&context, 210, day(2017, 1, 1)).notes);
    assert_eq!(
        version_of(&read(&context, 215, day(2020, 1, 1))),
        Version::V2_0
    );
}

#[test]
fn a_lone_layer_lists_its_alternatives() {
    let parameter = read(&Context::new(), 218, day(2017, 1, 18));
    assert_eq!(short_name(&parameter), "BLENDEDSMMN");
    assert_eq!(note_codes(&parameter), ["smops-version-uncertain"]);
    assert_has_words(&parameter.notes[0].message, "smapsm 3.0 smap_sm 4.0");
    assert_eq!(
        short_name(&read(&Context::new(), 218, day(2019, 1, 1))),
        "SMAPSM"
    );
    assert_eq!(short_name(&read(&Context::new(), 218, None)), "SMAP_SM");
}

#[test]
fn a_doubt_that_changes_no_meaning_is_no_warning() {
    for (numbers, number) in [(&[210][..], 210), (&[218, 240], 218)] {
        let parameter = read(&file(numbers.iter().copied()), number, day(2020, 1, 1));
        assert_eq!(version_of(&parameter), Version::V3_0);
        assert!(parameter.alternatives.is_empty() && !parameter.notes[0].is_warning);
    }
}

#[test]
fn joined_versions_still_name_every_layer() {
    let context = file(210..=253);
    assert_eq!(
        short_name(&read(&context, 250, day(2024, 8, 1))),
        "ASCAT_C_SM"
    );
    assert_eq!(short_name(&read(&context, 212, day(2024, 8, 1))), "SMOSSM");
    assert_eq!(short_name(&read(&context, 218, day(2020, 8, 1))), "SMAPSM");
}

#[test]
fn the_override_wins_and_reports_a_misfit() {
    let parameter = read(
        &file(210..=237).with_smops(Version::V1_3),
        215,
        day(2017, 1, 18),
    );
    assert_eq!(short_name(&parameter), "WINDSATSM");
    assert!(parameter.alternatives.is_empty() && !parameter.notes[0].is_warning);

    let misfit = file([218, 250]).with_smops(Version::V2_0);
    assert_eq!(short_name(&read(&misfit, 218, None)), "BLENDEDSMMN");
    assert_eq!(read(&misfit, 250, None).status, Status::UnknownLocal);
    assert_eq!(
        note_codes(&read(&misfit, 250, None)),
        ["smops-version-mismatch"]
    );

    let storm_surge = Context::new()
        .with_smops(Version::V3_0)
        .parameter(Code::grib2(10, 3, 247), &Header::new(7));
    assert_eq!(short_name(&storm_surge), "TCSRG70");
}

#[test]
fn other_centres_need_the_name_or_the_whole_set() {
    assert_eq!(alone("2/3/210", Header::new(34)).name, None);
    let named = Context::new().with_file_name(VERSION_4_NAME);
    assert_eq!(
        short_name(&named.parameter(Code::grib2(2, 0, 210), &Header::new(34))),
        "Blended_SM"
    );
    let whole = file(Version::V4_0.layers().map(|layer| layer.number()));
    assert_eq!(
        short_name(&whole.parameter(Code::grib2(2, 3, 250), &Header::new(34))),
        "ASCAT_C_SM"
    );
}

#[test]
fn companions() {
    let of = |version: Version, number| {
        let layer = version.layer(number).unwrap();
        [Role::Hour, Role::Minute, Role::Quality]
            .map(|role| layer.companion(role).unwrap().number())
    };
    assert_eq!(of(Version::V2_0, 215), [227, 228, 236]);
    assert_eq!(of(Version::V3_0, 215), [230, 231, 245]);
    assert_eq!(of(Version::V3_0, 219), [220, 221, 240]);
    assert_eq!(of(Version::V4_0, 219), [238, 239, 249]);
    assert_eq!(of(Version::V4_0, 250), [251, 252, 253]);
}

#[test]
fn quality_in_words_only_where_documented() {
    let context = file(210..=249);
    let meaning = |number, value: f64| {
        read(&context, number, None)
            .meaning(value)
            .map(|text| text.into_owned())
    };
    assert_eq!(
        meaning(244, f64::from(0x6403)).unwrap(),
        "estimated error 0.03; quality 1.00"
    );
    assert_eq!(
        meaning(242, f64::from(0x1002)).unwrap(),
        "H-polarisation interference above threshold; snow"
    );
    assert_eq!(meaning(242, 0.0).unwrap(), "no flag set");
    assert_eq!(
        meaning(245, 129.0).unwrap(),
        "overall quality good; frozen ground"
    );
    assert_eq!(
        meaning(245, -32767.0).unwrap(),
        "overall quality good; real-time NDVI"
    );
    assert_eq!(meaning(215, 9999.0).unwrap(), "missing");
    for (number, value) in [
        (240, 1.0),
        (248, 1.0),
        (215, 1.0),
        (245, 1.5),
        (245, 70_000.0),
        (245, f64::NAN),
    ] {
        assert_eq!(meaning(number, value), None);
    }
}

#[test]
fn file_names() {
    let parts = |text| FileName::parse(text).map(|name| (name.version, name.period, name.date));
    assert_eq!(
        parts("NPR_SMOPS_CMAP_D20180618.gr2"),
        Some((None, Period::Daily, Date::new(2018, 6, 18, 0)))
    );
    assert_eq!(
        parts("NPR_SMOPS_CMAP_D2018061818 (1).gr2"),
        Some((None, Period::SixHourly, Date::new(2018, 6, 18, 18)))
    );
    assert_eq!(
        parts("smops_d20170118_s060000_cness.gr2"),
        Some((None, Period::SixHourly, Date::new(2017, 1, 18, 6)))
    );
    assert_eq!(
        parts(VERSION_4_NAME),
        Some((
            Some(Version::V4_0),
            Period::SixHourly,
            Date::new(2024, 4, 25, 6)
        ))
    );
    let name = FileName::parse(VERSION_4_NAME).unwrap();
    assert_eq!(
        (name.end, name.created),
        (
            Some(Date::new(2024, 4, 25, 11)),
            Some(Date::new(2024, 4, 25, 14))
        )
    );
    for other in [
        "smops.grib2",
        "NPR_SMOPS_CMAP_D20181318.gr2",
        "gfs_d20180618.grib2",
        "smops_dé",
    ] {
        assert_eq!(parts(other), None);
    }
}
