use gridscope_smap::metadata::Metadata;
use gridscope_smap::{Collection, Contents, Element, ElementType, Granule, GranuleName, Severity};

const GPH: &str = "SMAP_L4_SM_gph_20200128T163000_Vv7032_001.h5";
const SURFACE: &str = "/Geophysical_Data/sm_surface";
/// Real granules have this step, and not the nominal one.
const STEP: f64 = 9_008.055_664_062_5;

/// A sound granule of `size` from `origin`, with the elements that `keep` allows.
fn made(
    name: &str,
    origin: [usize; 2],
    size: [usize; 2],
    keep: impl Fn(&Element) -> bool,
) -> Contents {
    let parsed = GranuleName::find(name).unwrap();
    let mut contents = Contents::new(name);
    for element in Element::of(parsed.collection, parsed.version).filter(|element| keep(element)) {
        let path = element.path();
        let shape = match element.name {
            "y" => &size[..1],
            "x" => &size[1..],
            _ => &size[..],
        };
        contents.add_dataset(&path, element.element_type, shape);
        contents.attributes.insert(
            &format!("{path}/units"),
            element.unit.map_or("", |unit| unit.label()),
        );
        contents.attributes.insert(
            &format!("{path}/_FillValue"),
            element.element_type.fill_value().unwrap_or(0) as f64,
        );
    }
    contents.y = Some(
        (0..size[0])
            .map(|row| (811.5 - (origin[0] + row) as f64) * STEP)
            .collect(),
    );
    contents.x = Some(
        (0..size[1])
            .map(|column| ((origin[1] + column) as f64 - 1927.5) * STEP)
            .collect(),
    );
    contents.time = parsed.time.map(|time| time.time_dataset_seconds());
    let mapping = |name: &str| format!("/EASE2_global_projection/{name}");
    contents.attributes.insert(
        &mapping("grid_mapping_name"),
        "lambert_cylindrical_equal_area",
    );
    for name in [
        "standard_parallel",
        "longitude_of_central_meridian",
        "false_easting",
        "false_northing",
    ] {
        contents.attributes.insert(
            &mapping(name),
            if name == "standard_parallel" {
                30.0
            } else {
                0.0
            },
        );
    }
    for path in Metadata::required_attributes(parsed.collection) {
        let value = match path.rsplit('/').take(2).collect::<Vec<_>>()[..] {
            ["fileName", _] => parsed.to_string(),
            ["QAFileName", _] => parsed.to_string().replace(".h5", ".qa"),
            ["VersionID", _] => parsed.version.to_string(),
            ["CompositeReleaseID", _] => format!("{}0001", parsed.version),
            ["shortName", _] => parsed.collection.ecs_short_name().to_owned(),
            ["SMAPShortName", _] => format!("L4_SM_{}", parsed.collection),
            ["rangeBeginningDateTime", _] => parsed.interval().unwrap().start.to_string(),
            ["rangeEndingDateTime", _] => parsed.interval().unwrap().end.to_string(),
            ["identifier", "ProcessStep"] => "L4_SM_SPS".to_owned(),
            ["identifier", _] => "SMAP".to_owned(),
            ["timeVariableEpoch", _] => "J2000".to_owned(),
            ["epochUTCDate", _] => "2000-01-01T11:58:55.816Z".to_owned(),
            ["format", _] => "HDF5".to_owned(),
            ["Scope", "SM"] => "sm_rootzone".to_owned(),
            ["Scope", band] => format!("tb_{}_forecast", band[2..].to_lowercase()),
            _ => "<made/>".to_owned(),
        };
        contents.attributes.insert(&path, value);
    }
    contents
}

fn whole(name: &str, keep: impl Fn(&Element) -> bool) -> Contents {
    made(name, [0, 0], [1624, 3856], keep)
}

fn findings(contents: Contents) -> Vec<(&'static str, String)> {
    let findings = Granule::identify(contents).unwrap().check();
    findings
        .into_iter()
        .map(|finding| (finding.code, finding.message))
        .collect()
}

#[track_caller]
fn assert_only(contents: Contents, code: &str, words: &str) {
    let found = findings(contents);
    assert!(
        matches!(&found[..], [(its, message)] if *its == code && message.contains(words)),
        "{words}: {found:?}"
    );
}

#[test]
fn sound_granules_of_each_collection_and_version_give_nothing() {
    for name in [
        GPH,
        "SMAP_L4_SM_gph_20141225T193000_Vv3030_002.h5",
        "SMAP_L4_SM_aup_20150401T000000_Vv6032_001.h5",
        "SMAP_L4_SM_lmc_00000000T000000_Vv4030_001.h5",
    ] {
        assert_eq!(findings(whole(name, |_| true)), [], "{name}");
    }
}

#[test]
fn each_wrong_attribute_gives_one_finding_that_names_it() {
    for (path, value, code, words) in [
        (
            "/Geophysical_Data/snow_mass/units",
            "mm",
            "smap-unit",
            "snow_mass",
        ),
        ("/cell_row/_FillValue", "-9999", "smap-fill", "cell_row"),
        (
            "/Geophysical_Data/sm_surface/valid_max",
            "1",
            "smap-declared-range",
            "valid_max",
        ),
        (
            "/EASE2_global_projection/standard_parallel",
            "0",
            "smap-projection",
            "standard_parallel",
        ),
        (
            "/Metadata/Extent/rangeEndingDateTime",
            "2031-01-01T00:00:00.000Z",
            "smap-metadata-mismatch",
            "rangeEndingDateTime",
        ),
        (
            "/Metadata/Extent/rangeBeginningDateTime",
            "soon",
            "smap-metadata-value",
            "rangeBeginningDateTime",
        ),
        (
            "/Metadata/Extent/northBoundLatitude",
            "90",
            "smap-metadata-value",
            "northBoundLatitude",
        ),
        (
            "/Metadata/SeriesIdentification/VersionID",
            "Vv6032",
            "smap-metadata-mismatch",
            "SeriesIdentification/VersionID",
        ),
        (
            "/Metadata/DatasetIdentification/shortName",
            "SPL4SMAU",
            "smap-metadata-mismatch",
            "shortName",
        ),
        (
            "/Metadata/DataQuality/SM/DomainConsistency/value",
            "101",
            "smap-metadata-value",
            "DomainConsistency",
        ),
        (
            "/Metadata/iso_19139_series_xml",
            "<a>",
            "smap-metadata-value",
            "iso_19139_series_xml",
        ),
    ] {
        let mut contents = whole(GPH, |_| true);
        contents.attributes.insert(path, value);
        assert_only(contents, code, words);
    }
}

