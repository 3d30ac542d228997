//! ECMWF's and DWD's parameters and the local level types, from ecCodes' definitions.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result};

use super::sheet::{Parameter, Sheet, capitalised, is_unassigned};
use super::{file_names, read};

const SOURCE: &str = "ecCodes' definitions";
const GRIB2_KEYS: [&str; 3] = ["discipline", "parameterCategory", "parameterNumber"];
const GRIB1_KEYS: [&str; 2] = ["table2Version", "indicatorOfParameter"];

pub fn sheets(upstream: &Path) -> Result<Vec<Sheet>> {
    let folder = upstream.join("eccodes");

    let mut ecmwf = Sheet::new("ecmwf-parameters", SOURCE);
    for name in file_names(&folder.join("grib1"))? {
        let Some(table) = name
            .strip_prefix("2.98.")
            .and_then(|rest| rest.strip_suffix(".table"))
        else {
            continue;
        };
        for row in table_rows(&folder.join("grib1").join(&name))? {
            let (name, unit) = split_unit(&row.text);
            let short_name = if row.abbreviation == "~" {
                ""
            } else {
                &row.abbreviation
            };
            if names_something(name) {
                let key = [192, table.parse()?, row.code];
                ecmwf.add_parameter(
                    &key,
                    &Parameter {
                        short_name,
                        name,
                        unit,
                        ..Parameter::default()
                    },
                );
            }
        }
    }
    for suffix in ["def", "legacy.def"] {
        add_concepts(
            &mut ecmwf,
            &folder.join("grib2-ecmwf"),
            suffix,
            &GRIB2_KEYS,
            192,
        )?;
    }

    let mut dwd = Sheet::new("grib2-dwd-parameters", SOURCE);
    add_concepts(&mut dwd, &folder.join("grib2-dwd"), "def", &GRIB2_KEYS, 192)?;
    let mut dwd_grib1 = Sheet::new("grib1-dwd-parameters", SOURCE);
    add_concepts(
        &mut dwd_grib1,
        &folder.join("grib1-dwd"),
        "def",
        &GRIB1_KEYS,
        128,
    )?;

    Ok(vec![ecmwf, dwd, dwd_grib1, local_levels(&folder)?])
}

fn names_something(name: &str) -> bool {
    !is_unassigned(name) && !name.starts_with("DUMMY") && name != "Indicates a missing value"
}

fn local_levels(folder: &Path) -> Result<Sheet> {
    let mut sheet = Sheet::new("grib2-local-levels", SOURCE);
    for (centre, name) in [(7, "ncep"), (78, "dwd"), (98, "ecmwf")] {
        for row in table_rows(&folder.join(format!("grib2-{name}/4.5.table")))? {
            let (meaning, unit) = match row.text.as_str() {
                text if text.starts_with("radarElevComposite") => {
                    ("Composite of radar elevations", "")
                }
                text if text.starts_with("radarElev ") => {
                    ("Radar antenna elevation angle", "degree")
                }
                text if ["(ft)", "(1/10 deg C)"]
                    .iter()
                    .any(|unit| text.ends_with(unit)) =>
                {
                    split_unit(text)
                }
                text => (text.trim_start_matches("ML ").trim_start_matches("MU "), ""),
            };
            if (192..255).contains(&row.code) || (centre, row.code) == (98, 173) {
                sheet.add_code(
                    &[centre],
                    (row.code, row.code),
                    &capitalised(meaning),
                    unit,
                    "L",
                );
            }
        }
    }
    Ok(sheet)
}

/// A line of a `.table` file.
pub struct TableRow {
    pub code: u32,
    abbreviation: String,
    pub text: String,
}

pub fn table_rows(path: &Path) -> Result<Vec<TableRow>> {
    let row = |line: &str| {
        let (code, rest) = line.split_once(' ')?;
        let (abbreviation, text) = rest.trim().split_once(' ')?;
        Some(TableRow {
            code: code.parse().ok()?,
            abbreviation: abbreviation.into(),
            text: text.trim().into(),
        })
    };
    Ok(read(path)?.lines().filter_map(row).collect())
}

