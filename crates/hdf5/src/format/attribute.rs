//! Attributes, whether they lie in the object's header or in a heap.

use hdf5_reader::btree_v2::BTreeV2Record;
use hdf5_reader::error::Result as Parsed;
use hdf5_reader::io::Cursor;
use hdf5_reader::messages::{
    MSG_ATTRIBUTE, MSG_ATTRIBUTE_INFO, MSG_DATASPACE, MSG_DATATYPE, attribute_info,
};

use super::header::{SHARED, from_shared_heap, resolve};
use super::heap::DenseHeap;
use super::{Element, GlobalHeap, Header, Reader, btree_records, dataspace};
use crate::error::Explain;
use crate::order::sorted_by;
use crate::{Attribute, Datatype, Error, Result, Value, data};

/// The attributes that can be read, and the first reason why any other cannot.
pub(super) fn attributes(
    reader: &Reader<'_>,
    strings: &mut GlobalHeap,
    header: &Header,
) -> (Vec<Attribute>, Option<Error>) {
    let (mut attributes, mut lost) = (Vec::new(), None);
    let mut add = |body: Result<&[u8], &Error>| match body
        .map_err(Error::clone)
        .and_then(|body| parse(reader, strings, body))
    {
        Ok(attribute) => attributes.push(attribute),
        Err(error) => drop(lost.get_or_insert(error)),
    };
    for message in header.all(MSG_ATTRIBUTE) {
        add(resolve(reader, MSG_ATTRIBUTE, &message.body, message.is_shared).as_deref());
    }
    if let Err(error) = each_in_heap(reader, header, &mut add) {
        add(Err(&error));
    }
    let unreadable = attributes
        .iter()
        .find_map(|attribute| match &attribute.value {
            Value::Unreadable(error) => Some(Error::new(
                error.kind(),
                format!("in {}, {error}", attribute.name),
            )),
            _ => None,
        });
    (attributes, lost.or(unreadable))
}

fn each_in_heap(
    reader: &Reader<'_>,
    header: &Header,
    visit: &mut impl FnMut(Result<&[u8], &Error>),
) -> Result<()> {
    const WHAT: &str = "the index of attributes";
    let Some(message) = header.all(MSG_ATTRIBUTE_INFO).next() else {
        return Ok(());
    };
    let (offsets, lengths) = reader.sizes();
    let info = attribute_info::parse(&mut Cursor::new(&message.body), offsets, lengths, 0)
        .reading(WHAT)?;
    if reader.store.is_undefined(info.fractal_heap_address) {
        return Ok(());
    }
    let mut heap = DenseHeap::open(reader, info.fractal_heap_address)?;
    // The index is in order of hashes. Sorting gives the order of creation, or else of storage.
    let mut entries = Vec::new();
    for record in btree_records(reader, info.btree_name_index_address, &[], WHAT)? {
        if let BTreeV2Record::AttributeNameHash {
            flags,
            creation_order,
            heap_id,
            ..
        } = record
        {
            let position = Cursor::new(heap_id.get(1..).unwrap_or_default())
                .read_u32_le()
                .unwrap_or(0);
            let order = u64::from(creation_order) << 32 | u64::from(position);
            entries.push((order, flags & SHARED != 0, heap_id));
        }
    }
    for (_, is_shared, id) in sorted_by(entries, |entry| entry.0) {
        let body = if is_shared {
            from_shared_heap(reader, MSG_ATTRIBUTE, &id)
        } else {
            heap.object(reader, &id)
        };
        visit(body.as_deref());
    }
    Ok(())
}

