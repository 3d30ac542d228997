//! The generated data, and lookups straight on its text.
//!
//! A sheet is lines of tab-separated cells, sorted by the first: a key of numbers joined by `/`.
//! Bisecting the text itself needs no index and no work at start-up.

use core::cmp::Ordering;

#[derive(Clone, Copy)]
pub(crate) struct Sheet(&'static str);

macro_rules! sheets {
    ($($(#[$doc:meta])* $name:ident = $file:literal;)*) => {
        $($(#[$doc])* pub(crate) static $name: Sheet = Sheet(include_str!(concat!("../data/", $file, ".tsv")));)*
    };
}

// Cells after the key. Parameters: abbreviation, name, unit, legend, conditions or status.
// Codes, keyed by the last code of a range: first code, status, meaning, unit.
sheets! {
    WMO_PARAMETERS = "grib2-wmo-parameters";
    NCEP_PARAMETERS = "grib2-ncep-parameters";
    NDFD_PARAMETERS = "grib2-ndfd-parameters";
    MRMS_PARAMETERS = "grib2-mrms-parameters";
    /// Discipline 192 holds ECMWF's GRIB1 tables too: 192/table/number.
    ECMWF_PARAMETERS = "ecmwf-parameters";
    DWD_PARAMETERS = "grib2-dwd-parameters";
    NCEP_GRIB1_PARAMETERS = "grib1-ncep-parameters";
    DWD_GRIB1_PARAMETERS = "grib1-dwd-parameters";
    GRIB2_TITLES = "grib2-titles";
    GRIB2_CODES = "grib2-codes";
    GRIB2_LOCAL_LEVELS = "grib2-local-levels";
    GRIB2_FLAGS = "grib2-flags";
    GRIB2_CATEGORIES = "grib2-categories";
    GRIB1_CODES = "grib1-codes";
    COMMON_CODES = "common-codes";
    SUB_CENTRES = "sub-centres";
    NCEP_PROCESSES = "ncep-processes";
}

impl Sheet {
    pub fn rows(self) -> impl Iterator<Item = Row> {
        self.rows_from(&[])
    }

    /// The rows from the first whose key is not below `key`.
    pub fn rows_from(self, key: &[u32]) -> impl Iterator<Item = Row> + use<> {
        let text = self.0.as_bytes();
        // The first line is a comment. `low` and `high` are always starts of lines.
        let (mut low, mut high) = (next_line(text, 0), text.len());
        while low < high {
            let mut probe = next_line(text, low + (high - low) / 2);
            if probe >= high {
                probe = low;
            }
            if numbers(&text[probe..]).cmp(key.iter().copied()) == Ordering::Less {
                low = next_line(text, probe);
            } else {
                high = probe;
            }
        }
        self.0[low..].lines().map(Row)
    }

    /// The rows whose key begins with `prefix`.
    pub fn rows_under(self, prefix: &[u32]) -> impl Iterator<Item = Row> {
        self.rows_from(prefix)
            .take_while(|row| row.is_under(prefix))
    }

    pub fn get(self, key: &[u32]) -> Option<Row> {
        self.rows_under(key).next()
    }
}

fn next_line(text: &[u8], from: usize) -> usize {
    let rest = &text[from..];
    from + rest
        .iter()
        .position(|&byte| byte == b'\n')
        .map_or(rest.len(), |at| at + 1)
}

fn numbers(line: &[u8]) -> impl Iterator<Item = u32> {
    let end = line
        .iter()
        .position(|&byte| byte == b'\t')
        .unwrap_or(line.len());
    line[..end].split(|&byte| byte == b'/').map(|digits| {
        digits
            .iter()
            .fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0'))
    })
}

#[derive(Clone, Copy)]
pub(crate) struct Row(&'static str);

impl Row {
    /// One number of the key.
    pub fn key(self, index: usize) -> u32 {
        numbers(self.0.as_bytes()).nth(index).unwrap_or(0)
    }

    pub fn last_key(self) -> u32 {
        numbers(self.0.as_bytes()).last().unwrap_or(0)
    }

    pub fn is_under(self, prefix: &[u32]) -> bool {
        numbers(self.0.as_bytes())
            .take(prefix.len())
            .eq(prefix.iter().copied())
    }

    /// A cell after the key, unless it is empty.
    pub fn cell(self, index: usize) -> Option<&'static str> {
        self.0
            .split('\t')
            .nth(index + 1)
            .filter(|cell| !cell.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec::Vec;

    #[test]
    fn bisection_finds_every_row_of_every_kind_of_sheet() {
        for sheet in [
            WMO_PARAMETERS,
            ECMWF_PARAMETERS,
            DWD_PARAMETERS,
            GRIB2_CODES,
            COMMON_CODES,
        ] {
            let rows: Vec<Row> = sheet.0.lines().skip(1).map(Row).collect();
            assert!(rows.len() > 100);
            for row in rows {
                let key: Vec<u32> = numbers(row.0.as_bytes()).collect();
                assert!(
                    sheet.rows_under(&key).any(|found| found.0 == row.0),
                    "{}",
                    row.0
                );
            }
            assert!(sheet.get(&[u32::MAX]).is_none());
        }
    }
}
