use gridscope_smap::{Collection, CompositeReleaseId, Extension, GranuleName, Launch};

#[test]
fn the_example_names_parse_and_print() {
    let text = "SMAP_L4_SM_gph_20141225T193000_Vv3030_002.h5";
    let name: GranuleName = text.parse().unwrap();
    assert_eq!((name.collection, name.counter), (Collection::Gph, 2));
    assert_eq!(
        (name.version.launch, name.version.major, name.version.minor),
        (Launch::Validated, 3, 30)
    );
    let hours = name.interval().unwrap();
    assert_eq!(
        [hours.start, hours.end].map(|time| time.to_string()),
        ["2014-12-25T18:00:00Z", "2014-12-25T21:00:00Z"]
    );
    assert_eq!(name.to_string(), text);

    let qa = "SMAP_L4_SM_gph_20141225T193000_Vv3030_002.qa";
    assert_eq!(qa.parse(), Ok(name.with_extension(Extension::Qa)));
    for text in [
        qa,
        "SMAP_L4_SM_aup_20170704T120000_Vb1010_001.h5",
        "SMAP_L4_SM_lmc_00000000T000000_V01001_001.h5",
    ] {
        assert_eq!(text.parse::<GranuleName>().unwrap().to_string(), text);
    }
}

#[test]
fn a_name_is_found_inside_what_services_make_of_it() {
    let stem = "SMAP_L4_SM_aup_20150401T000000_Vv6032_001";
    let name = format!("{stem}.h5").parse().ok();
    for text in [
        format!("12345_{stem}_HEGOUT.nc"),
        format!("SMAP_L4_SM_aup/{stem}_subsetted.nc4"),
        format!("{stem} (1).h5.gz"),
    ] {
        assert_eq!(GranuleName::find(&text), name, "{text}");
        assert!(text.parse::<GranuleName>().is_err());
    }
    assert_eq!(
        GranuleName::find(&format!("{stem}.QA.txt"))
            .unwrap()
            .extension,
        Extension::Qa
    );
    assert_eq!(
        GranuleName::find("SMAP_L4_SM_ééééééééééééééééééééééééé"),
        None
    );
}

#[test]
fn a_wrong_name_is_refused_with_the_part_at_fault() {
    for (text, part) in [
        ("SMAP_L4_SM_xyz_20141225T193000_Vv3030_002.h5", "xyz"),
        (
            "SMAP_L4_SM_gph_20150229T193000_Vv3030_002.h5",
            "20150229T193000",
        ),
        (
            "SMAP_L4_SM_gph_00000000T000000_Vv3030_002.h5",
            "00000000T000000",
        ),
        (
            "SMAP_L4_SM_lmc_20141225T193000_Vv3030_002.h5",
            "20141225T193000",
        ),
        ("SMAP_L4_SM_gph_20141225T193000_Vv303_002.h5", "Vv303"),
        ("SMAP_L4_SM_gph_20141225T193000_Vv3030_+02.h5", "+02"),
    ] {
        let error = text.parse::<GranuleName>().unwrap_err().to_string();
        assert!(error.starts_with(&format!("{part:?} is not")), "{error}");
    }
}

#[test]
fn a_composite_release_is_a_version_and_four_digits() {
    let release: CompositeReleaseId = "Vv60320001".parse().unwrap();
    assert_eq!(
        (release.version.to_string(), release.appendix),
        ("Vv6032".to_owned(), 1)
    );
    assert_eq!(release.to_string(), "Vv60320001");
    assert!("Vv6032".parse::<CompositeReleaseId>().is_err());
}

#[cfg(feature = "serde")]
#[test]
fn a_name_survives_json() {
    let name: GranuleName = "SMAP_L4_SM_gph_20141225T193000_Vv3030_002.h5"
        .parse()
        .unwrap();
    let json = serde_json::to_value(name).unwrap();
    assert_eq!(
        (&json["collection"], &json["time"]),
        (&"gph".into(), &"2014-12-25T19:30:00Z".into())
    );
    assert_eq!(serde_json::from_value::<GranuleName>(json).unwrap(), name);
}
