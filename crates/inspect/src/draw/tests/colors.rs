use proptest::prelude::*;

use super::{automatic, classes, radar_legend, ramp};
use crate::Legend;
use crate::draw::{Colormap, Colors, DisplayUnit, Distribution, Key, Style};

fn key(values: &[f32], legend: &Legend, style: &Style) -> Key {
    let distribution = Distribution::of(values, legend);
    Key::new(&distribution, &Colors::new(&distribution, style))
}

fn range(values: &[f32], style: &Style) -> (f64, f64) {
    Colors::new(&Distribution::of(values, &Legend::default()), style).range()
}

/// CIE L* of an sRGB colour.
fn lightness(color: [u8; 3]) -> f64 {
    let [red, green, blue] = color.map(|channel| match f64::from(channel) / 255.0 {
        dark @ ..0.04045 => dark / 12.92,
        bright => ((bright + 0.055) / 1.055).powf(2.4),
    });
    116.0
        * (0.2126 * red + 0.7152 * green + 0.0722 * blue)
            .max(0.008)
            .cbrt()
        - 16.0
}

#[test]
fn sequential_maps_get_lighter_and_diverging_ones_peak_in_the_middle() {
    for &map in Colormap::ALL {
        let steps: Vec<f64> = (0..=10)
            .map(|n| lightness(map.color(f64::from(n) / 10.0)))
            .collect();
        let (rising, falling) = if map.is_diverging() {
            (&steps[..6], &steps[5..])
        } else {
            (&steps[..], &[][..])
        };
        assert!(rising.is_sorted(), "{map:?}: {steps:?}");
        assert!(falling.iter().rev().is_sorted(), "{map:?}: {steps:?}");
    }
}

#[test]
fn outliers_do_not_stretch_the_range() {
    let mut values = ramp(250.0, 300.0, 300_000);
    values[7] = 1e20;
    values[90_000] = -9999.0;
    values[100] = f32::INFINITY;
    let bar = key(&values, &Legend::default(), &Style::default())
        .bar
        .unwrap();
    assert_eq!((bar.min, bar.max), (250.0, 300.0));
    assert!(bar.has_lower && bar.has_higher);
    let ticks: Vec<f64> = bar.ticks.iter().map(|tick| tick.value).collect();
    assert_eq!(ticks, [250.0, 260.0, 270.0, 280.0, 290.0, 300.0]);
    for count in bar.histogram {
        assert!(
            (4400..5000).contains(&count),
            "an even spread gave a bin of {count}"
        );
    }
}

#[test]
fn a_producers_markers_are_counted_apart() {
    let values = [
        vec![-999.0; 60_000],
        vec![-99.0; 30_000],
        ramp(-10.0, 60.0, 1001),
        vec![f32::NAN; 5],
    ]
    .concat();
    let statistics = Distribution::of(&values, &radar_legend()).statistics();
    assert_eq!(
        (statistics.min, statistics.max, statistics.missing),
        (Some(-10.0), Some(60.0), 5)
    );
    assert!((statistics.mean.unwrap() - 25.0).abs() < 1e-4);
    let key = key(&values, &radar_legend(), &Style::default());
    let counts: Vec<_> = key
        .swatches
        .iter()
        .map(|found| (found.value, found.count))
        .collect();
    assert_eq!(counts, [(-999.0, 60_000), (-99.0, 30_000)]);
    let bar = key.bar.unwrap();
    assert_eq!(
        (bar.min, bar.max, bar.histogram.iter().sum::<u64>()),
        (-10.0, 60.0, 1001)
    );
}

#[test]
fn an_undeclared_marker_stays_out_of_the_range_and_a_dry_background_in_it() {
    let with = |common: f32| {
        range(
            &[vec![common; 50_000], ramp(2.0, 12.0, 500)].concat(),
            &Style::default(),
        )
    };
    assert_eq!(with(-9999.0), (2.0, 12.0));
    assert_eq!(with(0.0), (0.0, 12.0));
}

#[test]
fn coarse_packing_does_not_comb_the_histogram() {
    let values = ramp(0.0, 100.0, 101).repeat(200);
    let bar = key(&values, &Legend::default(), &Style::default())
        .bar
        .unwrap();
    // 200 values a unit, in bins of 100/64 units.
    assert!(
        bar.histogram[1..63]
            .iter()
            .all(|count| (312..=313).contains(count)),
        "{bar:?}"
    );
}

#[test]
fn a_mask_spans_both_its_values() {
    let values = [vec![0.0; 7000], vec![1.0; 3000]].concat();
    assert_eq!(range(&values, &Style::default()), (0.0, 1.0));
}

#[test]
fn differences_are_centred_on_white() {
    let style = Style {
        is_difference: true,
        ..Style::default()
    };
    let colors = Colors::new(
        &Distribution::of(&ramp(-1.0, 4.0, 100), &Legend::default()),
        &style,
    );
    assert_eq!(colors.range(), (-4.0, 4.0));
    assert!(
        colors
            .color(0.0)
            .unwrap()
            .iter()
            .all(|&channel| channel > 230)
    );
    let ([cold_red, _, cold_blue, _], [warm_red, _, warm_blue, _]) =
        (colors.color(-3.0).unwrap(), colors.color(3.0).unwrap());
    assert!(cold_blue > cold_red && warm_red > warm_blue);
    // A spread is never negative, so half of a diverging map would be wasted on it.
    assert_eq!(range(&ramp(0.0, 4.0, 100), &style), (0.0, 4.0));
}

