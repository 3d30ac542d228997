use gridscope_geo::LatLon;
use gridscope_geo::ease2::{Cell, Resolution};
use proptest::prelude::*;

use crate::{fixture, numbers, seeded};

#[test]
fn centres_agree_with_proj() {
    for line in fixture("ease.tsv") {
        let [km, row, column, lat, lon] = numbers(&line);
        let resolution =
            Resolution::from_shape(964 * 36 / km as usize, 406 * 36 / km as usize).unwrap();
        let (cell, place) = (
            Cell {
                row: row as usize,
                column: column as usize,
            },
            LatLon::new(lat, lon),
        );
        assert!(
            resolution.centre(cell).unwrap().distance_km(place) < 1e-4,
            "{line:?}"
        );
        assert_eq!(resolution.cell(place), Some(cell));
        assert_eq!(
            resolution.grid().nearest(place),
            Some(cell.row * resolution.columns() + cell.column)
        );
    }
}

#[test]
fn nothing_lies_beyond_the_grid() {
    let beyond = Cell {
        row: 406,
        column: 0,
    };
    assert_eq!(Resolution::Km36.cell(LatLon::new(85.1, 0.0)), None);
    assert_eq!(Resolution::Km36.centre(beyond), None);
    assert_eq!(
        Resolution::Km36.children(beyond, Resolution::Km9).count(),
        0
    );
    assert_eq!(
        Resolution::Km36.parent(Cell { row: 0, column: 0 }, Resolution::Km9),
        None
    );
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn cells_nest(lat in -85.0..85.0, lon in -180.0..360.0) {
        let place = LatLon::new(lat, lon);
        let fine = Resolution::Km3.cell(place).unwrap();
        for (coarser, children) in [(Resolution::Km9, 9), (Resolution::Km36, 144)] {
            let parent = coarser.cell(place).unwrap();
            prop_assert_eq!(Resolution::Km3.parent(fine, coarser), Some(parent));
            let inside: Vec<Cell> = coarser.children(parent, Resolution::Km3).collect();
            prop_assert!(inside.len() == children && inside.contains(&fine));
        }
    }
}
