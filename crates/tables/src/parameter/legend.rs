//! The meanings of a field's values.

use super::{Label, Parameter};
use crate::entry::first_code;
use crate::grib2::table_numbers;
use crate::sheet::GRIB2_CODES;
use crate::{Entry, Status};

/// Reads a legend cell: a code table such as `4.218`, or a list such as `0=none;2=slight`.
/// A list that starts with `~` labels special values among amounts.
pub(super) fn attach(parameter: &mut Parameter, cell: &'static str) {
    if let Some(table) = table_numbers(cell) {
        return attach_table(parameter, table);
    }
    parameter.categorical = !cell.starts_with('~');
    let labels = cell.trim_start_matches('~').split(';').filter_map(|label| {
        let (value, meaning) = label.split_once('=')?;
        Some(Label {
            value: value.parse().ok()?,
            meaning,
        })
    });
    parameter.legend.extend(labels);
}

fn attach_table(parameter: &mut Parameter, table: [u32; 2]) {
    let mut has_amounts = false;
    for row in GRIB2_CODES.rows_under(&table) {
        let Entry {
            status, meaning, ..
        } = Entry::from_row(row);
        let is_range = first_code(row) != row.last_key();
        match status {
            Status::UnknownLocal => {}
            _ if is_range => has_amounts = true,
            _ => parameter.legend.push(Label {
                value: row.last_key() as i32,
                meaning,
            }),
        }
    }
    parameter.categorical = !has_amounts && !parameter.legend.is_empty();
}
