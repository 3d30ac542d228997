//! What a dataset's header says of its shape and storage, checked against itself and the file.

use hdf5_reader::error::Result as Parsed;
use hdf5_reader::io::Cursor;
use hdf5_reader::messages::layout::{self, ChunkIndexing, DataLayout};
use hdf5_reader::messages::{
    MSG_DATA_LAYOUT, MSG_DATASPACE, MSG_DATATYPE, MSG_EXTERNAL_FILES, MSG_FILL_VALUE,
    MSG_FILL_VALUE_OLD, MSG_FILTER_PIPELINE, fill_value,
};

use super::chunks::MOST_CHUNKS;
use super::count;
use super::filters::Filter;
use crate::error::Explain;
use crate::format::{Element, Header, Reader, dataspace};
use crate::{Error, Result};

/// The format's own limit, up to HDF5 1.14.
const MOST_CHUNK_BYTES: u64 = u32::MAX as u64;
const VIRTUAL_LAYOUT: u8 = 3;

#[derive(Debug, Clone)]
pub(crate) struct Array {
    pub shape: Vec<u64>,
    pub element: Element,
    pub storage: Result<Storage>,
}

#[derive(Debug, Clone)]
pub(crate) struct Storage {
    pub(super) layout: Layout,
    /// One element, if the header defines it.
    pub(super) fill: Option<Vec<u8>>,
}

#[derive(Debug, Clone)]
pub(super) enum Layout {
    Unwritten,
    Compact(Vec<u8>),
    Contiguous(u64),
    Chunked(Chunks),
}

#[derive(Debug, Clone)]
pub(super) struct Chunks {
    /// The address of the index.
    pub address: u64,
    /// `None` stands for a version 1 B-tree.
    pub index: Option<ChunkIndexing>,
    /// One side for each dimension, none of them 0.
    pub sides: Vec<u32>,
    /// The unpacked size of a chunk.
    pub bytes: u64,
    pub greatest_shape: Vec<u64>,
    pub filters: Vec<Filter>,
    pub are_edges_unfiltered: bool,
}

impl Array {
    /// Fails only if the shape or type is unknown. Other faults are kept, and spoil reading alone.
    pub fn parse(reader: &Reader<'_>, header: &Header) -> Result<Self> {
        let body = |kind, name: &str| {
            header
                .body(reader, kind)?
                .ok_or_else(|| Error::damaged(format!("the header gives no {name}")))
        };
        let (shape, greatest_shape) = dataspace(reader, &body(MSG_DATASPACE, "shape")?)?;
        let element = Element::parse(&body(MSG_DATATYPE, "type")?)?;
        let storage = body(MSG_DATA_LAYOUT, "layout").and_then(|message| {
            let layout = parse_layout(
                reader,
                header,
                &message,
                (&shape, greatest_shape),
                element.size,
            )?;
            Ok(Storage {
                layout,
                fill: parse_fill(reader, header, element.size)?,
            })
        });
        Ok(Self {
            shape,
            element,
            storage,
        })
    }

    fn chunks(&self) -> Option<&Chunks> {
        match &self.storage {
            Ok(Storage {
                layout: Layout::Chunked(chunks),
                ..
            }) => Some(chunks),
            _ => None,
        }
    }

    /// The smallest box that can be read on its own.
    pub fn chunk_shape(&self) -> Vec<u64> {
        match self.chunks() {
            Some(chunks) => chunks.sides.iter().copied().map(u64::from).collect(),
            None => vec![1; self.shape.len()],
        }
    }

    /// How many elements one read can cover before it meets the limit on chunks.
    pub fn points_in_most_chunks(&self) -> u64 {
        let chunk = |chunks: &Chunks| {
            count(
                chunks
                    .sides
                    .iter()
                    .zip(&self.shape)
                    .map(|(&side, &size)| size.min(side.into())),
            )
        };
        self.chunks()
            .map_or(u64::MAX, |chunks| chunk(chunks).saturating_mul(MOST_CHUNKS))
    }

    pub fn describe(&self) -> String {
        match self.storage.as_ref().map(|storage| &storage.layout) {
            Err(_) => "unreadable".to_owned(),
            Ok(Layout::Unwritten) => "never written".to_owned(),
            Ok(Layout::Compact(_)) => "in the header".to_owned(),
            Ok(Layout::Contiguous(_)) => "contiguous".to_owned(),
            Ok(Layout::Chunked(chunks)) => {
                let sides: Vec<String> = chunks.sides.iter().map(u32::to_string).collect();
                let filters = chunks.filters.iter().map(Filter::name);
                filters.fold(
                    format!("chunks of {}", sides.join(" × ")),
                    |words, name| words + ", " + name,
                )
            }
        }
    }
}

