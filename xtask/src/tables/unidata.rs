//! GRIB1: NCEP's parameter tables, its generating processes, and the code tables.

use std::path::Path;

use anyhow::{Context, Result};

use super::eccodes::table_rows;
use super::noaa::YES_OR_NO;
use super::read;
use super::sheet::{Parameter, Sheet, is_unassigned};

const SOURCE: &str = "NCEP's tables as Unidata holds them";
const NCEP: u32 = 7;

/// Units of level types as stored. Upstream gives them after its own conversion.
const STORED_UNITS: [(u32, &str); 14] = [
    (20, "1/100 K"),
    (101, "kPa"),
    (104, "hm"),
    (106, "hm"),
    (107, "1/10000"),
    (108, "1/100"),
    (114, "K below 475 K"),
    (117, "1e-9 K m2 kg-1 s-1"),
    (119, "1/10000"),
    (120, "1/100"),
    (121, "hPa below 1100 hPa"),
    (128, "1/1000 below 1.1"),
    (141, "kPa; hPa below 1100 hPa"),
    (235, "1/10 deg C"),
];

struct Row {
    code: u32,
    short_name: String,
    description: String,
    unit: String,
}

fn rows(path: &Path) -> Result<Vec<Row>> {
    let text = read(path)?;
    let document = roxmltree::Document::parse(&text)
        .with_context(|| format!("cannot parse {}", path.display()))?;
    let elements = document
        .descendants()
        .filter(|node| node.has_tag_name("parameter"));
    let rows = elements.map(|element| {
        let child = |name| {
            let text = element
                .children()
                .find(|child| child.has_tag_name(name))
                .and_then(|child| child.text());
            text.unwrap_or_default().to_owned()
        };
        let code = element
            .attribute("code")
            .context("a parameter has no code")?
            .parse()?;
        Ok(Row {
            code,
            short_name: child("shortName"),
            description: child("description"),
            unit: child("units"),
        })
    });
    rows.collect()
}

pub fn sheets(upstream: &Path) -> Result<Vec<Sheet>> {
    let mut processes = Sheet::new("ncep-processes", SOURCE);
    for row in rows(&upstream.join("unidata/ncep/ncepTableA.xml"))? {
        if !is_unassigned(&row.description) {
            processes.add(&[row.code], &[without_reference(&row.description)]);
        }
    }
    Ok(vec![parameters(upstream)?, processes, codes(upstream)?])
}

/// Drops a closing "(see note)".
fn without_reference(text: &str) -> &str {
    text.to_ascii_lowercase()
        .find("(see ")
        .map_or(text, |at| &text[..at])
}

fn parameters(upstream: &Path) -> Result<Sheet> {
    let mut sheet = Sheet::new("grib1-ncep-parameters", SOURCE);
    for table in [2, 128, 129, 130, 131, 133, 140, 141] {
        for row in rows(&upstream.join(format!("unidata/ncep/ncepGrib1-{table}.xml")))? {
            let short_name = match (table, row.code) {
                (130, 171) => "RLYRS".into(),
                _ => row.short_name.replace(' ', ""),
            };
            // Upstream has the unit of ice drift for ice divergence.
            let unit = if (table, row.code) == (2, 98) {
                "s-1"
            } else {
                &row.unit
            };
            let legend = if YES_OR_NO.contains(&short_name.as_str()) {
                "4.222"
            } else {
                ""
            };
            let name = without_reference(&row.description);
            if !is_unassigned(name) {
                sheet.add_parameter(
                    &[table, row.code],
                    &Parameter {
                        short_name: &short_name,
                        name,
                        unit,
                        legend,
                        marks: "",
                    },
                );
            }
        }
    }
    Ok(sheet)
}

/// Keyed by table, centre (0 for WMO) and code.
fn codes(upstream: &Path) -> Result<Sheet> {
    let mut sheet = Sheet::new(
        "grib1-codes",
        "WMO's and NCEP's tables as Unidata and ecCodes hold them",
    );
    for (centre, file, mark) in [(0, "wmoTable3.xml", ""), (NCEP, "ncep/ncepTable3.xml", "L")] {
        for row in rows(&upstream.join("unidata").join(file))? {
            let stored = STORED_UNITS.iter().find(|(code, _)| *code == row.code);
            let unit = stored.map_or(row.unit.as_str(), |(_, unit)| unit);
            let meaning = match row.code {
                236 => "Layer between two depths below the ocean surface",
                _ => row.description.trim_end_matches(" (m)"),
            };
            if centre == 0 || row.code > 201 {
                sheet.add_code(&[3, centre], (row.code, row.code), meaning, unit, mark);
            }
        }
    }
    for table in 4..=6 {
        for row in table_rows(&upstream.join(format!("eccodes/grib1/{table}.table")))? {
            // Later clauses of a time range explain P1 and P2 at length.
            let meaning = row
                .text
                .split(';')
                .next()
                .unwrap_or_default()
                .trim_end_matches(['.', ':']);
            let meaning = meaning.replace("cylingrical", "cylindrical");
            sheet.add_code(&[table, 0], (row.code, row.code), &meaning, "", "");
        }
    }
    Ok(sheet)
}
