use std::ops::RangeInclusive;

use gridscope_tables::{self as tables, Status, grib1, grib2};

use crate::{assert_has_words, facts};

const NCEP: u16 = 7;
const JMA: u16 = 34;

fn range(text: &str) -> RangeInclusive<u32> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    first.parse().unwrap()..=last.parse().unwrap()
}

#[test]
fn every_row_of_the_published_code_tables() {
    let mut nceps_own = 0;
    for line in facts(include_str!("../facts/grib2-codes.txt")) {
        let mut cells = line.splitn(4, ' ');
        let [table, codes, kind, rest] = [(); 4].map(|()| cells.next().unwrap_or_default());
        let since: Vec<_> = rest
            .split(' ')
            .filter(|_| kind == "reserved" && !rest.is_empty())
            .map(range)
            .collect();
        for value in range(codes) {
            let entry = grib2::code(table, value, JMA).unwrap();
            let is_right = match kind {
                "reserved" if since.iter().any(|codes| codes.contains(&value)) => {
                    entry.status.has_meaning()
                }
                "reserved" => entry.status == Status::Reserved,
                "local" => entry.status == Status::UnknownLocal,
                "missing" => entry.status == Status::Missing,
                "ncep" => {
                    nceps_own += 1;
                    let own = grib2::code(table, value, NCEP).unwrap();
                    assert_has_words(own.meaning, rest);
                    own.status == Status::Local && !entry.status.has_meaning()
                }
                _ => {
                    assert_has_words(entry.meaning, rest);
                    matches!(entry.status, Status::Assigned | Status::Deprecated)
                }
            };
            assert!(is_right, "{table}/{value} is {entry:?}, against \"{line}\"");
        }
    }
    assert_eq!(nceps_own, 4);
}

#[test]
fn levels_have_units_and_local_meanings() {
    let level = |value, centre| grib2::code("4.5", value, centre).unwrap();
    assert_eq!(level(103, JMA).unit, Some("m"));
    assert_eq!(level(1, JMA).unit, None);
    assert_eq!(level(214, NCEP).meaning, "Low cloud layer");
    assert_eq!(level(214, 8).meaning, "Low cloud layer");
    assert_has_words(level(193, 78).meaning, "most unstable");
    assert_eq!(
        (level(193, 98).meaning, level(193, 98).unit),
        ("Flight level", Some("ft"))
    );
    assert_eq!(level(193, JMA).status, Status::UnknownLocal);
    assert_eq!(level(255, NCEP).status, Status::Missing);
}

#[test]
fn grib1_code_tables() {
    let level = |value, centre| grib1::code(3, value, centre).unwrap();
    assert_eq!(level(100, JMA).unit, Some("hPa"));
    assert_eq!(level(101, JMA).unit, Some("kPa"));
    assert_eq!(level(112, JMA).unit, Some("cm"));
    assert!(grib1::is_layer(112) && !grib1::is_layer(111));
    assert_eq!(level(210, 98).unit, Some("Pa"));
    assert_has_words(level(210, NCEP).meaning, "boundary layer cloud top");
    assert_eq!(level(50, NCEP).status, Status::Reserved);
    assert_eq!(grib1::code(4, 254, JMA).unwrap().meaning, "Second");
    assert_has_words(grib1::code(5, 4, JMA).unwrap().meaning, "accumulation");
    assert_has_words(grib1::code(6, 3, JMA).unwrap().meaning, "lambert");
    assert_eq!(grib1::code(9, 0, JMA), None);
}

#[test]
fn flags_count_bits_from_the_highest() {
    assert_has_words(&grib2::flags("3.4", 0b0101_0000).unwrap(), "+i +j opposite");
    assert!(!grib2::flags("3.4", 0).unwrap().contains("opposite"));
    assert_has_words(&grib1::flags(8, 0b1000_0000).unwrap(), "-i -j");
    assert_eq!(grib2::flags("3.2", 0), None);
}

#[test]
fn common_tables() {
    assert_has_words(tables::centre(98).unwrap(), "european ecmwf");
    assert_eq!(tables::centre(79), tables::centre(78));
    assert_eq!(tables::centre(60_000), None);
    assert_eq!(tables::centre_short(78), Some("DWD"));
    assert_eq!(
        tables::sub_centre(NCEP, 4),
        Some("Environmental Modeling Center")
    );
    assert_has_words(tables::process(NCEP, 96).unwrap(), "global forecast");
    assert_eq!(tables::process(98, 96), None);
    assert_eq!(tables::satellite(57), Some("METEOSAT 10"));
    assert_eq!(tables::instrument(207), Some("SEVIRI"));
    assert_eq!(tables::constituent(0), Some("Ozone"));
    assert_eq!(
        grib2::code("4.230", 3, JMA).unwrap().meaning,
        "Carbon dioxide"
    );
    assert_eq!(grib2::category(2, 3).meaning, "Soil products");
    assert_eq!(grib2::code("9.9", 0, JMA), None);
}
