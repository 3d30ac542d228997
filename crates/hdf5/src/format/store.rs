//! The guard between the source and the parsers: bounds, budgets and a small cache.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use hdf5_reader::io::Cursor;
use hdf5_reader::superblock::Superblock;
use hdf5_reader::{Storage, StorageBuffer};

use crate::error::Explain;
use crate::source::find_signature;
use crate::{Error, ErrorKind, Result, Source};

/// Headers are small and lie close together, so they are read by the page.
const PAGE: u64 = 4096;
/// The cache holds at most this many pages: 128 KiB.
const PAGES: u64 = 32;
/// What even the shortest read costs, so that a budget also bounds the number of reads.
const LEAST_CHARGE: u64 = 32;
/// The superblock of every version fits in this.
const SUPERBLOCK_BYTES: u64 = 256;

/// A source with its superblock. Addresses count from the signature.
pub(crate) struct Store {
    source: Box<dyn Source>,
    /// Each page has one slot, which holds its number and bytes.
    pages: Mutex<Vec<(u64, Vec<u8>)>>,
    pub base: u64,
    pub version: u8,
    pub offset_size: u8,
    pub length_size: u8,
    pub root: u64,
    pub extension: Option<u64>,
}

fn truncated(has: u64, needs: Option<u64>) -> Error {
    let shortfall = match needs {
        Some(needs) => format!("it has {has} of the {needs} bytes that its header declares"),
        None => format!("its {has} bytes end inside its first header"),
    };
    Error::new(
        ErrorKind::Truncated,
        format!("the HDF5 file is truncated: {shortfall}; download or copy it again"),
    )
}

impl Store {
    pub fn open(source: Box<dyn Source>) -> Result<Self> {
        let base = find_signature(source.as_ref())?
            .ok_or_else(|| Error::new(ErrorKind::NotHdf5, "the file is not HDF5"))?;
        let mut bytes = vec![0; (source.len() - base).min(SUPERBLOCK_BYTES) as usize];
        source.read_at(base, &mut bytes)?;
        let superblock = match Superblock::parse(&mut Cursor::new(&bytes)) {
            Err(hdf5_reader::error::Error::UnexpectedEof { .. }) => {
                return Err(truncated(source.len(), None));
            }
            other => other.reading("the HDF5 superblock")?,
        };
        if superblock.eof_address > source.len() {
            return Err(truncated(source.len(), Some(superblock.eof_address)));
        }
        if !matches!(superblock.length_size, 2 | 4 | 8) {
            return Err(Error::damaged(format!(
                "the HDF5 superblock gives lengths {} bytes",
                superblock.length_size
            )));
        }
        Ok(Self {
            source,
            pages: Mutex::new(vec![(u64::MAX, Vec::new()); PAGES as usize]),
            base,
            version: superblock.version,
            offset_size: superblock.offset_size,
            length_size: superblock.length_size,
            root: superblock
                .root_object_header_address()
                .reading("the HDF5 superblock")?,
            extension: superblock.extension_address,
        })
    }

    pub fn len(&self) -> u64 {
        self.source.len() - self.base
    }

    /// Whether an address is the one that stands for "nothing was written".
    pub fn is_undefined(&self, address: u64) -> bool {
        Cursor::is_undefined_offset(address, self.offset_size)
    }

    pub fn check_range(&self, address: u64, length: u64) -> Result<()> {
        match address.checked_add(length) {
            Some(end) if end <= self.len() => Ok(()),
            _ => Err(Error::damaged(format!(
                "it points to {length} bytes at {address}, past the end of the file"
            ))),
        }
    }

    /// Fills `buffer`. Short reads go through the cache.
    pub fn read_at(&self, address: u64, buffer: &mut [u8]) -> Result<()> {
        self.check_range(address, buffer.len() as u64)?;
        if buffer.len() as u64 > PAGE {
            return Ok(self.source.read_at(self.base + address, buffer)?);
        }
        let mut pages = self.pages.lock().unwrap_or_else(PoisonError::into_inner);
        let mut done = 0;
        while done < buffer.len() {
            let position = address + done as u64;
            let (number, start) = (position / PAGE, (position % PAGE) as usize);
            let (held, bytes) = &mut pages[(number % PAGES) as usize];
            if *held != number {
                *held = u64::MAX;
                bytes.resize(PAGE.min(self.len() - number * PAGE) as usize, 0);
                self.source.read_at(self.base + number * PAGE, bytes)?;
                *held = number;
            }
            let length = (bytes.len() - start).min(buffer.len() - done);
            buffer[done..done + length].copy_from_slice(&bytes[start..start + length]);
            done += length;
        }
        Ok(())
    }
}

/// Reads for one task, which may use so many bytes in all and so many at once.
///
/// What the parsers allocate is proportional to what they read, and every loop of theirs reads, so
/// the budget bounds both memory and time.
pub(crate) struct Reader<'a> {
    pub store: &'a Store,
    left: AtomicU64,
    longest: usize,
}

impl<'a> Reader<'a> {
    pub fn new(store: &'a Store, budget: u64, longest: usize) -> Self {
        Self {
            store,
            left: AtomicU64::new(budget),
            longest,
        }
    }

    /// For headers, attributes and strings, which a sound file never needs many times over.
    pub fn for_headers(store: &'a Store) -> Self {
        let budget = store.len().saturating_mul(32).saturating_add(16 << 20);
        Self::new(store, budget.min(1 << 30), 64 << 20)
    }

    /// Counts bytes read, or bytes made from them, against the budget.
    pub fn charge(&self, bytes: u64) -> Result<()> {
        let left = self
            .left
            .load(Ordering::Relaxed)
            .checked_sub(bytes.max(LEAST_CHARGE));
        self.left.store(left.unwrap_or(0), Ordering::Relaxed);
        match left {
            Some(_) => Ok(()),
            None => Err(Error::limit(
                "the headers pass the limit on header bytes for a file of this size",
            )),
        }
    }

    pub fn read(&self, address: u64, length: u64) -> Result<Vec<u8>> {
        self.store.check_range(address, length)?;
        if length > self.longest as u64 {
            return Err(Error::limit(format!(
                "one header of {length} bytes passes the limit of {}",
                self.longest
            )));
        }
        self.charge(length)?;
        let mut bytes = vec![0; length as usize];
        self.store.read_at(address, &mut bytes)?;
        Ok(bytes)
    }

    /// The sizes of an address and of a length, as the dependency's functions take them.
    pub fn sizes(&self) -> (u8, u8) {
        (self.store.offset_size, self.store.length_size)
    }
}

impl Storage for Reader<'_> {
    fn len(&self) -> u64 {
        self.store.len()
    }

    fn read_range(&self, offset: u64, length: usize) -> hdf5_reader::error::Result<StorageBuffer> {
        self.read(offset, length as u64)
            .map(StorageBuffer::from_vec)
            .map_err(Error::into_inner)
    }
}
