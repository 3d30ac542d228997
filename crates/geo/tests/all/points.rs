use gridscope_geo::{Grid, LatLon};
use proptest::prelude::*;

use crate::seeded;

/// A Fibonacci lattice: even, with no rows.
fn lattice(count: usize) -> impl Iterator<Item = LatLon> {
    (0..count).map(move |k| {
        let z = 1.0 - (2 * k + 1) as f64 / count as f64;
        LatLon::new(z.asin().to_degrees(), (k as f64 * 137.507_764_05) % 360.0)
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_index_finds_what_a_search_of_all_points_does(count in 20..3000_usize, lat in -90.0..=90.0, lon in -180.0..180.0) {
        let (grid, place) = (Grid::from_points(lattice(count)).unwrap(), LatLon::new(lat, lon));
        let least = lattice(count).map(|point| point.distance_km(place)).fold(f64::MAX, f64::min);
        let found = grid.place(grid.nearest(place).unwrap()).unwrap();
        prop_assert!(found.distance_km(place) < least + 0.01);
    }
}

#[test]
fn three_million_cells_are_found_again() {
    let grid = Grid::from_points(lattice(3_000_000)).unwrap();
    for index in (0..grid.len()).step_by(997) {
        assert_eq!(grid.nearest(grid.place(index).unwrap()), Some(index));
    }
}

#[test]
fn a_mesh_that_varies_has_no_gaps_and_ends_at_its_edge() {
    // Schmidt's transformation makes the cells nine times finer in the north than at the edge.
    let stretched = lattice(50_000).map(|LatLon { lat, lon }| {
        let colatitude = 2.0 * (((90.0 - lat) / 2.0).to_radians().tan() / 3.5).atan();
        LatLon::new(90.0 - colatitude.to_degrees(), lon)
    });
    let grid = Grid::from_points(stretched.filter(|point| point.lat > -30.0)).unwrap();
    for place in lattice(5001) {
        let found = grid.nearest(place).is_some();
        assert!(found || place.lat < -28.0, "{place}");
        assert!(!found || place.lat > -35.0, "{place}");
    }
}

#[test]
fn a_swath_has_long_cells_and_holes() {
    let place = |k: usize| match (k % 40, k / 40) {
        (_, 10..=14) => LatLon::new(-9999.0, f64::NAN),
        (column, row) => LatLon::new(row as f64 * 0.5, 179.0 + column as f64 * 0.05),
    };
    let grid = Grid::from_point_array(40, 30, (0..1200).map(place)).unwrap();
    assert_eq!(grid.place(400), None);
    assert_eq!(grid.nearest(LatLon::new(1.24, -179.5)), Some(2 * 40 + 30));
    assert_eq!(grid.nearest(LatLon::new(6.0, 180.0)), None);
    assert_eq!(grid.nearest(LatLon::new(1.0, 178.0)), None);
    let bounds = grid.bounds().unwrap();
    assert!(
        (178.5..179.0).contains(&bounds.west()) && (180.95..181.5).contains(&bounds.east()),
        "{bounds:?}"
    );
}

#[test]
fn identical_points_still_answer() {
    let grid = Grid::from_points(std::iter::repeat_n(LatLon::new(1.0, 2.0), 100_000)).unwrap();
    assert!(grid.nearest(LatLon::new(1.0, 2.001)).is_some());
    assert_eq!(grid.nearest(LatLon::new(1.0, 3.0)), None);
    assert!(Grid::from_points([LatLon::new(f64::NAN, 0.0)]).is_err());
}
