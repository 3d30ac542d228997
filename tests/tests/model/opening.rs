//! Compression, xRIT segments, limits, and files that are something else.

use std::io::Write;

use gridscope::{Added, Dataset, ErrorKind, Input, Options, Severity, Workspace};

use crate::{bytes, coded, path, read};

const FORECAST: &str = "grib/forecast.grib2";

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// In blocks of 100 kB.
fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::new(1));
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn whole_fields(file: &Dataset) -> usize {
    (0..file.len())
        .filter(|&field| file.values(field, &[]).is_ok())
        .count()
}

#[test]
fn compressed_members_are_joined_and_offsets_count_unpacked_bytes() {
    let plain = bytes(FORECAST);
    for pack in [gzip, bzip2] {
        let file = read([pack(&plain), pack(&plain), vec![0; 512]].concat()).unwrap();
        assert_eq!(whole_fields(&file), 12);
        assert_eq!(file.field(6).unwrap().offset, Some(plain.len() as u64));
        assert!(
            file.findings()
                .iter()
                .all(|finding| finding.severity == Severity::Note)
        );
    }
}

#[test]
fn a_cut_stream_keeps_what_precedes_the_cut() {
    let plain = bytes(FORECAST).repeat(12);
    for pack in [gzip, bzip2] {
        let packed = pack(&plain);
        let file = read(&packed[..packed.len() * 3 / 4]).unwrap();
        assert!(
            (18..72).contains(&whole_fields(&file)),
            "{}",
            whole_fields(&file)
        );
        assert_eq!(file.bytes(0, 50_000).unwrap(), plain[..50_000]);
        assert_eq!(
            coded(file.findings(), "compressed-cut")[0].severity,
            Severity::Error
        );
    }
}

#[test]
fn a_wrong_checksum_is_an_error_and_loses_no_field() {
    let mut packed = gzip(&bytes(FORECAST));
    let checksum = packed.len() - 8;
    packed[checksum] ^= 1;
    let file = read(packed).unwrap();
    assert_eq!(whole_fields(&file), 6);
    assert_eq!(coded(file.findings(), "compressed-damaged").len(), 1);
}

#[test]
fn each_limit_refuses_its_own_part_and_is_named() {
    let with = |bytes: Vec<u8>, set: fn(&mut Options)| {
        let mut options = Options::default();
        set(&mut options);
        Dataset::read(Input::from_bytes("input", bytes), &options).unwrap()
    };
    let names_limit = |file: &Dataset, limit: &str| {
        let errors = file
            .check()
            .into_iter()
            .filter(|finding| finding.severity == Severity::Error);
        errors
            .into_iter()
            .any(|finding| finding.message.contains("limit") && finding.message.contains(limit))
    };

    let file = with(gzip(&bytes(FORECAST)), |options| {
        options.limits.unpacked_bytes = 12_000
    });
    assert_eq!(
        (whole_fields(&file), names_limit(&file, "12000")),
        (2, true)
    );

    let file = with(bytes(FORECAST), |options| options.limits.fields = 4);
    assert_eq!((file.len(), names_limit(&file, "4")), (4, true));

    let file = with(bytes(FORECAST), |options| options.limits.points = 2663);
    assert_eq!((file.len(), names_limit(&file, "2663")), (6, true));
    assert_eq!(file.values(0, &[]).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn foreign_files_are_told_for_what_they_are() {
    let mut tar = vec![0; 512];
    tar[257..262].copy_from_slice(b"ustar");
    tar.extend(bytes(FORECAST));
    let page =
        b"\xef\xbb\xbf\n<HTML><style>p{}</style><title>401 Denied</title><h1>401 Denied</h1>Log in";
    let cases: [(&[u8], &str); 14] = [
        (b"", "empty"),
        (
            page,
            "HTML web page, not a data file. It says: “401 Denied Log in”",
        ),
        (&gzip(page), "HTML"),
        (
            b"<?xml version='1.0'?><Error><Code>NoSuchKey</Code></Error>",
            "NoSuchKey",
        ),
        (b"IUSK01 KWBC 010000\r\r\nBUFR\0\0\x2c\x04", "BUFR"),
        (b"CDF\x02\0\0\0\0", "classic netCDF"),
        (b"\x0e\x03\x13\x01\0\0", "HDF4"),
        (&[&b"PK\x03\x04"[..], &bytes(FORECAST)].concat(), "zip"),
        (&gzip(&tar), "tar archive"),
        (b"1:0:d=2024030100:TMP:surface:anl:\n", "index"),
        (b"{\"param\": \"2t\", \"_offset\": 0}\n", "index"),
        (
            b"version https://git-lfs.github.com/spec/v1\noid sha256:0\n",
            "Git LFS",
        ),
        (
            b"No GRIB data \x1b[31mfor that day",
            "“No GRIB data [31mfor that day”",
        ),
        (&[0; 4096], "zero bytes"),
    ];
    for (bytes, expected) in cases {
        let error = read(bytes).unwrap_err();
        assert!(error.to_string().contains(expected), "{expected}: {error}");
        assert_eq!(error.kind(), ErrorKind::Foreign);
    }
}

#[test]
fn a_file_cut_before_its_first_field_says_so() {
    let error = read(&bytes(FORECAST)[..30]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Damaged, "{error}");
    let error = read(&gzip(&bytes(FORECAST))[..14]).unwrap_err();
    assert!(
        error.to_string().contains("gzip stream is cut short"),
        "{error}"
    );
}

fn segments(parts: &[&str]) -> (Workspace, Vec<Added>) {
    let name =
        |part| format!("local/xrit/L-000-MSG3__-MPEF________-OCAE_____-{part:_<9}-201705222330-__");
    let mut workspace = Workspace::default();
    let added = workspace.open(
        parts
            .iter()
            .map(|part| Input::from_path(path(&name(part))).unwrap()),
    );
    (workspace, added)
}

#[test]
fn xrit_segments_open_as_one_file_in_any_order() {
    let (workspace, added) = segments(&["000003", "PRO", "000001", "000002", "000001"]);
    let file = workspace.file(0).unwrap();
    assert_eq!((added.len(), whole_fields(file)), (1, 12));
    assert!(
        file.check()
            .iter()
            .all(|finding| finding.severity == Severity::Note)
    );
}

#[test]
fn a_missing_segment_is_named_and_the_fields_around_it_are_right() {
    let (whole, _) = segments(&["000001", "000002", "000003"]);
    let (holed, _) = segments(&["000003", "000001"]);
    let (whole, holed) = (whole.file(0).unwrap(), holed.file(0).unwrap());
    assert!(
        coded(holed.findings(), "xrit-missing")[0]
            .message
            .contains("segment 2 of 3")
    );
    assert_eq!(whole_fields(holed), 7);
    for (field, info) in holed
        .fields()
        .enumerate()
        .filter(|(_, info)| info.error.is_none())
    {
        let original = whole.find_all(&info.code.unwrap())[0];
        assert_eq!(holed.grib_message(field), whole.grib_message(original));
    }
}

#[test]
fn a_prologue_alone_asks_for_the_segments() {
    let (_, added) = segments(&["PRO"]);
    assert!(
        matches!(&added[..], [Added::Refused { error, .. }] if error.to_string().contains("prologue"))
    );
}
