//! Object headers, as lists of messages that are parsed only when needed.

use std::borrow::Cow;

use hdf5_reader::checksum::jenkins_lookup3;
use hdf5_reader::error::Result as Parsed;
use hdf5_reader::io::Cursor;
use hdf5_reader::messages::dataspace::DataspaceType;
use hdf5_reader::messages::shared::{self, SharedMessage};
use hdf5_reader::messages::{MSG_CONTINUATION, MSG_NIL, MSG_SHARED_TABLE};

use super::Reader;
use super::heap::DenseHeap;
use crate::error::Explain;
use crate::{Error, Result};

const WHAT: &str = "the object header";
/// The flag of a message whose body only says where the real one is.
pub(super) const SHARED: u8 = 0x02;
/// The format's own limit.
const MAX_RANK: usize = 32;

pub(crate) struct Message {
    pub kind: u16,
    pub is_shared: bool,
    pub body: Vec<u8>,
}

pub(crate) struct Header(Vec<Message>);

/// How the messages of a header are framed.
#[derive(Clone, Copy)]
enum Framing {
    Version1,
    Version2 { has_order: bool },
}

impl Header {
    pub fn read(reader: &Reader<'_>, address: u64) -> Result<Self> {
        let start = reader.read(
            address,
            reader.store.len().saturating_sub(address).clamp(1, 40),
        )?;
        let (framing, prefix, length) = first_block(&start).reading(WHAT)?;
        let mut blocks = vec![(address, prefix, length)];
        let mut messages = Vec::new();
        let mut next = 0;
        while let Some(&(address, prefix, length)) = blocks.get(next) {
            next += 1;
            let bytes = reader.read(address, length)?;
            for message in split(checked(&bytes, prefix, framing)?, framing).reading(WHAT)? {
                reader.charge(0)?;
                if message.kind != MSG_CONTINUATION {
                    messages.push(message);
                    continue;
                }
                let mut cursor = Cursor::new(&message.body);
                let address = cursor.read_offset(reader.store.offset_size).reading(WHAT)?;
                let length = cursor.read_length(reader.store.length_size).reading(WHAT)?;
                if blocks.len() > usize::from(u16::MAX)
                    || blocks.iter().rev().take(64).any(|block| block.0 == address)
                {
                    return Err(Error::damaged("the object header continues in a loop"));
                }
                blocks.push((
                    address,
                    if let Framing::Version1 = framing {
                        0
                    } else {
                        4
                    },
                    length,
                ));
            }
        }
        Ok(Self(messages))
    }

    pub fn all(&self, kind: u16) -> impl Iterator<Item = &Message> {
        self.0.iter().filter(move |message| message.kind == kind)
    }

    pub fn has(&self, kind: u16) -> bool {
        self.all(kind).next().is_some()
    }

