//! `gridscope ls`

use std::io::Write;

use anyhow::Result;

use crate::Outcome;
use crate::files::ListArgs;
use crate::output::{Column, Report};

const GRIB_COLUMNS: [Column; 5] = [
    Column::text("ID"),
    Column::text("CODE"),
    Column::text("NAME"),
    Column::text("UNIT"),
    Column::text("FIELD"),
];
const HDF5_COLUMNS: [Column; 4] = [
    Column::text("ID"),
    Column::number("POINTS"),
    Column::text("UNIT"),
    Column::text("FIELD"),
];

pub fn run(args: &ListArgs, out: &mut dyn Write) -> Result<Outcome> {
    let mut files = args.open.open(&args.files)?;
    let picked = files.select(&args.fields)?;
    let has_codes = files
        .workspace
        .files()
        .any(|(_, file)| file.field(0).is_ok_and(|info| info.code.is_some()));
    let columns: &[Column] = if has_codes {
        &GRIB_COLUMNS
    } else {
        &HDF5_COLUMNS
    };
    let mut report = Report::new(out, &files, columns, args.json)?;
    for at in picked {
        let mut info = files.workspace.file(at.file)?.field(at.field)?;
        if report.is_json() {
            report.object(&info)?;
            continue;
        }
        if let Some(error) = &info.error {
            info.label = format!("{} (unreadable: {error})", info.label);
        }
        let [code, name, unit] =
            [&info.code, &info.short_name, &info.unit].map(|text| text.as_deref().unwrap_or("-"));
        if has_codes {
            report.row(&info, &[&info.id, code, name, unit, &info.label])?;
        } else {
            report.row(
                &info,
                &[&info.id, &info.points.to_string(), unit, &info.label],
            )?;
        }
    }
    report.finish(&files.findings())
}
