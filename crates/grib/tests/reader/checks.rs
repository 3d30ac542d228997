//! Each finding about a field's headers, with its severity and its byte.

use gridscope_grib::Inventory;
use gridscope_grib::Severity::{self, Error, Note, Warning};

use crate::fixture;
use crate::message::{Message, grib1};

// Where the sections of `Message::new` start, less one, so that adding an octet's number gives its offset.
const IDENTIFICATION: u64 = 15;
const GRID: u64 = 36;
const PRODUCT: u64 = 108;
const PACKING: u64 = 142;

fn check(bytes: &[u8]) -> Vec<(Severity, &'static str, u64)> {
    let findings = Inventory::scan(bytes)
        .fields
        .into_iter()
        .flat_map(|field| field.check(bytes));
    findings
        .map(|finding| (finding.severity, finding.code, finding.offset))
        .collect()
}

#[test]
fn sound_files_give_no_findings() {
    for bytes in [
        Message::new().masked().bytes(),
        grib1(&[]),
        fixture("forecast.grib2"),
        fixture("forecast.grib1"),
    ] {
        assert_eq!(check(&bytes), []);
    }
}

#[test]
fn each_fault_gives_one_finding_at_its_octet() {
    let new = Message::new;
    let six = [0, 0, 0, 6];
    for (message, expected) in [
        (
            new().set(1, 15, &[13]),
            (Warning, "impossible-date", IDENTIFICATION + 13),
        ),
        (
            new().set(1, 15, &[2, 30]),
            (Warning, "impossible-date", IDENTIFICATION + 13),
        ),
        (
            new().set(4, 19, &[0x30, 0, 0, 0]),
            (Warning, "impossible-date", PRODUCT + 19),
        ),
        (
            new().accumulated(six, six, (32, 0)),
            (Warning, "impossible-date", PRODUCT + 35),
        ),
        (
            new().accumulated(six, six, (1, 18)),
            (Warning, "interval-end", PRODUCT + 35),
        ),
        (
            new().set(4, 19, &[0xff, 0xff, 0xff, 0xe8]),
            (Warning, "negative-time-encoding", PRODUCT + 19),
        ),
        (
            new().set(4, 23, &[99]),
            (Warning, "code-reserved", PRODUCT + 23),
        ),
        (new().set(4, 12, &[250]), (Note, "code-local", PRODUCT + 12)),
        (
            new().set(4, 8, &[0x70, 0]),
            (Warning, "product-template-unknown", PRODUCT + 8),
        ),
        (
            new().set(4, 9, &[1]),
            (Warning, "section-short", PRODUCT + 1),
        ),
        (
            new().set(4, 35, &[0, 0]),
            (Note, "section-long", PRODUCT + 1),
        ),
        (new().set(5, 9, &[5]), (Error, "value-count", PACKING + 6)),
        (new().body(6, &[0]), (Error, "value-count", PACKING + 22)),
        (
            new().body(6, &[3]),
            (Error, "bitmap-predefined", PACKING + 27),
        ),
        (new().body(7, &[1, 2]), (Error, "data-short", PACKING + 28)),
        (
            new().set(5, 10, &[0x70, 0]),
            (Error, "packing-unsupported", PACKING + 1),
        ),
        (
            new().set(3, 7, &[0xff, 0, 0, 0]),
            (Error, "point-limit", GRID + 1),
        ),
    ] {
        assert_eq!(check(&message.bytes()), [expected]);
    }
    assert_eq!(
        check(&grib1(&[(14, &[13])])),
        [(Warning, "impossible-date", 20)]
    );
    assert_eq!(
        check(&grib1(&[(19, &[12, 6, 4])])),
        [(Warning, "interval-end", 26)]
    );
}

#[test]
fn a_deprecated_template_is_noted() {
    let satellite = Message::new().body(4, &[0, 0, 0, 30, 0, 0, 8, 0, 0]);
    assert_eq!(
        check(&satellite.bytes()),
        [(Note, "code-deprecated", PRODUCT + 8)]
    );
}

#[test]
fn grid_relative_winds_are_noted_on_winds_alone() {
    let rotated = Message::new().set(3, 14, &[1]).set(3, 55, &[56]).set(
        3,
        73,
        &[0x82, 0x62, 0x5a, 0, 0, 0, 0, 0, 0, 0, 0, 0],
    );
    assert_eq!(check(&rotated.bytes()), []);
    assert_eq!(
        check(&rotated.set(4, 10, &[2, 2]).bytes()),
        [(Note, "grid-relative-winds", GRID + 1)]
    );
}