/// Splits off the last bracket, which may hold brackets of its own: `Albedo ((0 - 1))`.
fn split_unit(text: &str) -> (&str, &str) {
    let Some(inner) = text.strip_suffix(')') else {
        return (text, "");
    };
    let mut depth = 1;
    for (at, c) in inner.char_indices().rev() {
        depth += i32::from(c == ')') - i32::from(c == '(');
        if depth == 0 {
            return (inner[..at].trim(), &inner[at + 1..]);
        }
    }
    (text, "")
}

type Keys = BTreeMap<String, String>;

/// The blocks of a `.def` file: `'value' = { key = n ; … }`.
fn blocks(path: &Path) -> Result<Vec<(String, Keys)>> {
    let mut blocks: Vec<(String, Keys)> = Vec::new();
    for line in read(path)?
        .lines()
        .map(str::trim)
        .filter(|line| !line.starts_with('#'))
    {
        if let Some((value, _)) = line
            .strip_prefix('\'')
            .and_then(|rest| rest.rsplit_once('\''))
        {
            blocks.push((value.into(), Keys::new()));
        } else if let (Some((key, value)), Some((_, keys))) =
            (line.split_once('='), blocks.last_mut())
        {
            keys.insert(key.trim().into(), value.trim_matches([' ', ';']).into());
        }
    }
    Ok(blocks)
}

/// Adds the definitions whose code has a part from `local_from` up, and is new to the sheet.
fn add_concepts(
    sheet: &mut Sheet,
    folder: &Path,
    suffix: &str,
    code_keys: &[&str],
    local_from: u32,
) -> Result<()> {
    let [names, short_names, units] =
        ["name", "shortName", "units"].map(|file| blocks(&folder.join(format!("{file}.{suffix}"))));
    let (names, short_names, units) = (names?, short_names?, units?);

    let mut by_code: BTreeMap<Vec<u32>, Vec<(String, usize)>> = BTreeMap::new();
    for (index, (name, keys)) in names.iter().enumerate() {
        let aligned =
            |blocks: &[(String, Keys)]| blocks.get(index).is_some_and(|block| block.1 == *keys);
        anyhow::ensure!(
            aligned(&short_names) && aligned(&units),
            "the definitions of {name} are out of step"
        );
        let code = code_keys
            .iter()
            .map(|&key| keys.get(key)?.parse().ok())
            .collect::<Option<Vec<u32>>>();
        let code = code.with_context(|| format!("{name} has no code"))?;
        if code.iter().any(|&part| part >= local_from) && !sheet.has(&code) && names_something(name)
        {
            by_code
                .entry(code)
                .or_default()
                .push((conditions(keys, code_keys), index));
        }
    }
    for (code, mut rows) in by_code {
        rows.sort_by_key(|(conditions, _)| conditions.split_whitespace().count());
        // A row that can never be chosen is only kept for a code that has no plain one.
        let has_plain = rows[0].0.is_empty();
        for (marks, index) in rows
            .iter()
            .filter(|(marks, _)| !has_plain || !marks.contains('?'))
        {
            let short_name = short_names[*index].0.trim_start_matches('~');
            let (name, unit) = (&names[*index].0, &units[*index].0);
            sheet.add_parameter(
                &code,
                &Parameter {
                    short_name,
                    name,
                    unit,
                    legend: "",
                    marks,
                },
            );
        }
    }
    Ok(())
}

/// The conditions as letters and numbers, with `?` for one that a lookup cannot test.
fn conditions(keys: &Keys, code_keys: &[&str]) -> String {
    let mut conditions = Vec::new();
    for (key, value) in keys
        .iter()
        .filter(|(key, _)| !code_keys.contains(&key.as_str()))
    {
        conditions.push(match key.as_str() {
            "localTablesVersion" | "is_aerosol" | "is_chemical" | "is_aerosol_optical" => continue,
            "typeOfFirstFixedSurface" | "indicatorOfTypeOfLevel" => format!("l{value}"),
            "typeOfSecondFixedSurface" => format!("m{value}"),
            "typeOfStatisticalProcessing" | "timeRangeIndicator" => format!("s{value}"),
            "typeOfGeneratingProcess" => format!("p{value}"),
            "constituentType" | "aerosolType" => format!("c{value}"),
            _ => "?".into(),
        });
    }
    conditions.sort();
    conditions.dedup();
    conditions.join(" ")
}
