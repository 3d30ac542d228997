//! NOAA's GRIB2 tables: NCEP's, NDFD's and MRMS's.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, bail};
use csv::StringRecord;

use super::sheet::{Parameter, Sheet};
use super::{read, read_csv};

/// NCEP's abbreviations for yes-or-no fields, which its tables don't mark as codes.
pub const YES_OR_NO: [&str; 6] = ["CRAIN", "CFRZR", "CICEP", "CSNOW", "TSTMC", "SVRTS"];

/// NCEP's abbreviation, name and unit by code, for WMO's parameters and for its own.
pub struct NcepTable {
    wmo: BTreeMap<[u32; 3], String>,
    local: Vec<([u32; 3], [String; 3])>,
}

impl NcepTable {
    pub fn read(upstream: &Path) -> Result<Self> {
        let mut table = Self {
            wmo: BTreeMap::new(),
            local: Vec::new(),
        };
        for line in read(&upstream.join("wgrib2/ncep_gribtable.txt"))?.lines() {
            let cells: Vec<&str> = line.split(':').collect();
            let [
                discipline,
                _,
                _,
                _,
                centre,
                _,
                category,
                number,
                short_name,
                name,
                unit,
            ] = cells[..]
            else {
                bail!("a row of NCEP's gribtable does not have 11 columns: {line}");
            };
            let key = [discipline.parse()?, category.parse()?, number.parse()?];
            if centre == "0" {
                table.wmo.entry(key).or_insert_with(|| short_name.into());
            } else {
                table
                    .local
                    .push((key, [short_name, name, unit].map(String::from)));
            }
        }
        Ok(table)
    }

    pub fn abbreviation(&self, key: [u32; 3]) -> Option<&str> {
        self.wmo.get(&key).map(String::as_str)
    }

    pub fn local_sheet(&self) -> Sheet {
        let mut sheet = Sheet::new(
            "grib2-ncep-parameters",
            "NCEP's tables as wgrib2 holds them",
        );
        for (key, [short_name, name, unit]) in &self.local {
            let legend = if YES_OR_NO.contains(&short_name.as_str()) {
                "4.222"
            } else {
                ""
            };
            sheet.add_parameter(
                key,
                &Parameter {
                    short_name,
                    name,
                    unit,
                    legend,
                    marks: "",
                },
            );
        }
        sheet
    }
}

fn key(row: &StringRecord) -> Option<[u32; 3]> {
    Some([
        row[0].parse().ok()?,
        row[1].parse().ok()?,
        row[2].parse().ok()?,
    ])
}

pub fn ndfd(upstream: &Path) -> Result<Sheet> {
    let mut sheet = Sheet::new("grib2-ndfd-parameters", "NDFD's table as GDAL holds it");
    for row in read_csv(&upstream.join("gdal/grib2_table_4_2_local_NDFD.csv"))? {
        let Some(key) = key(&row) else { continue };
        let unit = &row[5];
        let legend = if unit.contains('=') {
            unit.replace("; ", ";").replace("tstm", "thunderstorm")
        } else {
            String::new()
        };
        sheet.add_parameter(
            &key,
            &Parameter {
                short_name: &row[3],
                name: &row[4],
                unit,
                legend: &legend,
                marks: "",
            },
        );
    }
    Ok(sheet)
}

pub fn mrms(upstream: &Path) -> Result<Sheet> {
    let mut sheet = Sheet::new(
        "grib2-mrms-parameters",
        "MRMS's tables as grib2io holds them",
    );
    let flags = read_csv(&upstream.join("grib2io/UserTable_MRMS_PrecipFlags.csv"))?;
    for row in read_csv(&upstream.join("grib2io/UserTable_MRMS_v12.2.csv"))? {
        let Some(key) = key(&row) else { continue };
        let (short_name, unit, missing, no_coverage, name) =
            (&row[3], &row[5], &row[6], &row[8], &row[9]);
        let name = match name {
            "ReflectivityAtLowestAltitude" => "Reflectivity at Lowest Altitude",
            name => name,
        };
        let legend = if short_name == "PrecipFlag" {
            let flags: Vec<String> = flags
                .iter()
                .map(|flag| format!("{}={}", &flag[0], &flag[1]))
                .collect();
            format!("{};{missing}=missing;{}", flags[0], flags[1..].join(";"))
        } else if missing != no_coverage {
            format!("~{no_coverage}=no coverage;{missing}=missing")
        } else if missing == "0" {
            "~0=zero, missing or no coverage".into()
        } else {
            format!("~{missing}=missing or no coverage")
        };
        sheet.add_parameter(
            &key,
            &Parameter {
                short_name,
                name,
                unit,
                legend: &legend,
                marks: "",
            },
        );
    }
    Ok(sheet)
}
