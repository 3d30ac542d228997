//! The links of a group, in each of the three ways that they are stored.

use std::collections::BTreeMap;

use hdf5_reader::btree_v1::collect_btree_v1_leaves_storage;
use hdf5_reader::btree_v2::BTreeV2Record;
use hdf5_reader::io::Cursor;
use hdf5_reader::local_heap::LocalHeap;
use hdf5_reader::messages::link::{self, LinkTarget};
use hdf5_reader::messages::{MSG_LINK, MSG_LINK_INFO, MSG_SYMBOL_TABLE, link_info};
use hdf5_reader::symbol_table::SymbolTableNode;

use super::attribute::text;
use super::heap::DenseHeap;
use super::{Header, Reader, btree_records};
use crate::error::Explain;
use crate::{Error, Result};

const WHAT: &str = "the list of members";
/// A symbol table entry of this kind holds a soft link.
const SOFT_LINK: u32 = 2;

/// The links that could be read, and the first reason why any other could not.
#[derive(Default)]
pub(super) struct Links {
    targets: Vec<LinkTarget>,
    by_name: BTreeMap<String, usize>,
    pub lost: Option<Error>,
}

pub(super) fn is_group(header: &Header) -> bool {
    [MSG_SYMBOL_TABLE, MSG_LINK_INFO, MSG_LINK]
        .into_iter()
        .any(|kind| header.has(kind))
}

impl Links {
    pub fn of(reader: &Reader<'_>, header: &Header) -> Self {
        let mut links = Self::default();
        for message in header.all(MSG_LINK) {
            let result = links.add_message(reader, &message.body);
            links.note(result);
        }
        if let Some(message) = header.all(MSG_LINK_INFO).next() {
            let result = links.add_dense(reader, &message.body);
            links.note(result);
        }
        if let Some(message) = header.all(MSG_SYMBOL_TABLE).next() {
            let result = links.add_symbol_table(reader, &message.body);
            links.note(result);
        }
        links
    }

    /// In order of name.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (String, LinkTarget)> {
        self.by_name
            .iter()
            .map(|(name, &index)| (name.clone(), self.targets[index].clone()))
    }

    fn note(&mut self, result: Result<()>) {
        self.lost = self.lost.take().or(result.err());
    }

    fn add(&mut self, name: String, target: LinkTarget) {
        if name.is_empty() || name.contains('/') || self.by_name.contains_key(&name) {
            return self.note(Err(Error::damaged(format!(
                "a member has the impossible or repeated name {name:?}"
            ))));
        }
        self.by_name.insert(name, self.targets.len());
        self.targets.push(target);
    }

    fn add_message(&mut self, reader: &Reader<'_>, body: &[u8]) -> Result<()> {
        let (offsets, lengths) = reader.sizes();
        let link = link::parse(&mut Cursor::new(body), offsets, lengths, 0).reading(WHAT)?;
        self.add(link.name, link.target);
        Ok(())
    }

    fn add_dense(&mut self, reader: &Reader<'_>, body: &[u8]) -> Result<()> {
        let (offsets, lengths) = reader.sizes();
        let info = link_info::parse(&mut Cursor::new(body), offsets, lengths, 0).reading(WHAT)?;
        if reader.store.is_undefined(info.fractal_heap_address) {
            return Ok(());
        }
        let mut heap = DenseHeap::open(reader, info.fractal_heap_address)?;
        for record in btree_records(reader, info.btree_name_index_address, &[], WHAT)? {
            if let BTreeV2Record::LinkNameHash { heap_id, .. } = record {
                let result = heap
                    .object(reader, &heap_id)
                    .and_then(|body| self.add_message(reader, &body));
                self.note(result);
            }
        }
        Ok(())
    }

    fn add_symbol_table(&mut self, reader: &Reader<'_>, body: &[u8]) -> Result<()> {
        let (offsets, lengths) = reader.sizes();
        let mut cursor = Cursor::new(body);
        let (tree, heap) = (
            cursor.read_offset(offsets).reading(WHAT)?,
            cursor.read_offset(offsets).reading(WHAT)?,
        );
        let heap = LocalHeap::parse_at_storage(reader, heap, offsets, lengths).reading(WHAT)?;
        let names = reader.read(heap.data_segment_address, heap.data_segment_size)?;
        for (_, node) in
            collect_btree_v1_leaves_storage(reader, tree, offsets, lengths, None, &[], None)
                .reading(WHAT)?
        {
            let result = self.add_symbol_node(reader, node, &names);
            self.note(result);
        }
        Ok(())
    }

    fn add_symbol_node(&mut self, reader: &Reader<'_>, address: u64, names: &[u8]) -> Result<()> {
        let (offsets, lengths) = reader.sizes();
        let prefix = reader.read(address, 8)?;
        let entries = u64::from(u16::from_le_bytes([prefix[6], prefix[7]]));
        let bytes = reader.read(address, 8 + entries * (2 * u64::from(offsets) + 24))?;
        let name_at = |offset: u64| {
            let name = text(
                usize::try_from(offset)
                    .ok()
                    .and_then(|start| names.get(start..))
                    .unwrap_or_default(),
            );
            reader.charge(name.len() as u64).map(|()| name)
        };
        for entry in SymbolTableNode::parse(&mut Cursor::new(&bytes), offsets, lengths)
            .reading(WHAT)?
            .entries
        {
            let [a, b, c, d, ..] = entry.scratch;
            let target = match entry.cache_type {
                SOFT_LINK => LinkTarget::Soft {
                    path: name_at(u32::from_le_bytes([a, b, c, d]).into())?,
                },
                _ => LinkTarget::Hard {
                    address: entry.object_header_address,
                },
            };
            self.add(name_at(entry.link_name_offset)?, target);
        }
        Ok(())
    }
}
