//! The tables of wgrib2 and wgrib.

use alloc::format;
use alloc::vec::Vec;

use super::text::{is_comment, tidy};
use super::{Row, Scope, UserTableError, csv, number};
use crate::Code;

const FORM: &str = "discipline:master:low:high:centre:local:category:number:abbreviation:name:unit";

fn is_number(cell: &str) -> bool {
    cell.trim().parse::<i32>().is_ok()
}

/// A row's cells, from `0:1:…` or from the `{ 0, 1, … },` of wgrib2's source.
fn cells(line: &str) -> Vec<alloc::string::String> {
    match line.trim().strip_prefix('{') {
        Some(inner) => csv::cells(inner.trim_end_matches([',', '}', ' '])),
        None => line.split(':').map(Into::into).collect(),
    }
}

fn leading_numbers(line: &str) -> usize {
    cells(line)
        .iter()
        .take_while(|cell| is_number(cell))
        .count()
}

fn is_grib1_heading(line: &str) -> bool {
    line.trim_start().starts_with("-1:") && leading_numbers(line) >= 4
}

fn starts_table(line: &str) -> bool {
    leading_numbers(line) >= 6 || is_grib1_heading(line)
}

pub(super) fn recognises(text: &str) -> bool {
    text.lines().any(starts_table)
}

pub(super) fn rows(text: &str) -> Result<Vec<Row>, UserTableError> {
    let mut rows = Vec::new();
    let mut grib1 = None;
    for (line, content) in (1..).zip(text.lines()) {
        let cells = cells(content);
        let cells: Vec<&str> = cells.iter().map(|cell| cell.as_str()).collect();
        // Titles, column names and comments don't start with a number.
        if is_comment(content)
            || (cells.iter().filter(|cell| is_number(cell)).count() < 3 && !is_number(cells[0]))
        {
            continue;
        }
        if is_grib1_heading(content) {
            grib1 = Some(grib1_heading(&cells, line)?);
        } else if let Some((table, scope)) = grib1.filter(|_| leading_numbers(content) < 6) {
            rows.push(grib1_row(&cells, table, scope, line)?);
        } else {
            rows.push(grib2_row(&cells, line)?);
        }
    }
    Ok(rows)
}

fn grib2_row(cells: &[&str], line: usize) -> Result<Row, UserTableError> {
    // The older form has one column for the master table, where today's has three.
    let is_old = cells.len() < 11 && cells.get(6).is_some_and(|cell| !is_number(cell));
    let Some(
        [
            centre,
            local,
            category,
            parameter,
            short_name,
            name @ ..,
            unit,
        ],
    ) = cells
        .get(if is_old { 2 } else { 4 }..)
        .filter(|rest| rest.len() >= 7)
    else {
        let cause = format!(
            "it has {} columns, but a gribtable row is {FORM}",
            cells.len()
        );
        return Err(UserTableError::at(line, cause));
    };
    let centre = Some(number(centre, "centre", line)?).filter(|&centre| centre != 0);
    let mut scope = Scope {
        centre,
        ..Scope::default()
    };
    if centre.is_some() {
        scope.local_version = Some(number::<u8>(local, "local table version", line)?.max(1));
    }
    if !is_old {
        let low = number(cells[2], "lowest master table version", line)?;
        scope.master_versions =
            Some((low, number(cells[3], "highest master table version", line)?));
    }
    let code = Code::grib2(
        number(cells[0], "discipline", line)?,
        number(category, "category", line)?,
        number(parameter, "parameter number", line)?,
    );
    Ok(Row {
        line,
        code,
        scope,
        short_name: tidy(short_name),
        name: tidy(&name.join(":")),
        unit: tidy(unit),
    })
}

/// `-1:centre:sub-centre:table`, where -1 stands for any centre or sub-centre.
fn grib1_heading(cells: &[&str], line: usize) -> Result<(u8, Scope), UserTableError> {
    let optional = |cell: &str, what| {
        (cell.trim() != "-1")
            .then(|| number(cell, what, line))
            .transpose()
    };
    let (centre, sub_centre) = (
        optional(cells[1], "centre")?,
        optional(cells[2], "sub-centre")?,
    );
    Ok((
        number(cells[3], "table version", line)?,
        Scope {
            centre,
            sub_centre,
            ..Scope::default()
        },
    ))
}

/// `number:abbreviation:name [unit]`.
fn grib1_row(cells: &[&str], table: u8, scope: Scope, line: usize) -> Result<Row, UserTableError> {
    let [parameter, short_name, rest @ ..] = cells else {
        return Err(UserTableError::at(
            line,
            "a gribtab row is number:abbreviation:name [unit]".into(),
        ));
    };
    let rest = rest.join(":");
    let (name, unit) = (rest
        .trim()
        .strip_suffix(']')
        .and_then(|rest| rest.rsplit_once('[')))
    .unwrap_or((&rest, ""));
    let code = Code::grib1(table, number(parameter, "parameter number", line)?);
    Ok(Row {
        line,
        code,
        scope,
        short_name: tidy(short_name),
        name: tidy(name),
        unit: tidy(unit),
    })
}