fn parse_fill(reader: &Reader<'_>, header: &Header, size: usize) -> Result<Option<Vec<u8>>> {
    let message = match (
        header.body(reader, MSG_FILL_VALUE)?,
        header.body(reader, MSG_FILL_VALUE_OLD)?,
    ) {
        (Some(body), _) => fill_value::parse_new(&mut Cursor::new(&body), 0, 0, 0),
        (None, Some(body)) => fill_value::parse_old(&mut Cursor::new(&body), 0, 0, body.len()),
        (None, None) => return Ok(None),
    };
    Ok(message
        .reading("the fill value")?
        .value
        .filter(|value| value.len() == size))
}

/// Versions 1 and 2, on which the dependency miscounts the reserved bytes and can overflow.
fn early_layout(message: &[u8], offset_size: u8) -> Parsed<DataLayout> {
    let mut cursor = Cursor::new(message);
    let prefix = cursor.read_bytes(8)?;
    let (sides, class) = (prefix[1], prefix[2]);
    let address = if class == 0 {
        0
    } else {
        cursor.read_offset(offset_size)?
    };
    let dims = (0..sides)
        .map(|_| cursor.read_u32_le())
        .collect::<Parsed<_>>()?;
    match class {
        0 => {
            let length = cursor.read_u32_le()?;
            Ok(DataLayout::Compact {
                data: cursor.read_bytes(length as usize)?.to_vec(),
            })
        }
        1 => Ok(DataLayout::Contiguous {
            address,
            size: u64::MAX,
        }),
        2 => Ok(DataLayout::Chunked {
            address,
            dims,
            element_size: 0,
            chunk_indexing: None,
        }),
        _ => Err(hdf5_reader::error::Error::UnsupportedLayoutClass(class)),
    }
}

fn parse_layout(
    reader: &Reader<'_>,
    header: &Header,
    message: &[u8],
    shapes: (&[u64], Vec<u64>),
    size: usize,
) -> Result<Layout> {
    let ((shape, greatest_shape), (offsets, lengths)) = (shapes, reader.sizes());
    if header.has(MSG_EXTERNAL_FILES) || matches!(message, [4 | 5, VIRTUAL_LAYOUT, ..]) {
        return Err(Error::unsupported(
            "its values are kept in other files or datasets (external or virtual storage)",
        ));
    }
    let layout = match message {
        [1 | 2, ..] => early_layout(message, offsets),
        _ => layout::parse(&mut Cursor::new(message), offsets, lengths, 0)
            .map(|message| message.layout),
    };
    let bytes = count(shape.iter().copied()).saturating_mul(size as u64);
    let too_few = |held: u64| {
        Error::damaged(format!(
            "its shape needs {bytes} bytes, but only {held} are stored"
        ))
    };
    match layout.reading("the layout")? {
        _ if bytes == 0 => Ok(Layout::Unwritten),
        DataLayout::Compact { data } if (data.len() as u64) < bytes => {
            Err(too_few(data.len() as u64))
        }
        DataLayout::Compact { data } => Ok(Layout::Compact(data[..bytes as usize].to_vec())),
        DataLayout::Contiguous { address, .. } | DataLayout::Chunked { address, .. }
            if reader.store.is_undefined(address) =>
        {
            Ok(Layout::Unwritten)
        }
        DataLayout::Contiguous { size: held, .. } if held < bytes => Err(too_few(held)),
        DataLayout::Contiguous { address, .. } => reader
            .store
            .check_range(address, bytes)
            .map(|()| Layout::Contiguous(address)),
        DataLayout::Chunked {
            address,
            dims: mut sides,
            chunk_indexing: index,
            ..
        } => {
            // Some versions of the message end with the size of an element.
            sides.truncate(shape.len());
            let bytes = count(sides.iter().copied().map(u64::from)).saturating_mul(size as u64);
            if shape.is_empty()
                || sides.len() < shape.len()
                || !(1..=MOST_CHUNK_BYTES).contains(&bytes)
            {
                return Err(Error::damaged(format!(
                    "it has impossible chunks of {sides:?}"
                )));
            }
            let filters = match header.body(reader, MSG_FILTER_PIPELINE)? {
                Some(body) => Filter::parse_all(&body, size)?,
                None => Vec::new(),
            };
            let are_edges_unfiltered =
                matches!(message, [4 | 5, _, flags, ..] if flags & 0x01 != 0);
            Ok(Layout::Chunked(Chunks {
                address,
                index,
                sides,
                bytes,
                greatest_shape,
                filters,
                are_edges_unfiltered,
            }))
        }
    }
}
