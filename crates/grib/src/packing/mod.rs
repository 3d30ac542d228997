//! Unpacking values: pure functions from a field's sections to the caller's buffer.
//!
//! Each packing yields integers a cache-sized chunk at a time, and [`scale`] turns those into
//! values. With a bitmap they land at the buffer's end and [`bitmap`] spreads them forward, so
//! only JPEG 2000, and PNG of one long row, need memory in proportion to the field.
//!
//! The functions that work on one chunk are never inlined into the loop over chunks. WebAssembly
//! engines optimise a function only for its next call, so the first field would run slowly.

mod bitmap;
mod bits;
mod ccsds;
mod complex;
mod differencing;
mod edition1;
mod edition2;
mod error;
mod groups;
#[cfg(feature = "jpeg2000")]
mod jpeg2000;
mod output;
#[cfg(feature = "png")]
mod png;
mod rows;
mod run_length;
mod scale;
mod second_order;
mod simple;
mod spectral;
mod synthesis;
#[cfg(test)]
mod tests;

pub(crate) use edition1::{check_grib1, grib1_count, grib1_name};
pub(crate) use edition2::{check_grib2, supports};
pub(crate) use error::{Error, Remark};
pub use output::Float;
pub(crate) use rows::Rows;
pub(crate) use synthesis::synthesise;

/// How many integers are decoded before they are scaled: few enough to stay in the first cache.
const CHUNK: usize = 2048;

/// What a packing needs to know of the grid.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Shape<'a> {
    pub rows: Rows<'a>,
    /// The pentagonal resolution parameters J, K and M of a spectral field.
    pub truncation: Option<[u32; 3]>,
}

/// Unpacks an edition 2 field into `out`, which has a place for each point.
///
/// `section5` is the whole section; `bitmap` and `data` start after their sections' headers.
pub(crate) fn grib2<T: Float>(
    section5: &[u8],
    bitmap: Option<&[u8]>,
    data: &[u8],
    shape: &Shape<'_>,
    out: &mut [T],
) -> Result<(), Error> {
    edition2::unpack(section5, bitmap, data, shape, T::buffer(out))
}

/// Unpacks an edition 1 field into `out`, which has a place for each point.
///
/// `bds` is the whole binary data section. Its length octets are not read, since they lie in
/// messages over 8 MiB.
pub(crate) fn grib1<T: Float>(
    bds: &[u8],
    decimal_scale: i16,
    bitmap: Option<&[u8]>,
    shape: &Shape<'_>,
    out: &mut [T],
) -> Result<(), Error> {
    edition1::unpack(bds, decimal_scale, bitmap, shape, T::buffer(out))
}

/// The vector instructions to use.
fn level() -> fearless_simd::Level {
    #[cfg(test)]
    if let Some(level) = tests::LEVEL.get() {
        return level;
    }
    fearless_simd::Level::new()
}
