//! Each packing's variants, against what ecCodes reads from the same messages.

use std::fs;
use std::path::Path;

use gridscope_grib::Inventory;
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

fn fixture(name: &str) -> Vec<u8> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/packing");
    fs::read(folder.join(name)).unwrap()
}

/// Compares sums that are weighted by place with those that the fixture script recorded.
fn assert_values(family: &str) {
    let bytes = fixture(&format!("{family}.grib"));
    let table = String::from_utf8(fixture(&format!("{family}.tsv"))).unwrap();
    let fields = Inventory::scan(&bytes).fields;
    assert_eq!(fields.len(), table.lines().count() - 1);
    for (field, row) in fields.iter().zip(table.lines().skip(1)) {
        let (case, figures) = row.split_once('\t').unwrap();
        let figures: Vec<f64> = figures.split('\t').map(|x| x.parse().unwrap()).collect();
        let [points, missing_weight, sum, tolerance] = figures[..] else {
            panic!("{case}: not four figures");
        };
        let values: Vec<f64> = field
            .decode(&bytes)
            .unwrap_or_else(|error| panic!("{case}: {error}"));
        let (mut found_weight, mut found_sum, mut magnitude) = (0.0, 0.0, 0.0);
        for (value, weight) in values.iter().zip((100..197).map(f64::from).cycle()) {
            if value.is_nan() {
                found_weight += weight;
            } else {
                found_sum += value * weight;
                magnitude += value.abs() * weight;
            }
        }
        assert_eq!(
            (values.len() as f64, found_weight),
            (points, missing_weight),
            "{case}"
        );
        assert!(
            (found_sum - sum).abs() <= tolerance * magnitude,
            "{case}: {found_sum}, not {sum}"
        );

        let singles: Vec<f32> = field.decode(&bytes).unwrap();
        let is_rounded =
            |(single, &double): (&f32, &f64)| single.total_cmp(&(double as f32)).is_eq();
        assert!(singles.iter().zip(&values).all(is_rounded), "{case}");
    }
}

/// Damages the packing's header or data. Each result is an error or has a value for each point.
fn assert_survives_damage(family: &str) {
    let bytes = fixture(&format!("{family}.grib"));
    let mut random = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let mut refusals = 0;
    for field in Inventory::scan(&bytes).fields {
        let (mut damaged, data) = (bytes.clone(), field.data_range());
        let (start, end) = (data.start as usize - 60, data.end as usize);
        for _ in 0..200 {
            // Headers matter most, and they come first.
            let reach = if random.random() {
                end.min(start + 200)
            } else {
                end
            };
            for _ in 0..random.random_range(1..4) {
                let byte = &mut damaged[random.random_range(start..reach)];
                let choices = [
                    0,
                    0xff,
                    *byte ^ 1 << random.random_range(0..8),
                    random.random(),
                ];
                *byte = choices[random.random_range(0..choices.len())];
            }
            match field.decode::<f32>(&damaged) {
                Ok(values) => assert_eq!(values.len() as u64, field.points()),
                Err(_) => refusals += 1,
            }
            damaged[start..end].copy_from_slice(&bytes[start..end]);
        }
    }
    assert!(refusals > 0, "no damage was noticed");
}

macro_rules! families {
    ($($module:ident: $family:literal),*) => {$(
        mod $module {
            #[test]
            fn gives_the_expected_values() {
                super::assert_values($family);
            }

            #[test]
            fn survives_damage() {
                super::assert_survives_damage($family);
            }
        }
    )*};
}

families!(
    simple: "simple",
    complex: "complex",
    ccsds: "ccsds",
    png: "png",
    jpeg2000: "jpeg2000",
    second_order: "second-order",
    run_length: "run-length",
    spectral: "spectral"
);

/// The first JPEG 2000 fixture as a square of 16,384 points a side, in blocks of four by four.
#[test]
fn a_jpeg2000_image_of_millions_of_blocks_is_refused() {
    let bytes = fixture("jpeg2000.grib");
    let mut message = Inventory::scan(&bytes).fields[0]
        .to_message(&bytes)
        .unwrap();
    let find = |pattern: &[u8]| {
        message
            .windows(pattern.len())
            .position(|w| w == pattern)
            .unwrap()
    };
    let (size, coding) = (find(&[0xff, 0x4f, 0xff, 0x51]), find(&[0xff, 0x52, 0, 12]));
    let (grid, packing) = (find(&[0, 0, 0, 72, 3]), find(&[0, 0, 0, 23, 5]));
    let sides = [
        grid + 30,
        grid + 34,
        size + 8,
        size + 12,
        size + 24,
        size + 28,
    ];
    let counts = [grid + 6, packing + 5].map(|at| (at, 1 << 28));
    for (at, number) in sides.map(|at| (at, 1_u32 << 14)).into_iter().chain(counts) {
        message[at..at + 4].copy_from_slice(&number.to_be_bytes());
    }
    message[coding + 10..coding + 12].fill(0);
    let field = &Inventory::scan(&message).fields[0];
    let error = field
        .decode_into(&message, &mut vec![0_f32; 1 << 28])
        .unwrap_err();
    assert!(
        error.to_string().contains("two million code-blocks"),
        "{error}"
    );
}
