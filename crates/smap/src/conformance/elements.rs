//! Which datasets a granule has, and how each is declared.

use super::{Findings, Severity, list};
use crate::granule::Stored;
use crate::{Element, ElementType, Granule, ScienceVersion, Shape, Unit};

/// More missing or extra datasets than this make one finding between them.
const NAMED_SINGLY: usize = 3;

pub(super) fn check(granule: &Granule, findings: &mut Findings) {
    let (collection, version) = (granule.collection(), granule.judged_version());
    let severity = if version.major > ScienceVersion::SPECIFIED.major {
        Severity::Note
    } else {
        Severity::Warning
    };
    let mut report = |code: &'static str, paths: &[String], fault: &str| {
        if paths.len() > NAMED_SINGLY {
            return findings.add(
                severity,
                code,
                None,
                format!("{} datasets are {fault}: {}.", paths.len(), list(paths)),
            );
        }
        for path in paths {
            findings.add(severity, code, Some(path), format!("{path} is {fault}."));
        }
    };

    if granule.subset().is_none() {
        let absent = granule
            .expected_elements()
            .filter(|element| granule.path_of(element).is_none());
        let absent: Vec<String> = absent.map(Element::path).collect();
        report(
            "smap-missing-element",
            &absent,
            &format!("missing, though required in {collection} granules of version {version}"),
        );
    }
    let belongs = |element: &Element| element.is_in(collection) && element.exists_in(version);
    let extra: Vec<String> = (granule.contents.datasets.iter())
        .filter(|stored| {
            !Element::at(&stored.path).is_some_and(belongs) && !is_customary(granule, stored)
        })
        .map(|stored| stored.path.clone())
        .collect();
    report(
        "smap-extra-element",
        &extra,
        &format!("not part of {collection} granules of version {version}"),
    );

    for (element, stored) in granule.contents.elements() {
        check_storage(granule, element, stored, findings);
        check_attributes(granule, element, &stored.path, findings);
    }
}

/// Real granules add `/time`, and subsetting services add dimensions and a projection.
fn is_customary(granule: &Granule, stored: &Stored) -> bool {
    stored.path == "/time" || (granule.subset().is_some() && stored.shape.len() < 2)
}

fn sizes(shape: &[usize]) -> String {
    match shape {
        [] => "a single value".to_owned(),
        _ => shape
            .iter()
            .map(usize::to_string)
            .collect::<Vec<_>>()
            .join(" × "),
    }
}

fn check_storage(granule: &Granule, element: &Element, stored: &Stored, findings: &mut Findings) {
    let Stored {
        path,
        element_type,
        shape,
    } = stored;
    let Some(expected_shape) = element.shape else {
        let is_text = matches!(
            element_type,
            ElementType::FixLenStr | ElementType::VarLenStr
        );
        if !is_text && granule.subset().is_none() {
            findings.warn(
                "smap-type",
                path,
                format!("{path} is stored as {element_type}, and should be a string."),
            );
        }
        return;
    };
    if *element_type != element.element_type {
        let message = format!(
            "{path} is stored as {element_type}, and should be {}.",
            element.element_type
        );
        findings.warn("smap-type", path, message);
    }
    let (rows, columns) = granule.shape();
    let expected = match expected_shape {
        Shape::LonCell => &[columns][..],
        Shape::LatCell => &[rows],
        Shape::LatCellLonCell => &[rows, columns],
    };
    let has_added_time = granule.subset().is_some() && shape.strip_prefix(&[1]) == Some(expected);
    if shape != expected && !has_added_time {
        let message = format!(
            "{path} has the shape {}, and should have {}.",
            sizes(shape),
            sizes(expected)
        );
        findings.warn("smap-shape", path, message);
    }
}

fn check_attributes(granule: &Granule, element: &Element, path: &str, findings: &mut Findings) {
    let attributes = &granule.contents.attributes;
    let is_field = element.shape == Some(Shape::LatCellLonCell);
    let is_regridded_axis = !is_field && granule.subset().is_some_and(|subset| subset.regridded);
    if let Some(unit) = element.unit.filter(|_| !is_regridded_axis) {
        match attributes.text(&format!("{path}/units")) {
            Some(label) if Unit::from_label(label) == Some(unit) => {}
            Some(label) => findings.warn(
                "smap-unit",
                path,
                format!("{path} has the unit \"{label}\", and should have \"{unit}\"."),
            ),
            None => findings.warn(
                "smap-unit",
                path,
                format!("{path} has no units attribute; it should be \"{unit}\"."),
            ),
        }
    }
    if !is_field {
        return;
    }
    if let Some(fill) = element.element_type.fill_value().map(|fill| fill as i64) {
        match attributes.number(&format!("{path}/_FillValue")) {
            Some(found) if found == fill as f64 => {}
            Some(found) => findings.warn(
                "smap-fill",
                path,
                format!("{path} has the _FillValue {found}, and should have {fill}."),
            ),
            None => findings.warn(
                "smap-fill",
                path,
                format!("{path} has no _FillValue attribute; it should be {fill}."),
            ),
        }
    }
    // Ranges have changed between versions, and only the specified version's are known.
    let range = element
        .valid_range
        .filter(|_| granule.judged_version().major == ScienceVersion::SPECIFIED.major);
    for (name, limit) in range
        .into_iter()
        .flat_map(|(min, max)| [("valid_min", min), ("valid_max", max)])
    {
        let found = attributes.number(&format!("{path}/{name}"));
        if let Some(found) = found.filter(|&found| found as f32 != limit as f32) {
            let message = format!(
                "{path} declares {name} = {}, and should declare {limit}.",
                found as f32
            );
            findings.warn("smap-declared-range", path, message);
        }
    }
}
