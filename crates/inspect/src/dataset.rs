//! One open file, whatever its format.

use std::any::Any;
use std::fmt;
use std::path::Path;

use gridscope_geo::LatLon;

use crate::backend::{Backend, Companion};
use crate::grib::GribFile;
use crate::open::{self, Opened, Unpacker, xrit};
use crate::{
    Error, ErrorKind, Extent, Fact, FieldInfo, Finding, Input, Legend, Node, Options, Progress,
    Result, Sample, Statistics, Summary, Values,
};

/// One open file: its fields, findings and structure.
///
/// Fields are addressed by their index, from 0 to [`len`](Self::len). Where a method takes a
/// `slice`, it holds a position for each of the field's [`dimensions`](FieldInfo::dimensions);
/// those left out are 0, so `&[]` always works.
pub struct Dataset {
    input: Input,
    options: Options,
    unpacker: Option<Unpacker>,
    backend: Box<dyn Backend>,
    /// Findings on the wrapping: compression and xRIT segments.
    wrapping: Vec<Finding>,
    progress: Progress,
}

impl Dataset {
    /// Opens and lists the file at a path.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(Input::from_path(path)?, &Options::default())
    }

    /// Opens and lists any input.
    pub fn read(input: Input, options: &Options) -> Result<Self> {
        let mut dataset = Self::start(input, options)?;
        while !dataset.scan()?.finished {}
        Ok(dataset)
    }

    /// Opens an input without listing it. Call [`scan`](Self::scan) until it has finished.
    pub fn start(input: Input, options: &Options) -> Result<Self> {
        let input = match xrit::Segment::parse(&input) {
            Some(segment) => xrit::join(vec![segment])?,
            None => input,
        };
        let mut dataset = Self {
            wrapping: input.findings().to_vec(),
            progress: Progress {
                total: input.len(),
                ..Progress::default()
            },
            input,
            options: options.clone(),
            unpacker: None,
            // A file that is still being unpacked has no fields.
            backend: Box::new(GribFile::new(&Input::from_bytes("", Vec::new()), options)),
        };
        match open::by_content(&dataset.input, options).map_err(|error| dataset.explain(error))? {
            Opened::Compressed(unpacker) => dataset.unpacker = Some(*unpacker),
            Opened::Ready(backend) => dataset.backend = backend,
        }
        Ok(dataset)
    }

    /// Unpacks or lists a little more, taking some tens of milliseconds at most.
    ///
    /// The fields found so far can be used between calls. An error means that the file has
    /// nothing to read.
    pub fn scan(&mut self) -> Result<Progress> {
        if self.progress.finished {
            return Ok(self.progress);
        }
        self.progress = match self.unpacker.take() {
            Some(unpacker) => self.unpack(unpacker)?,
            None => self.backend.scan().map_err(|error| self.explain(error))?,
        };
        Ok(self.progress)
    }

    fn unpack(&mut self, mut unpacker: Unpacker) -> Result<Progress> {
        let progress = unpacker.step();
        if !progress.finished {
            self.unpacker = Some(unpacker);
            return Ok(progress);
        }
        let (bytes, finding) = unpacker.finish();
        self.wrapping.extend(finding);
        self.input = Input::from_bytes(self.input.name(), bytes);
        self.backend =
            open::unpacked(&self.input, &self.options).map_err(|error| self.explain(error))?;
        Ok(Progress {
            total: self.input.len(),
            ..Progress::default()
        })
    }

    /// A broken wrapping is the real reason why what is inside cannot be read.
    fn explain(&self, error: Error) -> Error {
        let broken = self
            .wrapping
            .iter()
            .find(|found| found.severity == crate::Severity::Error);
        match broken {
            Some(found) if found.code == open::UNPACK_LIMIT => {
                Error::new(ErrorKind::Limit, &found.message)
            }
            Some(found) => Error::new(ErrorKind::Damaged, &found.message),
            None => error,
        }
    }

    /// How far [`scan`](Self::scan) has come, in bytes.
    pub fn progress(&self) -> Progress {
        self.progress
    }

    /// The input's name.
    pub fn name(&self) -> &str {
        self.input.name()
    }

    /// What the file is.
    pub fn summary(&self) -> Summary {
        Summary {
            file: self.name().to_owned(),
            size: self.input.len(),
            fields: self.len(),
            ..self.backend.summary()
        }
    }

    /// The number of fields listed so far.
    pub fn len(&self) -> usize {
        self.backend.len()
    }

    /// Whether no field has been listed.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The description of a field.
    pub fn field(&self, field: usize) -> Result<FieldInfo> {
        Ok(self.describe(self.known(field)?))
    }

    /// The descriptions of all fields, in file order.
    pub fn fields(&self) -> impl ExactSizeIterator<Item = FieldInfo> {
        (0..self.len()).map(|field| self.describe(field))
    }

    fn describe(&self, field: usize) -> FieldInfo {
        FieldInfo {
            file: self.name().to_owned(),
            ..self.backend.field(field)
        }
    }

    /// The index of the field with this [`id`](FieldInfo::id).
    pub fn find(&self, id: &str) -> Option<usize> {
        self.backend.find(id)
    }

    /// The indices of the fields with this abbreviation or name, in any letter case, or this code.
    pub fn find_all(&self, name: &str) -> Vec<usize> {
        let is_named = |&field: &usize| {
            let info = self.backend.field(field);
            [info.short_name, info.name, info.code]
                .iter()
                .flatten()
                .any(|known| known.eq_ignore_ascii_case(name))
        };
        (0..self.len()).filter(is_named).collect()
    }

    /// A field's grid, packing and origin in words.
    pub fn field_facts(&self, field: usize) -> Result<Vec<Fact>> {
        Ok(self.backend.field_facts(self.known(field)?))
    }

    /// The stored values of a field. Those of a spectral field are its coefficients.
    pub fn values(&self, field: usize, slice: &[usize]) -> Result<Values> {
        self.backend.values(field, &self.whole_slice(field, slice)?)
    }

    /// The values to draw: the stored ones, or for a spectral field a grid synthesised from them.
    pub fn map_values(&self, field: usize, slice: &[usize]) -> Result<Values> {
        self.backend
            .map_values(field, &self.whole_slice(field, slice)?)
    }

    /// Statistics of a field over all its dimensions. Pass the same `scratch` for many fields
    /// to reuse its memory.
    pub fn statistics(&self, field: usize, scratch: &mut Vec<f32>) -> Result<Statistics> {
        self.backend.statistics(self.known(field)?, scratch)
    }

    /// The values of a field that stand for words.
    pub fn legend(&self, field: usize) -> Result<Legend> {
        Ok(self.backend.legend(self.known(field)?))
    }

    /// The point of a field's `values` nearest to a place, or `None` outside the grid.
    pub fn sample(&self, field: usize, values: &Values, place: LatLon) -> Option<Sample> {
        let field = self.known(field).ok()?;
        let point = values.grid.nearest(place)?;
        let centre = values.grid.place(point)?;
        let value = values.get(point);
        Some(Sample {
            lat: centre.lat,
            lon: centre.lon,
            value,
            meaning: value.and_then(|value| self.backend.meaning(field, value)),
            point,
            facts: value
                .map(|_| self.backend.point_facts(field, point))
                .unwrap_or_default(),
        })
    }

    /// One of a field's values in words, if it is a code, a set of flags or a time.
    pub fn meaning(&self, field: usize, value: f64) -> Option<String> {
        self.backend.meaning(self.known(field).ok()?, value)
    }

    /// What listing the file found, errors first and repeats grouped.
    /// [`check`](Self::check) looks further.
    pub fn findings(&self) -> Vec<Finding> {
        let mut findings = crate::Findings::default();
        findings.extend(self.listed_findings());
        findings.into_vec()
    }

    pub(crate) fn listed_findings(&self) -> Vec<Finding> {
        self.signed(
            self.wrapping
                .iter()
                .cloned()
                .chain(self.backend.findings())
                .collect(),
        )
    }

    pub(crate) fn signed(&self, mut findings: Vec<Finding>) -> Vec<Finding> {
        for finding in &mut findings {
            self.name().clone_into(&mut finding.file);
        }
        findings
    }

    /// The headers of a field as a tree. With `None`, those that belong to no one field,
    /// such as an HDF5 file's groups and attributes.
    pub fn structure(&self, field: Option<usize>) -> Result<Vec<Node>> {
        self.backend
            .structure(field.map(|field| self.known(field)).transpose()?)
    }

    /// The GRIB message or gap that holds a byte, with its headers as a tree.
    pub fn structure_at(&self, offset: u64) -> Result<Option<(Extent, Node)>> {
        self.backend.structure_at(offset)
    }

    /// The file's messages and gaps in order, with neighbours merged until at most about
    /// `most` are left. Damage is never merged away.
    pub fn extents(&self, most: usize) -> Vec<Extent> {
        crate::extents::merge(self.backend.extents(), self.input.len(), most)
    }

    /// Up to `length` bytes of the unpacked stream, fewer at its end.
    pub fn bytes(&self, offset: u64, length: usize) -> Result<Vec<u8>> {
        self.input.read(offset, length)
    }

    /// Names the fields anew with another user table or SMOPS version.
    pub fn rename(&mut self, options: &Options) {
        self.options = options.clone();
        self.backend.rename(options);
    }

    pub(crate) fn options(&self) -> &Options {
        &self.options
    }

    pub(crate) fn backend(&self) -> &dyn Backend {
        self.backend.as_ref()
    }

    /// The backend, if it is of this format.
    pub(crate) fn backend_as<B: Backend>(&self) -> Option<&B> {
        (self.backend() as &dyn Any).downcast_ref()
    }

    pub(crate) fn borrow(&mut self, companions: &[Companion]) {
        self.backend.borrow(companions);
    }

    pub(crate) fn known(&self, field: usize) -> Result<usize> {
        if field < self.len() {
            return Ok(field);
        }
        let message = format!(
            "There is no field at index {field}: the file has {}.",
            self.len()
        );
        Err(Error::new(ErrorKind::Usage, message))
    }

    fn whole_slice(&self, field: usize, slice: &[usize]) -> Result<Vec<usize>> {
        let FieldInfo { id, dimensions, .. } = self.backend.field(self.known(field)?);
        let usage = |message: String| Error::new(ErrorKind::Usage, message);
        if slice.len() > dimensions.len() {
            return Err(usage(format!(
                "Field {id} has {} dimensions beyond its map, but {} positions were given.",
                dimensions.len(),
                slice.len()
            )));
        }
        let positions = slice.iter().copied().chain(std::iter::repeat(0));
        dimensions
            .iter()
            .zip(positions)
            .map(|(dimension, position)| {
                (position < dimension.len).then_some(position).ok_or_else(|| {
                    usage(format!(
                        "Dimension {} of field {id} has {} positions, counted from 0, so {position} is outside it.",
                        dimension.name, dimension.len
                    ))
                })
            })
            .collect()
    }
}

impl fmt::Debug for Dataset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dataset")
            .field("name", &self.name())
            .field("fields", &self.len())
            .finish_non_exhaustive()
    }
}
