use std::collections::BTreeSet;

use gridscope_geo::{Axis, Bounds, Grid, LatLon, Raster, ease2};
use proptest::prelude::*;

use crate::grids::{global, lat_lon, rectilinear};
use crate::seeded;

fn row(raster: &Raster, row: usize) -> Vec<u32> {
    let mut indices = vec![0; raster.width()];
    raster.row_indices(row, &mut indices);
    indices
}

fn shown(raster: &Raster) -> BTreeSet<u32> {
    (0..raster.height())
        .flat_map(|k| row(raster, k))
        .filter(|&index| index != Raster::NO_CELL)
        .collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn each_cell_is_one_pixel_at_its_place(grid in rectilinear()) {
        let raster = grid.raster();
        prop_assert!(!raster.is_resampled() && raster.transform()[5] < 0.0 && raster.transform()[1] > 0.0);
        prop_assert_eq!(grid.shape(), Some((raster.width(), raster.height())));
        for index in 0..grid.len() {
            let (x, y) = raster.to_pixel(grid.place(index).unwrap()).unwrap();
            prop_assert!((x.fract() - 0.5).abs() + (y.fract() - 0.5).abs() < 1e-3);
            prop_assert_eq!(raster.index(x as usize, y as usize), Some(index));
            prop_assert_eq!(row(&raster, y as usize)[x as usize], index as u32);
        }
    }

    #[test]
    fn resampling_shows_the_nearest_cell_and_loses_none(grid in rectilinear()) {
        let raster = grid.lat_lon_raster().unwrap();
        prop_assert_eq!(shown(&raster).len(), grid.len(), "{:?}", raster);
        let (x, y) = (raster.width() / 2, raster.height() / 2);
        prop_assert_eq!(raster.index(x, y), grid.nearest(raster.to_place(x as f64 + 0.5, y as f64 + 0.5).unwrap()));
    }

    #[test]
    fn a_global_picture_starts_at_the_date_line_and_has_no_gaps(grid in global()) {
        let raster = grid.raster();
        let [left, step, ..] = raster.transform();
        prop_assert!((left + 180.0).abs() <= step && (raster.width() as f64 * step - 360.0).abs() < 1e-9);
        prop_assert!((0..raster.height()).all(|k| !row(&raster, k).contains(&Raster::NO_CELL)));
        prop_assert_eq!(shown(&raster).len(), grid.len());
    }

    #[test]
    fn a_window_is_the_least_that_holds_the_box(grid in rectilinear(), pick: prop::sample::Index, size in 0.001..3.0) {
        let centre = grid.place(pick.index(grid.len())).unwrap();
        let bounds = Bounds::new(centre.lat - size, centre.lon - size, centre.lat + size / 2.0, centre.lon + size).unwrap();
        let window = grid.raster().window(bounds).unwrap();
        let inside = |index: &u32| bounds.contains(grid.place(*index as usize).unwrap());
        prop_assert!((0..grid.len() as u32).filter(inside).collect::<BTreeSet<_>>().is_subset(&shown(&window)));
        prop_assert!(row(&window, 0).iter().any(inside) && row(&window, window.height() - 1).iter().any(inside));
    }
}

#[test]
fn a_window_runs_across_the_date_line() {
    let bounds = Bounds::new(0.0, 178.0, 1.0, -179.0).unwrap();
    let window = lat_lon(Axis::even(0.0, 1.0, 360), Axis::even(90.0, -1.0, 181))
        .raster()
        .window(bounds)
        .unwrap();
    assert_eq!(window.transform(), [177.5, 1.0, 0.0, 1.5, 0.0, -1.0]);
    assert_eq!(
        row(&window, 1),
        [178, 179, 180, 181].map(|column| 90 * 360 + column)
    );
    let ease = ease2::Resolution::Km36
        .grid()
        .raster()
        .window(bounds)
        .unwrap();
    assert_eq!(
        row(&ease, 0)
            .iter()
            .map(|index| index % 964)
            .collect::<Vec<_>>(),
        [959, 960, 961, 962, 963, 0, 1, 2]
    );
}

#[test]
fn a_box_elsewhere_has_no_window() {
    let raster = lat_lon(Axis::even(0.0, 1.0, 10), Axis::even(0.0, 1.0, 10)).raster();
    assert!(
        raster
            .window(Bounds::new(0.0, 20.0, 5.0, 30.0).unwrap())
            .is_none()
    );
    assert!(
        raster
            .window(Bounds::new(0.1, 0.1, 0.9, 0.9).unwrap())
            .is_none()
    );
}

#[test]
fn a_repeated_meridian_is_drawn_once() {
    let raster = lat_lon(Axis::even(0.0, 90.0, 5), Axis::even(0.0, 1.0, 1)).raster();
    assert_eq!(row(&raster, 0), [2, 3, 0, 1]);
}

#[test]
fn uneven_axes_are_resampled() {
    let raster = lat_lon(
        Axis::listed(vec![0.0, 1.0, 2.0, 5.0]),
        Axis::even(0.0, 1.0, 1),
    )
    .raster();
    assert!(raster.is_resampled());
    assert_eq!(row(&raster, 0), [0, 1, 2, 2, 3, 3, 3]);
}

#[test]
fn unplaced_values_are_drawn_by_index() {
    let raster = Grid::unplaced_list(7).raster();
    assert_eq!(raster.to_pixel(LatLon::default()), None);
    let mut values = [0; 5];
    raster.read_row(1, &[10, 11, 12, 13, 14, 15, 16], -1, &mut values);
    assert_eq!(values, [14, 15, 16, -1, -1]);
    assert_eq!(row(&Grid::unplaced_upwards(2, 3).raster(), 0), [4, 5]);
}
