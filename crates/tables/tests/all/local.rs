use gridscope_tables::{Code, Context, Header, Status};

use crate::{alone, assert_has_words, header, name, note_codes, short_name, unit};

#[test]
fn statuses_are_told_apart_and_explained() {
    for (text, status, notes) in [
        ("0/0/0", Status::Assigned, &[][..]),
        ("3/2/31", Status::Deprecated, &["parameter-deprecated"]),
        ("0/0/150", Status::Reserved, &["parameter-reserved"]),
        ("7/0/0", Status::Reserved, &["parameter-reserved"]),
        (
            "0/0/200",
            Status::UnknownLocal,
            &["parameter-local-unknown"],
        ),
        (
            "0/193/0",
            Status::UnknownLocal,
            &["parameter-local-unknown"],
        ),
        ("0/0/255", Status::Missing, &["parameter-missing"]),
    ] {
        let parameter = alone(text, Header::new(54));
        assert_eq!(
            (parameter.status, &note_codes(&parameter)[..]),
            (status, notes),
            "{text}"
        );
        assert_eq!(parameter.name.is_some(), status.has_meaning());
    }
}

#[test]
fn one_code_means_what_its_centre_says() {
    assert_eq!(short_name(&alone("0/1/193", Header::new(7))), "CFRZR");
    assert_eq!(short_name(&alone("0/1/193", Header::new(8))), "PPI");
    assert_eq!(short_name(&alone("0/16/196", Header::new(8))), "REFC");
    assert_eq!(short_name(&alone("0/10/8", Header::new(8))), "PoP12");
    assert_eq!(short_name(&alone("192/128/167", Header::new(98))), "2t");
    assert_eq!(short_name(&alone("0/2/208", Header::new(78))), "WSHEAR_U");
    assert_eq!(
        note_codes(&alone("0/2/208", Header::new(215))),
        ["local-table-borrowed"]
    );
}

#[test]
fn the_row_with_the_most_conditions_met_wins() {
    let over_time = |statistic| {
        header(98, |header| {
            (header.surface, header.statistic) = (Some(1), statistic)
        })
    };
    let total = alone("0/1/193", over_time(Some(1)));
    assert_eq!((short_name(&total), unit(&total)), ("tp", "m"));
    assert_eq!(unit(&alone("0/1/193", over_time(Some(0)))), "m s-1");
    assert_eq!(
        note_codes(&alone("0/1/193", over_time(None))),
        ["parameter-ambiguous"]
    );
}

#[test]
fn mrms_labels_its_special_values() {
    let reflectivity = alone("209/3/54", Header::new(161));
    assert_has_words(name(&reflectivity), "reflectivity");
    assert!(!reflectivity.categorical);
    assert_eq!(reflectivity.meaning(-999.0).unwrap(), "no coverage");
    assert_eq!(reflectivity.meaning(-99.0).unwrap(), "missing");
    assert_eq!(reflectivity.meaning(-3.0), None);
    assert_eq!(
        alone("209/6/1", Header::new(161)).meaning(-3.0).unwrap(),
        "no coverage"
    );

    let kind = alone("209/6/0", Header::new(161));
    assert!(kind.categorical);
    assert_eq!(kind.meaning(7.0).unwrap(), "rain mixed with hail");
    assert_eq!(kind.meaning(-3.0).unwrap(), "no coverage");
}

#[test]
fn coded_fields_have_legends() {
    for (text, centre, value, meaning) in [
        ("3/0/9", 254, 2.0, "Probable fire detected"),
        ("3/0/7", 254, 1.0, "Clear over land"),
        ("0/1/19", 98, 5.0, "Snow"),
        ("0/1/192", 7, 1.0, "Yes"),
        ("2/143", 7, 0.0, "No"),
        ("0/19/194", 8, 8.0, "high"),
    ] {
        let parameter = alone(text, Header::new(centre));
        assert!(parameter.categorical && parameter.unit.is_none(), "{text}");
        assert_eq!(parameter.meaning(value).unwrap(), meaning);
        assert_eq!(parameter.meaning(value + 0.4), None);
    }
    assert!(alone("0/0/0", Header::new(7)).legend.is_empty());
    assert!(!alone("1/0/3", Header::new(7)).categorical);
}

#[test]
fn every_code_gets_a_name_or_a_reason() {
    let context = Context::new();
    for centre in [7, 8, 78, 98, 254] {
        for (first, number) in
            (0..=255).flat_map(|first| (0..=255).step_by(5).map(move |number| (first, number)))
        {
            for code in [
                Code::grib1(first, number),
                Code::grib2(0, first, number),
                Code::grib2(first, 1, number),
            ] {
                let parameter = context.parameter(code, &Header::new(centre));
                assert!(
                    parameter.name.is_some() || !parameter.notes.is_empty(),
                    "{code}"
                );
            }
        }
    }
}

#[test]
fn an_accumulated_rate_is_an_amount() {
    let over_time = |text, statistic| {
        alone(
            text,
            header(98, |header| header.statistic = Some(statistic)),
        )
    };
    assert_eq!(unit(&over_time("0/1/52", 1)), "kg m-2");
    assert_eq!(unit(&over_time("0/1/52", 0)), "kg m-2 s-1");
    assert_eq!(unit(&over_time("0/4/9", 1)), "J m-2");
    assert_eq!(unit(&over_time("0/1/8", 1)), "kg m-2");
}

#[test]
fn a_files_deprecated_parameters_share_one_note() {
    let codes = [Code::grib2(0, 0, 4), Code::grib2(0, 1, 8)];
    let context = Context::new().with_codes(codes);
    let [first, second] = codes.map(|code| context.parameter(code, &Header::new(7)).notes);
    assert_eq!(first, second);
    assert_has_words(&first[0].message, "0/0/4 0/1/8");
}
