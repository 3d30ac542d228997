use std::ops::RangeInclusive;

use gridscope_tables::{Code, Context, Header, Status, grib2};

use crate::{alone, assert_has_words, code, day, header, name, note_codes, unit};

/// EUMETSAT's numbers 30 to 40: what the name starts with, its other words, and the unit.
const OCA: [(&str, &str, &str); 11] = [
    ("Measurement", "cost", ""),
    ("Upper", "optical depth", ""),
    ("Upper", "top pressure", "Pa"),
    ("Upper", "effective radius", "m"),
    ("Error", "upper optical depth", ""),
    ("Error", "upper top pressure", "Pa"),
    ("Error", "upper effective radius", "m"),
    ("Lower", "optical depth", ""),
    ("Lower", "top pressure", "Pa"),
    ("Error", "lower optical depth", ""),
    ("Error", "lower top pressure", "Pa"),
];

fn eumetsat(master: u8, year: u16) -> Header {
    header(254, |header| {
        (header.master_version, header.date) = (master, day(year, 6, 1))
    })
}

fn file(category: u8, numbers: RangeInclusive<u8>) -> Context {
    Context::new().with_codes(numbers.map(|number| Code::grib2(3, category, number)))
}

#[test]
fn every_quantity_in_each_numbering_with_its_other_codes() {
    // The dates mislead, since the fields must decide.
    let numberings = [
        (1, 24, 4, 2019, "before"),
        (1, 30, 21, 2014, "before"),
        (2, 30, 22, 2014, "after"),
    ];
    for (category, first, master, year, side) in numberings {
        let context = file(category, first..=first + 10);
        for (index, (start, words, wanted_unit)) in (0..).zip(OCA) {
            let parameter = context.parameter(
                Code::grib2(3, category, first + index),
                &eumetsat(master, year),
            );
            assert!(name(&parameter).starts_with(start));
            assert_has_words(name(&parameter), words);
            assert_eq!(unit(&parameter), wanted_unit);
            assert_eq!(note_codes(&parameter), ["oca-numbering"]);
            assert_has_words(&parameter.notes[0].message, side);

            let mut codes: Vec<Code> = parameter
                .equivalents
                .iter()
                .map(|other| other.code)
                .collect();
            codes.push(parameter.code);
            codes.sort();
            assert_eq!(
                codes,
                numberings.map(|(category, first, ..)| Code::grib2(3, category, first + index))
            );
        }
    }
}

#[test]
fn a_lone_field_in_the_overlap_goes_by_its_date_and_says_so() {
    let (old, new) = (
        alone("3/1/32", eumetsat(4, 2015)),
        alone("3/1/32", eumetsat(4, 2017)),
    );
    assert_eq!(name(&old), "Lower layer cloud top pressure");
    assert_eq!(name(&new), "Upper layer cloud top pressure");
    assert_eq!(new.alternatives[0].name, name(&old));
    assert!(new.notes[0].is_warning);
}

#[test]
fn wmo_keeps_its_later_meanings_for_other_files() {
    assert_eq!(name(&alone("3/1/32", Header::new(7))), "Clear reflectance");
    assert_eq!(
        name(&alone("3/1/32", eumetsat(35, 2025))),
        "Clear reflectance"
    );
    let still_local = file(1, 30..=40).parameter(code("3/1/32"), &eumetsat(35, 2025));
    assert_eq!(name(&still_local), "Upper layer cloud top pressure");
}

#[test]
fn scene_types() {
    let scene = |context: Context, year| context.parameter(code("3/0/8"), &eumetsat(4, year));
    let (old, new) = (scene(file(1, 24..=34), 2015), scene(file(1, 30..=40), 2017));
    assert!(new.categorical && new.unit.is_none());
    assert_eq!(new.meaning(111.0).unwrap(), "Single layer water cloud");
    assert_eq!(new.meaning(112.001).unwrap(), "Single layer ice cloud");
    assert_eq!(old.meaning(113.0), new.meaning(24.0));
    assert_eq!(new.meaning(113.0), None);
    assert!(
        (113..=191)
            .all(|value| grib2::code("4.218", value, 254).unwrap().status == Status::Reserved)
    );
}

#[test]
fn number_192_is_fire_only_outside_the_aerosol_product() {
    let beside = |other| {
        Context::new()
            .with_codes([code(other)])
            .parameter(code("3/1/192"), &Header::new(254))
    };
    let fire = beside("3/0/9");
    assert_eq!(
        (name(&fire), unit(&fire), fire.notes.len()),
        ("Fire probability", "%", 0)
    );
    assert_has_words(name(&beside("3/1/20")), "aerosol quality");

    let lone = alone("3/1/192", Header::new(254));
    assert_eq!(
        (name(&lone), note_codes(&lone)),
        ("Fire probability", vec!["parameter-ambiguous"])
    );
    let named = Context::new().with_file_name("MSG4-SEVI-MSGAESE-0100.grb");
    assert_has_words(
        name(&named.parameter(code("3/1/192"), &Header::new(254))),
        "aerosol",
    );
    assert_has_words(name(&alone("3/1/192", Header::new(7))), "scatterometer");
}
