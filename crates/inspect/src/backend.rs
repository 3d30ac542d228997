//! What a format must provide to appear in the model.

use std::any::Any;
use std::sync::Arc;

use crate::{
    Depth, Extent, Fact, FieldInfo, Finding, Legend, Node, Options, Progress, Result, Statistics,
    Summary, Values,
};

/// Something that one open file can lend to others: coordinates, constants or a granule to check.
/// Each format knows its own kinds and ignores the rest.
pub(crate) type Companion = Arc<dyn Any + Send + Sync>;

/// One open file of one format.
///
/// A `field` argument is always below `len()`. `Dataset` fills in every `file` name.
pub(crate) trait Backend: Any + Send + Sync {
    /// Lists more of the file. Formats that list everything on opening have nothing to do.
    fn scan(&mut self) -> Result<Progress> {
        Ok(Progress::complete(0))
    }

    /// Names the fields anew after the user's table or SMOPS version changed.
    fn rename(&mut self, _options: &Options) {}

    /// What this file can lend to the others that are open.
    fn offer(&self) -> Option<Companion> {
        None
    }

    /// Replaces what was borrowed with what all open files now offer, this one included.
    /// Derived fields may come and go here, at the end of the list.
    fn borrow(&mut self, _companions: &[Companion]) {}

    /// The format, product, facts and default field.
    fn summary(&self) -> Summary;

    fn len(&self) -> usize;

    fn field(&self, field: usize) -> FieldInfo;

    /// Whether any field may have a `group`. Saying no spares a long list from being indexed.
    fn has_groups(&self) -> bool {
        true
    }

    fn find(&self, id: &str) -> Option<usize> {
        (0..self.len()).find(|&field| self.field(field).id == id)
    }

    /// Facts about one field that are too costly for every row of a list: grid, packing, storage.
    fn field_facts(&self, field: usize) -> Vec<Fact>;

    /// One map of values. `slice` has one checked position for each of the field's `dimensions`.
    fn values(&self, field: usize, slice: &[usize]) -> Result<Values>;

    /// The values to draw, where they differ from the stored ones.
    fn map_values(&self, field: usize, slice: &[usize]) -> Result<Values> {
        self.values(field, slice)
    }

    /// Statistics over all dimensions. `scratch` may be used as the buffer.
    fn statistics(&self, field: usize, scratch: &mut Vec<f32>) -> Result<Statistics>;

    fn legend(&self, field: usize) -> Legend;

    /// A coded value, flags or a time in words.
    fn meaning(&self, field: usize, value: f64) -> Option<String>;

    /// What other fields say of one point.
    fn point_facts(&self, _field: usize, _point: usize) -> Vec<Fact> {
        Vec::new()
    }

    /// What listing the file found.
    fn findings(&self) -> Vec<Finding>;

    /// Further findings on the file as a whole.
    fn check_file(&self, _depth: Depth) -> Vec<Finding> {
        Vec::new()
    }

    /// Further findings on one field. At `Depth::Values`, one that cannot be decoded gives an error.
    fn check_field(&self, field: usize, depth: Depth, scratch: &mut Vec<f32>) -> Vec<Finding>;

    /// The headers of one field, or with `None` those of the file that belong to no one field.
    fn structure(&self, field: Option<usize>) -> Result<Vec<Node>>;

    /// The message or gap that holds a byte, and its headers.
    fn structure_at(&self, _offset: u64) -> Result<Option<(Extent, Node)>> {
        Ok(None)
    }

    /// Every message and gap, in order.
    fn extents(&self) -> Box<dyn Iterator<Item = Extent> + '_> {
        Box::new(std::iter::empty())
    }
}