#[test]
fn manual_ends_win_and_either_may_be_left_open() {
    let values = ramp(0.0, 10.0, 100);
    let with = |min, max| {
        range(
            &values,
            &Style {
                min,
                max,
                ..Style::default()
            },
        )
    };
    assert_eq!(with(Some(2.0), Some(3.0)), (2.0, 3.0));
    assert_eq!(with(Some(3.0), Some(2.0)), (2.0, 3.0));
    assert_eq!(with(None, Some(3.0)), (0.0, 3.0));
    assert_eq!(with(Some(20.0), None), (20.0, 30.0));
}

#[test]
fn a_log_scale_gives_each_decade_the_same_room() {
    let values: Vec<f32> = ramp(-3.0, 1.0, 150)
        .iter()
        .map(|&power| 10_f32.powf(power))
        .chain([0.0, -1.0])
        .collect();
    let style = Style {
        log: true,
        ..Style::default()
    };
    let bar = key(&values, &Legend::default(), &style).bar.unwrap();
    let ticks: Vec<_> = bar
        .ticks
        .iter()
        .map(|tick| (tick.value, (tick.position * 100.0).round()))
        .collect();
    assert_eq!(
        ticks,
        [
            (0.001, 0.0),
            (0.01, 25.0),
            (0.1, 50.0),
            (1.0, 75.0),
            (10.0, 100.0)
        ]
    );
    assert!(
        !key(&[-2.0, -1.0], &Legend::default(), &style)
            .bar
            .unwrap()
            .log
    );
}

#[test]
fn classes_get_their_meanings_and_keep_their_colours() {
    let legend = classes(&["clear", "possible fire", "probable fire"]);
    let key = key(&[2.0, 0.0, 0.0, f32::NAN, 7.0], &legend, &Style::default());
    let found: Vec<_> = key
        .swatches
        .iter()
        .map(|s| (s.value, s.meaning.as_deref(), s.count))
        .collect();
    assert_eq!(
        found,
        [
            (0.0, Some("clear"), 2),
            (2.0, Some("probable fire"), 1),
            (7.0, None, 1)
        ]
    );
    assert_eq!(key.bar, None);
    assert_eq!(
        automatic(&[1.0, 2.0], &legend).color(2.0),
        Some(key.swatches[1].color)
    );
}

#[test]
fn classes_look_like_what_they_are() {
    let legend = classes(&[
        "No fire detected",
        "Possible fire",
        "Water bodies",
        "Water cloud",
    ]);
    let colors = automatic(&[0.0, 1.0, 2.0, 3.0], &legend);
    let [nothing, fire, water, cloud] = [0.0, 1.0, 2.0, 3.0].map(|v| colors.color(v).unwrap());
    assert!(nothing[0].abs_diff(nothing[2]) < 10);
    assert!(fire[0] > 200 && fire[2] < 60);
    assert!(water[2] > 2 * water[0]);
    assert!(cloud[..3].iter().all(|&channel| channel > 190));
}

#[test]
fn many_classes_all_differ_and_too_many_make_a_quantity() {
    let legend = classes(&["first"]);
    let swatches = key(&ramp(0.0, 63.0, 64), &legend, &Style::default()).swatches;
    let colors: std::collections::HashSet<_> = swatches.iter().map(|swatch| swatch.color).collect();
    assert_eq!(colors.len(), 64);
    assert!(
        key(&ramp(0.0, 64.0, 65), &legend, &Style::default())
            .bar
            .is_some()
    );
}

#[test]
fn display_units_shift_temperatures_but_not_their_differences() {
    let convert = |unit, is_difference, name, value| {
        let choices = DisplayUnit::choices(unit, is_difference);
        let shown = choices
            .iter()
            .find(|choice| choice.name() == name)
            .unwrap()
            .convert(value);
        (shown * 1e6).round() / 1e6
    };
    assert_eq!(convert("K", false, "°C", 293.15), 20.0);
    assert_eq!(convert("K", false, "°F", 373.15), 212.0);
    assert_eq!(convert("K", true, "°C", 2.0), 2.0);
    assert_eq!(convert("K", true, "°F", 5.0), 9.0);
    assert_eq!(convert("Pa", false, "hPa", 101_325.0), 1013.25);
    assert_eq!(convert("m s**-1", false, "kt", 1852.0), 3600.0);
    assert_eq!(DisplayUnit::choices("K m-1", false), []);
    let celsius = Style {
        unit: DisplayUnit::choices("K", false).first().copied(),
        ..Style::default()
    };
    assert_eq!(range(&ramp(273.15, 303.15, 100), &celsius), (0.0, 30.0));
}

proptest! {
    #[test]
    fn any_values_and_style_give_a_usable_key(
        values in prop::collection::vec(prop::num::f32::ANY, 0..40),
        (min, max) in (prop::option::of(prop::num::f64::ANY), prop::option::of(prop::num::f64::ANY)),
        (log, is_difference) in any::<(bool, bool)>(),
    ) {
        let style = Style { min, max, log, is_difference, ..Style::default() };
        if let Some(bar) = key(&values, &Legend::default(), &style).bar {
            prop_assert!(bar.min < bar.max && bar.min.is_finite() && bar.max.is_finite(), "{bar:?}");
            prop_assert!(bar.ticks.len() < 20);
        }
    }
}
