//! Joins EUMETSAT's dissemination (xRIT) segments into the one byte stream they carry.
//!
//! A segment is a run of header records (type, 16-bit length, body) followed by its share of the
//! stream. Prologue and epilogue files carry none of it.

use std::io;

use crate::{Error, ErrorKind, Finding, Input, Result, Severity, Source};

const PRIMARY_RECORD: [u8; 3] = [0, 0, 16];
const NAME_RECORD: u8 = 4;
const SEGMENT_RECORD: u8 = 128;
const IMAGE_FILE: u8 = 0;
const PRODUCT_FILE: u8 = 144;
const LONGEST_HEADER: usize = 1 << 16;

/// In `L-000-MSG3__-MPEF________-OCAE_____-000005___-201705222330-__`, the part that varies.
const SEGMENT_NAME_PART: usize = 5;

pub(crate) struct Segment {
    input: Input,
    file_type: u8,
    /// The name that all segments of one product and time share.
    pub(crate) product: String,
    number: u16,
    planned: (u16, u16),
    start: u64,
    declared: u64,
}

impl Segment {
    pub(crate) fn parse(input: &Input) -> Option<Self> {
        let primary: [u8; 16] = input.read(0, 16).ok()?.try_into().ok()?;
        let (record, fields) = primary.split_first_chunk::<3>()?;
        let (header_length, data_bits) = fields[1..].split_first_chunk::<4>()?;
        let header_length = u32::from_be_bytes(*header_length) as usize;
        if *record != PRIMARY_RECORD || !(16..=LONGEST_HEADER).contains(&header_length) {
            return None;
        }
        let mut segment = Self {
            input: input.clone(),
            file_type: fields[0],
            product: String::new(),
            number: 1,
            planned: (1, 1),
            start: header_length as u64,
            declared: u64::from_be_bytes(data_bits.try_into().ok()?).div_ceil(8),
        };
        let header = input.read(0, header_length).ok()?;
        let mut records = header.get(16..header_length)?;
        while let [kind, high, low, ..] = *records {
            let (record, rest) =
                records.split_at_checked(u16::from_be_bytes([high, low]).into())?;
            segment.read_record(kind, record.get(3..)?);
            records = rest;
        }
        if segment.product.is_empty() {
            segment.product = product_name(input.base_name());
        }
        Some(segment)
    }

    fn read_record(&mut self, kind: u8, body: &[u8]) {
        let word = |at: usize| u16::from_be_bytes([body[at], body[at + 1]]);
        match kind {
            NAME_RECORD => self.product = product_name(&String::from_utf8_lossy(body)),
            SEGMENT_RECORD if body.len() >= 9 => {
                self.number = word(3);
                self.planned = (word(5), word(7));
            }
            _ => {}
        }
    }

    fn present(&self) -> u64 {
        self.declared.min(self.input.len() - self.start)
    }
}

fn product_name(file_name: &str) -> String {
    let parts = file_name
        .trim_end_matches(['\0', ' '])
        .split('-')
        .enumerate();
    let shared = parts.filter(|&(at, _)| at != SEGMENT_NAME_PART);
    let trimmed = shared
        .map(|(_, part)| part.trim_end_matches('_'))
        .filter(|part| !part.is_empty());
    trimmed.collect::<Vec<_>>().join("-")
}

