use std::convert::Infallible;

use gridscope_smap::Collection;
use gridscope_smap::qa::{self, Inputs, QaFile, Verdict};

/// Rows of figures 8 to 11: name, unit, and the figures as printed there.
const SAMPLES: [(&str, &str, [&str; 5]); 16] = [
    (
        "precipitation_total_surface_flux",
        "kg m-2 s-1",
        [
            "3.4572e-05",
            "1.7271e-04",
            "0.0000e+00",
            "1.2137e-02",
            "1653157",
        ],
    ),
    (
        "sm_surface_wetness",
        "dimensionless",
        ["0.5047", "0.2611", "0.0211", "0.9995", "1653157"],
    ),
    (
        "sm_profile_pctl",
        "percent",
        ["58.2959", "30.0859", "0.0000", "100.0000", "798005"],
    ),
    (
        "radiation_shortwave_downward_flux",
        "W m-2",
        ["307.8340", "272.4104", "0.0000", "1019.8970", "1653157"],
    ),
    (
        "soil_temp_layer1",
        "K",
        ["295.9064", "10.8385", "258.3926", "334.0488", "1653157"],
    ),
    (
        "tb_h_obs_36km",
        "K",
        ["242.2302", "31.8695", "101.4803", "287.7057", "14434"],
    ),
    (
        "tb_h_obs_36km_A",
        "K",
        ["244.5651", "31.8693", "102.0187", "287.7057", "8113"],
    ),
    (
        "tb_h_obs_09km",
        "K",
        ["-9999.0000", "-9999.0000", "-9999.0000", "-9999.0000", "0"],
    ),
    (
        "tb_h_obs_assim_minus_forecast_36km",
        "K",
        ["-0.5763", "5.7085", "-41.2212", "55.2532", "8958"],
    ),
    (
        "tb_h_norm_obs_assim_minus_forecast_36km",
        "K K-1",
        ["-0.1161", "1.2719", "-9.3198", "12.9328", "8958"],
    ),
    (
        "sm_surface_forecast_masked",
        "m3 m-3",
        ["0.2827", "0.1573", "0.0174", "0.7942", "228934"],
    ),
    (
        "analysis_minus_forecast_soil_temp_layer1",
        "K",
        [
            "-2.3378e-02",
            "3.4993e-01",
            "-1.2408e+01",
            "5.9231e+00",
            "1653157",
        ],
    ),
    (
        "analysis_minus_forecast_soil_temp_layer1_masked",
        "K",
        [
            "-1.6669e-01",
            "9.2153e-01",
            "-1.2408e+01",
            "5.9231e+00",
            "228934",
        ],
    ),
    (
        "cell_elevation",
        "m",
        ["614.6430", "783.2894", "-369.4832", "5948.0117", "1653157"],
    ),
    (
        "mwrtm_lewt",
        "kg m-2",
        ["0.8909", "0.4940", "0.0000", "1.9000", "1603509"],
    ),
    (
        "mwrtm_soilcls",
        "dimensionless",
        ["-9999.0000", "-9999.0000", "2.0000", "253.0000", "1603509"],
    ),
];

fn sample_lines() -> Vec<String> {
    let line = |(name, unit, [mean, deviation, min, max, count]): (&str, &str, [&str; 5])| {
        format!(
            "{name:51},{:16},{mean:>13},{deviation:>13},{min:>13},{max:>13},{count:>9}",
            format!("[{unit}]")
        )
    };
    SAMPLES.map(line).to_vec()
}

fn sample_file() -> String {
    let lines = sample_lines();
    format!(
        "Quality Assessment for SMAP L4_SM Granule <SMAP_L4_SM_aup_20170704T120000_Vv3030_001.h5>\n\
         Number of L4_SM EASEv2  9 km land grid cells =  1653157\n\
         Number of L4_SM EASEv2 36 km land grid cells =  110772\n\n\
         ====\nBrightness temperatures (\"EnKF observation space\")\n====\nFieldname (*1),Units (*2)\n----\n{}\n----\n\
         (*2) Units are valid for all statistics except N [dimensionless].\n\n\
         ====\nGeophysical variables (\"EnKF state space\")\n====\n{}\n----\n     +/-10e-5 [dimensionless], +/-10e-3 [K]\n",
        lines[..10].join("\n"),
        lines[10..].join("\n"),
    )
}