#[test]
fn datasets_are_judged_by_the_granules_own_version() {
    let without_snow = || whole(GPH, |element| element.name != "snow_depth");
    assert_only(without_snow(), "smap-missing-element", "snow_depth");
    assert_only(
        whole(GPH, |element| !element.name.starts_with("soil_temp")),
        "smap-missing-element",
        "6 datasets",
    );
    for (kind, shape, code) in [
        (ElementType::Float64, [1624, 3856], "smap-type"),
        (ElementType::Float32, [3856, 1624], "smap-shape"),
    ] {
        let mut contents = without_snow();
        contents.add_dataset("/Geophysical_Data/snow_depth", kind, &shape);
        contents
            .attributes
            .insert("/Geophysical_Data/snow_depth/units", "m");
        contents
            .attributes
            .insert("/Geophysical_Data/snow_depth/_FillValue", -9999.0);
        assert_only(contents, code, "snow_depth");
    }
    let mut older = whole(&GPH.replace("Vv7032", "Vv6032"), |_| true);
    older.add_dataset(
        "/Geophysical_Data/mwrtm_vegopacity",
        ElementType::Float32,
        &[1624, 3856],
    );
    older
        .attributes
        .insert("/Geophysical_Data/mwrtm_vegopacity/units", "1");
    older
        .attributes
        .insert("/Geophysical_Data/mwrtm_vegopacity/_FillValue", -9999.0);
    assert_only(older, "smap-extra-element", "mwrtm_vegopacity");
}

#[test]
fn names_times_axes_and_absent_metadata_are_checked() {
    let changed = |change: fn(&mut Contents)| {
        let mut contents = whole(GPH, |_| true);
        change(&mut contents);
        contents
    };
    assert_only(
        changed(|it| it.file_name = GPH.replace("_001", "_002")),
        "smap-metadata-mismatch",
        "fileName",
    );
    assert_only(
        changed(|it| it.file_name = "soil.h5".into()),
        "smap-file-name",
        "name",
    );
    assert_only(
        changed(|it| it.time = Some(633_495_600.0)),
        "smap-metadata-mismatch",
        "/time says 2020-01-28T15:00:00Z",
    );
    assert_only(
        changed(|it| it.y.as_mut().unwrap().reverse()),
        "smap-off-grid",
        "/y is off the EASE-Grid at 1624",
    );
    assert_only(
        changed(|it| drop(it.attributes.remove("/Metadata/ProcessStep/ATBDDate"))),
        "smap-missing-metadata",
        "ATBDDate",
    );
    assert_only(
        whole(&GPH.replace("T163000", "T160000"), |_| true),
        "smap-time-stamp",
        "01:30",
    );
}

#[test]
fn a_subset_is_one_note() {
    let is_kept = |element: &Element| element.name == "sm_surface" || element.name.len() == 1;
    assert_only(
        made(GPH, [300, 880], [2, 3], is_kept),
        "smap-subset",
        "1 of its 45 fields, on 2 × 3",
    );
    assert_only(whole(GPH, is_kept), "smap-subset", "on the whole grid");
    assert_only(
        whole(&format!("7_{GPH}"), |element| {
            !element.name.starts_with("snow")
        }),
        "smap-subset",
        "41 of its 45",
    );
    let granule = Granule::identify(made(GPH, [300, 880], [2, 3], is_kept)).unwrap();
    assert_eq!(
        (granule.collection(), granule.origin()),
        (Collection::Gph, Some((300, 880)))
    );
    assert_eq!(granule.check()[0].severity, Severity::Note);
    assert_eq!(Granule::identify(Contents::new("other.h5")), None);
}

#[test]
fn values_out_of_range_or_off_the_grid_are_counted_and_located() {
    let granule = Granule::identify(made(GPH, [400, 899], [2, 2], |_| true)).unwrap();
    let said = |path, values: [f32; 4]| {
        granule
            .check_values(path, &values)
            .into_iter()
            .map(|finding| finding.message)
            .collect::<String>()
    };
    // Bit shaving can take a value just past its limit.
    assert_eq!(said(SURFACE, [0.0, 0.9002, f32::NAN, 0.3]), "");
    assert_eq!(
        said(SURFACE, [-0.1, 7.0, f32::NAN, 0.3]),
        format!(
            "{SURFACE} has 2 values outside its valid range of 0 to 0.9. The furthest out is 7, at row 0, column 1 (30.43° N, 95.93° W)."
        )
    );
    assert_eq!(said("/cell_row", [400.0, 400.0, 401.0, 401.0]), "");
    assert!(
        said("/cell_column", [899.0, 900.0, 899.0, 901.0])
            .contains("at 1 of its values. The first, at row 1, column 1")
    );
    assert!(said("/cell_lat", [30.0; 4]).contains("off the EASE-Grid at 4"));
}
