//! Where the bytes come from.

use std::io::{self, Read, Seek, SeekFrom};
use std::sync::{Arc, Mutex, PoisonError};

const SIGNATURE: [u8; 8] = *b"\x89HDF\r\n\x1a\n";

/// Bytes that can be read by range, at 64-bit offsets on every platform.
pub trait Source: Send + Sync {
    /// The number of bytes.
    fn len(&self) -> u64;

    /// Whether there are none.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Fills `buffer` from `offset`. No read goes past [`len`](Self::len).
    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()>;
}

impl Source for Vec<u8> {
    fn len(&self) -> u64 {
        self.as_slice().len() as u64
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        let rest = usize::try_from(offset)
            .ok()
            .and_then(|start| self.get(start..));
        rest.unwrap_or_default().read_exact(buffer)
    }
}

impl<S: Source + ?Sized> Source for Arc<S> {
    fn len(&self) -> u64 {
        S::len(self)
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        S::read_at(self, offset, buffer)
    }
}

pub(crate) struct OnDisk {
    file: Mutex<std::fs::File>,
    len: u64,
}

impl OnDisk {
    pub fn new(file: std::fs::File) -> io::Result<Self> {
        Ok(Self {
            len: file.metadata()?.len(),
            file: Mutex::new(file),
        })
    }
}

impl Source for OnDisk {
    fn len(&self) -> u64 {
        self.len
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(offset))?;
        file.read_exact(buffer)
    }
}

/// The offset of the signature: 0, or a power of two from 512 after a user block.
pub(crate) fn find_signature(source: &dyn Source) -> io::Result<Option<u64>> {
    let offsets = std::iter::once(0).chain((9..63).map(|power| 1_u64 << power));
    for offset in offsets.take_while(|offset| offset + 8 <= source.len()) {
        let mut found = [0; 8];
        source.read_at(offset, &mut found)?;
        if found == SIGNATURE {
            return Ok(Some(offset));
        }
    }
    Ok(None)
}

/// Whether a source holds HDF5, which netCDF-4 is too. It takes a few reads of eight bytes.
pub fn is_hdf5(source: &dyn Source) -> io::Result<bool> {
    Ok(find_signature(source)?.is_some())
}
