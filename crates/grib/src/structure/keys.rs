//! The keys that may tell two fields apart, beyond their product facts.

use gridscope_tables::Context;

use super::{Glossary, Node};
use crate::Field;
use crate::layout::{self, Entry, Kind, Role, Step};

impl Field {
    /// The keys of its product section that [`Product`](crate::Product) has no place for, and that may
    /// tell it from another field: a cluster, a source of emissions, a reference period, an experiment.
    ///
    /// Bytes whose layout is unknown, as in an unknown template, give one node that holds them in hexadecimal.
    pub fn other_keys(&self) -> Vec<Node> {
        let names = Context::new();
        let mut keys = Keys {
            glossary: Glossary::new(self.edition(), &names, None),
            nodes: Vec::new(),
        };
        keys.glossary.centre = self.origin().centre;
        match self.edition() {
            1 => keys.grib1(self),
            _ => keys.grib2(self),
        }
        keys.nodes
    }
}

struct Keys<'a> {
    glossary: Glossary<'a>,
    nodes: Vec<Node>,
}

impl Keys<'_> {
    fn grib1(&mut self, field: &Field) {
        /// The bytes of the two periods and the number of fields averaged.
        const PERIODS: [usize; 3] = [18, 19, 21];
        const EXTENSION: usize = 40;
        let product = field.product();
        let is_range_known =
            product.interval.is_some() || matches!(product.grib1_time_range, Some(0 | 1 | 10));
        let parts = layout::grib1::product(crate::octets::Octets(&field.product));
        let mut in_list = false;
        let end = layout::walk(&parts, &field.product, 0, &mut |step| match step {
            // The lists of an extension are the same in every field.
            Step::Open(..) | Step::Close => in_list = matches!(step, Step::Open(..)),
            Step::Entry(entry) => {
                if (entry.at >= EXTENSION && !in_list)
                    || (!is_range_known && PERIODS.contains(&entry.at))
                {
                    self.entry(entry, field.product_at);
                }
            }
        });
        self.rest("Local extension", &field.product, end, field.product_at);
    }

    fn grib2(&mut self, field: &Field) {
        const TEMPLATE: usize = 9;
        const AFTER_PARAMETER: usize = 11;
        match layout::product_template(&field.product, self.glossary.centre) {
            Some(parts) => {
                self.items(&parts, &field.product, TEMPLATE, field.product_at);
            }
            None => self.rest(
                "Template",
                &field.product,
                Some(AFTER_PARAMETER),
                field.product_at,
            ),
        }
        let local = &field.shared.local;
        let end = self.items(&[layout::grib2::ECMWF_LOCAL_USE], local, 5, field.local_at);
        self.rest("ECMWF local keys", local, end, field.local_at);
    }

    fn items(
        &mut self,
        parts: &[layout::Items],
        section: &[u8],
        start: usize,
        offset: u64,
    ) -> Option<usize> {
        layout::walk(parts, section, start, &mut |step| {
            if let Step::Entry(entry) = step {
                self.entry(entry, offset);
            }
        })
    }

    fn entry(&mut self, entry: Entry<'_>, offset: u64) {
        if entry.item.role == Role::Other
            && entry.item.kind != Kind::Bytes
            && entry.unsigned().is_some()
        {
            self.nodes.push(self.glossary.node(entry, offset));
        }
    }

    /// Adds the bytes of `section` from `start` on, less the zeros that pad them.
    fn rest(&mut self, name: &'static str, section: &[u8], start: Option<usize>, offset: u64) {
        let end = section
            .iter()
            .rposition(|&byte| byte != 0)
            .map_or(0, |last| last + 1);
        if let Some(start) = start.filter(|&start| start < end) {
            self.nodes.push(Node::bytes(
                name,
                &section[start..end],
                offset + start as u64,
            ));
        }
    }
}
