//! The command as a user runs it.

use std::io::{Read, Write};
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/fixtures");

fn command(words: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gridscope"));
    command
        .args(words)
        .current_dir(FIXTURES)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

fn run(words: &[&str]) -> Output {
    command(words).output().unwrap()
}

fn piped(words: &[&str], input: &[u8]) -> Output {
    let mut child = command(words).stdin(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{FIXTURES}/{name}")).unwrap()
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

fn object(output: &Output) -> Value {
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn ls_gives_the_documented_keys() {
    let output = run(&["ls", "grib/forecast.grib2", "--json"]);
    let field = &object(&output)["fields"][0];
    let expected = json!({
        "id": "1", "file": "grib/forecast.grib2", "offset": 0, "code": "0/0/0", "short_name": "TMP",
        "name": "Temperature", "unit": "K", "reference_time": "2024-03-01T00:00:00Z",
        "valid_time": "2024-03-01T06:00:00Z", "points": 2664, "error": null,
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(field.get(key), Some(value), "{key}");
    }
    assert_eq!(output.status.code(), Some(0));
}

#[test]
fn stats_and_get_agree_with_eccodes() {
    let expected: Value = serde_json::from_slice(&fixture("grib/expected.json")).unwrap();
    let close = |a: &Value, b: &Value| match a.as_f64().zip(b.as_f64()) {
        Some((a, b)) => (a - b).abs() <= 1e-6 * b.abs().max(1.0),
        None => a == b,
    };
    for name in ["forecast.grib2", "forecast.grib1"] {
        let path = format!("grib/{name}");
        let stats = object(&run(&["stats", &path, "--json"]));
        let got = object(&run(&[
            "get",
            &path,
            "--at=40N 95W",
            "--at",
            "-35,150",
            "--json",
        ]));
        for (at, expected) in expected[name].as_array().unwrap().iter().enumerate() {
            for key in ["missing", "min", "max", "valid_time"] {
                assert!(
                    close(&stats["fields"][at][key], &expected[key]),
                    "{name} {at} {key}"
                );
            }
            for place in 0..2 {
                let value = &got["fields"][at]["samples"][place]["value"];
                assert!(
                    close(value, &expected["samples"][place]["value"]),
                    "{name} {at} {place}"
                );
            }
        }
    }
}

#[test]
fn tables_line_up_and_name_their_source() {
    let output = run(&[
        "ls",
        "grib/forecast.grib2",
        "--field",
        "prmsl",
        "--field",
        "1",
    ]);
    let lines: Vec<_> = text(&output.stdout).lines().collect();
    assert_eq!(lines[0], "grib/forecast.grib2 · GRIB2 from NCEP · 6 fields");
    assert_eq!(lines[2], "ID  CODE   NAME   UNIT  FIELD");
    assert!(lines[3].starts_with("1   0/0/0  TMP    K     Temperature, 2 m above ground"));
    assert!(lines[4].starts_with("4   0/3/1  PRMSL  Pa    Pressure"));
    assert!(lines[6].starts_with("Names from: WMO"));
}

#[test]
fn the_exit_status_tells_sound_from_damaged_from_unreadable() {
    let whole = fixture("grib/forecast.grib2");
    assert_eq!(piped(&["check", "-"], &whole).status.code(), Some(0));

    let cut = piped(&["check", "-", "--json"], &whole[..7000]);
    assert_eq!(cut.status.code(), Some(1));
    assert_eq!(object(&cut)["findings"][0]["field"], "2");

    let page = piped(&["ls", "-"], b"<html>Not found</html>");
    assert_eq!((page.status.code(), &page.stdout[..]), (Some(2), &b""[..]));
    assert!(text(&page.stderr).contains("Not found"));

    let some = run(&["ls", "absent.grib2", "grib/levels.grib2", "--json"]);
    assert_eq!(some.status.code(), Some(1));
    assert_eq!(object(&some)["fields"].as_array().unwrap().len(), 4);
    assert_eq!(object(&some)["findings"][0]["file"], "absent.grib2");

    assert_eq!(
        run(&["stats", "grib/levels.grib2", "--field", "9"])
            .status
            .code(),
        Some(2)
    );
}

#[test]
fn limits_can_be_set() {
    let status = |limit| {
        run(&["check", "grib/levels.grib2", "--max-points", limit])
            .status
            .code()
    };
    assert_eq!((status("2663"), status("2664")), (Some(1), Some(0)));
}

#[test]
fn get_follows_a_quantity_through_files() {
    let files = [
        "grib/series-12.grib2",
        "grib/forecast.grib2",
        "grib/series-00.grib2",
    ];
    let output = run(&[
        &["get"],
        &files[..],
        &["--field=TMP", "--at=0,0", "--series=time", "--csv"],
    ]
    .concat());
    let rows: Vec<Vec<_>> = text(&output.stdout)
        .lines()
        .map(|line| line.split(',').collect())
        .collect();
    let series: Vec<_> = rows.iter().map(|row| (&row[0][8..], row[5])).collect();
    assert_eq!(
        series[1..],
        [
            ("01T00:00:00Z", "295"),
            ("01T06:00:00Z", "296"),
            ("01T12:00:00Z", "297")
        ]
    );
}

#[test]
fn diff_exits_with_1_only_for_a_difference() {
    assert_eq!(
        run(&["diff", "grib/levels.grib2", "grib/levels.grib2"])
            .status
            .code(),
        Some(0)
    );
    let output = run(&["diff", "grib/series-00.grib2", "grib/series-06.grib2"]);
    assert_eq!(output.status.code(), Some(1));
    assert!(text(&output.stdout).contains("largest difference 1 K, RMS 1 K"));
}

#[test]
fn dump_numbers_octets_as_the_specification_does() {
    let output = run(&["dump", "grib/forecast.grib2", "--field", "2"]);
    let line = text(&output.stdout)
        .lines()
        .find(|line| line.contains("Originating centre"))
        .unwrap();
    // The second message starts at 5507, and section 1 follows 16 octets of section 0.
    assert_eq!(
        line.split_whitespace().take(2).collect::<Vec<_>>(),
        ["5528", "6-7"]
    );
}

#[test]
fn lookup_shows_each_version_of_a_code() {
    let found = object(&run(&["lookup", "2/3/218", "--json"]));
    let tables: Vec<_> = found["parameters"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| &row["table"])
        .collect();
    assert!(
        tables.contains(&&json!("NOAA SMOPS 2.0")) && tables.contains(&&json!("NOAA SMOPS 3.0"))
    );
    assert_eq!(run(&["lookup", "xyzzyx"]).status.code(), Some(1));
}

#[test]
fn the_smops_version_can_be_set() {
    let output = run(&[
        "ls",
        "local/smops-lone-218.grib2",
        "--smops",
        "3.0",
        "--json",
    ]);
    assert_eq!(object(&output)["fields"][0]["short_name"], "SMAPSM");
}

#[cfg(unix)]
#[test]
fn escape_sequences_never_reach_the_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, bytes: &[u8]| {
        std::fs::write(folder.path().join(name), bytes).unwrap();
        folder.path().join(name).to_str().unwrap().to_owned()
    };
    let file = write(
        "\x1b]0;title\x07\u{9b}2J.grib2",
        &fixture("grib/series-00.grib2"),
    );
    let empty = write("\x1b[2Jempty", b"");
    let table = write(
        "table.csv",
        "code,short_name,name\n0/0/0,T,Heat\u{202e}\n".as_bytes(),
    );
    let commands: [&[&str]; 10] = [
        &["ls", &file, &empty],
        &["ls", &file, "--json"],
        &["ls", &empty],
        &["stats", &file],
        &["get", &file, "--at=0,0"],
        &["get", &file, "--at=0,0", "--csv"],
        &["check", &file, &empty],
        &["dump", &file],
        &["diff", &file, "grib/series-06.grib2"],
        &["lookup", "0/0/0"],
    ];
    for words in commands {
        let output = run(&[words, &["--table", &table]].concat());
        let printed = [text(&output.stdout), text(&output.stderr)].concat();
        assert!(
            printed.contains("2J") || printed.contains("Heat"),
            "{words:?}: {printed}"
        );
        assert!(
            !printed.contains(['\x1b', '\x07', '\u{9b}', '\u{202e}']),
            "{words:?}: {printed:?}"
        );
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for words in [
        &["dump", "-"][..],
        &["ls", "-", "--json"],
        &["get", "-", "--at=0,0", "--csv"],
    ] {
        let mut child = command(words).stdin(Stdio::piped()).spawn().unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(&fixture("model/labels.grib2").repeat(400))
            .unwrap();
        child
            .stdout
            .take()
            .unwrap()
            .read_exact(&mut [0; 10])
            .unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), text(&output.stderr)),
            (Some(0), ""),
            "{words:?}"
        );
    }
}

#[test]
fn completions_know_the_commands() {
    assert!(text(&run(&["completions", "bash"]).stdout).contains("--max-points"));
}

#[test]
fn qa_prints_the_rows_of_the_granules_qa_file() {
    let stem = "smap/SMAP_L4_SM_gph_20200127T193000_Vv7032_001";
    let (granule, constants) = (
        format!("{stem}.h5"),
        "smap/SMAP_L4_SM_lmc_00000000T000000_Vv7032_001.h5",
    );
    let weighted = run(&["qa", &granule, "--constants", constants]);
    let stated = fixture(&format!("{stem}.qa"));
    let is_printed = |row: &&str| row.contains(",[") && text(&weighted.stdout).contains(row);
    assert_eq!(text(&stated).lines().filter(is_printed).count(), 45);

    let unweighted = run(&["qa", &granule]);
    assert!(
        text(&unweighted.stdout).contains("not weighted")
            && text(&unweighted.stderr).contains("lmc")
    );
    let wrong = run(&["qa", &granule, "--constants", "hdf5/example.nc"]);
    assert_eq!(wrong.status.code(), Some(2));
    assert!(text(&wrong.stderr).contains("not an lmc granule"));
}

#[test]
fn an_escape_in_an_hdf5_attribute_does_not_reach_the_terminal() {
    for command in ["ls", "check", "dump"] {
        let output = run(&[command, "smap/markup.h5"]);
        assert!(text(&output.stdout).contains("<img src=x"), "{command}");
        assert!(!output.stdout.contains(&0x1B), "{command}");
    }
}
