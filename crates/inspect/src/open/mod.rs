//! Recognises a file by its content, takes off its wrapping and picks its backend.

mod compressed;
pub(crate) mod foreign;
pub(crate) mod xrit;

use compressed::Compression;
pub(crate) use compressed::{UNPACK_LIMIT, Unpacker};

use crate::backend::Backend;
use crate::{Error, ErrorKind, Input, Options, Result, grib, hdf5};

/// How much of a file's start is enough to tell what it is.
pub(crate) const HEAD_BYTES: usize = 8192;

pub(crate) enum Opened {
    Compressed(Box<Unpacker>),
    Ready(Box<dyn Backend>),
}

pub(crate) fn by_content(input: &Input, options: &Options) -> Result<Opened> {
    let head = input.read(0, HEAD_BYTES)?;
    Ok(match Compression::of(&head) {
        Some(kind) => Opened::Compressed(Box::new(Unpacker::new(
            input,
            kind,
            options.limits.unpacked_bytes,
        ))),
        None => Opened::Ready(plain(input, &head, options)?),
    })
}

/// Opens what a compressed file held.
pub(crate) fn unpacked(input: &Input, options: &Options) -> Result<Box<dyn Backend>> {
    let head = input.read(0, HEAD_BYTES)?;
    if Compression::of(&head).is_some() {
        let said = "This file is compressed twice over. Unpack it once and open the result.";
        return Err(Error::new(ErrorKind::Foreign, said));
    }
    plain(input, &head, options)
}

fn plain(input: &Input, head: &[u8], options: &Options) -> Result<Box<dyn Backend>> {
    if let Some(error) = foreign::by_signature(head) {
        return Err(error);
    }
    if !head.starts_with(b"GRIB")
        && let Some(backend) = hdf5::open(input, head, options)?
    {
        return Ok(backend);
    }
    // GRIB may start anywhere, so only a whole scan can rule it out.
    Ok(Box::new(grib::GribFile::new(input, options)))
}
