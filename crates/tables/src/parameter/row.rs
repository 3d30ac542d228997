//! Parameters from the rows of generated sheets.

use alloc::format;
use alloc::vec::Vec;

use super::{Parameter, Text, legend};
use crate::sheet::{Row, Sheet};
use crate::{Code, Header};

pub(crate) fn parameter(code: Code, row: Row, table: impl Into<Text>) -> Parameter {
    let cell = |index| row.cell(index).unwrap_or_default();
    let mut parameter = Parameter::local(code, cell(0), cell(1), cell(2), table);
    if let Some(legend) = row.cell(3) {
        legend::attach(&mut parameter, legend);
    }
    parameter
}

/// The row for `key`. ECMWF and DWD give some codes several, told apart by conditions on the
/// header: the one that meets the most wins.
pub(crate) fn best(
    sheet: Sheet,
    key: &[u32],
    code: Code,
    header: &Header,
    table: impl Into<Text>,
) -> Option<Parameter> {
    let table = table.into();
    let mut met: Vec<(usize, Row)> = sheet
        .rows_under(key)
        .filter_map(|row| Some((conditions_met(row, header)?, row)))
        .collect();
    met.reverse();
    if let Some(&(_, row)) = met.iter().max_by_key(|(count, _)| count) {
        return Some(parameter(code, row, table));
    }
    let mut readings = sheet
        .rows_under(key)
        .map(|row| parameter(code, row, table.clone()));
    let mut first = readings.next()?;
    first.alternatives = readings.map(Parameter::into_reading).collect();
    if !first.alternatives.is_empty() {
        let message = format!(
            "Parameter {code} has {} meanings in the table \"{table}\", told apart by details that \
             this header does not settle. The first is shown.",
            first.alternatives.len() + 1
        );
        first.warn("parameter-ambiguous", message);
    }
    Some(first)
}

/// How many conditions a row has, if the header meets them all. Each is a letter and a number.
fn conditions_met(row: Row, header: &Header) -> Option<usize> {
    let mut count = 0;
    for condition in row.cell(4).unwrap_or_default().split_whitespace() {
        let (letter, wanted) = condition.split_at_checked(1)?;
        let actual = match letter {
            "l" => header.surface.map(u16::from),
            "m" => header.second_surface.or(Some(255)).map(u16::from),
            "s" => header.statistic.map(u16::from),
            "p" => header.process_type.map(u16::from),
            "c" => header.constituent,
            _ => None,
        };
        if actual? != wanted.parse::<u16>().ok()? {
            return None;
        }
        count += 1;
    }
    Some(count)
}
