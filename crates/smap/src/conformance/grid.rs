//! Whether the projection and the coordinates are those of the 9 km EASE-Grid 2.0.

use super::Findings;
use crate::granule::{CELL_SIZE, EQUAL_AREA};
use crate::{COLUMNS, Granule, ROWS};

/// Real granules round the cell size to single precision, which moves their edges by 0.9 m.
const METRES_ALLOWED: f64 = 2.0;

const PARAMETERS: [(&str, f64); 4] = [
    ("standard_parallel", 30.0),
    ("longitude_of_central_meridian", 0.0),
    ("false_easting", 0.0),
    ("false_northing", 0.0),
];

pub(super) fn check_axes(granule: &Granule, findings: &mut Findings) {
    let Some((first_row, first_column)) = granule.origin() else {
        return;
    };
    let contents = &granule.contents;
    match contents.projection() {
        Some((path, EQUAL_AREA)) => {
            for (name, expected) in PARAMETERS {
                let attribute = format!("{path}/{name}");
                let message = match contents.attributes.number(&attribute) {
                    Some(found) if found == expected => continue,
                    Some(found) => format!("{attribute} is {found}; EASE-Grid 2.0 has {expected}."),
                    None => format!("{attribute} is missing; EASE-Grid 2.0 has {expected}."),
                };
                findings.warn("smap-projection", &attribute, message);
            }
        }
        Some((path, other)) => {
            findings.warn(
                "smap-projection",
                path,
                format!("{path} names the projection \"{other}\", and should name {EQUAL_AREA}."),
            );
        }
        None => {
            if let Some((_, stored)) = contents
                .elements()
                .find(|(element, _)| element.shape.is_none())
            {
                findings.warn(
                    "smap-projection",
                    &stored.path,
                    format!("{} has no grid_mapping_name attribute.", stored.path),
                );
            }
        }
    }
    let axes = [
        ("/x", &contents.x, first_column, COLUMNS, CELL_SIZE),
        ("/y", &contents.y, first_row, ROWS, -CELL_SIZE),
    ];
    for (path, axis, first, cells, step) in axes {
        let expected = |index: usize| ((first + index) as f64 - (cells as f64 - 1.0) / 2.0) * step;
        let is_on_grid =
            |index: usize, found: f64| (found - expected(index)).abs() <= METRES_ALLOWED;
        let mut off = axis
            .iter()
            .flatten()
            .enumerate()
            .filter(|&(index, &found)| !is_on_grid(index, found));
        if let Some((index, found)) = off.next() {
            let message = format!(
                "{path} is off the EASE-Grid at {} of its values. The first, at index {index}, is {found:.1} m and should be {:.1} m.",
                off.count() + 1,
                expected(index),
            );
            findings.warn("smap-off-grid", path, message);
        }
    }
}
