//! The findings of a GRIB file, and those that need names or several fields.

use std::collections::HashSet;

use super::{GribFile, convert, plausible};
use crate::{Depth, Finding, Severity};

impl GribFile {
    /// What the scan found, and what the tables say of their names.
    pub(super) fn listed_findings(&self) -> Vec<Finding> {
        let mut findings: Vec<Finding> = self
            .inventory
            .findings
            .iter()
            .map(|found| self.sized(convert::finding(found)))
            .collect();
        let mut said = HashSet::new();
        for named in self.index.names.all() {
            let field = &self.fields()[named.first_field];
            // The parameter's number is octet 9 of GRIB1's product section, its category octet 10 of GRIB2's.
            let offset = field.product_offset() + 7 + u64::from(field.edition());
            for note in named
                .parameter
                .notes
                .iter()
                .filter(|&note| said.insert(note))
            {
                let severity = if note.is_warning {
                    Severity::Warning
                } else {
                    Severity::Note
                };
                let finding = Finding::new(severity, note.code, &note.message);
                findings.push(finding.on_field(field.id().to_string()).at(offset));
            }
        }
        findings
    }

    /// Gives a finding on a gap the gap's length.
    fn sized(&self, mut finding: Finding) -> Finding {
        let extents = &self.inventory.extents;
        let at = extents.binary_search_by_key(&finding.offset, |extent| Some(extent.bytes.start));
        let gap = at
            .ok()
            .map(|at| &extents[at])
            .filter(|extent| convert::extent_kind(extent.kind) == crate::ExtentKind::Gap);
        finding.length = gap.map(|extent| extent.bytes.end - extent.bytes.start);
        finding
    }

    pub(super) fn field_findings(
        &self,
        at: usize,
        depth: Depth,
        scratch: &mut Vec<f32>,
    ) -> Vec<Finding> {
        let field = &self.fields()[at];
        let mut findings: Vec<Finding> = field
            .check(self.input.source())
            .iter()
            .map(convert::finding)
            .collect();
        if self.coordinates.can_place(field) {
            findings.retain(|finding| finding.code != "grid-needs-companions");
        }
        if let Some(original) = self.twins.original(at) {
            let message = format!(
                "This field repeats the parameter, level, times and grid of field {} in the same file.",
                self.fields()[original].id()
            );
            findings.push(
                Finding::new(Severity::Warning, "duplicate-field", message).at(field.offset()),
            );
        }
        if depth == Depth::Values && field.damage().is_none() {
            match self.decode(at, scratch) {
                // Coefficients are not values of the quantity.
                Ok(_) if field.truncation().is_some() => {}
                Ok(values) => {
                    let implausible =
                        plausible::check(self.index.named(at), self.index.holds(at), values);
                    findings
                        .extend(implausible.map(|finding| finding.at(field.data_range().start)));
                }
                Err(error) => {
                    // The headers may have shown the same fault, which is an error now that data are lost to it.
                    findings.retain(|finding| finding.code != error.code());
                    let offset = error.offset().unwrap_or(field.offset());
                    findings.push(
                        Finding::new(Severity::Error, error.code(), error.to_string()).at(offset),
                    );
                }
            }
        }
        findings
            .into_iter()
            .map(|finding| finding.on_field(field.id().to_string()))
            .collect()
    }
}
