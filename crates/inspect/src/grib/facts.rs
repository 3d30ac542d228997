//! A GRIB file and its fields, summed up in words.

use std::collections::BTreeSet;

use gridscope_grib::Field;
use gridscope_tables as tables;

use super::{GribFile, words};
use crate::{Fact, Format, Summary};

/// What the fields found so far have in common.
#[derive(Debug, Default)]
pub(super) struct Makers {
    editions: BTreeSet<u8>,
    centres: BTreeSet<u16>,
}

impl Makers {
    pub(super) fn add(&mut self, fields: &[Field]) {
        for field in fields {
            self.editions.insert(field.edition());
            self.centres.insert(field.origin().centre);
        }
    }

    fn format(&self) -> String {
        let editions: Vec<String> = self
            .editions
            .iter()
            .map(|edition| format!("GRIB{edition}"))
            .collect();
        if editions.is_empty() {
            "GRIB".to_owned()
        } else {
            editions.join(" and ")
        }
    }

    fn product(&self) -> String {
        match (self.centres.first(), self.centres.len()) {
            (Some(&centre), 1) => format!("{} from {}", self.format(), words::centre(centre)),
            (_, 0) => self.format(),
            (_, count) => format!("{} from {count} centres", self.format()),
        }
    }
}

impl GribFile {
    pub(super) fn summarise(&self) -> Summary {
        let Some(last) = self.fields().last() else {
            return Summary::default();
        };
        let named = self.index.names.all();
        let mut products = named.iter().filter_map(|named| named.parameter.product);
        let product = match products.next() {
            Some(product)
                if products.all(|other| other == product) && self.makers.centres.len() == 1 =>
            {
                product.to_owned()
            }
            _ => self.makers.product(),
        };
        let centres: Vec<String> = self
            .makers
            .centres
            .iter()
            .take(12)
            .map(|&centre| words::centre(centre))
            .collect();
        let mut facts = vec![
            Fact::new("Format", self.makers.format()),
            Fact::new("Centre", centres.join(", ")),
            Fact::new("Messages", last.id().message.to_string()),
        ];
        facts.extend(self.index.valid_times().map(|(first, last)| {
            Fact::new(
                "Valid",
                if first == last {
                    first.to_owned()
                } else {
                    format!("{first} to {last}")
                },
            )
        }));
        facts.extend(self.smops_name_facts());
        Summary {
            format: Format::Grib,
            product,
            default_field: Some(
                self.fields()
                    .iter()
                    .position(|field| field.damage().is_none())
                    .unwrap_or(0),
            ),
            facts,
            smops: self.smops_choice(),
            ..Summary::default()
        }
    }

    pub(super) fn facts_of(&self, at: usize) -> Vec<Fact> {
        let field = &self.fields()[at];
        let (origin, parameter) = (field.origin(), &self.index.named(at).parameter);
        let numbered = |name: Option<&str>, number: u16| match name {
            Some(name) => format!("{name} ({number})"),
            None => number.to_string(),
        };
        let readings = |readings: &[tables::Reading]| {
            let worded = readings
                .iter()
                .map(|other| format!("{} {} ({})", other.code, other.name, other.table));
            (!readings.is_empty()).then(|| worded.collect::<Vec<_>>().join("; "))
        };
        let process = field.product().process;
        let facts = [
            (
                "Centre",
                Some(numbered(tables::centre(origin.centre), origin.centre)),
            ),
            (
                "Sub-centre",
                (origin.sub_centre != 0).then(|| {
                    numbered(
                        tables::sub_centre(origin.centre, origin.sub_centre),
                        origin.sub_centre,
                    )
                }),
            ),
            (
                "Process",
                process.map(|code| numbered(tables::process(origin.centre, code), code.into())),
            ),
            ("Could also be", readings(&parameter.alternatives)),
            ("Same quantity as", readings(&parameter.equivalents)),
            ("Grid", Some(field.grid_text())),
            (
                "Projection",
                field.grid().ok().and_then(|grid| grid.proj_text()),
            ),
            ("Packing", Some(packing(field))),
        ];
        facts
            .into_iter()
            .filter_map(|(name, value)| Some(Fact::new(name, value?)))
            .collect()
    }
}

fn packing(field: &Field) -> String {
    let bitmap = if field.has_bitmap() {
        ", with a bitmap"
    } else {
        ""
    };
    let name = field.packing_name();
    format!("{}{bitmap}", name.trim_start_matches("Grid point data - "))
}
