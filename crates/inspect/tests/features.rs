//! What each optional feature adds, and what is said without it. This runs with them on and off.

use gridscope::{Dataset, Input, Options};

fn fixture(name: &str) -> Dataset {
    Dataset::open(format!(
        "{}/../../tests/fixtures/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

#[test]
fn a_packing_whose_feature_is_off_is_listed_and_names_the_feature() {
    for (feature, is_on) in [
        ("jpeg2000", cfg!(feature = "jpeg2000")),
        ("png", cfg!(feature = "png")),
    ] {
        let file = fixture(&format!("packing/{feature}.grib"));
        let mut errors = (0..file.len()).filter_map(|field| file.values(field, &[]).err());
        match errors.next() {
            None => assert!(is_on),
            Some(error) => assert!(!is_on && error.to_string().contains(feature), "{error}"),
        }
    }
}

#[test]
fn bzip2_is_unpacked_or_else_names_its_feature() {
    let empty_stream = b"BZh9\x17\x72\x45\x38\x50\x90\0\0\0\0".to_vec();
    let error = Dataset::read(
        Input::from_bytes("input", empty_stream),
        &Options::default(),
    )
    .unwrap_err();
    let expected = if cfg!(feature = "bzip2") {
        "empty"
    } else {
        "`bzip2` feature"
    };
    assert!(error.to_string().contains(expected), "{error}");
}
