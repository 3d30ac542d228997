//! Pairing and comparing the fields of two files.

use gridscope::{Dataset, compare};

use crate::{bytes, open, read};

fn pairs(a: &Dataset, b: &Dataset) -> Vec<(Option<usize>, Option<usize>)> {
    compare::pair(a, b)
        .into_iter()
        .map(|pair| (pair.a, pair.b))
        .collect()
}

#[test]
fn fields_pair_by_what_they_are_and_not_by_position() {
    let a = open("model/labels.grib2");
    let reversed: Vec<u8> = (1..9)
        .rev()
        .flat_map(|field| a.grib_message(field).unwrap())
        .collect();
    let b = read([reversed, bytes("model/unstructured.grib2")].concat()).unwrap();
    let mut expected = vec![(Some(0), None)];
    expected.extend((1..9).map(|field| (Some(field), Some(8 - field))));
    expected.push((None, Some(8)));
    assert_eq!(pairs(&a, &b), expected);
    assert!(compare::fields((&a, 3), (&b, 5)).unwrap().same);
}

#[test]
fn two_steps_differ_in_their_forecast_time_and_by_two_kelvin() {
    let (a, b) = (open("grib/series-12.grib2"), open("grib/series-00.grib2"));
    assert_eq!(pairs(&a, &b), [(Some(0), Some(0))]);
    let found = compare::fields((&a, 0), (&b, 0)).unwrap();
    let header = found
        .headers
        .iter()
        .find(|header| header.name.ends_with("Forecast time"))
        .unwrap();
    assert_eq!(
        (header.a.as_deref(), header.b.as_deref()),
        (Some("12 (12 h)"), Some("0 (0 h)"))
    );
    let values = found.values.unwrap();
    assert_eq!(
        (found.same, values.compared, values.differing),
        (false, 2664, 2664)
    );
    assert!((values.largest + 2.0).abs() < 1e-3 && (values.rms - 2.0).abs() < 1e-3);

    let map = compare::difference(&a.values(0, &[]).unwrap(), &b.values(0, &[]).unwrap()).unwrap();
    assert!(map.data.iter().all(|value| (value + 2.0).abs() < 1e-3));
}

#[test]
fn editions_compare_and_other_grids_do_not() {
    let (a, b) = (open("grib/forecast.grib2"), open("grib/forecast.grib1"));
    assert_eq!(pairs(&a, &b)[0], (Some(0), Some(0)));
    assert!(
        compare::fields((&a, 0), (&b, 0))
            .unwrap()
            .values
            .unwrap()
            .largest
            .abs()
            < 1e-3
    );

    let found = compare::fields((&a, 0), (&open("model/twins.grib2"), 2)).unwrap();
    assert!(found.values.is_none() && found.note.unwrap().contains("grids differ"));
}
