//! Whether a field's values are in range, and its coordinates on the grid.

use super::Findings;
use crate::ease2::{Cell, Resolution};
use crate::{
    COLUMNS, Collection, Element, ElementType, Granule, Group, LatLon, ROWS, ScienceVersion, Shape,
};

/// About a hundredth of a cell, and far more than single precision loses.
const DEGREES_ALLOWED: f64 = 1e-3;

pub(super) fn check<T: Copy + Into<f64>>(
    granule: &Granule,
    path: &str,
    values: &[T],
    findings: &mut Findings,
) {
    let Some(element) =
        Element::at(path).filter(|element| element.shape == Some(Shape::LatCellLonCell))
    else {
        return;
    };
    check_range(granule, element, path, values, findings);
    if element.group == Group::Root {
        check_coordinates(granule, element, path, values, findings);
    }
}

fn centre(row: usize, column: usize) -> Option<LatLon> {
    Resolution::Km9.centre(Cell { row, column })
}

/// The row and column of a value, with its place when that is known.
fn whereabouts(granule: &Granule, index: usize) -> String {
    let columns = granule.shape().1.max(1);
    let (row, column) = (index / columns, index % columns);
    let place = granule
        .origin()
        .and_then(|(top, left)| centre(top + row, left + column));
    match place {
        Some(LatLon { lat, lon }) => {
            let (north, east) = (
                if lat < 0.0 { 'S' } else { 'N' },
                if lon < 0.0 { 'W' } else { 'E' },
            );
            format!(
                "row {row}, column {column} ({:.2}° {north}, {:.2}° {east})",
                lat.abs(),
                lon.abs()
            )
        }
        None => format!("row {row}, column {column}"),
    }
}

/// Another version's ranges are not in the specification, so there the granule's own are used.
fn valid_range(granule: &Granule, element: &Element, path: &str) -> Option<(f64, f64)> {
    let declared = |name: &str| {
        granule
            .contents
            .attributes
            .number(&format!("{path}/{name}"))
    };
    let is_specified = granule.judged_version().major == ScienceVersion::SPECIFIED.major;
    let declared = declared("valid_min")
        .zip(declared("valid_max"))
        .filter(|(min, max)| !is_specified && min <= max);
    declared.or(element.valid_range)
}

/// How far, relative to its size, storage alone can have moved a value.
fn rounding(granule: &Granule, element: &Element) -> f64 {
    // Bit shaving keeps 12 of 24 bits: in gph, and in version 6 in aup as well.
    let is_shaved = match granule.collection() {
        Collection::Gph => true,
        Collection::Aup => granule.judged_version().major == 6,
        Collection::Lmc => false,
    };
    match element.element_type {
        ElementType::Float32 if is_shaved => 1.0 / 2048.0,
        ElementType::Unsigned32 => 0.0,
        _ => f64::from(f32::EPSILON),
    }
}

fn check_range<T: Copy + Into<f64>>(
    granule: &Granule,
    element: &Element,
    path: &str,
    values: &[T],
    findings: &mut Findings,
) {
    let Some((min, max)) = valid_range(granule, element, path) else {
        return;
    };
    let slack = rounding(granule, element);
    let (low, high) = (min - min.abs() * slack, max + max.abs() * slack);
    let excess = |value: f64| (low - value).max(value - high);
    let (mut count, mut worst) = (0_usize, (0, 0.0, 0.0));
    for (index, &value) in values.iter().enumerate() {
        let value = value.into();
        if value < low || value > high {
            count += 1;
            if excess(value) > worst.2 {
                worst = (index, value, excess(value));
            }
        }
    }
    if count == 0 {
        return;
    }
    let (min, max, value, at) = (
        min as f32,
        max as f32,
        worst.1 as f32,
        whereabouts(granule, worst.0),
    );
    let message = match count {
        1 => format!(
            "{path} has 1 value outside its valid range of {min} to {max}: {value}, at {at}."
        ),
        _ => format!(
            "{path} has {count} values outside its valid range of {min} to {max}. The furthest out is {value}, at {at}."
        ),
    };
    findings.warn("smap-out-of-range", path, message);
}

fn check_coordinates<T: Copy + Into<f64>>(
    granule: &Granule,
    element: &Element,
    path: &str,
    values: &[T],
    findings: &mut Findings,
) {
    let (rows, columns) = granule.shape();
    let is_whole_map = rows <= ROWS && columns <= COLUMNS && rows * columns == values.len();
    let Some((top, left)) = granule.origin().filter(|_| is_whole_map) else {
        return;
    };
    // On a cylindrical grid each coordinate depends on the row alone or the column alone.
    let (by_row, expected): (bool, fn(usize) -> Option<f64>) = match element.name {
        "cell_lat" => (true, |row| Some(centre(row, 0)?.lat)),
        "cell_lon" => (false, |column| Some(centre(0, column)?.lon)),
        "cell_row" => (true, |row| Some(row as f64)),
        _ => (false, |column| Some(column as f64)),
    };
    let span = if by_row {
        top..top + rows
    } else {
        left..left + columns
    };
    let expected: Vec<f64> = span
        .map(|index| expected(index).unwrap_or(f64::NAN))
        .collect();
    let (mut count, mut first) = (0_usize, None);
    for (row, line) in values.chunks(columns.max(1)).enumerate() {
        for (column, &found) in line.iter().enumerate() {
            let (found, expected) = (found.into(), expected[if by_row { row } else { column }]);
            if (found - expected).abs() > DEGREES_ALLOWED {
                count += 1;
                first.get_or_insert((row * columns + column, found as f32, expected as f32));
            }
        }
    }
    if let Some((index, found, expected)) = first {
        let at = whereabouts(granule, index);
        let message = format!(
            "{path} is off the EASE-Grid at {count} of its values. The first, at {at}, is {found} and should be {expected}."
        );
        findings.warn("smap-off-grid", path, message);
    }
}
