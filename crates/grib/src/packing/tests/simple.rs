use super::{Random, Scaling, Writer, assert_unpacks};
use crate::packing::{Error, Shape, check_grib2, grib1, grib1_count, grib2};

fn assert_round_trip(scaling: Scaling, width: u32, points: &[Option<u64>], has_bitmap: bool) {
    let (mut bitmap, mut data) = (Writer::default(), Writer::default());
    for point in points {
        bitmap.put(point.is_some().into(), 1);
        data.put(point.unwrap_or(0), if point.is_some() { width } else { 0 });
    }
    // Spare bits must not count.
    bitmap.put(0xff, 8);
    let value = |point: &Option<u64>| point.map_or(f64::NAN, |x| scaling.value(x as f64));
    assert_unpacks(
        &scaling
            .section5(0, points.iter().flatten().count(), width)
            .bytes,
        has_bitmap.then_some(&bitmap.bytes),
        &data.bytes,
        &points.iter().map(value).collect::<Vec<_>>(),
        &format!("{} points of {width} bits, {scaling:?}", points.len()),
    );
}

#[test]
fn every_width_and_scaling() {
    let mut random = Random::new();
    for width in (0..=64).flat_map(|width| [width; 8]) {
        let scaling = Scaling {
            reference: random.pick(&[0.0, 2731.0, -0.375, 251.734, -1e-9, 3e12]),
            binary: random.pick(&[0, 0, 3, -7, -24]),
            decimal: random.pick(&[0, 0, 1, 4, 12, -2]),
        };
        let points: Vec<_> = (0..random.length())
            .map(|_| Some(random.bits(width)))
            .collect();
        assert_round_trip(scaling, width, &points, false);
    }
}

#[test]
fn a_reference_that_nearly_cancels_loses_no_precision() {
    for (width, decimal) in [(16, 0), (16, 3), (24, 1), (25, 0), (30, 2), (32, 0)] {
        let middle = 1_u64 << (width - 1);
        let scaling = Scaling {
            reference: (middle as f32 / -1024.0).next_up(),
            binary: -10,
            decimal,
        };
        let integers = [0].into_iter().chain(middle - 100..middle + 100);
        assert_round_trip(
            scaling,
            width,
            &integers.map(Some).collect::<Vec<_>>(),
            false,
        );
    }
}

#[test]
fn bitmaps_of_every_texture() {
    let mut random = Random::new();
    for _ in 0..300 {
        let (length, mut points) = (random.length(), Vec::new());
        while points.len() < length {
            let percent = random.pick(&[0, 0, 3, 50, 97, 100, 100]);
            for _ in 0..random.below(300) {
                points.push((random.below(100) < percent).then(|| random.bits(12)));
            }
        }
        assert_round_trip(
            Scaling::default(),
            random.pick(&[12, 12, 13]),
            &points,
            true,
        );
    }
}

#[test]
fn a_constant_field_follows_the_formula_and_is_remarked_on() {
    let scaling = Scaling {
        reference: 2731.0,
        binary: 0,
        decimal: 1,
    };
    for template in [0, 2, 3, 40, 41, 42, 50001] {
        let mut section5 = scaling.section5(template, 3, 0).bytes;
        section5.resize(49, 0);
        assert_unpacks(
            &section5,
            Some(&[0xa0]),
            &[],
            &[273.1, f64::NAN, 273.1],
            "constant",
        );
        let remark = check_grib2(&section5, 0).unwrap().unwrap();
        assert_eq!(remark.code, "constant-decimal-scale");
    }
}

#[test]
fn counts_that_disagree_are_errors() {
    let section5 = Scaling::default().section5(0, 4, 8).bytes;
    let code = |bitmap, data: &[u8], points| {
        let result = grib2(
            &section5,
            bitmap,
            data,
            &Shape::default(),
            &mut vec![0_f32; points],
        );
        result.as_ref().map_err(Error::code).copied()
    };
    assert_eq!(code(None, &[0; 4], 4), Ok(()));
    assert_eq!(code(None, &[0; 3], 4), Err("data-short"));
    assert_eq!(code(None, &[0; 9], 5), Err("value-count"));
    assert_eq!(code(Some(&[0xf8]), &[0; 9], 8), Err("value-count"));
    assert_eq!(code(Some(&[0x00]), &[0; 9], 8), Err("value-count"));
    assert_eq!(code(Some(&[0xf0]), &[0; 9], 9), Err("data-short"));
    assert_eq!(check_grib2(&section5, 3).unwrap_err().code(), "data-short");
}

#[test]
fn edition_1_has_ibm_numbers_and_unused_bits() {
    // The reference value is -118.625, the binary scale factor -1, and four bits are unused.
    let bds = [0, 0, 13, 4, 0x80, 1, 0xc2, 0x76, 0xa0, 0, 4, 0x01, 0xf0];
    let mut values = [0_f64; 3];
    grib1(&bds, -1, None, &Shape::default(), &mut values).unwrap();
    assert_eq!(values, [-1186.25, -1181.25, -1111.25]);
    assert_eq!(grib1_count(&bds, 13), Some(3));
}