#[test]
fn the_sample_rows_are_read_and_written_back_unchanged() {
    let file = QaFile::parse(sample_file().as_bytes()).unwrap();
    assert_eq!(file.granule, "SMAP_L4_SM_aup_20170704T120000_Vv3030_001.h5");
    assert_eq!(
        (file.land_cells_9km, file.land_cells_36km),
        (Some(1_653_157), Some(110_772))
    );
    assert_eq!(
        file.tables
            .iter()
            .map(|table| table.rows.len())
            .collect::<Vec<_>>(),
        [10, 6]
    );
    assert_eq!(
        file.rows().map(ToString::to_string).collect::<Vec<_>>(),
        sample_lines()
    );
    let classes = file.row("mwrtm_soilcls").unwrap();
    assert_eq!(
        (classes.mean, classes.max, classes.count),
        (None, Some(253.0), 1_603_509)
    );
    assert_eq!(QaFile::parse(file.to_string().as_bytes()).unwrap(), file);
}

#[test]
fn it_reads_the_same_however_it_was_saved() {
    let text = sample_file();
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let texts = [
        marked.clone(),
        text.replace('\n', "\r"),
        text.replace('\n', "  \n\n"),
        text.replace("    ", "\t"),
        text.trim_end().to_owned() + "\u{1A}",
        text.replace(" -", " \u{2212}").replace("  ", " \u{A0}"),
        text.replace(',', ";")
            .replace("0.", "0,")
            .replace("=  110772", "=  110772;;;"),
        text.replace(',', "\t"),
    ];
    let encodings = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        marked
            .chars()
            .flat_map(|letter| u32::from(letter).to_le_bytes())
            .collect(),
        [b"r\xE9sum\xE9\n", text.as_bytes()].concat(),
    ];
    for (nth, bytes) in texts
        .map(String::into_bytes)
        .into_iter()
        .chain(encodings)
        .enumerate()
    {
        assert!(qa::looks_like_qa(&bytes), "variant {nth}");
        assert_eq!(
            QaFile::parse(&bytes),
            QaFile::parse(text.as_bytes()),
            "variant {nth}"
        );
    }
    assert!(!qa::looks_like_qa(b"GRIB"));
}

#[test]
fn damage_is_refused_with_its_line() {
    let text = sample_file();
    let error = |text: &str| QaFile::parse(text.as_bytes()).unwrap_err().to_string();
    assert_eq!(
        error(&text.replace("0.5047", "0.5o47")),
        "line 11 of the .qa file: row sm_surface_wetness: \"0.5o47\" is not a number"
    );
    assert!(error(&text[..text.find("0.2611").unwrap()]).starts_with("line 11"));
    assert!(error(&text[..text.find("wetness").unwrap()]).starts_with("line 11"));
    assert!(error("").contains("without any row"));
}

fn computed(land_fraction: Option<&[f32]>, values: [f32; 3]) -> QaFile {
    let mut inputs = Inputs::new("granule.h5", Collection::Gph);
    inputs.land_fraction = land_fraction;
    qa::compute(&inputs, |element| {
        Ok::<_, Infallible>((element.name == "snow_depth").then(|| values.to_vec()))
    })
    .unwrap()
}

#[test]
fn means_are_weighted_by_land_and_compared_only_with_weights() {
    let (land, values) = (Some(&[0.25, 0.75, 1.0][..]), [2.0, 6.0, f32::NAN]);
    let stated = computed(land, values);
    assert_eq!(
        stated.row("snow_depth").unwrap().printed(),
        ["5.0000", "1.7321", "2.0000", "6.0000"]
    );

    use Verdict::{Agrees, Differs, NotCompared};
    let verdicts = |other: QaFile| qa::compare(&stated, &other).rows[0].verdicts;
    assert_eq!(
        verdicts(computed(land, [2.00004, 6.0, f32::NAN])),
        [Agrees; 5]
    );
    assert_eq!(
        verdicts(computed(land, [2.0, 6.001, f32::NAN])),
        [Differs, Differs, Agrees, Differs, Agrees]
    );
    assert_eq!(
        verdicts(computed(None, [2.0, 6.0, 4.0])),
        [NotCompared, NotCompared, Agrees, Agrees, Differs]
    );
    assert!(
        !QaFile::parse(computed(None, values).to_string().as_bytes())
            .unwrap()
            .weighted
    );
}
