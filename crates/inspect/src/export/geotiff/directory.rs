//! The head of a little-endian TIFF file with one image.

/// The byte order, the number 42, and the offset of the directory, which follows at once.
const SIGNATURE: &[u8] = b"II\x2a\0\x08\0\0\0";
const ENTRY: usize = 12;
const TILE_OFFSETS: u16 = 324;
const TILE_BYTE_COUNTS: u16 = 325;

pub(super) enum Value {
    Text(String),
    Shorts(Vec<u16>),
    Longs(Vec<u32>),
    Doubles(Vec<f64>),
}

impl Value {
    /// TIFF's number for the type, the size of an element, and the bytes.
    fn encoded(&self) -> (u16, usize, Vec<u8>) {
        match self {
            Self::Text(text) => (2, 1, text.bytes().chain([0]).collect()),
            Self::Shorts(numbers) => (3, 2, numbers.iter().flat_map(|n| n.to_le_bytes()).collect()),
            Self::Longs(numbers) => (4, 4, numbers.iter().flat_map(|n| n.to_le_bytes()).collect()),
            Self::Doubles(numbers) => (
                12,
                8,
                numbers.iter().flat_map(|n| n.to_le_bytes()).collect(),
            ),
        }
    }
}

#[derive(Default)]
pub(super) struct Directory(Vec<(u16, Value)>);

/// Sets an entry of a list that is kept in order of number, as TIFF's tags and GeoTIFF's keys must be.
pub(super) fn set_in_order<T>(entries: &mut Vec<(u16, T)>, number: u16, value: T) {
    match entries.binary_search_by_key(&number, |entry| entry.0) {
        Ok(at) => entries[at].1 = value,
        Err(at) => entries.insert(at, (number, value)),
    }
}

impl Directory {
    pub fn set(&mut self, tag: u16, value: Value) {
        set_in_order(&mut self.0, tag, value);
    }

    /// All that precedes tiles of these sizes. `None` if they would end beyond a 32-bit offset.
    pub fn into_head(mut self, tile_sizes: impl Iterator<Item = usize>) -> Option<Vec<u8>> {
        let sizes: Vec<u32> = tile_sizes.map(|size| size as u32).collect();
        self.set(TILE_BYTE_COUNTS, Value::Longs(sizes.clone()));
        // Any offsets give the head's length.
        self.set(TILE_OFFSETS, Value::Longs(sizes.clone()));
        let mut next = u32::try_from(self.encoded().len()).ok()?;
        let mut offsets = Vec::with_capacity(sizes.len());
        for size in sizes {
            offsets.push(next);
            next = next.checked_add(size)?;
        }
        self.set(TILE_OFFSETS, Value::Longs(offsets));
        Some(self.encoded())
    }

    fn encoded(&self) -> Vec<u8> {
        let mut head = [SIGNATURE, &(self.0.len() as u16).to_le_bytes()].concat();
        let long_values_start = head.len() + ENTRY * self.0.len() + 4;
        let mut long_values = Vec::new();
        for (tag, value) in &self.0 {
            let (kind, size, mut bytes) = value.encoded();
            head.extend(tag.to_le_bytes());
            head.extend(kind.to_le_bytes());
            head.extend(((bytes.len() / size) as u32).to_le_bytes());
            bytes.resize(bytes.len().next_multiple_of(4), 0);
            if bytes.len() == 4 {
                head.extend(bytes);
            } else {
                head.extend(((long_values_start + long_values.len()) as u32).to_le_bytes());
                long_values.extend(bytes);
            }
        }
        let no_next_directory = [0; 4];
        [&head[..], &no_next_directory, &long_values].concat()
    }
}
