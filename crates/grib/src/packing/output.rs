//! The caller's buffer, in either precision, behind one type so that decoders are not generic.

use super::scale::{Coding, Scale};

/// A type that values can be unpacked into: `f32` or `f64`.
pub trait Float: Copy + Default + sealed::Sealed {}

impl Float for f32 {}
impl Float for f64 {}

pub(super) use sealed::Buffer;

mod sealed {
    pub enum Buffer<'a> {
        Single(&'a mut [f32]),
        Double(&'a mut [f64]),
    }

    pub trait Sealed: Sized {
        fn buffer(values: &mut [Self]) -> Buffer<'_>;
    }

    impl Sealed for f32 {
        fn buffer(values: &mut [Self]) -> Buffer<'_> {
            Buffer::Single(values)
        }
    }

    impl Sealed for f64 {
        fn buffer(values: &mut [Self]) -> Buffer<'_> {
            Buffer::Double(values)
        }
    }
}

/// Evaluates `$body` with `$values` bound to the slice in a [`Buffer`].
macro_rules! with_values {
    ($buffer:expr, $values:ident => $body:expr) => {
        match $buffer {
            Buffer::Single($values) => $body,
            Buffer::Double($values) => $body,
        }
    };
}
pub(super) use with_values;

impl Buffer<'_> {
    pub(super) fn len(&self) -> usize {
        with_values!(self, values => values.len())
    }

    /// A writer of the last `count` places.
    pub(super) fn tail(&mut self, count: usize) -> Output<'_> {
        let next = self.len().saturating_sub(count);
        let buffer = match self {
            Buffer::Single(values) => Buffer::Single(values),
            Buffer::Double(values) => Buffer::Double(values),
        };
        Output { buffer, next }
    }
}

/// Writes values one after another. Whatever does not fit is dropped.
pub(super) struct Output<'a> {
    buffer: Buffer<'a>,
    next: usize,
}

impl Output<'_> {
    /// How many values are still to be written.
    pub fn remaining(&self) -> usize {
        self.buffer.len() - self.next
    }

    fn advance(&mut self, count: usize) -> std::ops::Range<usize> {
        let start = self.next;
        self.next += count.min(self.remaining());
        start..self.next
    }

    pub fn push(&mut self, value: f64) {
        self.repeat(value, 1);
    }

    pub fn repeat(&mut self, value: f64, count: usize) {
        let range = self.advance(count);
        with_values!(&mut self.buffer, values => values[range].fill(value as _));
    }

    /// Writes `value` in all the remaining places.
    pub fn fill(&mut self, value: f64) {
        self.repeat(value, usize::MAX);
    }

    pub fn extend(&mut self, new: impl ExactSizeIterator<Item = f64>) {
        let range = self.advance(new.len());
        with_values!(&mut self.buffer, values => {
            for (slot, value) in values[range].iter_mut().zip(new) {
                *slot = value as _;
            }
        });
    }

    /// Writes the values that `integers` stand for.
    pub fn scaled(&mut self, integers: &[u32], scale: &Scale, coding: Coding) {
        let range = self.advance(integers.len());
        let integers = &integers[..range.len()];
        match &mut self.buffer {
            Buffer::Single(values) => scale.to_f32(integers, coding, &mut values[range]),
            Buffer::Double(values) => scale.to_f64(integers, coding, &mut values[range]),
        }
    }
}
