//! GRIB1's code and flag tables. Parameters (table 2) are named by a [`Context`](crate::Context).

use alloc::string::String;
use alloc::vec::Vec;

use crate::Entry;
use crate::common::{NASA, NCEP, table_owner};
use crate::sheet::GRIB1_CODES;

/// The meaning of `value` in code table 3 (level types), 4 (time units), 5 (time ranges) or
/// 6 (grid types), as `centre` uses it. Gives `None` for any other table.
///
/// A level's unit is that of its octets as stored: `kPa` for type 101.
pub fn code(table: u8, value: u8, centre: u16) -> Option<Entry> {
    if !(3..=6).contains(&table) {
        return None;
    }
    let owner = if centre == NASA {
        NCEP
    } else {
        table_owner(centre)
    };
    let find = |owner: u16| Entry::find(GRIB1_CODES, &[table.into(), owner.into(), value.into()]);
    Some(
        find(owner)
            .or_else(|| find(0))
            .unwrap_or(match (table, value) {
                (_, 255) => Entry::MISSING,
                (3, 202..) | (5, 128..) | (6, 192..) => Entry::UNKNOWN_LOCAL,
                _ => Entry::RESERVED,
            }),
    )
}

/// Whether a level type's two octets hold the top and bottom of a layer, and not one number.
pub const fn is_layer(level_type: u8) -> bool {
    matches!(
        level_type,
        101 | 104 | 106 | 108 | 110 | 112 | 114 | 116 | 120 | 121 | 128 | 141 | 236
    )
}

/// Table, bit (1 is the highest), and the meanings when clear and when set.
const FLAGS: [(u8, u8, &str, &str); 12] = [
    (1, 1, "No grid description", "Grid description included"),
    (1, 2, "No bitmap", "Bitmap included"),
    (7, 1, "Increments not given", "Increments given"),
    (7, 2, "Spherical Earth", "Oblate Earth (IAU 1965)"),
    (
        7,
        5,
        "Vectors relative to east and north",
        "Vectors relative to the grid",
    ),
    (
        8,
        1,
        "Points scan in the +i direction",
        "Points scan in the -i direction",
    ),
    (
        8,
        2,
        "Points scan in the -j direction",
        "Points scan in the +j direction",
    ),
    (
        8,
        3,
        "Points along i are consecutive",
        "Points along j are consecutive",
    ),
    (11, 1, "Grid-point data", "Spherical harmonic coefficients"),
    (11, 2, "Simple packing", "Complex or second-order packing"),
    (
        11,
        3,
        "Original values were floating-point",
        "Original values were integers",
    ),
    (11, 4, "No further flags", "Further flags in octet 14"),
];

/// The meanings of an octet's bits in flag table 1 (sections present), 7 (resolution),
/// 8 (scanning) or 11 (packing), joined by semicolons. Gives `None` for any other table.
pub fn flags(table: u8, octet: u8) -> Option<String> {
    let meanings: Vec<&str> = FLAGS
        .iter()
        .filter(|flag| flag.0 == table)
        .map(|&(_, bit, clear, set)| {
            if octet >> (8 - bit) & 1 == 0 {
                clear
            } else {
                set
            }
        })
        .collect();
    (!meanings.is_empty()).then(|| meanings.join("; "))
}