/// Joins the segments of one product, given in any order.
pub(crate) fn join(mut segments: Vec<Segment>) -> Result<Input> {
    let has_image = segments
        .iter()
        .any(|segment| segment.file_type == IMAGE_FILE);
    segments.retain(|segment| segment.file_type == PRODUCT_FILE);
    crate::order::sort_by_key(&mut segments, |segment| {
        (segment.number, std::cmp::Reverse(segment.present()))
    });
    segments.dedup_by_key(|segment| segment.number);
    let Some(first) = segments.first() else {
        let said = if has_image {
            "This is an xRIT image segment (satellite counts), not a GRIB product. Read it with a tool such as Satpy."
        } else {
            "This is an xRIT prologue or epilogue, which holds no fields. Open it together with the numbered segments of the same product and time."
        };
        return Err(Error::new(ErrorKind::Foreign, said));
    };
    let name = first.product.clone();
    let (low, high) = first.planned;

    let mut joined = Joined::default();
    let mut findings = Vec::new();
    let mut expected = u32::from(low);
    let mut missing = Vec::new();
    let mut first_break = None;
    for segment in &segments {
        missing.extend(expected..segment.number.into());
        if !missing.is_empty() {
            first_break.get_or_insert(joined.len);
        }
        expected = u32::from(segment.number) + 1;
        joined
            .parts
            .push((joined.len, segment.input.clone(), segment.start));
        joined.len += segment.present();
        if segment.present() < segment.declared {
            let message = format!(
                "xRIT segment {} is cut short: it has {} of its {} bytes of data. Fetch it again.",
                segment.number,
                segment.present(),
                segment.declared
            );
            findings.push(Finding::new(Severity::Error, "xrit-cut", message).at(joined.len));
        }
    }
    missing.extend(expected..=high.into());
    if !missing.is_empty() {
        let finding = Finding::new(
            Severity::Error,
            "xrit-missing",
            name_missing(&missing, high),
        );
        findings.insert(0, finding.at(first_break.unwrap_or(joined.len)));
    }
    // Bytes after a hole would be read as the values of the field that the hole cuts.
    let cut = findings.iter().filter_map(|finding| finding.offset).min();
    joined.resume_after(cut);
    Ok(Input::from_source(name, joined).with_findings(findings))
}

fn name_missing(missing: &[u32], last: u16) -> String {
    let mut numbers: Vec<String> = missing.iter().take(20).map(u32::to_string).collect();
    numbers.extend((missing.len() > 20).then(|| "…".to_owned()));
    let (noun, verb) = if missing.len() == 1 {
        ("segment", "is")
    } else {
        ("segments", "are")
    };
    format!(
        "xRIT {noun} {} of {last} {verb} missing, and with that some of the fields. Open all the segments together.",
        numbers.join(", ")
    )
}

#[derive(Default)]
struct Joined {
    /// Each segment's place in the stream, its input, and where its data start in that input.
    parts: Vec<(u64, Input, u64)>,
    len: u64,
}

impl Joined {
    /// Drops the bytes from a hole up to the next message, if one follows.
    fn resume_after(&mut self, hole: Option<u64>) {
        let Some(hole) = hole else { return };
        let resume = self.next_message(hole).unwrap_or(self.len);
        let dropped = resume - hole;
        let whole = std::mem::take(self);
        self.len = whole.len - dropped;
        let whole = Input::from_source("", whole);
        self.parts = vec![(0, whole.clone(), 0), (hole, whole, resume)];
    }

    fn next_message(&self, from: u64) -> Option<u64> {
        const BLOCK: u64 = 1 << 20;
        const INDICATOR: usize = 8;
        (from..self.len).step_by(BLOCK as usize).find_map(|offset| {
            let mut block = vec![0; (self.len - offset).min(BLOCK + INDICATOR as u64) as usize];
            self.read_at(offset, &mut block).ok()?;
            let is_start = |bytes: &[u8]| bytes.starts_with(b"GRIB") && matches!(bytes[7], 1 | 2);
            Some(offset + block.windows(INDICATOR).position(is_start)? as u64)
        })
    }
}

impl Source for Joined {
    fn len(&self) -> u64 {
        self.len
    }

    fn read_at(&self, mut offset: u64, mut buffer: &mut [u8]) -> io::Result<()> {
        while !buffer.is_empty() {
            if offset >= self.len {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            let next = self.parts.partition_point(|(place, ..)| *place <= offset);
            let (place, input, start) = &self.parts[next - 1];
            let end = self.parts.get(next).map_or(self.len, |(place, ..)| *place);
            let (now, later) =
                buffer.split_at_mut((end - offset).min(buffer.len() as u64) as usize);
            input.source().read_at(start + (offset - place), now)?;
            offset += now.len() as u64;
            buffer = later;
        }
        Ok(())
    }
}
