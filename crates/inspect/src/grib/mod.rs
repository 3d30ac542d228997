//! GRIB of both editions in the model: names, labels and findings on top of `gridscope-grib`.

mod checks;
mod convert;
mod coordinates;
mod facts;
mod index;
mod memo;
mod names;
mod plausible;
mod smops;
mod twins;
mod values;
mod words;

use gridscope_grib::{ExtentKind, Field, FieldId, Inventory, Scanner};

use crate::backend::{Backend, Companion};
use crate::open::{HEAD_BYTES, foreign};
use crate::{
    Code, Dataset, Depth, Error, ErrorKind, Extent, Fact, FieldInfo, Finding, Input, Legend, Node,
    Options, Progress, Result, Statistics, Summary, Values,
};
use coordinates::{Coordinates, Offer};
use index::{Holds, Index};
use twins::Twins;

/// A step of the scan ends after this many fields, or this many bytes.
const STEP_FIELDS: usize = 4096;
const STEP_BYTES: u64 = 16 << 20;

/// The most gaps and broken messages that the file's own structure lists.
const MOST_STRAY_EXTENTS: usize = 1000;

pub(crate) struct GribFile {
    input: Input,
    scanner: Scanner,
    inventory: Inventory,
    index: Index,
    makers: facts::Makers,
    twins: Twins,
    offer: Option<Companion>,
    coordinates: Coordinates,
    layers: smops::LayerCache,
    max_points: u64,
}

impl GribFile {
    pub(crate) fn new(input: &Input, options: &Options) -> Self {
        let mut limits = gridscope_grib::Limits::default();
        limits.points = options.limits.points;
        limits.fields = options.limits.fields as u64;
        Self {
            input: input.clone(),
            scanner: Scanner::new(limits),
            inventory: Inventory::default(),
            index: Index::new(input.base_name(), options),
            makers: facts::Makers::default(),
            twins: Twins::default(),
            offer: None,
            coordinates: Coordinates::default(),
            layers: smops::LayerCache::default(),
            max_points: limits.points,
        }
    }

    fn fields(&self) -> &[Field] {
        &self.inventory.fields
    }

    fn extent(&self, extent: &gridscope_grib::Extent) -> Extent {
        let first = self
            .fields()
            .partition_point(|field| field.offset() < extent.bytes.start);
        Extent {
            kind: convert::extent_kind(extent.kind),
            offset: extent.bytes.start,
            length: extent.bytes.end - extent.bytes.start,
            field: self
                .fields()
                .get(first)
                .filter(|field| field.offset() < extent.bytes.end)
                .map(|_| first),
            count: 1,
        }
    }

    fn finish_scan(&mut self) -> Result<()> {
        if self.fields().is_empty() {
            return Err(self.why_no_field());
        }
        self.twins = Twins::find(self.fields(), &self.index);
        self.offer = Offer::of(&self.input, self.fields());
        self.coordinates.update(self.offer.as_slice());
        Ok(())
    }

    fn why_no_field(&self) -> Error {
        let has_message = self
            .inventory
            .extents
            .iter()
            .any(|extent| matches!(extent.kind, ExtentKind::Message { .. }));
        let head = match self.input.read(0, HEAD_BYTES) {
            Ok(head) => head,
            Err(error) => return error,
        };
        let fault = self
            .inventory
            .findings
            .iter()
            .max_by_key(|found| (found.severity, std::cmp::Reverse(found.offset)));
        match fault {
            Some(fault) if has_message || fault.code == "read-failed" => {
                let message = format!(
                    "No field can be saved from this GRIB file. {}",
                    fault.message
                );
                Error::new(ErrorKind::Damaged, message).at(Some(fault.offset))
            }
            _ => foreign::describe(&head),
        }
    }
}

impl Backend for GribFile {
    fn scan(&mut self) -> Result<Progress> {
        let (before, start) = (self.len(), self.scanner.position());
        let mut more = true;
        while more
            && self.len() - before < STEP_FIELDS
            && self.scanner.position() < start.saturating_add(STEP_BYTES)
        {
            more = self.scanner.step(self.input.source(), &mut self.inventory);
        }
        self.index.extend(&self.inventory.fields);
        self.makers.add(&self.inventory.fields[before..]);
        if more {
            return Ok(Progress {
                done: self.scanner.position(),
                total: self.input.len(),
                finished: false,
            });
        }
        self.finish_scan()?;
        Ok(Progress::complete(self.input.len()))
    }

    fn rename(&mut self, options: &Options) {
        self.index.names.configure(self.input.base_name(), options);
        self.twins = Twins::find(self.fields(), &self.index);
    }

