//! Finds the chunks that a selection touches, and unpacks them.

use hdf5_reader::btree_v1::{BTreeV1Key, collect_btree_v1_leaves_storage};
use hdf5_reader::btree_v2::BTreeV2Record;
use hdf5_reader::chunk_index::{ChunkEntry, collect_implicit_chunk_entries, single_chunk_entry};
use hdf5_reader::extensible_array::collect_extensible_array_chunk_entries_storage;
use hdf5_reader::fixed_array::collect_fixed_array_chunk_entries_storage;
use hdf5_reader::messages::layout::ChunkIndexing;

use super::array::Chunks;
use super::filters::{self, Filter, Inflater};
use super::scatter::Scatter;
use super::{Selection, Sink, allocate, check_work, count};
use crate::error::Explain;
use crate::format::{Reader, btree_records};
use crate::order::sorted_by;
use crate::{Error, Result};

/// The most chunks in one read. The dependency allocates for each before it reads any.
pub(super) const MOST_CHUNKS: u64 = 1 << 20;
/// The most bytes of index for one read, and in one of its nodes.
const INDEX_BUDGET: u64 = 192 << 20;
const LONGEST_NODE: usize = 512 << 10;
const WHAT: &str = "the chunk index";

/// Entries for at least the written chunks from `first` to `last` along each dimension.
fn entries(
    selection: &Selection<'_>,
    chunks: &Chunks,
    first: &[u64],
    last: &[u64],
) -> Result<Vec<ChunkEntry>> {
    let store = &selection.file.store;
    let wanted = count(first.iter().zip(last).map(|(first, last)| last - first + 1));
    if wanted > MOST_CHUNKS {
        return Err(Error::limit(format!(
            "its {wanted} chunks pass the limit of {MOST_CHUNKS} in one read"
        )));
    }
    let budget = store
        .len()
        .saturating_mul(2)
        .saturating_add(wanted * 128 + (1 << 20));
    let reader = Reader::new(store, budget.min(INDEX_BUDGET), LONGEST_NODE);
    let (offsets, lengths) = reader.sizes();
    let Chunks {
        address,
        sides,
        greatest_shape,
        ..
    } = chunks;
    let (array, bounds) = (selection.array, Some((first, last)));
    match chunks.index {
        None => {
            let rank = Some(sides.len() as u32);
            let leaves = collect_btree_v1_leaves_storage(
                &reader, *address, offsets, lengths, rank, sides, bounds,
            )
            .reading(WHAT)?;
            let entry = |(key, address)| match key {
                BTreeV1Key::RawData {
                    chunk_size,
                    filter_mask,
                    offsets,
                } => Ok(ChunkEntry {
                    address,
                    size: chunk_size.into(),
                    filter_mask,
                    offsets,
                }),
                BTreeV1Key::Group { .. } => {
                    Err(Error::damaged("the chunk index is that of a group"))
                }
            };
            leaves.into_iter().map(entry).collect()
        }
        Some(ChunkIndexing::BTreeV2) => {
            let entry = |record| match record {
                BTreeV2Record::ChunkedNonFiltered { address, offsets } => Ok(ChunkEntry {
                    address,
                    size: chunks.bytes,
                    filter_mask: 0,
                    offsets,
                }),
                BTreeV2Record::ChunkedFiltered {
                    address,
                    chunk_size,
                    filter_mask,
                    offsets,
                } => Ok(ChunkEntry {
                    address,
                    size: chunk_size,
                    filter_mask,
                    offsets,
                }),
                _ => Err(Error::damaged(
                    "the chunk index holds something other than chunks",
                )),
            };
            btree_records(&reader, *address, sides, WHAT)?
                .into_iter()
                .map(entry)
                .collect()
        }
        Some(ChunkIndexing::SingleChunk {
            filtered_size,
            filters,
        }) => Ok(vec![single_chunk_entry(
            *address,
            filtered_size,
            filters,
            sides.len(),
        )]),
        // These two number their chunks by the shape that the dataset may grow to.
        Some(ChunkIndexing::Implicit) => collect_implicit_chunk_entries(
            *address,
            greatest_shape,
            sides,
            array.element.size,
            bounds,
            store.len(),
        )
        .reading(WHAT),
        Some(ChunkIndexing::FixedArray { .. }) => collect_fixed_array_chunk_entries_storage(
            &reader,
            *address,
            offsets,
            lengths,
            greatest_shape,
            sides,
            bounds,
        )
        .reading(WHAT),
        Some(ChunkIndexing::ExtensibleArray { .. }) => {
            let greatest = Some(greatest_shape.as_slice());
            collect_extensible_array_chunk_entries_storage(
                &reader,
                *address,
                offsets,
                lengths,
                &array.shape,
                greatest,
                sides,
                bounds,
            )
            .reading(WHAT)
        }
    }
}

