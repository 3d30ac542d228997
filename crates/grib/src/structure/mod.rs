//! Messages as trees of name, bytes, raw value and meaning.

mod grib1;
mod grib2;
mod keys;
mod meaning;
mod node;
mod section;

use gridscope_tables::Context;

use meaning::Glossary;
pub(crate) use meaning::{lookup, stated_time};
pub use node::{Node, Value};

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
        // The stated length may be wrong either way.
        let sections = [
            self.grid_range(),
            self.packing_range(),
            self.bitmap_range(),
            self.data_range(),
        ];
        let stated_end = self
            .offset
            .saturating_add(self.message_length)
            .min(source.len());
        let end = sections
            .iter()
            .fold(stated_end, |end, section| end.max(section.end));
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
