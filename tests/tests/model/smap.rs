//! Granules from `fixtures/scripts/smap.py`, whose `.qa` figures NumPy computed.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use gridscope::smap::qa::QaFile;
use gridscope::{Dataset, Format, Input, LatLon, Node, Options, Sample, Severity, Source};

use crate::{bytes, coded, open, read, workspace};

const GPH: &str = "smap/SMAP_L4_SM_gph_20200127T193000_Vv7032_001.h5";
const AUP: &str = "smap/SMAP_L4_SM_aup_20200127T210000_Vv7032_001.h5";
const LMC: &str = "smap/SMAP_L4_SM_lmc_00000000T000000_Vv7032_001.h5";

/// An element's value at one cell, which [`sample`] reads.
fn expected(name: &str) -> f64 {
    let values: serde_json::Value = serde_json::from_slice(&bytes("smap/expected.json")).unwrap();
    values[name].as_f64().unwrap()
}

fn sample(dataset: &Dataset, id: &str) -> Sample {
    let field = dataset.find(id).unwrap_or_else(|| panic!("no {id}"));
    let place = LatLon::new(expected("cell_lat"), expected("cell_lon"));
    dataset
        .sample(field, &dataset.values(field, &[]).unwrap(), place)
        .unwrap()
}

#[track_caller]
fn assert_value(dataset: &Dataset, id: &str, expected: f64) {
    let found = sample(dataset, id).value.unwrap();
    assert!(
        (found - expected).abs() <= expected.abs() * 1e-6,
        "{id}: {found}, not {expected}"
    );
}

#[test]
fn every_field_is_described_and_in_its_place() {
    for (name, stored, time) in [
        (GPH, 49, "2020-01-27T19:30:00Z"),
        (AUP, 35, "2020-01-27T21:00:00Z"),
    ] {
        let granule = open(name);
        assert_eq!(granule.summary().format, Format::Smap);
        assert!(
            granule
                .field(granule.summary().default_field.unwrap())
                .unwrap()
                .label
                .starts_with("Surface soil moisture")
        );
        assert_eq!(
            granule.fields().filter(|info| !info.derived).count(),
            stored
        );
        for info in granule.fields().filter(|info| !info.derived) {
            assert_eq!(info.valid_time.as_deref(), Some(time));
            assert!(info.description.is_some() && info.group.is_some());
            assert_value(&granule, &info.id, expected(&info.short_name.unwrap()));
        }
        assert!(
            granule
                .check()
                .iter()
                .all(|finding| finding.severity == Severity::Note)
        );
    }
}

#[test]
fn times_and_flags_are_put_into_words() {
    let granule = open(AUP);
    let time = "observed at 2020-01-27T20:15:00Z";
    assert_eq!(
        sample(&granule, "/Observations_Data/tb_h_obs_time_sec")
            .meaning
            .unwrap(),
        time
    );
    let facts: Vec<String> = sample(&granule, "/Observations_Data/tb_v_obs")
        .facts
        .into_iter()
        .map(|fact| fact.value)
        .collect();
    assert_eq!(facts, [time, "descending orbits only", "36 km"]);
}

#[test]
fn derived_fields_follow_the_open_files() {
    let mut files = workspace(&[GPH, AUP, LMC]);
    let (gph, aup) = (files.file(0).unwrap(), files.file(1).unwrap());
    assert_value(
        gph,
        "derived/sm_rootzone_wetness_volumetric",
        expected("sm_rootzone_wetness") * expected("clsm_poros"),
    );
    assert_value(
        aup,
        "derived/analysis_minus_forecast_surface_temp",
        expected("surface_temp_analysis") - expected("surface_temp_forecast"),
    );
    assert_value(
        aup,
        "derived/tb_v_obs_assim_minus_forecast",
        expected("tb_v_obs_assim") - expected("tb_v_forecast"),
    );
    files.close(2);
    assert_eq!(
        files
            .file(0)
            .unwrap()
            .find("derived/sm_rootzone_wetness_volumetric"),
        None
    );
}

#[test]
fn qa_figures_of_each_collection_are_numpys() {
    let files = workspace(&[GPH, AUP, LMC]);
    for (file, name) in [GPH, AUP, LMC].into_iter().enumerate() {
        let stated = QaFile::parse(&bytes(&name.replace(".h5", ".qa"))).unwrap();
        let computed = files
            .file(file)
            .unwrap()
            .recompute_qa()
            .unwrap()
            .finish()
            .unwrap();
        let lines = |file: &QaFile| {
            let mut lines: Vec<String> = file.to_string().lines().map(str::to_owned).collect();
            lines.sort();
            lines
        };
        assert_eq!(lines(&computed), lines(&stated), "{name}");
    }
}

#[test]
fn a_qa_file_is_checked_as_far_as_the_open_files_allow() {
    let qa = GPH.replace(".h5", ".qa");
    assert_eq!(coded(open(&qa).check(), "qa-alone").len(), 1);
    let said = |names: &[&str]| {
        workspace(names)
            .file(0)
            .unwrap()
            .check()
            .into_iter()
            .map(|finding| finding.message)
            .collect::<String>()
    };
    let (without, with) = (said(&[&qa, GPH]), said(&[&qa, GPH, LMC]));
    assert!(
        without.contains("only minimum, maximum and N") && without.contains("45 of 45 rows agree"),
        "{without}"
    );
    assert!(
        !with.contains("only minimum") && with.contains("45 of 45 rows agree"),
        "{with}"
    );

    let error = read(&bytes(&qa)[..1000]).unwrap_err().to_string();
    assert!(error.contains("line 11"), "{error}");
}

#[test]
fn the_metadata_tree_has_the_xml_formatted() {
    let child =
        |nodes: &[Node], name: &str| nodes.iter().find(|node| node.name == name).unwrap().clone();
    let metadata = child(&open(GPH).structure(None).unwrap(), "Metadata");
    let xml = child(&metadata.children, "iso_19139_series_xml")
        .raw
        .unwrap();
    assert!(
        xml.contains("\n  <gmd:fileIdentifier>\n    <gco:CharacterString>L4_SM_gph</"),
        "{xml}"
    );
    assert_eq!(
        child(
            &child(&metadata.children, "Extent").children,
            "westBoundLongitude"
        )
        .raw
        .unwrap(),
        "-180"
    );
}

struct Counted(Vec<u8>, Arc<AtomicUsize>);

impl Source for Counted {
    fn len(&self) -> u64 {
        self.0.len() as u64
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> std::io::Result<()> {
        self.1.fetch_add(buffer.len(), Ordering::Relaxed);
        self.0.read_at(offset, buffer)
    }
}

#[test]
fn listing_does_not_read_the_whole_file() {
    let (mut padded, count) = (bytes(GPH), Arc::default());
    padded.resize(20 << 20, 0);
    let granule = Dataset::read(
        Input::from_source("granule", Counted(padded, Arc::clone(&count))),
        &Options::default(),
    )
    .unwrap();
    assert_eq!(granule.fields().count(), 49);
    assert!(count.load(Ordering::Relaxed) < 2_000_000);
}
