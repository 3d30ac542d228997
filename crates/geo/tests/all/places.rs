use gridscope_geo::{Bounds, LatLon};
use proptest::prelude::*;

use crate::seeded;

#[test]
fn places_parse_as_people_type_them() {
    let spellings = [
        "38.5, -97.2",
        "38.5,-97.2",
        " 38.5  −97.2 ",
        "(38.5, 262.8)",
        "38.5N 97.2W",
        "38.5n97.2w",
        "38.5° N, 97.2° W",
        "N38.5 W97.2",
        "97.2W 38.5N",
        "38°30′N 97°12′W",
        "38°30'00\"N, 97°12'0''W",
        "38°30′ -97°12′",
        "38 30 N 97 12 W",
        "38:30:00N 97:12:00W",
        "38,5; -97,2",
        "38,5 -97,2",
    ];
    for text in spellings {
        let place: LatLon = text
            .parse()
            .unwrap_or_else(|error| panic!("{text}: {error}"));
        assert!(
            (place.lat - 38.5).abs() + (place.lon + 97.2).abs() < 1e-9,
            "{text}: {place:?}"
        );
    }
    assert_eq!("38,97".parse(), Ok(LatLon::new(38.0, 97.0)));
    assert_eq!("-0°30′, 360".parse(), Ok(LatLon::new(-0.5, 0.0)));
}

#[test]
fn a_bad_place_says_what_is_wrong() {
    for (text, reason) in [
        ("", "a latitude and a longitude"),
        ("38.5", "a latitude and a longitude"),
        ("1, 2, 3", "a latitude and a longitude"),
        ("38N 97N", "a latitude and a longitude"),
        ("-97.2, 38.5", "latitude comes first"),
        ("0, 361", "between -360 and 360"),
        ("38°61′N 97W", "between 0 and 60"),
        ("-38S 97W", "not both"),
        ("Kansas", "only numbers"),
        ("1.2.3, 4", "malformed"),
    ] {
        let error = text.parse::<LatLon>().unwrap_err().to_string();
        assert!(error.contains(reason), "{text}: {error}");
    }
}

#[test]
fn a_box_runs_eastwards_across_the_date_line() {
    for text in ["-10,170,10,-170", "-10 170 10 190"] {
        let bounds: Bounds = text.parse().unwrap();
        let inside =
            [170.0, 180.0, -170.0, 0.0, -169.0].map(|lon| bounds.contains(LatLon::new(10.0, lon)));
        assert_eq!(inside, [true, true, true, false, false]);
    }
    assert_eq!("-90,-180,90,180".parse(), Ok(Bounds::WORLD));
    assert!("45,0,35,10".parse::<Bounds>().is_err());
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_is_a_valid_place_or_an_error(text in "[-+0-9.,;°′″'NSEWé ]{0,16}") {
        prop_assert!(text.parse::<LatLon>().ok().is_none_or(LatLon::is_valid));
    }

    #[test]
    fn a_printed_place_reads_back(lat in -90.0..90.0, lon in -360.0..360.0) {
        let place = LatLon::new(lat, lon);
        let read: LatLon = format!("{place:.6}").parse().unwrap();
        prop_assert!(read.distance_km(place) < 0.001);
    }
}
