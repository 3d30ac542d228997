use gridscope_hdf5::{LatLon, Role, TimeUnits};

use crate::{open, rows};

#[test]
fn cells_lie_where_pyproj_puts_them() {
    let file = open("places.h5");
    let rows = rows("places.tsv");
    assert_eq!(rows.len(), 17 * 3);
    for row in rows {
        let dataset = file.dataset(&row[0]).unwrap();
        let placement = dataset.placement(&[]).unwrap();
        assert_eq!(placement.note, None, "{row:?}");
        assert_eq!(
            placement.grid.len(),
            dataset.read_map::<f32>(&[]).unwrap().len()
        );
        let (cell, expected) = (
            row[1].parse().unwrap(),
            LatLon::new(row[2].parse().unwrap(), row[3].parse().unwrap()),
        );
        let found = placement
            .grid
            .place(cell)
            .unwrap_or_else(|| panic!("{row:?}"));
        let turn = (found.lon - expected.lon + 180.0).rem_euclid(360.0) - 180.0;
        assert!(
            (found.lat - expected.lat).abs() < 1e-4 && turn.abs() < 1e-4,
            "{row:?}: {found:?}"
        );
        assert_eq!(placement.grid.nearest(expected), Some(cell), "{row:?}");
    }
}

#[test]
fn dimensions_beyond_the_map_are_chosen_by_a_slice() {
    let file = open("example.nc");
    let temperature = file.dataset("/temperature").unwrap();
    let dimensions = temperature.dimensions();
    let found: Vec<_> = dimensions
        .iter()
        .map(|it| (it.name.as_str(), it.role.unwrap(), it.is_in_map))
        .collect();
    assert_eq!(
        found,
        [
            ("time", Role::Time, false),
            ("lat", Role::Latitude, true),
            ("lon", Role::Longitude, true)
        ]
    );
    assert_eq!(
        temperature.read_map::<f32>(&[2]).unwrap()[0],
        300.0 - 35.0 / 2.0 + 12.0 / 4.0
    );
    assert!(temperature.read_map::<f32>(&[3]).is_err());
}

#[test]
fn an_array_without_coordinates_is_unplaced() {
    let file = open("latest.h5");
    let grid = file
        .dataset("/contiguous")
        .unwrap()
        .placement(&[1])
        .unwrap()
        .grid;
    assert_eq!((grid.is_placed(), grid.shape()), (false, Some((9, 6))));
}

#[test]
fn times_follow_their_calendar() {
    for (units, calendar, value, expected) in [
        (
            "hours since 2008-01-01 00:00:00",
            "standard",
            1416.5,
            "2008-02-29T00:30:00Z",
        ),
        // NCEP's first reanalysis starts at this value, which counts Julian days before 1582.
        (
            "hours since 1-1-1 00:00:0.0",
            "standard",
            17_067_072.0,
            "1948-01-01T00:00:00Z",
        ),
        (
            "days since 1582-10-04",
            "gregorian",
            1.0,
            "1582-10-15T00:00:00Z",
        ),
        (
            "days since 1582-10-04",
            "proleptic_gregorian",
            1.0,
            "1582-10-05T00:00:00Z",
        ),
        (
            "days since 1850-01-01",
            "360_day",
            54_059.0,
            "2000-02-30T00:00:00Z",
        ),
        (
            "days since 2000-01-01",
            "noleap",
            59.0,
            "2000-03-01T00:00:00Z",
        ),
        (
            "days since 2001-01-01",
            "all_leap",
            59.0,
            "2001-02-29T00:00:00Z",
        ),
        (
            "seconds since 1970-01-01 00:00:00 UTC",
            "julian",
            1_577_880_000.0,
            "2020-01-01T12:00:00Z",
        ),
        (
            "seconds since 1992-10-8 15:15:42.5 -6:00",
            "standard",
            0.5,
            "1992-10-08T21:15:43Z",
        ),
        (
            "minutes since 2024-03-01T05:30:00+0530",
            "standard",
            -1.0,
            "2024-02-29T23:59:00Z",
        ),
    ] {
        assert_eq!(
            TimeUnits::parse(units, calendar)
                .unwrap()
                .format(value)
                .unwrap(),
            expected
        );
    }
    assert_eq!(
        TimeUnits::parse("months since 2000-01-01", "standard"),
        None
    );
    assert_eq!(
        TimeUnits::parse("days since 2000-01-01", "standard")
            .unwrap()
            .format(1e300),
        None
    );
}