    fn offer(&self) -> Option<Companion> {
        self.offer.clone()
    }

    fn borrow(&mut self, companions: &[Companion]) {
        self.coordinates.update(companions);
    }

    fn summary(&self) -> Summary {
        self.summarise()
    }

    fn len(&self) -> usize {
        self.fields().len()
    }

    fn field(&self, field: usize) -> FieldInfo {
        self.index
            .describe(field, &self.fields()[field], self.twins.distinction(field))
    }

    fn has_groups(&self) -> bool {
        self.index
            .names
            .all()
            .iter()
            .any(|named| named.parameter.smops.is_some())
    }

    fn find(&self, id: &str) -> Option<usize> {
        let id: FieldId = id.parse().ok()?;
        self.fields().binary_search_by_key(&id, Field::id).ok()
    }

    fn field_facts(&self, field: usize) -> Vec<Fact> {
        self.facts_of(field)
    }

    fn values(&self, field: usize, _slice: &[usize]) -> Result<Values> {
        self.stored_values(field)
    }

    fn map_values(&self, field: usize, _slice: &[usize]) -> Result<Values> {
        match self.fields()[field].truncation() {
            Some(truncation) => self.synthesised_values(field, truncation),
            None => self.stored_values(field),
        }
    }

    fn statistics(&self, field: usize, scratch: &mut Vec<f32>) -> Result<Statistics> {
        let statistics = Statistics::of(self.decode(field, scratch)?);
        if [statistics.min, statistics.max]
            .into_iter()
            .flatten()
            .all(f64::is_finite)
        {
            return Ok(statistics);
        }
        Ok(Statistics::of_exact(
            &self.fields()[field].decode(self.input.source())?,
        ))
    }

    fn legend(&self, field: usize) -> Legend {
        let parameter = &self.index.named(field).parameter;
        let codes = parameter
            .legend
            .iter()
            .map(|label| Code::new(label.value.into(), label.meaning))
            .collect();
        match (self.index.holds(field), parameter.categorical) {
            (Holds::Parameter, true) => Legend {
                categories: codes,
                ..Legend::default()
            },
            (_, true) => Legend::default(),
            (_, false) => Legend {
                sentinels: codes,
                ..Legend::default()
            },
        }
    }

    fn meaning(&self, field: usize, value: f64) -> Option<String> {
        let parameter = &self.index.named(field).parameter;
        let applies = self.index.holds(field) == Holds::Parameter || !parameter.categorical;
        parameter.meaning(value).filter(|_| applies).map(Into::into)
    }

    fn point_facts(&self, field: usize, point: usize) -> Vec<Fact> {
        self.smops_point_facts(field, point)
    }

    fn findings(&self) -> Vec<Finding> {
        self.listed_findings()
    }

    fn check_field(&self, field: usize, depth: Depth, scratch: &mut Vec<f32>) -> Vec<Finding> {
        self.field_findings(field, depth, scratch)
    }

    fn structure(&self, field: Option<usize>) -> Result<Vec<Node>> {
        let (source, context) = (self.input.source(), &self.index.names.context);
        let Some(field) = field else {
            let extents = self.inventory.extents.iter();
            let stray = extents
                .filter(|extent| convert::extent_kind(extent.kind) != crate::ExtentKind::Message);
            return stray
                .take(MOST_STRAY_EXTENTS)
                .map(|extent| Ok(convert::node(extent.structure(source, context)?)))
                .collect();
        };
        Ok(convert::node(self.fields()[field].structure(source, context)?).children)
    }

    fn extents(&self) -> Box<dyn Iterator<Item = Extent> + '_> {
        Box::new(
            self.inventory
                .extents
                .iter()
                .map(|extent| self.extent(extent)),
        )
    }

    fn structure_at(&self, offset: u64) -> Result<Option<(Extent, Node)>> {
        let extents = &self.inventory.extents;
        let Some(extent) =
            extents.get(extents.partition_point(|extent| extent.bytes.end <= offset))
        else {
            return Ok(None);
        };
        let node = extent.structure(self.input.source(), &self.index.names.context)?;
        Ok(Some((self.extent(extent), convert::node(node))))
    }
}

impl Dataset {
    /// A GRIB field as a message of its own, with its data bytes unchanged.
    pub fn grib_message(&self, field: usize) -> Result<Vec<u8>> {
        let Some(file) = self.backend_as::<GribFile>() else {
            let message = format!(
                "{} is not a GRIB file, so its fields cannot be saved as GRIB.",
                self.name()
            );
            return Err(Error::new(ErrorKind::Usage, message));
        };
        Ok(file.fields()[self.known(field)?].to_message(file.input.source())?)
    }
}
