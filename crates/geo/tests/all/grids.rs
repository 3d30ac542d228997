use gridscope_geo::{Axis, Crs, Earth, Grid, HealpixOrder, LatLon, Order, Projection, Row};
use proptest::prelude::*;

use crate::projections::system;
use crate::{fixture, numbers, seeded};

pub const PLAIN: Crs = Crs::lat_lon(Earth::WGS84);

pub fn lat_lon(x: Axis, y: Axis) -> Grid {
    Grid::rectilinear(PLAIN, x, y, Order::ROWS).unwrap()
}

/// ECMWF's octahedral grid.
pub fn octahedral(n: usize, crs: Crs) -> Grid {
    let counts = (0..2 * n).map(|row| 20 + 4 * row.min(2 * n - 1 - row));
    let rows = counts
        .map(|count| Row::new(0.0, 360.0 / count as f64, count))
        .collect();
    Grid::from_rows(crs, Axis::gaussian(n, 90.0, 2 * n, false).unwrap(), rows).unwrap()
}

/// Small grids in every projection, direction and order.
pub fn rectilinear() -> impl Strategy<Value = Grid> {
    let orders = vec![
        Order::ROWS,
        Order::COLUMNS,
        Order::ROWS.alternating(),
        Order::COLUMNS.alternating(),
    ];
    let sign = || prop::sample::select(vec![1.0, -1.0]);
    let anchor = prop::sample::select(fixture("projected.tsv"));
    (
        anchor,
        1..30_usize,
        1..30_usize,
        sign(),
        sign(),
        prop::sample::select(orders),
    )
        .prop_map(|(anchor, columns, rows, x_sign, y_sign, order)| {
            let (crs, [x, y]) = (system(&anchor[0]), numbers(&anchor[3..]));
            let step = if crs.projection().is_angular() {
                0.11
            } else {
                4000.0
            };
            let (x, y) = (
                Axis::even(x, step * x_sign, columns),
                Axis::even(y, step * y_sign, rows),
            );
            Grid::rectilinear(crs, x, y, order).unwrap()
        })
}

/// Grids that cover the Earth.
pub fn global() -> impl Strategy<Value = Grid> {
    let (south_pole, focus) = (LatLon::new(-90.0, 0.0), LatLon::new(46.5, 2.6));
    let stretched = Crs::new(
        Projection::Stretched {
            south_pole,
            angle: 0.0,
            focus,
            factor: 2.4,
        },
        Earth::WGS84,
    );
    prop::sample::select(vec![
        lat_lon(Axis::even(0.0, 5.0, 72), Axis::even(90.0, -5.0, 37)),
        lat_lon(Axis::even(177.5, -5.0, 72), Axis::even(-87.5, 5.0, 36)),
        lat_lon(
            Axis::even(0.0, 5.625, 64),
            Axis::gaussian(16, -90.0, 32, true).unwrap(),
        ),
        octahedral(16, PLAIN),
        octahedral(16, system("rotated")),
        octahedral(16, stretched.unwrap()),
        Grid::healpix(7, HealpixOrder::Ring, 45.0).unwrap(),
        Grid::healpix(8, HealpixOrder::Nested, 10.0).unwrap(),
    ])
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_cell_is_nearest_its_own_centre(grid in rectilinear()) {
        for index in 0..grid.len() {
            prop_assert_eq!(grid.nearest(grid.place(index).unwrap()), Some(index));
        }
        prop_assert_eq!(grid.place(grid.len()), None);
    }

    #[test]
    fn a_global_grid_finds_what_a_search_of_all_points_does(grid in global(), lat in -90.0..=90.0, lon in -360.0..360.0) {
        let place = LatLon::new(lat, lon);
        let distance = |index| grid.place(index).unwrap().distance_km(place);
        let least = (0..grid.len()).map(distance).fold(f64::MAX, f64::min);
        // Measuring in the grid's plane can tip a near tie.
        prop_assert!(distance(grid.nearest(place).unwrap()) <= 1.1 * least + 1e-6);
    }
}

