//! Generates `crates/tables/data` from upstream tables. `docs/tables.md` lists the inputs.

mod eccodes;
mod noaa;
mod sheet;
mod unidata;
mod units;
mod wmo;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

/// Writes every sheet under `root`, from the folder of upstream files.
pub fn generate(upstream: &Path, root: &Path) -> Result<()> {
    let ncep = noaa::NcepTable::read(upstream)?;
    let mut sheets = wmo::sheets(upstream, &ncep)?;
    sheets.extend([
        ncep.local_sheet(),
        noaa::ndfd(upstream)?,
        noaa::mrms(upstream)?,
    ]);
    sheets.extend(eccodes::sheets(upstream)?);
    sheets.extend(unidata::sheets(upstream)?);

    let folder = root.join("crates/tables/data");
    fs::create_dir_all(&folder)?;
    sheets
        .into_iter()
        .try_for_each(|sheet| sheet.write(&folder))
}

fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// The rows below a CSV file's header.
fn read_csv(path: &Path) -> Result<Vec<csv::StringRecord>> {
    let text = read(path)?;
    let rows = csv::Reader::from_reader(text.as_bytes()).into_records();
    rows.collect::<Result<_, _>>()
        .with_context(|| format!("cannot parse {}", path.display()))
}

/// The names of a folder's files, in order.
fn file_names(folder: &Path) -> Result<Vec<String>> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?;
    let mut names = entries
        .map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()))
        .collect::<Result<Vec<_>>>()?;
    names.sort();
    Ok(names)
}
