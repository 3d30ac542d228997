//! Keeps `docs/formats.md` in step with the code.

use std::collections::BTreeMap;

use gridscope_grib::tables::{Context, Status, grib2};
use gridscope_grib::{Field, Inventory};

use crate::message::{Message, codes, grib1};
use crate::repository;

/// The columns between a row's name and its last, by the number in its first.
fn documented(heading: &str, prefix: &str) -> BTreeMap<u16, String> {
    let page = std::fs::read_to_string(repository("docs/formats.md")).unwrap();
    let section = page
        .split("\n## ")
        .find(|section| section.starts_with(heading))
        .unwrap();
    let row = |line: &str| {
        let cells: Vec<&str> = line.trim_matches('|').split('|').map(str::trim).collect();
        let number = cells[0].strip_prefix(prefix)?.parse().ok()?;
        Some((number, cells[2..cells.len() - 1].join(" ")))
    };
    section.lines().filter_map(row).collect()
}

/// What the code does with each of `numbers`, left out if it does nothing and WMO has not assigned it in `table`.
fn observed(
    table: &str,
    numbers: impl Iterator<Item = u16>,
    unknown: &str,
    observe: fn(u16) -> String,
) -> BTreeMap<u16, String> {
    let is_assigned = |number: u16| {
        grib2::code(table, number.into(), 0)
            .is_some_and(|entry| matches!(entry.status, Status::Assigned | Status::Deprecated))
    };
    numbers
        .map(|number| (number, observe(number)))
        .filter(|(number, does)| does != unknown || is_assigned(*number))
        .collect()
}

/// WMO's numbers so far, and the starts of the ranges that centres use.
fn template_numbers() -> impl Iterator<Item = u16> {
    (0..1300).chain(
        [32768, 40000, 50000]
            .into_iter()
            .flat_map(|first| first..first + 50),
    )
}

fn word(holds: bool) -> &'static str {
    if holds { "yes" } else { "no" }
}

/// Whether the tree of `section` names more than the `fixed` items that come before any template.
fn described(field: &Field, bytes: &[u8], section: &str, fixed: usize) -> &'static str {
    let tree = field.structure(bytes, &Context::new()).unwrap();
    let section = tree
        .children
        .iter()
        .find(|node| node.name.starts_with(section))
        .unwrap();
    word(section.children.len() > fixed + 1 || section.children[fixed].name == "Precision")
}

/// These sections hold nonsense, so a grid counts as placed unless its very kind is declined.
fn placed(field: &Field, bytes: &[u8]) -> &'static str {
    let findings = field.check(bytes);
    let is_declined = |message: &str| {
        message.contains("by index")
            && (message.contains("emplate") || message.contains("Grid type"))
    };
    if field.truncation().is_some() {
        "synthesis"
    } else if field.companions().is_some() {
        "companions"
    } else if codes(&findings).contains(&"grid-by-index")
        || findings.iter().any(|finding| is_declined(&finding.message))
    {
        "index"
    } else {
        "yes"
    }
}

#[test]
fn grib2_grids() {
    let observe = |number: u16| {
        let message = Message::new()
            .set(3, 13, &number.to_be_bytes())
            .set(3, 130, &[0]);
        let (field, bytes) = (message.field(), message.bytes());
        format!(
            "{} {} {}",
            described(&field, &bytes, "Section 3", 7),
            word(field.decode::<f32>(&bytes).is_ok()),
            placed(&field, &bytes)
        )
    };
    assert_eq!(
        documented("GRIB2 grids", "3."),
        observed("3.1", template_numbers(), "no yes index", observe)
    );
}

#[test]
#[cfg(all(feature = "jpeg2000", feature = "png"))]
fn grib2_packings() {
    let observe = |number: u16| {
        let message = Message::new()
            .set(5, 10, &number.to_be_bytes())
            .set(5, 60, &[0]);
        let (field, bytes) = (message.field(), message.bytes());
        let is_refused = field
            .decode::<f32>(&bytes)
            .is_err_and(|error| error.to_string().contains(&format!("template 5.{number} ")));
        format!(
            "{} {}",
            described(&field, &bytes, "Section 5", 4),
            word(!is_refused)
        )
    };
    assert_eq!(
        documented("GRIB2 packings", "5."),
        observed("5.0", template_numbers(), "no no", observe)
    );
}

#[test]
fn grib1_grids() {
    let observe = |kind: u16| {
        let mut bytes = grib1(&[]);
        bytes[41] = kind as u8;
        if matches!(kind, 50 | 60 | 70 | 80) {
            bytes[42..48].copy_from_slice(&[0, 1, 0, 1, 0, 1]);
        }
        let field = &Inventory::scan(&bytes).fields[0];
        format!(
            "{} {} {}",
            described(field, &bytes, "Section 2", 4),
            word(field.decode::<f32>(&bytes).is_ok()),
            placed(field, &bytes)
        )
    };
    assert_eq!(
        documented("GRIB1 grids", ""),
        observed("none", 0..255, "no yes index", observe)
    );
}

#[test]
fn every_product_template_of_wmo_is_known() {
    let is_known = |number: u16| {
        word(
            !Message::new()
                .set(4, 8, &number.to_be_bytes())
                .field()
                .product()
                .unknown_template,
        )
        .to_owned()
    };
    let templates = observed("4.0", template_numbers(), "no", is_known);
    assert!(templates.len() >= 190);
    assert_eq!(templates.iter().find(|(_, known)| *known == "no"), None);
}