    /// The body of the first message of a kind.
    pub fn body(&self, reader: &Reader<'_>, kind: u16) -> Result<Option<Cow<'_, [u8]>>> {
        self.all(kind)
            .next()
            .map(|message| resolve(reader, kind, &message.body, message.is_shared))
            .transpose()
    }
}

/// The framing, the length of the prefix and the whole length of a header's first block.
fn first_block(start: &[u8]) -> Parsed<(Framing, usize, u64)> {
    let mut cursor = Cursor::new(start);
    match cursor.read_bytes(6)? {
        [1, ..] => {
            cursor.skip(2)?;
            Ok((Framing::Version1, 16, 16 + u64::from(cursor.read_u32_le()?)))
        }
        &[b'O', b'H', b'D', b'R', 2, flags] => {
            let (times, thresholds) = (flags & 0x20 != 0, flags & 0x10 != 0);
            cursor.skip(16 * usize::from(times) + 4 * usize::from(thresholds))?;
            let size = cursor.read_uvar(1 << (flags & 0x03))?;
            let framing = Framing::Version2 {
                has_order: flags & 0x04 != 0,
            };
            Ok((
                framing,
                cursor.position() as usize,
                size.saturating_add(cursor.position() + 4),
            ))
        }
        _ => Err(hdf5_reader::error::Error::InvalidObjectHeaderSignature),
    }
}

/// The messages of a block, without its prefix and checksum.
fn checked(block: &[u8], prefix: usize, framing: Framing) -> Result<&[u8]> {
    let content = match (framing, block.split_last_chunk()) {
        (Framing::Version1, _) => block,
        (_, Some((content, &sum))) if jenkins_lookup3(content) == u32::from_le_bytes(sum) => {
            content
        }
        _ => return Err(Error::damaged("the object header fails its checksum")),
    };
    Ok(content.get(prefix..).unwrap_or_default())
}

fn split(bytes: &[u8], framing: Framing) -> Parsed<Vec<Message>> {
    let (kind_size, padding) = match framing {
        Framing::Version1 => (2, 3),
        Framing::Version2 { has_order } => (1, 2 * usize::from(has_order)),
    };
    let mut cursor = Cursor::new(bytes);
    let mut messages = Vec::new();
    while cursor.remaining() >= (kind_size + 3 + padding) as u64 {
        let kind = cursor.read_uvar(kind_size)? as u16;
        let size = cursor.read_u16_le()?;
        let is_shared = cursor.read_u8()? & SHARED != 0;
        cursor.skip(padding)?;
        let body = cursor.read_bytes(size.into())?;
        if kind != MSG_NIL && !body.is_empty() {
            messages.push(Message {
                kind,
                is_shared,
                body: body.to_vec(),
            });
        }
    }
    Ok(messages)
}

/// A message's body, fetched from where it is kept if it is shared.
pub(super) fn resolve<'a>(
    reader: &Reader<'_>,
    kind: u16,
    body: &'a [u8],
    is_shared: bool,
) -> Result<Cow<'a, [u8]>> {
    if !is_shared {
        return Ok(Cow::Borrowed(body));
    }
    let (offsets, lengths) = reader.sizes();
    match shared::parse(&mut Cursor::new(body), kind, offsets, lengths, 0)
        .reading("a shared message")?
    {
        SharedMessage::SharedInOhdr { address, .. } => {
            let owner = Header::read(reader, address)?
                .0
                .into_iter()
                .find(|message| message.kind == kind && !message.is_shared);
            Ok(Cow::Owned(
                owner
                    .ok_or_else(|| Error::damaged("a shared message is not where it should be"))?
                    .body,
            ))
        }
        SharedMessage::SharedInSohm { heap_id, .. } => {
            from_shared_heap(reader, kind, &heap_id).map(Cow::Owned)
        }
    }
}

/// Fetches a message from the file-wide table of shared messages.
pub(super) fn from_shared_heap(reader: &Reader<'_>, kind: u16, heap_id: &[u8]) -> Result<Vec<u8>> {
    const WHAT: &str = "the table of shared messages";
    let absent = || Error::damaged("a shared message has no table to be found in");
    let extension = Header::read(reader, reader.store.extension.ok_or_else(absent)?)?;
    let offsets = reader.store.offset_size;
    let mut cursor = Cursor::new(
        &extension
            .all(MSG_SHARED_TABLE)
            .next()
            .ok_or_else(absent)?
            .body,
    );
    cursor.skip(1).reading(WHAT)?;
    let (address, indexes) = (
        cursor.read_offset(offsets).reading(WHAT)?,
        cursor.read_u8().reading(WHAT)?,
    );
    let entry_size = 14 + 2 * usize::from(offsets);
    let table = reader.read(address, 4 + entry_size as u64 * u64::from(indexes))?;
    for entry in table[4..].chunks_exact(entry_size) {
        let kinds = u16::from_le_bytes([entry[2], entry[3]]);
        if kinds
            .checked_shr(kind.into())
            .is_some_and(|bits| bits & 1 == 1)
        {
            let heap = Cursor::new(&entry[entry_size - usize::from(offsets)..])
                .read_offset(offsets)
                .reading(WHAT)?;
            return DenseHeap::open(reader, heap)?.object(reader, heap_id);
        }
    }
    Err(absent())
}

/// The present and greatest sizes in a dataspace message. An empty dataspace has the one size 0.
pub(crate) fn dataspace(reader: &Reader<'_>, body: &[u8]) -> Result<(Vec<u64>, Vec<u64>)> {
    let (offsets, lengths) = reader.sizes();
    let space =
        hdf5_reader::messages::dataspace::parse(&mut Cursor::new(body), offsets, lengths, 0)
            .reading("the shape")?;
    if space.dataspace_type == DataspaceType::Null {
        return Ok((vec![0], vec![0]));
    }
    let unlimited = |size| {
        if Cursor::is_undefined_offset(size, lengths) {
            u64::MAX
        } else {
            size
        }
    };
    let greatest: Vec<u64> = space
        .max_dims
        .as_ref()
        .unwrap_or(&space.dims)
        .iter()
        .copied()
        .map(unlimited)
        .collect();
    if space.dims.len() > MAX_RANK
        || space
            .dims
            .iter()
            .zip(&greatest)
            .any(|(size, greatest)| size > greatest)
    {
        return Err(Error::damaged(format!(
            "the shape {:?} is larger than the header allows",
            space.dims
        )));
    }
    Ok((space.dims, greatest))
}
