//! Why values cannot be unpacked, and what is doubtful about values that can.

/// Why a field's values cannot be unpacked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Error {
    #[error("data representation template 5.{0} is not one that this reader can unpack")]
    UnknownTemplate(u16),
    #[cfg(not(all(feature = "jpeg2000", feature = "png")))]
    #[error("this build cannot unpack the values: turn on the `{0}` feature of gridscope-grib")]
    Disabled(&'static str),
    #[error("this reader cannot unpack {0}")]
    Unsupported(&'static str),
    #[error("{what} must take {needed} bytes, but there are only {found}")]
    Short {
        what: &'static str,
        needed: u64,
        found: u64,
    },
    #[error("{what} {found} values, but the grid and bitmap call for {expected}")]
    Count {
        what: &'static str,
        found: u64,
        expected: u64,
    },
    #[error("{what} are {bits} bits wide, past the limit of {limit}")]
    Width {
        what: &'static str,
        bits: u32,
        limit: u32,
    },
    #[error("the packed values are damaged: {0}")]
    Damaged(&'static str),
    #[cfg(any(feature = "jpeg2000", feature = "png"))]
    #[error("unpacking them needs {0} MiB more at once, which is over the limit of free memory")]
    Memory(u64),
    #[cfg(any(feature = "jpeg2000", feature = "png"))]
    #[error("the {format} image that holds the values is damaged: {cause}")]
    Image {
        format: &'static str,
        cause: &'static str,
    },
}

impl Error {
    /// The code of the finding that reports this error.
    pub fn code(&self) -> &'static str {
        match self {
            Self::UnknownTemplate(_) | Self::Unsupported(_) => "packing-unsupported",
            #[cfg(not(all(feature = "jpeg2000", feature = "png")))]
            Self::Disabled(_) => "packing-unsupported",
            #[cfg(any(feature = "jpeg2000", feature = "png"))]
            Self::Memory(_) => "memory-limit",
            Self::Short { .. } => "data-short",
            Self::Count { .. } => "value-count",
            _ => "data-damaged",
        }
    }
}

/// A warning about a field whose values can be unpacked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Remark {
    pub code: &'static str,
    pub message: String,
    /// Where it points in section 5 or the binary data section, counted from 1.
    pub octet: usize,
}

/// Fails unless `found` bytes can hold `bits` bits.
pub(super) fn need_bits(what: &'static str, bits: u64, found: u64) -> Result<(), Error> {
    let needed = bits.div_ceil(8);
    if needed > found {
        return Err(Error::Short {
            what,
            needed,
            found,
        });
    }
    Ok(())
}

/// Fails unless `found` is the `expected` number of values.
pub(super) fn need_count(what: &'static str, found: u64, expected: usize) -> Result<(), Error> {
    let expected = expected as u64;
    if found != expected {
        return Err(Error::Count {
            what,
            found,
            expected,
        });
    }
    Ok(())
}

/// Fails if `bits` is past `limit`.
pub(super) fn need_width(what: &'static str, bits: u32, limit: u32) -> Result<(), Error> {
    if bits > limit {
        return Err(Error::Width { what, bits, limit });
    }
    Ok(())
}

/// A buffer whose size follows from the file, so that a lack of memory must not end the program.
#[cfg(any(feature = "jpeg2000", feature = "png"))]
pub(super) fn zeros<T: Clone + Default>(count: usize) -> Result<Vec<T>, Error> {
    let mut buffer = Vec::new();
    buffer
        .try_reserve_exact(count)
        .map_err(|_| Error::Memory((count as u64 * size_of::<T>() as u64) >> 20))?;
    buffer.resize(count, T::default());
    Ok(buffer)
}
