//! The short way from a file to a value, against what ecCodes reads.

use gridscope_grib::{ErrorKind, Field, FileSource, Grib, Surface};
use serde_json::Value;

use crate::message::Message;
use crate::{fixture, repository};

#[test]
fn values_times_and_places_agree_with_eccodes() {
    let expected: Value = serde_json::from_slice(&fixture("expected.json")).unwrap();
    for (name, wanted) in expected.as_object().unwrap() {
        let grib = Grib::open(repository("tests/fixtures/grib").join(name)).unwrap();
        assert_eq!(grib.fields().len(), wanted.as_array().unwrap().len());
        for (field, wanted) in grib.fields().iter().zip(wanted.as_array().unwrap()) {
            assert_eq!(
                field.product().valid_time.unwrap().to_string(),
                wanted["valid_time"]
            );
            assert_eq!(
                grib.values(field)
                    .unwrap()
                    .iter()
                    .filter(|value| value.is_nan())
                    .count(),
                wanted["missing"]
            );
            for sample in wanted["samples"].as_array().unwrap() {
                let value = grib
                    .value_at(
                        field,
                        sample["lat"].as_f64().unwrap(),
                        sample["lon"].as_f64().unwrap(),
                    )
                    .unwrap();
                match (value, sample["value"].as_f64()) {
                    (Some(read), Some(wanted)) => {
                        assert!((f64::from(read) - wanted).abs() <= 1e-6 * wanted.abs().max(1.0))
                    }
                    (read, wanted) => assert_eq!(read.map(f64::from), wanted),
                }
            }
        }
    }
}

#[test]
fn a_field_is_found_by_name_abbreviation_or_code_in_both_editions() {
    for (file, code) in [("forecast.grib2", "0/0/0"), ("forecast.grib1", "2/11")] {
        let grib = Grib::new(fixture(file)).unwrap();
        for name in ["temperature", "TMP", code] {
            assert_eq!(
                grib.find(name, Surface::metres_above_ground(2))
                    .unwrap()
                    .id()
                    .to_string(),
                "1"
            );
        }
        assert!(grib.find("APCP", Surface::GROUND).is_ok());
        assert!(
            grib.find("TMP", Surface::hectopascals(10))
                .unwrap_err()
                .to_string()
                .contains("not at this level")
        );
        assert!(
            grib.find("Temper", Surface::GROUND)
                .unwrap_err()
                .to_string()
                .contains("\"Temper\"")
        );
    }
}

#[test]
fn mistakes_get_typed_errors() {
    assert_eq!(
        Grib::open("no such file").unwrap_err().kind(),
        ErrorKind::Io
    );
    assert_eq!(
        Grib::open(repository("crates")).unwrap_err().kind(),
        ErrorKind::Io
    );
    assert_eq!(
        Grib::new(&b"<html>GRIB</html>"[..]).unwrap_err().code(),
        "not-grib"
    );
    let bytes = Message::new().bytes();
    assert_eq!(
        Grib::new(&bytes[..60]).unwrap_err().kind(),
        ErrorKind::Damaged
    );

    let field = Message::new().field();
    assert_eq!(
        field
            .decode_into(&bytes, &mut [0f32; 5])
            .unwrap_err()
            .kind(),
        ErrorKind::Usage
    );
    assert_eq!(
        field.decode::<f32>(&bytes[..150]).unwrap_err().kind(),
        ErrorKind::Io
    );
    assert_eq!(
        field.synthesise(&bytes, 10).unwrap_err().kind(),
        ErrorKind::Usage
    );
}

#[test]
fn a_codec_that_is_turned_off_names_its_feature() {
    for (template, feature, is_on) in [
        (40, "jpeg2000", cfg!(feature = "jpeg2000")),
        (41, "png", cfg!(feature = "png")),
    ] {
        let message = Message::new().set(5, 11, &[template]).set(5, 22, &[0, 255]);
        let error = message.field().decode::<f32>(&message.bytes()).unwrap_err();
        assert_eq!(
            error.kind(),
            if is_on {
                ErrorKind::Damaged
            } else {
                ErrorKind::Unsupported
            }
        );
        assert_eq!(
            error.to_string().contains(&format!("`{feature}` feature")),
            !is_on
        );
    }
}

#[test]
fn threads_may_share_a_file() {
    fn is_shared<T: Send + Sync>() {}
    is_shared::<(Grib<FileSource>, Field, gridscope_grib::Error)>();
}

#[test]
fn the_packing_is_described() {
    let ieee = Message::new().body(5, &[0, 0, 0, 6, 0, 4, 2]).bytes();
    for (bytes, name, bits) in [
        (fixture("forecast.grib2"), "simple", 16),
        (fixture("forecast.grib1"), "simple", 16),
        (ieee, "IEEE", 64),
    ] {
        let grib = Grib::new(bytes).unwrap();
        let field = &grib.fields()[0];
        assert!(field.packing_name().contains(name));
        assert_eq!(field.bits_per_value(grib.source()), Some(bits));
    }
}

#[test]
fn no_number_stands_for_missing() {
    let grib = Grib::new(
        Message::new()
            .masked()
            .set(5, 12, &9998f32.to_be_bytes())
            .bytes(),
    )
    .unwrap();
    let at = |lon| grib.value_at(&grib.fields()[0], 1.0, lon).unwrap();
    assert_eq!([at(0.0), at(1.0)], [Some(9999.0), None]);
}
