use gridscope_tables::{Code, Context, Header, Parameter, Status};

use crate::{alone, assert_has_words, code, facts, header, name, note_codes, short_name, unit};

const ADDED_AFTER_2003: [(u8, &str); 18] = [
    (153, "NCRAIN"),
    (154, "LSPA"),
    (189, "VBSALB"),
    (190, "VWSALB"),
    (191, "NBSALB"),
    (192, "NWSALB"),
    (193, "FRZR"),
    (194, "FROZR"),
    (195, "TSNOW"),
    (196, "MTERH"),
    (201, "VTCIN"),
    (202, "VTCAPE"),
    (206, "VIL"),
    (221, "HPBL"),
    (241, "SBT112"),
    (242, "SBT113"),
    (243, "SBT114"),
    (244, "SBT115"),
];

fn ncep(table: u8, number: u8) -> Parameter {
    Context::new().parameter(Code::grib1(table, number), &Header::new(7))
}

fn from(centre: u16, sub_centre: u16) -> Header {
    header(centre, |header| header.sub_centre = sub_centre)
}

#[test]
fn every_row_of_table_130() {
    let mut assigned = Vec::new();
    for line in facts(include_str!("../facts/table-130.txt")) {
        let cells: Vec<&str> = line.split('|').collect();
        let parameter = ncep(130, cells[0].parse().unwrap());
        assert_eq!(short_name(&parameter), cells[1]);
        // NCEP has since added the range to two indices.
        assert_eq!(
            unit(&parameter).split(" (").next(),
            Some(cells[2]),
            "{line}"
        );
        assert_has_words(name(&parameter), cells[3]);
        assigned.push(parameter.code.number());
    }
    assert_eq!(assigned.len(), 73);
    for (number, abbreviation) in ADDED_AFTER_2003 {
        assert_eq!(short_name(&ncep(130, number)), abbreviation);
        assigned.push(number);
    }
    for number in (128..255).filter(|number| !assigned.contains(number)) {
        assert_eq!(
            (ncep(130, number).name, ncep(130, number).status),
            (None, Status::UnknownLocal)
        );
    }
    assert_eq!(ncep(130, 255).status, Status::Missing);
}

#[test]
fn table_130_is_table_2_below_128() {
    assert_eq!(short_name(&ncep(130, 11)), "TMP");
    for number in 1..128 {
        let (land, standard) = (ncep(130, number), ncep(2, number));
        assert!(land.name.is_some());
        assert_eq!((land.name, land.unit), (standard.name, standard.unit));
    }
}

#[test]
fn nasa_departs_by_centre_and_sub_centre() {
    for (centre, sub_centre, text, words, wanted_unit) in [
        (7, 138, "130/238", "snow cover", "fraction"),
        (7, 138, "130/87", "vegetation", "fraction"),
        (7, 138, "130/250", "root zone", "kg m-2"),
        (7, 138, "130/255", "availability", "fraction"),
        (7, 138, "130/228", "potential evaporation", "kg m-2"),
        (7, 223, "130/139", "radiative temperature", "K"),
        (7, 223, "130/238", "snow cover", "fraction"),
        (173, 4, "130/173", "root zone", "kg m-2"),
        (173, 4, "130/84", "albedo", ""),
        (173, 4, "130/148", "skin temperature", "K"),
        (221, 221, "1/131", "snowfall", "kg m-2 s-1"),
        (221, 221, "1/138", "surface temperature", "K"),
        (221, 221, "1/85", "soil temperature", "K"),
    ] {
        let parameter = alone(text, from(centre, sub_centre));
        assert_has_words(name(&parameter), words);
        assert_eq!(unit(&parameter), wanted_unit, "{text}");
        assert!(parameter.product.unwrap().starts_with("NASA"));
    }
    for number in [57, 99, 161, 162, 199, 200, 210, 228, 234, 235] {
        assert_eq!(
            unit(&alone(&format!("130/{number}"), from(173, 4))),
            "kg m-2 s-1"
        );
    }
    assert_eq!(alone("1/131", from(221, 0)).name, None);
}

#[test]
fn forcing_153_depends_on_the_period() {
    let over = |hours| {
        alone(
            "130/153",
            header(7, |header| {
                (header.sub_centre, header.interval_hours) = (12, hours)
            }),
        )
    };
    assert_eq!(
        (unit(&over(Some(1))), over(Some(1)).notes.len()),
        ("fraction", 0)
    );
    assert_eq!(unit(&over(Some(744))), "kg m-2");
    assert_eq!(note_codes(&over(None)), ["parameter-ambiguous"]);
    let monthly = Context::new().with_file_name("NLDAS_FORA0125_M.A201006.002.grb");
    assert_eq!(
        unit(&monthly.parameter(code("130/153"), &from(7, 12))),
        "kg m-2"
    );
}

#[test]
fn sub_centre_4_is_nasa_only_with_a_clue() {
    let doubtful = alone("130/206", from(7, 4));
    assert_eq!(short_name(&doubtful), "VIL");
    assert_has_words(&doubtful.alternatives[0].name, "goes");
    let on_nldas_grid = header(7, |header| {
        (header.sub_centre, header.grid) = (4, Some(110))
    });
    assert_eq!(short_name(&alone("130/206", on_nldas_grid)), "RGOES");
    let beside_root_zone = Context::new().with_codes([code("130/250")]);
    assert_eq!(
        unit(&beside_root_zone.parameter(code("130/238"), &from(7, 4))),
        "fraction"
    );
    assert!(alone("130/225", from(7, 4)).notes.is_empty());
}

#[test]
fn tables_of_the_same_number_differ_by_centre() {
    assert_eq!(short_name(&ncep(129, 200)), "DUVB");
    assert_eq!(
        name(&alone("128/167", Header::new(98))),
        "2 metre temperature"
    );
    assert_eq!(short_name(&alone("128/167", from(74, 98))), "2t");
    assert_has_words(
        name(&alone("130/228", Header::new(98))),
        "adiabatic tendency",
    );
    assert_has_words(name(&alone("140/251", Header::new(98))), "wave spectra");
    assert_eq!(short_name(&alone("201/173", Header::new(78))), "MH");
    assert_eq!(
        alone("128/167", Header::new(86)).status,
        Status::UnknownLocal
    );
    assert_eq!(alone("2/200", Header::new(54)).status, Status::UnknownLocal);
    assert_eq!(
        note_codes(&alone("200/91", Header::new(34))),
        ["local-table-assumed"]
    );
}
