//! GRIB2's code and flag tables. Parameters (table 4.2) are named by a [`Context`](crate::Context).

use alloc::string::String;
use alloc::vec::Vec;

use crate::common::{NCEP, table_owner};
use crate::sheet::{
    COMMON_CODES, GRIB2_CATEGORIES, GRIB2_CODES, GRIB2_FLAGS, GRIB2_LOCAL_LEVELS, GRIB2_TITLES,
};
use crate::{Entry, Status};

/// Codes outside table 4.5 that centres have given meanings of their own: centre, table, code.
pub(crate) const LOCAL_CODES: [(u16, [u32; 2], u32, &str); 9] = [
    (NCEP, [1, 4], 192, "Experimental products"),
    (NCEP, [3, 1], 204, "Curvilinear orthogonal grid"),
    (
        NCEP,
        [3, 1],
        32768,
        "Rotated latitude/longitude (Arakawa staggered E-grid)",
    ),
    (
        NCEP,
        [3, 1],
        32769,
        "Rotated latitude/longitude (Arakawa non-E staggered grid)",
    ),
    (
        NCEP,
        [5, 0],
        40000,
        "Grid point data - JPEG 2000 code stream format (early number)",
    ),
    (
        NCEP,
        [5, 0],
        40010,
        "Grid point data - Portable Network Graphics (early number)",
    ),
    (
        NCEP,
        [0, 0],
        209,
        "Multi-Radar/Multi-Sensor (MRMS) products",
    ),
    (98, [5, 0], 50001, "Grid point data - second-order packing"),
    (
        98,
        [5, 0],
        50002,
        "Grid point data - second-order packing with alternating rows",
    ),
];

/// The meaning of `value` in a code table such as `"4.10"`, as `centre` uses it.
///
/// The common tables `"C-5"`, `"C-8"`, `"C-11"` and `"C-14"` are known too.
/// Gives `None` when there is no such table.
///
/// ```
/// use gridscope_tables::{Status, grib2};
///
/// let level = grib2::code("4.5", 100, 7).unwrap();
/// assert_eq!((level.meaning, level.unit), ("Isobaric surface", Some("Pa")));
/// assert_eq!(grib2::code("4.5", 220, 7).unwrap().status, Status::Local);
/// assert_eq!(grib2::code("4.5", 220, 34).unwrap().status, Status::UnknownLocal);
/// ```
pub fn code(table: &str, value: u32, centre: u16) -> Option<Entry> {
    let common = match table {
        "4.230" | "4.233" => Some(14),
        "C-1" => Some(11),
        _ => table
            .strip_prefix("C-")
            .and_then(|number| number.parse().ok()),
    };
    if let Some(common) = common {
        COMMON_CODES.get(&[common])?;
        return Some(Entry::find(COMMON_CODES, &[common, value]).unwrap_or(Entry::RESERVED));
    }
    let [section, number] = table_numbers(table)?;
    let wmo = match Entry::find(GRIB2_CODES, &[section, number, value]) {
        Some(entry) => entry,
        None => GRIB2_CODES
            .get(&[section, number])
            .map(|_| Entry::RESERVED)?,
    };
    if wmo.status.has_meaning() {
        return Some(wmo);
    }
    Some(local_code([section, number], value, table_owner(centre)).unwrap_or(wmo))
}

fn local_code(table: [u32; 2], value: u32, owner: u16) -> Option<Entry> {
    if table == [4, 5] {
        return Entry::find(GRIB2_LOCAL_LEVELS, &[owner.into(), value]);
    }
    LOCAL_CODES
        .iter()
        .find(|row| (row.0, row.1, row.2) == (owner, table, value))
        .map(|row| Entry::new(Status::Local, row.3))
}

/// The meanings of an octet's bits in a flag table such as `"3.4"`, joined by semicolons.
/// Gives `None` when there is no such table.
pub fn flags(table: &str, octet: u8) -> Option<String> {
    let table = table_numbers(table)?;
    let meanings: Vec<&str> = GRIB2_FLAGS
        .rows_under(&table)
        .filter(|row| u32::from(octet) >> (8 - row.key(2)) & 1 == row.key(3))
        .filter_map(|row| row.cell(0))
        .collect();
    (!meanings.is_empty()).then(|| meanings.join("; "))
}

/// A parameter category (table 4.1), whose meaning depends on the discipline.
pub fn category(discipline: u8, category: u8) -> Entry {
    Entry::find(GRIB2_CATEGORIES, &[discipline.into(), category.into()]).unwrap_or(
        match (discipline, category) {
            (_, 255) => Entry::MISSING,
            (192..=254, _) | (_, 192..) => Entry::UNKNOWN_LOCAL,
            _ => Entry::RESERVED,
        },
    )
}

/// The title of a code or flag table, such as "Fixed surface types and units" for `"4.5"`.
pub fn title(table: &str) -> Option<&'static str> {
    GRIB2_TITLES.get(&table_numbers(table)?)?.cell(0)
}

pub(crate) fn table_numbers(table: &str) -> Option<[u32; 2]> {
    let (section, number) = table.split_once('.')?;
    Some([section.parse().ok()?, number.parse().ok()?])
}
