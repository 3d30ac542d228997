//! WMO's GRIB2 code and flag tables, and its common code tables.

use std::path::Path;

use anyhow::{Context, Result};
use csv::StringRecord;

use super::noaa::NcepTable;
use super::sheet::{Parameter, Sheet, is_unassigned};
use super::{file_names, read_csv};

const GRIB2: &str = "WMO's GRIB2 tables";
const COMMON: &str = "WMO's common code tables";

// The columns of the code and flag tables.
const TITLE: usize = 0;
const SUBTITLE: usize = 1;
const CODE: usize = 2;
const STATE: usize = 3;
const MEANING: usize = 4;
const UNIT: usize = 7;
const STATUS: usize = 8;

pub fn sheets(upstream: &Path, ncep: &NcepTable) -> Result<Vec<Sheet>> {
    let mut parameters = Sheet::new(
        "grib2-wmo-parameters",
        "WMO's GRIB2 tables and NCEP's abbreviations",
    );
    let mut titles = Sheet::new("grib2-titles", GRIB2);
    let mut codes = Sheet::new("grib2-codes", GRIB2);
    let mut flags = Sheet::new("grib2-flags", GRIB2);
    let mut categories = Sheet::new("grib2-categories", GRIB2);

    let folder = upstream.join("wmo-grib2/codeflag");
    for name in file_names(&folder)? {
        let table: Vec<u32> = name
            .split('_')
            .filter_map(|part| part.parse().ok())
            .collect();
        for row in read_csv(&folder.join(&name))? {
            titles.add(
                table
                    .get(..2)
                    .context("a table's file name lacks its number")?,
                &[&row[TITLE]],
            );
            let Some(range) = range(&row[CODE]) else {
                continue;
            };
            let mark = if row[STATUS].contains("Deprecated") {
                "D"
            } else {
                ""
            };
            match table[..] {
                [4, 2, discipline, category] => {
                    add_parameter(
                        &mut parameters,
                        [discipline, category, range.0],
                        &row,
                        mark,
                        ncep,
                    );
                }
                [4, 1] => {
                    let discipline = row[SUBTITLE].split(' ').find_map(|word| word.parse().ok());
                    let discipline = discipline.context("a category lacks its discipline")?;
                    categories.add_code(&[discipline], range, &row[MEANING], "", mark);
                }
                [section, number] if name.contains("FlagTable") => {
                    if let Ok(state) = row[STATE].parse() {
                        flags.add(&[section, number, range.0, state], &[&row[MEANING]]);
                    }
                }
                // Elsewhere this column holds comments.
                [4, 5] | [3, 15] => codes.add_code(&table, range, &row[MEANING], &row[UNIT], mark),
                _ => codes.add_code(&table, range, &row[MEANING], "", mark),
            }
        }
    }
    Ok(vec![
        parameters,
        titles,
        codes,
        flags,
        categories,
        common(upstream)?,
        sub_centres(upstream)?,
    ])
}

/// `7`, `192-254`, or `32768-`, which runs to the last code before "missing".
fn range(cell: &str) -> Option<(u32, u32)> {
    let (first, last) = cell.split_once('-').unwrap_or((cell, cell));
    let last = if last.is_empty() { "65534" } else { last };
    Some((first.trim().parse().ok()?, last.trim().parse().ok()?))
}

fn add_parameter(
    sheet: &mut Sheet,
    key: [u32; 3],
    row: &StringRecord,
    marks: &str,
    ncep: &NcepTable,
) {
    if is_unassigned(&row[MEANING]) {
        return;
    }
    let unit = row[UNIT].to_lowercase();
    let legend = unit
        .split_once("code table")
        .map_or("", |(_, table)| table.trim_matches([' ', ')']));
    let short_name = ncep.abbreviation(key).unwrap_or_default();
    sheet.add_parameter(
        &key,
        &Parameter {
            short_name,
            name: &row[MEANING],
            unit: &row[UNIT],
            legend,
            marks,
        },
    );
}

fn common(upstream: &Path) -> Result<Sheet> {
    let mut sheet = Sheet::new("common-codes", COMMON);
    // The table, and the columns of its code and its meaning.
    for (table, code, meaning) in [(5, 2, 3), (8, 0, 3), (11, 1, 2), (14, 0, 1)] {
        let mut previous = String::new();
        for row in read_csv(&upstream.join(format!("wmo-cct/C{table:02}.csv")))? {
            let Some(range) = range(&row[code]) else {
                continue;
            };
            // A bracket continues the row above.
            if row[meaning].trim() != ")" {
                previous = row[meaning].to_owned();
            }
            sheet.add_code(&[table], range, &previous, "", "");
        }
    }
    Ok(sheet)
}

fn sub_centres(upstream: &Path) -> Result<Sheet> {
    let mut sheet = Sheet::new("sub-centres", COMMON);
    for row in read_csv(&upstream.join("wmo-cct/C12.csv"))? {
        if let (Ok(centre), Ok(sub_centre)) = (row[0].parse(), row[2].parse())
            && !is_unassigned(&row[3])
        {
            sheet.add(&[centre, sub_centre], &[&row[3]]);
        }
    }
    Ok(sheet)
}