/// The flags, and the bytes of the name, type, shape and data.
fn parts(body: &[u8]) -> Parsed<(u8, [&[u8]; 4])> {
    let mut cursor = Cursor::new(body);
    let (version, flags) = (cursor.read_u8()?, cursor.read_u8()?);
    if !(1..=3).contains(&version) {
        return Err(hdf5_reader::error::Error::UnsupportedAttributeVersion(
            version,
        ));
    }
    let sizes = [
        cursor.read_u16_le()?,
        cursor.read_u16_le()?,
        cursor.read_u16_le()?,
    ];
    cursor.skip(usize::from(version == 3))?;
    let mut parts = [body; 4];
    for (part, size) in parts.iter_mut().zip(sizes) {
        *part = cursor.read_bytes(size.into())?;
        cursor.align(if version == 1 { 8 } else { 1 })?;
    }
    parts[3] = cursor.slice_from(cursor.position())?;
    Ok((if version == 1 { 0 } else { flags }, parts))
}

fn parse(reader: &Reader<'_>, strings: &mut GlobalHeap, body: &[u8]) -> Result<Attribute> {
    let (flags, [name, datatype, shape, data]) = parts(body).reading("an attribute")?;
    let element = Element::parse(&resolve(reader, MSG_DATATYPE, datatype, flags & 0x01 != 0)?)?;
    let (shape, _) = dataspace(
        reader,
        &resolve(reader, MSG_DATASPACE, shape, flags & 0x02 != 0)?,
    )?;
    let length = data::count(shape.iter().copied()).saturating_mul(element.size as u64);
    let value = match usize::try_from(length)
        .ok()
        .and_then(|length| data.get(..length))
    {
        Some(data) => value(reader, strings, &element, data),
        None => Err(Error::damaged("the value ends too soon")),
    };
    Ok(Attribute {
        name: text(name),
        datatype: element.datatype,
        shape,
        value: value.unwrap_or_else(Value::Unreadable),
    })
}

fn value(
    reader: &Reader<'_>,
    strings: &mut GlobalHeap,
    element: &Element,
    data: &[u8],
) -> Result<Value> {
    let elements = data.chunks_exact(element.size);
    if let Some(number) = &element.number {
        reader.charge(elements.len() as u64 * 8)?;
        return Ok(Value::Numbers(
            elements.map(|bytes| number.decode(bytes)).collect(),
        ));
    }
    let address_size = reader.store.offset_size;
    let offsets = |bytes: &[u8], size: usize| -> Vec<u64> {
        let addresses = bytes
            .chunks_exact(size)
            .filter_map(|bytes| Cursor::new(bytes).read_offset(address_size).ok());
        addresses
            .map(|address| address.saturating_add(reader.store.base))
            .collect()
    };
    let is_list = element.datatype == Element::REFERENCES;
    if is_list || element.datatype == Element::REFERENCE {
        reader.charge(elements.len() as u64 * 32)?;
        let targets = elements.map(|bytes| match is_list {
            true => Ok(offsets(strings.sequence(reader, bytes, 8)?, 8)),
            false => Ok(offsets(bytes, element.size)),
        });
        return Ok(Value::References(targets.collect::<Result<_>>()?));
    }
    match element.datatype {
        Datatype::Text(_) => decode_text(reader, strings, element, data).map(Value::Text),
        _ => Ok(Value::Other),
    }
}

/// The strings in the stored elements of an attribute or dataset.
pub(crate) fn decode_text(
    reader: &Reader<'_>,
    strings: &mut GlobalHeap,
    element: &Element,
    data: &[u8],
) -> Result<Vec<String>> {
    let decode = |bytes: &[u8]| {
        reader.charge(0)?;
        let text = text(if element.datatype == Datatype::Text(None) {
            strings.sequence(reader, bytes, 1)?
        } else {
            bytes
        });
        Ok(if element.is_space_padded {
            text.trim_end_matches(' ').to_owned()
        } else {
            text
        })
    };
    data.chunks_exact(element.size).map(decode).collect()
}

/// The bytes before the first zero, as UTF-8 or else as Latin-1.
pub(super) fn text(bytes: &[u8]) -> String {
    let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
    match std::str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => bytes.iter().copied().map(char::from).collect(),
    }
}