#[test]
fn gaussian_latitudes_agree_with_numpy() {
    for line in fixture("gaussian.tsv") {
        let [n, row, lat] = numbers(&line);
        let n = n as usize;
        let whole = Axis::gaussian(n, 90.0, 2 * n, false).unwrap();
        assert!(
            (whole.get(row as usize).unwrap() - lat).abs() < 1e-8,
            "{line:?}: {:?}",
            whole.get(row as usize)
        );
        let from_rounded = Axis::gaussian(n, (lat * 1e3).round() / 1e3, 1, true).unwrap();
        assert!(
            (from_rounded.get(0).unwrap() - lat).abs() < 1e-8,
            "{line:?}"
        );
    }
}

#[test]
fn healpix_agrees_with_eccodes() {
    for line in fixture("healpix.tsv") {
        let order = if line[0] == "ring" {
            HealpixOrder::Ring
        } else {
            HealpixOrder::Nested
        };
        let [sides, index, lat, lon] = numbers(&line[1..]);
        let (grid, place) = (
            Grid::healpix(sides as u32, order, 45.0).unwrap(),
            LatLon::new(lat, lon),
        );
        assert!(
            grid.place(index as usize).unwrap().distance_km(place) < 1e-4,
            "{line:?}"
        );
        assert_eq!(grid.nearest(place), Some(index as usize), "{line:?}");
    }
}

#[test]
fn every_healpix_cell_is_nearest_its_own_centre() {
    for (sides, order) in [
        (5, HealpixOrder::Ring),
        (1, HealpixOrder::Nested),
        (16, HealpixOrder::Nested),
        (16384, HealpixOrder::Nested),
    ] {
        let grid = Grid::healpix(sides, order, 45.0).unwrap();
        for index in (0..grid.len()).step_by(grid.len() / 5000 + 1) {
            assert_eq!(
                grid.nearest(grid.place(index).unwrap()),
                Some(index),
                "{grid}"
            );
        }
    }
}

#[test]
fn a_regional_grid_ends_half_a_cell_beyond_its_edge() {
    let grid = lat_lon(
        Axis::listed(vec![178.0, 179.0, -180.0, -177.0]),
        Axis::even(10.0, 1.0, 2),
    );
    let nearest = |lat, lon| grid.nearest(LatLon::new(lat, lon));
    assert_eq!(
        [nearest(10.0, 177.51), nearest(10.0, 177.49)],
        [Some(0), None]
    );
    assert_eq!(
        [
            nearest(11.49, 184.4),
            nearest(11.51, 184.4),
            nearest(11.0, -175.4)
        ],
        [Some(7), None, None]
    );
}

#[test]
fn an_empty_row_holds_no_place() {
    let rows = vec![
        Row::new(0.0, 360.0, 0),
        Row::new(0.0, 90.0, 4),
        Row::new(0.0, 180.0, 2).reversed(),
    ];
    let grid = Grid::from_rows(PLAIN, Axis::even(60.0, -60.0, 3), rows).unwrap();
    assert_eq!(grid.nearest(LatLon::new(55.0, 0.0)), None);
    assert_eq!(grid.nearest(LatLon::new(-55.0, 0.0)), Some(5));
    assert_eq!(grid.place(0), Some(LatLon::new(0.0, 0.0)));
}

#[test]
fn rounding_does_not_make_another_grid_but_a_shift_does() {
    let grid = |west| {
        lat_lon(
            Axis::even(west, 0.125, 464),
            Axis::even(25.0625, 0.125, 224),
        )
    };
    assert!(grid(-124.9375) != grid(235.062) && grid(-124.9375).same_places(&grid(235.062)));
    assert!(!grid(-124.9375).same_places(&grid(-125.0)));
}

#[test]
fn grids_describe_themselves() {
    assert_eq!(
        octahedral(96, PLAIN).to_string(),
        "reduced Gaussian N96, 40,320 points in 192 rows"
    );
    let ease = gridscope_geo::ease2::Resolution::Km9.grid();
    assert_eq!(ease.to_string(), "EASE-Grid 2.0, 3856 × 1624, 9.008 km");
}
