//! One array in a file.

use std::ops::{Deref, Range};

use crate::data::{self, Array, Float, Meaning};
use crate::{Datatype, Error, ErrorKind, File, Object, Result};

/// [`Dataset::read_in_parts`] reads about this many values at a time, or one chunk if that is more.
const PART: u64 = 1 << 23;

/// An array, with the name and attributes of its [`Object`].
///
/// Numbers are read as the CF conventions define them: `_FillValue` and `missing_value` become NaN,
/// and `_Unsigned`, `scale_factor` and `add_offset` are applied. `valid_min` and `valid_max` mask nothing.
#[derive(Debug, Clone, Copy)]
pub struct Dataset<'a> {
    pub(crate) file: &'a File,
    pub(crate) object: &'a Object,
    array: &'a Array,
}

impl Deref for Dataset<'_> {
    type Target = Object;

    fn deref(&self) -> &Object {
        self.object
    }
}

impl<'a> Dataset<'a> {
    pub(crate) fn new(file: &'a File, object: &'a Object) -> Option<Self> {
        Some(Self {
            file,
            object,
            array: object.array.as_deref()?,
        })
    }

    /// The object, for as long as the file lives.
    pub fn object(&self) -> &'a Object {
        self.object
    }

    /// The sizes, slowest first; empty for a scalar.
    pub fn shape(&self) -> &'a [u64] {
        &self.array.shape
    }

    /// The number of elements.
    pub fn len(&self) -> u64 {
        data::count(self.shape().iter().copied())
    }

    /// Whether there are no elements.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The type of the elements.
    pub fn datatype(&self) -> &'a Datatype {
        &self.array.element.datatype
    }

    /// The layout and filters in words, such as `chunks of 1624 × 3856, deflate`.
    pub fn storage(&self) -> String {
        self.array.describe()
    }

    /// Why the values cannot be read, when the header alone shows it.
    pub fn error(&self) -> Option<&'a Error> {
        self.array.storage.as_ref().err()
    }

    /// Whether `f32` would lose digits of the values.
    pub fn needs_f64(&self) -> bool {
        let is_f64 = |name: &str| {
            self.attribute(name)
                .is_some_and(|found| found.datatype == Datatype::Float { bytes: 8 })
        };
        match self.datatype() {
            Datatype::Float { bytes } => *bytes > 4,
            _ => self.array.element.size > 2 || is_f64("scale_factor") || is_f64("add_offset"),
        }
    }

    /// All values, last dimension fastest.
    pub fn read<T: Float>(&self) -> Result<Vec<T>> {
        let mut values = Vec::new();
        self.read_into(&self.whole(), &mut values)?;
        Ok(values)
    }

    /// Replaces `values` with those in a range along each dimension, reusing its memory.
    pub fn read_into<T: Float>(&self, ranges: &[Range<u64>], values: &mut Vec<T>) -> Result<()> {
        let number = self.array.element.number.as_ref().ok_or_else(|| {
            Error::unsupported(format!(
                "its elements are of type {}, which cannot be read as numbers",
                self.datatype()
            ))
        })?;
        let selection = self.select(ranges)?;
        data::read_numbers(&selection, &Meaning::of(self.object, number), values)
    }

    /// Passes all values to `visit` in parts of bounded size, in no promised order.
    /// `buffer` holds each part in turn.
    pub fn read_in_parts<T: Float>(
        &self,
        buffer: &mut Vec<T>,
        visit: &mut dyn FnMut(&[T]),
    ) -> Result<()> {
        if self.is_empty() {
            return Ok(());
        }
        data::check_work(self.file, self.len())?;
        // Parts are whole chunks, so that none is unpacked twice.
        let shape = self.shape();
        let mut part: Vec<u64> = self
            .array
            .chunk_shape()
            .iter()
            .zip(shape)
            .map(|(&side, &size)| side.min(size))
            .collect();
        let most = PART
            .min(self.file.limits.points)
            .min(self.array.points_in_most_chunks());
        for axis in (0..shape.len()).rev() {
            let times = (most / data::count(part.iter().copied())).max(1);
            part[axis] = part[axis].saturating_mul(times).min(shape[axis]);
        }
        let mut corner = vec![0; shape.len()];
        loop {
            let ranges: Vec<Range<u64>> = (0..shape.len())
                .map(|axis| corner[axis]..shape[axis].min(corner[axis] + part[axis]))
                .collect();
            self.read_into(&ranges, buffer)?;
            visit(buffer);
            let Some(axis) = (0..shape.len()).rfind(|&axis| ranges[axis].end < shape[axis]) else {
                return Ok(());
            };
            corner[axis] = ranges[axis].end;
            corner[axis + 1..].fill(0);
        }
    }

    /// All elements of a dataset of strings.
    pub fn read_text(&self) -> Result<Vec<String>> {
        if !matches!(self.datatype(), Datatype::Text(_)) {
            return Err(Error::unsupported(format!(
                "its elements are of type {}, not strings",
                self.datatype()
            )));
        }
        data::read_text(&self.select(&self.whole())?)
    }

    pub(crate) fn whole(&self) -> Vec<Range<u64>> {
        self.shape().iter().map(|&size| 0..size).collect()
    }

    fn select(&self, ranges: &[Range<u64>]) -> Result<data::Selection<'a>> {
        let fits =
            |(range, &size): (&Range<u64>, &u64)| range.start <= range.end && range.end <= size;
        if ranges.len() != self.shape().len() || !ranges.iter().zip(self.shape()).all(fits) {
            let message = format!(
                "the ranges {ranges:?} do not lie within the shape {:?}",
                self.shape()
            );
            return Err(Error::new(ErrorKind::Usage, message));
        }
        data::Selection::new(self.file, self.array, ranges)
    }
}
