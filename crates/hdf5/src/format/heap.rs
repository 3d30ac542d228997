//! The heaps that hold the links and attributes of large objects, and strings of any length.

use std::collections::BTreeMap;

use hdf5_reader::btree_v2::{BTreeV2Header, BTreeV2Record, collect_btree_v2_records_storage};
use hdf5_reader::fractal_heap::{FractalHeap, FractalHeapDirectBlockCache};
use hdf5_reader::global_heap::{GlobalHeapCollection, GlobalHeapObject};
use hdf5_reader::io::Cursor;

use super::Reader;
use crate::error::Explain;
use crate::order::sorted_by;
use crate::{Error, Result};

const WHAT: &str = "the heap of names and attributes";

fn btree_header(reader: &Reader<'_>, address: u64, what: &str) -> Result<BTreeV2Header> {
    let (offsets, lengths) = reader.sizes();
    let header =
        BTreeV2Header::parse_at_storage(reader, address, offsets, lengths).reading(what)?;
    // Empty records would be allocated without being read, and so escape the budget.
    if header.record_size < u16::from(offsets) {
        return Err(Error::damaged(format!(
            "{what} has records of {} bytes",
            header.record_size
        )));
    }
    Ok(header)
}

/// Every record of a version 2 B-tree. For a chunk index, give the sides of a chunk.
pub(crate) fn btree_records(
    reader: &Reader<'_>,
    address: u64,
    chunk: &[u32],
    what: &str,
) -> Result<Vec<BTreeV2Record>> {
    let (offsets, lengths) = reader.sizes();
    let rank = (!chunk.is_empty()).then_some(chunk.len() as u32);
    let header = btree_header(reader, address, what)?;
    collect_btree_v2_records_storage(reader, &header, offsets, lengths, rank, chunk, None)
        .reading(what)
}

/// A fractal heap whose geometry has been checked.
pub(super) struct DenseHeap {
    heap: FractalHeap,
    blocks: FractalHeapDirectBlockCache,
}

impl DenseHeap {
    pub fn open(reader: &Reader<'_>, address: u64) -> Result<Self> {
        let (offsets, lengths) = reader.sizes();
        let heap =
            FractalHeap::parse_at_storage(reader, address, offsets, lengths).reading(WHAT)?;
        if heap.io_filters_len > 0 {
            return Err(Error::unsupported(
                "its names are kept in a compressed heap, which cannot be read",
            ));
        }
        let sizes = [
            u64::from(heap.table_width),
            heap.starting_block_size,
            heap.max_direct_block_size,
        ];
        let is_sound = sizes.iter().all(|size| size.is_power_of_two())
            && heap.table_width <= 64
            && (heap.starting_block_size..=1 << 30).contains(&heap.max_direct_block_size)
            && (1..=64).contains(&heap.max_heap_size);
        if !is_sound {
            return Err(Error::damaged(format!("{WHAT} has an impossible layout")));
        }
        if !reader.store.is_undefined(heap.btree_huge_objects_address) {
            btree_header(reader, heap.btree_huge_objects_address, WHAT)?;
        }
        Ok(Self {
            heap,
            blocks: FractalHeapDirectBlockCache::default(),
        })
    }

    pub fn object(&mut self, reader: &Reader<'_>, id: &[u8]) -> Result<Vec<u8>> {
        let (offsets, lengths) = reader.sizes();
        let (heap, id) = self.innermost(reader, id)?;
        let object = heap
            .get_object_storage_cached(&id, reader, offsets, lengths, &mut self.blocks)
            .reading(WHAT)?;
        reader.charge(object.len() as u64)?;
        Ok(object)
    }

    /// The part of the heap that holds an object directly, and the object's ID within that part.
    ///
    /// The dependency loses its place below the first level of indirect blocks, which heaps of
    /// over 512 KiB have, so this goes down the levels for it.
    fn innermost(&self, reader: &Reader<'_>, id: &[u8]) -> Result<(FractalHeap, Vec<u8>)> {
        let (mut heap, mut id) = (self.heap.clone(), id.to_vec());
        let offset_bytes = usize::from(heap.max_heap_size).div_ceil(8);
        let is_managed = id.first().is_some_and(|first| first >> 4 == 0);
        let Some(field) = id.get_mut(1..=offset_bytes).filter(|_| is_managed) else {
            return Ok((heap, id));
        };
        let mut offset = Cursor::new(field).read_uvar(offset_bytes).reading(WHAT)?;
        let (width, address_size) = (
            u64::from(heap.table_width),
            u64::from(reader.store.offset_size),
        );
        let first_row = width * heap.starting_block_size;
        // From the second row on, each row is as large as all those before it.
        while heap.current_rows_in_root_indirect > 0 && offset >= first_row {
            let row = (offset / first_row).ilog2() + 1;
            let block_size = heap.starting_block_size << (row - 1);
            if block_size <= heap.max_direct_block_size {
                break;
            }
            if block_size < first_row || row >= u32::from(heap.current_rows_in_root_indirect) {
                return Err(Error::damaged(format!(
                    "{WHAT} has no block for one of its objects"
                )));
            }
            let entry = u64::from(row) * width + offset / block_size - width;
            let position = 5 + address_size + offset_bytes as u64 + entry * address_size;
            let pointer = reader.read(
                heap.root_block_address.saturating_add(position),
                address_size,
            )?;
            heap.root_block_address = Cursor::new(&pointer)
                .read_offset(reader.store.offset_size)
                .reading(WHAT)?;
            heap.current_rows_in_root_indirect = (block_size / first_row).ilog2() as u16 + 1;
            offset %= block_size;
        }
        field.copy_from_slice(&offset.to_le_bytes()[..offset_bytes]);
        Ok((heap, id))
    }
}

/// The collections of variable-length values that one task has needed. Its budget bounds them.
#[derive(Default)]
pub(crate) struct GlobalHeap {
    by_address: BTreeMap<u64, usize>,
    /// The objects of each, by index.
    collections: Vec<Vec<GlobalHeapObject>>,
}

impl GlobalHeap {
    /// The bytes of the sequence that `reference` points at, whose items have `item_size` bytes.
    pub fn sequence(
        &mut self,
        reader: &Reader<'_>,
        reference: &[u8],
        item_size: usize,
    ) -> Result<&[u8]> {
        const WHAT: &str = "the heap of strings";
        let (offsets, lengths) = reader.sizes();
        let mut cursor = Cursor::new(reference);
        let items = cursor.read_u32_le().reading(WHAT)?;
        let address = cursor.read_offset(offsets).reading(WHAT)?;
        let index = cursor.read_u32_le().reading(WHAT)?;
        if items == 0 || address == 0 || reader.store.is_undefined(address) {
            return Ok(&[]);
        }
        if !self.by_address.contains_key(&address) {
            let collection =
                GlobalHeapCollection::parse_at_storage(reader, address, offsets, lengths)
                    .reading(WHAT)?;
            self.by_address.insert(address, self.collections.len());
            self.collections
                .push(sorted_by(collection.objects, |object| object.index.into()));
        }
        let objects = &self.collections[self.by_address[&address]];
        let found = objects.binary_search_by_key(&index, |object| object.index.into());
        let object = found.ok().map(|position| &objects[position].data);
        let bytes = object.and_then(|object| object.get(..item_size.checked_mul(items as usize)?));
        let bytes = bytes.ok_or_else(|| {
            Error::damaged(format!("{WHAT} lacks a value that is said to be in it"))
        })?;
        reader.charge(bytes.len() as u64)?;
        Ok(bytes)
    }
}