/// The written chunks that a selection touches, in the order of the file.
fn locate(selection: &Selection<'_>, chunks: &Chunks, sides: &[u64]) -> Result<Vec<ChunkEntry>> {
    let along = || selection.ranges.iter().zip(sides);
    let first: Vec<u64> = along().map(|(range, side)| range.start / side).collect();
    let last: Vec<u64> = along()
        .map(|(range, side)| (range.end - 1) / side)
        .collect();
    let mut found = Vec::new();
    for mut entry in entries(selection, chunks, &first, &last)? {
        entry.offsets.truncate(sides.len());
        if entry.offsets.len() < sides.len()
            || entry
                .offsets
                .iter()
                .zip(sides)
                .any(|(offset, side)| offset % side != 0)
        {
            return Err(Error::damaged(format!(
                "the chunk index puts a chunk at {:?}, where none can start",
                entry.offsets
            )));
        }
        let is_touched = (0..sides.len())
            .all(|axis| (first[axis]..=last[axis]).contains(&(entry.offsets[axis] / sides[axis])));
        if chunks.filters.is_empty() {
            entry.size = chunks.bytes;
        }
        if is_touched {
            found.push(entry);
        }
    }
    let found = sorted_by(found, |entry| entry.address);
    // This also keeps an index from having the same bytes unpacked over and over.
    if found
        .windows(2)
        .any(|pair| pair[1].address - pair[0].address < pair[0].size.max(1))
    {
        return Err(Error::damaged(
            "the chunk index gives two chunks the same bytes",
        ));
    }
    check_work(
        selection.file,
        count(sides.iter().copied()).saturating_mul(found.len() as u64),
    )?;
    Ok(found)
}

pub(super) fn gather(
    selection: &Selection<'_>,
    chunks: &Chunks,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let (store, array) = (&selection.file.store, selection.array);
    let sides = array.chunk_shape();
    let size = array.element.size;
    let (mut stored, mut spare, mut inflater) = (Vec::new(), Vec::new(), Inflater::default());
    for entry in locate(selection, chunks, &sides)? {
        let is_edge = (0..sides.len())
            .any(|axis| entry.offsets[axis].saturating_add(sides[axis]) > array.shape[axis]);
        let is_applied = |index: &usize| {
            entry.filter_mask >> index & 1 == 0 && !(is_edge && chunks.are_edges_unfiltered)
        };
        let applied: Vec<&Filter> = (0..chunks.filters.len())
            .filter(is_applied)
            .map(|index| &chunks.filters[index])
            .collect();
        let scatter = Scatter::new(&entry.offsets, &sides, &selection.ranges, size);
        let mut unpack = || {
            if applied.is_empty() {
                store.check_range(entry.address, chunks.bytes)?;
                return selection.gather_plain(entry.address, &scatter, &mut stored, sink);
            }
            store.check_range(entry.address, entry.size)?;
            allocate(&mut stored, entry.size, 0)?;
            store.read_at(entry.address, &mut stored)?;
            if let [Filter::Deflate] = applied[..] {
                // The usual case needs no buffer of the chunk's size.
                return inflater.stream(
                    &stored,
                    chunks.bytes,
                    size,
                    &mut spare,
                    &mut |first, bytes| scatter.place(first, bytes, sink),
                );
            }
            filters::undo(
                &applied,
                chunks.bytes,
                &mut inflater,
                &mut stored,
                &mut spare,
            )?;
            scatter.place(0, &stored, sink);
            Ok(())
        };
        let at = store.base.saturating_add(entry.address);
        unpack().map_err(|error| {
            Error::new(error.kind(), format!("in the chunk at byte {at}, {error}"))
        })?;
    }
    Ok(())
}
