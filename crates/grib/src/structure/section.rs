//! Builds one section's node, from its first byte to its last.

use std::borrow::Cow;
use std::ops::Range;

use super::{Glossary, Node, Value};
use crate::layout::{self, Items, Step};
use crate::octets::Octets;
use crate::source::read_range;
use crate::{Error, Source};

/// How many of a run of bytes are spelt out.
pub(super) const BYTES_SHOWN: usize = 16;
/// How much of a section is laid out. This bounds the tree; the rest is one node.
const MOST_BYTES: u64 = 64 << 10;

pub(super) struct Section<'a> {
    source: &'a dyn Source,
    range: Range<u64>,
    head: Cow<'a, [u8]>,
    /// How many bytes have been laid out.
    used: u64,
    is_short: bool,
    children: Vec<Node>,
}

impl<'a> Section<'a> {
    pub fn read(source: &'a dyn Source, range: Range<u64>) -> Result<Self, Error> {
        let head = read_range(source, range.start..range.end.min(range.start + MOST_BYTES))?;
        Ok(Self {
            source,
            range,
            head,
            used: 0,
            is_short: false,
            children: Vec::new(),
        })
    }

    pub fn octets(&self) -> Octets<'_> {
        Octets(&self.head)
    }

    pub fn used(&self) -> u64 {
        self.used
    }

    pub fn remaining(&self) -> u64 {
        self.range.end - self.range.start - self.used
    }

    /// Adds the items of a layout. Each round of a repeat is a group, unless it is a single item.
    pub fn items(&mut self, parts: &[Items], glossary: &mut Glossary<'_>) {
        if self.is_short {
            return;
        }
        let (offset, children, used) = (self.range.start, &mut self.children, &mut self.used);
        let mut round = None;
        let end = layout::walk(parts, &self.head, *used as usize, &mut |step| match step {
            Step::Entry(entry) => {
                *used = (entry.at + entry.bytes.len()) as u64;
                children.push(glossary.node(entry, offset));
            }
            Step::Open(item, number) => {
                round = Some((format!("{} {number}", item.name), children.len()))
            }
            Step::Close => {
                let Some((name, first)) = round.take() else {
                    return;
                };
                match &mut children[first..] {
                    [] => {}
                    [only] => only.name = name.into(),
                    [head, .., tail] => {
                        let bytes = head.bytes.start..tail.bytes.end;
                        let members = children.split_off(first);
                        children.push(Node::group(name, bytes, None, members));
                    }
                }
            }
        });
        self.is_short = end.is_none();
    }

    /// Adds a list of up to `count` numbers of `width` octets each.
    pub fn list(
        &mut self,
        name: &'static str,
        count: u64,
        width: usize,
        value: fn(&[u8]) -> Value,
    ) {
        if self.is_short || !(1..=8).contains(&width) {
            return;
        }
        let start = self.range.start + self.used;
        let numbers = self
            .head
            .get(self.used as usize..)
            .unwrap_or_default()
            .chunks_exact(width);
        let entry = |(index, bytes): (u64, &[u8])| {
            let at = start + index * width as u64;
            Node::leaf(
                (index + 1).to_string(),
                at..at + width as u64,
                value(bytes),
                None,
            )
        };
        let entries: Vec<Node> = (0..count).zip(numbers).map(entry).collect();
        if let Some(end) = entries.last().map(|last| last.bytes.end) {
            self.used += end - start;
            self.children.push(Node::group(
                name,
                start..end,
                Some(format!("{} values", entries.len())),
                entries,
            ));
        }
    }

    /// Adds up to `length` bytes that have no inner layout.
    pub fn bytes(&mut self, name: &'static str, length: u64) -> Result<(), Error> {
        let (start, length) = (self.range.start + self.used, length.min(self.remaining()));
        if length > 0 && !self.is_short {
            self.children
                .push(opaque(self.source, name, start..start + length)?);
            self.used += length;
        }
        Ok(())
    }

    /// Ends the section, calling whatever is left of it `rest`.
    pub fn finish(
        mut self,
        name: &'static str,
        meaning: Option<String>,
        rest: &'static str,
    ) -> Result<Node, Error> {
        let rest = if std::mem::take(&mut self.is_short) {
            "Part of a further item"
        } else {
            rest
        };
        self.bytes(rest, u64::MAX)?;
        Ok(Node::group(name, self.range, meaning, self.children))
    }

    /// The meaning of the last item so far.
    pub fn last_meaning(&self) -> Option<String> {
        self.children.last()?.meaning.clone()
    }
}

/// A node for bytes with no inner layout, which shows the first few.
pub(super) fn opaque(
    source: &dyn Source,
    name: &'static str,
    range: Range<u64>,
) -> Result<Node, Error> {
    let length = range.end - range.start;
    let first = read_range(
        source,
        range.start..range.start + length.min(BYTES_SHOWN as u64),
    )?;
    let meaning = format!("{length} byte{}", if length == 1 { "" } else { "s" });
    Ok(Node::leaf(
        name,
        range,
        Value::hexadecimal(&first, length > BYTES_SHOWN as u64),
        Some(meaning),
    ))
}

pub(super) fn integer(bytes: &[u8]) -> Value {
    Value::Integer(crate::octets::unsigned(bytes) as i64)
}

pub(super) fn ieee(bytes: &[u8]) -> Value {
    Value::Real(f32::from_bits(crate::octets::unsigned(bytes) as u32).into())
}

pub(super) fn ibm(bytes: &[u8]) -> Value {
    Value::Real(crate::octets::ibm_float(bytes))
}
