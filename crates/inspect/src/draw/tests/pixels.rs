use gridscope_geo::{Axis, Crs, Earth, Grid, Order, Raster};
use proptest::prelude::*;

use super::{automatic, classes, radar_legend, ramp};
use crate::Legend;
use crate::draw::{Backdrop, Colors, Distribution, Style, Viewport, cell_labels, render};

fn image(values: &[f32], raster: &Raster, colors: &Colors, viewport: &Viewport) -> Vec<[u8; 4]> {
    render(values, raster, colors, viewport)
        .as_chunks()
        .0
        .to_vec()
}

#[test]
fn cells_are_square_edged_and_north_is_up() {
    let (x, from_south) = (Axis::even(0.0, 1.0, 2), Axis::even(10.0, 1.0, 2));
    let grid = Grid::rectilinear(Crs::lat_lon(Earth::WGS84), x, from_south, Order::ROWS).unwrap();
    let (values, raster) = ([1.0, 2.0, 3.0, 4.0], grid.raster());
    let colors = automatic(&values, &Legend::default());
    let expected =
        [3, 3, 4, 4, 3, 3, 4, 4, 1, 1, 2, 2, 1, 1, 2, 2].map(|v| colors.color(v as f32).unwrap());
    assert_eq!(
        image(&values, &raster, &colors, &Viewport::whole(&raster, 4, 4)),
        expected
    );
}

#[test]
fn missing_cells_are_hatched_and_the_surroundings_are_clear() {
    let (values, raster) = ([f32::NAN, 1.0], Grid::unplaced(2, 1).raster());
    let style = Style {
        backdrop: Backdrop::Light,
        ..Style::default()
    };
    let colors = Colors::new(&Distribution::of(&values, &Legend::default()), &style);
    let viewport = Viewport {
        width: 30,
        left: 10.0,
        ..Viewport::whole(&raster, 20, 1)
    };
    let pixels = image(&values, &raster, &colors, &viewport);
    assert_eq!(pixels[..10], [[0; 4]; 10]);
    assert!(
        Backdrop::Light
            .hatch()
            .iter()
            .all(|color| pixels[10..20].contains(color))
    );
    assert_eq!(pixels[20..], [colors.color(1.0).unwrap(); 10]);
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]

    #[test]
    fn one_fire_among_many_cells_shows_when_zoomed_out(
        point in prop_oneof![0..160_000_usize, Just(0), Just(159_999)],
        kind in 0..4_usize,
        shift in 0.0..3.0,
    ) {
        let (ground, legend) = [
            (0.0, Legend::default()),
            (f32::NAN, Legend::default()),
            (-999.0, radar_legend()),
            (0.0, classes(&["no fire", "possible", "probable"])),
        ][kind].clone();
        let mut values = vec![ground; 160_000];
        values[point] = 2.0;
        let (raster, colors) = (Grid::unplaced(400, 400).raster(), automatic(&values, &legend));
        let viewport = Viewport { width: 41, height: 41, left: shift, top: shift, ..Viewport::whole(&raster, 37, 37) };
        let pixels = image(&values, &raster, &colors, &viewport);
        let lit: Vec<_> = (0..41 * 41).filter(|&n| Some(pixels[n]) == colors.color(2.0)).collect();
        prop_assert!((4..=16).contains(&lit.len()), "{} pixels", lit.len());
        let [x, y] = viewport.point((point % 400) as f64, (point / 400) as f64);
        prop_assert!(lit.iter().all(|n| ((n % 41) as f64 - x).abs() < 3.0 && ((n / 41) as f64 - y).abs() < 3.0));
    }

    #[test]
    fn any_viewport_is_drawn_at_its_size(numbers in prop::array::uniform4(prop_oneof![prop::num::f64::ANY, -9.0..9.0])) {
        let [left, top, cell_width, cell_height] = numbers;
        let viewport = Viewport { width: 8, height: 5, left, top, cell_width, cell_height };
        let mut values = vec![0.0; 90];
        values[40] = 1.0;
        let (raster, colors) = (Grid::unplaced(10, 10).raster(), automatic(&values, &Legend::default()));
        prop_assert_eq!(render(&values, &raster, &colors, &viewport).len(), 8 * 5 * 4);
        prop_assert!(cell_labels(&raster, &viewport, 1.0, 1.0).len() <= 100);
    }
}

#[test]
fn a_smooth_field_is_sampled_without_bias() {
    let (values, raster) = (ramp(0.0, 8.0, 9), Grid::unplaced(9, 1).raster());
    let colors = automatic(&values, &Legend::default());
    let expected = [1.0, 4.0, 7.0].map(|middle| colors.color(middle).unwrap());
    assert_eq!(
        image(&values, &raster, &colors, &Viewport::whole(&raster, 3, 1)),
        expected
    );
}

#[test]
fn only_large_cells_are_labelled() {
    let raster = Grid::unplaced(3, 2).raster();
    let labels = cell_labels(&raster, &Viewport::whole(&raster, 150, 40), 45.0, 15.0);
    let found: Vec<_> = labels
        .iter()
        .map(|label| (label.point, label.x, label.y))
        .collect();
    assert_eq!(
        (found.len(), found[0], found[5]),
        (6, (0, 25.0, 10.0), (5, 125.0, 30.0))
    );
    assert_eq!(
        cell_labels(&raster, &Viewport::whole(&raster, 120, 40), 45.0, 15.0),
        []
    );
}
