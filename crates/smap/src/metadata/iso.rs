//! The two ISO 19139 XML attributes.

use roxmltree::{Document, Node};

use crate::{Error, Utc};

/// The XML parser recurses, so deeper nesting is refused before it starts.
const MAX_DEPTH: usize = 128;

/// The main facts of an ISO 19139 record, about a granule or about its series.
#[derive(Debug, Clone, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct IsoFacts {
    /// The granule's file name, or the series' short name.
    pub file_identifier: Option<String>,
    /// The title in the citation.
    pub title: Option<String>,
    /// A granule's composite release ID, or a series' science version.
    pub edition: Option<String>,
    /// The ECS short name, such as `SPL4SMGP`.
    pub short_name: Option<String>,
    /// The product's DOI, without `doi:`.
    pub doi: Option<String>,
    /// The abstract.
    pub summary: Option<String>,
    /// When the record was written.
    pub date_stamp: Option<String>,
    /// The start of the time covered.
    pub start: Option<Utc>,
    /// The end of the time covered.
    pub end: Option<Utc>,
    /// West, south, east and north, in degrees.
    pub bounds: Option<[f64; 4]>,
}

/// Follows element names downwards, each at any depth below the last.
fn find<'a, 'x>(from: Node<'a, 'x>, names: &[&str]) -> Option<Node<'a, 'x>> {
    names.iter().try_fold(from, |node, name| {
        node.descendants().find(|n| n.tag_name().name() == *name)
    })
}

/// The first text inside an element. ISO wraps every value in an element that names its type.
fn text<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let texts = node
        .descendants()
        .filter(Node::is_text)
        .filter_map(|n| n.text());
    texts.map(str::trim).find(|text| !text.is_empty())
}

impl IsoFacts {
    /// Reads the text of `iso_19139_dataset_xml` or `iso_19139_series_xml`.
    pub fn parse(xml: &str) -> Result<Self, Error> {
        let document = parse(xml)?;
        let root = document.root();
        let at = |names: &[&str]| find(root, names).and_then(text);
        let owned = |names: &[&str]| at(names).map(str::to_owned);
        let citation = find(root, &["identificationInfo", "citation"]);
        let codes: Vec<&str> = (citation.iter().flat_map(Node::descendants))
            .filter(|node| node.tag_name().name() == "code")
            .filter_map(text)
            .collect();
        let bound = |name: &str| at(&["identificationInfo", name])?.parse().ok();
        let bounds = || {
            let (west, east) = (bound("westBoundLongitude")?, bound("eastBoundLongitude")?);
            Some([
                west,
                bound("southBoundLatitude")?,
                east,
                bound("northBoundLatitude")?,
            ])
        };
        let time = |name: &str| at(&["identificationInfo", name])?.parse().ok();
        Ok(Self {
            file_identifier: owned(&["fileIdentifier"]),
            title: owned(&["identificationInfo", "citation", "title"]),
            edition: owned(&["identificationInfo", "citation", "edition"]),
            short_name: codes
                .iter()
                .find(|code| code.starts_with("SPL"))
                .map(|&code| code.to_owned()),
            doi: codes
                .iter()
                .find_map(|code| code.strip_prefix("doi:"))
                .map(str::to_owned),
            summary: owned(&["identificationInfo", "abstract"]),
            date_stamp: owned(&["dateStamp"]),
            start: time("beginPosition"),
            end: time("endPosition"),
            bounds: bounds(),
        })
    }
}

fn parse(xml: &str) -> Result<Document<'_>, Error> {
    let mut depth = 0_usize;
    for piece in pieces(xml) {
        match piece {
            Piece::Open(_) => depth += 1,
            Piece::Close(_) => depth = depth.saturating_sub(1),
            Piece::Whole(_) | Piece::Text(_) => {}
        }
        if depth > MAX_DEPTH {
            return Err(Error::Xml(format!(
                "elements nest more than {MAX_DEPTH} deep"
            )));
        }
    }
    Document::parse(xml.trim()).map_err(|error| Error::Xml(error.to_string()))
}

#[derive(Clone, Copy)]
enum Piece<'a> {
    Open(&'a str),
    Close(&'a str),
    /// An empty element, a comment or a declaration.
    Whole(&'a str),
    Text(&'a str),
}

/// The length of the tag that starts `rest`. A `>` inside quotes does not end it.
fn tag_length(rest: &str) -> usize {
    let mut quote = None;
    let end = rest.bytes().position(|byte| {
        match quote {
            None if matches!(byte, b'"' | b'\'') => quote = Some(byte),
            Some(open) if open == byte => quote = None,
            _ => {}
        }
        quote.is_none() && byte == b'>'
    });
    end.map_or(rest.len(), |at| at + 1)
}

/// Cuts XML into tags and text, leaving out the white space between tags.
fn pieces(xml: &str) -> impl Iterator<Item = Piece<'_>> {
    let mut rest = xml;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let through = |end: &str| rest.find(end).map_or(rest.len(), |at| at + end.len());
        let length = match rest.as_bytes() {
            [] => return None,
            [b'<', b'!', b'-', b'-', ..] => through("-->"),
            [b'<', b'!', b'[', ..] => through("]]>"),
            [b'<', b'?', ..] => through("?>"),
            [b'<', ..] => tag_length(rest),
            _ => rest.find('<').unwrap_or(rest.len()),
        };
        let piece = rest[..length].trim_end();
        rest = &rest[length..];
        Some(match piece.as_bytes() {
            [b'<', b'/', ..] => Piece::Close(piece),
            [b'<', b'!' | b'?', ..] | [b'<', .., b'/', b'>'] => Piece::Whole(piece),
            [b'<', ..] => Piece::Open(piece),
            _ => Piece::Text(piece),
        })
    })
}

/// Lays XML out for reading: one element to a line, indented by depth.
///
/// Only white space between tags and around text changes.
pub fn format_xml(xml: &str) -> Result<String, Error> {
    parse(xml)?;
    let mut formatted = String::with_capacity(xml.len());
    let mut depth = 0_usize;
    // Whether the line so far is a start tag, with or without its text.
    let mut inline = false;
    for piece in pieces(xml) {
        let (Piece::Open(source)
        | Piece::Close(source)
        | Piece::Whole(source)
        | Piece::Text(source)) = piece;
        if let Piece::Close(_) = piece {
            depth = depth.saturating_sub(1);
        }
        let continues = inline && matches!(piece, Piece::Text(_) | Piece::Close(_));
        if !continues && !formatted.is_empty() {
            formatted.push('\n');
            formatted.extend(std::iter::repeat_n("  ", depth));
        }
        formatted.push_str(source);
        match piece {
            Piece::Open(_) => (depth, inline) = (depth + 1, true),
            Piece::Text(_) => {}
            Piece::Close(_) | Piece::Whole(_) => inline = false,
        }
    }
    Ok(formatted)
}
