//! Where bytes come from.

use std::borrow::Cow;
use std::fs::File;
use std::io;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use crate::Error;

/// Bytes that can be read at any 64-bit offset: memory, a file, or a store of your own.
///
/// Only [`len`](Self::len) and [`read_at`](Self::read_at) are required. No read ever reaches past `len`.
pub trait Source {
    /// The number of bytes.
    fn len(&self) -> u64;

    /// Fills the whole of `buffer` with the bytes that start at `offset`.
    ///
    /// # Errors
    /// When the bytes cannot be read, or there are too few.
    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()>;

    /// Whether there are no bytes.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// All the bytes, if they are in memory. They are then read without copying.
    fn as_bytes(&self) -> Option<&[u8]> {
        None
    }

    /// The smallest read worth making while scanning. Raise it where each read is slow, as over a network.
    fn block_size(&self) -> usize {
        512
    }
}

impl Source for [u8] {
    fn len(&self) -> u64 {
        <[u8]>::len(self) as u64
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        let bytes = usize::try_from(offset)
            .ok()
            .and_then(|start| self.get(start..)?.get(..<[u8]>::len(buffer)))
            .ok_or(io::ErrorKind::UnexpectedEof)?;
        buffer.copy_from_slice(bytes);
        Ok(())
    }

    fn as_bytes(&self) -> Option<&[u8]> {
        Some(self)
    }
}

macro_rules! forward_source {
    ($([$($generics:tt)*] $owner:ty),*) => {$(
        impl<$($generics)*> Source for $owner {
            fn len(&self) -> u64 {
                Source::len(&**self)
            }
            fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
                Source::read_at(&**self, offset, buffer)
            }
            fn as_bytes(&self) -> Option<&[u8]> {
                Source::as_bytes(&**self)
            }
            fn block_size(&self) -> usize {
                Source::block_size(&**self)
            }
        }
    )*};
}

forward_source!(
    [] Vec<u8>,
    [S: Source + ?Sized] &S,
    [S: Source + ?Sized] Box<S>,
    [S: Source + ?Sized] Rc<S>,
    [S: Source + ?Sized] Arc<S>
);

/// A file on disk, read by range. Threads may share it.
#[derive(Debug)]
pub struct FileSource {
    #[cfg(unix)]
    file: File,
    #[cfg(not(unix))]
    file: std::sync::Mutex<File>,
    len: u64,
}

impl FileSource {
    /// Opens the file at `path`.
    ///
    /// # Errors
    /// When the file cannot be opened, or is not a regular file.
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        Self::new(File::open(path)?)
    }

    /// Wraps a file that is already open.
    ///
    /// # Errors
    /// When it is a folder, a pipe or a device. Read a pipe with [`Stream`](crate::Stream).
    pub fn new(file: File) -> io::Result<Self> {
        let metadata = file.metadata()?;
        if !metadata.is_file() {
            let cause = "not a regular file, so it cannot be read by range";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        }
        #[cfg(not(unix))]
        let file = std::sync::Mutex::new(file);
        Ok(Self {
            file,
            len: metadata.len(),
        })
    }
}

impl Source for FileSource {
    fn len(&self) -> u64 {
        self.len
    }

    #[cfg(unix)]
    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        std::os::unix::fs::FileExt::read_exact_at(&self.file, buffer, offset)
    }

    #[cfg(not(unix))]
    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        use std::io::{Read, Seek};
        let mut file = self
            .file
            .lock()
            .unwrap_or_else(|poisoned| poisoned.into_inner());
        file.seek(io::SeekFrom::Start(offset))?;
        file.read_exact(buffer)
    }
}

/// The bytes of `range`, borrowed when the source is in memory.
pub(crate) fn read_range(source: &dyn Source, range: Range<u64>) -> Result<Cow<'_, [u8]>, Error> {
    if range.start > range.end || range.end > source.len() {
        return Err(Error::io(io::ErrorKind::UnexpectedEof.into(), range.start));
    }
    let in_memory = source.as_bytes();
    if let Some(bytes) = in_memory.and_then(|all| all.get(range.start as usize..range.end as usize))
    {
        return Ok(Cow::Borrowed(bytes));
    }
    let mut bytes = filled(range.end - range.start, 0, range.start)?;
    source
        .read_at(range.start, &mut bytes)
        .map_err(|cause| Error::io(cause, range.start))?;
    Ok(Cow::Owned(bytes))
}

/// Allocates `count` copies of `value` for the data at `offset`, without aborting when memory runs out.
pub(crate) fn filled<T: Clone>(count: u64, value: T, offset: u64) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    match usize::try_from(count) {
        Ok(count) if items.try_reserve_exact(count).is_ok() => {
            items.resize(count, value);
            Ok(items)
        }
        _ => {
            let mebibytes = count.saturating_mul(size_of::<T>() as u64) >> 20;
            let message = format!(
                "This needs {mebibytes} MiB at once, which is over the limit of free memory."
            );
            Err(Error::limit("memory-limit", message, offset))
        }
    }
}
