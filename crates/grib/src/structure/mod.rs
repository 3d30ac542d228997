//! Messages as trees of name, bytes, raw value and meaning.

mod grib1;
mod grib2;
mod meaning;
mod node;
mod section;

use gridscope_tables::Context;

use meaning::Glossary;
pub(crate) use meaning::{lookup, stated_time};
pub use node::{Node, Value};

use crate::layout::{self, Kind, Role, Step};
use crate::octets::Octets;
use crate::{Error, Extent, ExtentKind, Field, Source};

impl Field {
    /// Every section that makes up this field, item by item. A damaged field gives what is left of them.
    ///
    /// `names` names the parameter: pass [`Grib::names`](crate::Grib::names), or a new context.
    ///
    /// # Errors
    /// When the source cannot be read.
    pub fn structure(
        &self,
        source: &(impl Source + ?Sized),
        names: &Context,
    ) -> Result<Node, Error> {
        let source: &dyn Source = &source;
        let mut glossary = Glossary::new(
            self.edition(),
            names,
            Some(self.table_header(&self.product())),
        );
        let end = self
            .offset
            .saturating_add(self.message_length)
            .max(self.data_range().end)
            .min(source.len());
        let children = match self.edition() {
            1 => grib1::sections(source, self.offset..end, &mut glossary)?,
            _ => grib2::field_sections(source, self, end, &mut glossary)?,
        };
        let meaning = format!("GRIB edition {}", self.edition());
        Ok(Node::group(
            format!("Message {}", self.message),
            self.offset..end,
            Some(meaning),
            children,
        ))
    }

    /// The keys of its product section that [`Product`](crate::Product) has no place for, and that may
    /// tell it from another field: a cluster, a source of emissions, a reference period, an experiment.
    ///
    /// For an unknown template this is one node that holds the template's bytes in hexadecimal.
    pub fn other_keys(&self) -> Vec<Node> {
        const LEAST_ECMWF_OCTET: usize = 40;
        let (section, centre) = (Octets(&self.product), self.origin().centre);
        let (parts, start) = match self.edition() {
            1 => (layout::grib1::product(section), 0),
            _ => match layout::product_template(section.0, centre) {
                Some(parts) => (parts.to_vec(), 9),
                None => {
                    return vec![Node::bytes(
                        "Template",
                        section.0.get(11..).unwrap_or_default(),
                        self.product_at + 11,
                        usize::MAX,
                    )];
                }
            },
        };
        let names = Context::new();
        let mut glossary = Glossary::new(self.edition(), &names, None);
        glossary.centre = centre;
        let mut keys = Vec::new();
        let mut repeated = false;
        layout::walk(&parts, section.0, start, &mut |step| match step {
            Step::Open(..) => repeated = true,
            Step::Close => repeated = false,
            Step::Entry(entry) => {
                // GRIB1's standard octets are all in `Product`, and its lists are the same in every field.
                let said = self.edition() == 1 && (entry.at < LEAST_ECMWF_OCTET || repeated);
                if !said
                    && entry.item.role == Role::Other
                    && entry.item.kind != Kind::Bytes
                    && entry.unsigned().is_some()
                {
                    keys.push(glossary.node(entry, self.product_at));
                }
            }
        });
        let local: &[u8] = &self.shared.local;
        let end = layout::walk(&[layout::grib2::ECMWF_LOCAL_USE], local, 5, &mut |step| {
            if let Step::Entry(entry) = step {
                keys.push(glossary.node(entry, self.local_at));
            }
        });
        if let Some(end) = end.filter(|&end| end < local.len()) {
            keys.push(Node::bytes(
                "ECMWF local keys",
                &local[end..],
                self.local_at + end as u64,
                usize::MAX,
            ));
        }
        keys
    }
}

impl Extent {
    /// Every section of a message, whichever field it serves, as far as they can be followed.
    /// Bytes outside messages give a single node. See [`Field::structure`] for `names`.
    ///
    /// # Errors
    /// When the source cannot be read.
    pub fn structure(
        &self,
        source: &(impl Source + ?Sized),
        names: &Context,
    ) -> Result<Node, Error> {
        let source: &dyn Source = &source;
        let bytes = self.bytes.clone();
        let ExtentKind::Message {
            number, edition, ..
        } = self.kind
        else {
            let name = match self.kind {
                ExtentKind::Padding => "Padding",
                ExtentKind::Text => "Text outside messages",
                _ => "Bytes outside messages",
            };
            return section::opaque(source, name, bytes);
        };
        let mut glossary = Glossary::new(edition, names, None);
        let children = match edition {
            1 => grib1::sections(source, bytes.clone(), &mut glossary)?,
            _ => grib2::message_sections(source, bytes.clone(), &mut glossary)?,
        };
        Ok(Node::group(
            format!("Message {number}"),
            bytes,
            Some(format!("GRIB edition {edition}")),
            children,
        ))
    }
}
