//! Says what a file really is when it is not one that Gridscope reads, and what to do about it.

use crate::{Error, ErrorKind};

const QUOTED_CHARS: usize = 160;

const SIGNATURES: &[(&[u8], &str)] = &[
    (b"CDF\x01", CLASSIC_NETCDF),
    (b"CDF\x02", CLASSIC_NETCDF),
    (b"CDF\x05", CLASSIC_NETCDF),
    (
        b"\x0e\x03\x13\x01",
        "This is an HDF4 file, a different format from HDF5. Convert it with `h4toh5`, or open it in Panoply.",
    ),
    #[cfg(not(feature = "bzip2"))]
    (
        b"BZh",
        "This file is compressed with bzip2. Unpack it, or turn on the `bzip2` feature of gridscope.",
    ),
    (b"PK\x03\x04", ZIP),
    (b"PK\x05\x06", ZIP),
    (
        b"7z\xbc\xaf\x27\x1c",
        "This is a 7-Zip archive. Extract it and open the files inside.",
    ),
    (
        b"\xfd7zXZ\0",
        "This file is compressed with xz. Unpack it with `xz -d` and open the result.",
    ),
    (
        b"\x28\xb5\x2f\xfd",
        "This file is compressed with zstd. Unpack it with `zstd -d` and open the result.",
    ),
    (
        b"\x1f\x9d",
        "This file is compressed with Unix compress (.Z). Unpack it with `gzip -d` and open the result.",
    ),
    (
        b"\x89PNG",
        "This is a PNG picture, which holds no field values. Look for the data file it was drawn from.",
    ),
    (
        b"\xff\xd8\xff",
        "This is a JPEG picture, which holds no field values. Look for the data file it was drawn from.",
    ),
    (b"II*\0", TIFF),
    (b"MM\0*", TIFF),
    (
        b"%PDF-",
        "This is a PDF document, not a data file. Check the link that it came from.",
    ),
    (
        b"version https://git-lfs",
        "This is a Git LFS pointer, not the data it stands for. Run `git lfs pull` in its repository, or download the raw file.",
    ),
];
const CLASSIC_NETCDF: &str = "This is a classic netCDF (netCDF-3) file. Gridscope reads netCDF-4: convert it with `nccopy -k nc4 IN OUT`.";
const ZIP: &str = "This is a zip archive. Extract it and open the files inside.";
const TIFF: &str = "This is a TIFF or GeoTIFF image. Open it in a GIS such as QGIS.";

/// Recognises formats that may hold GRIB bytes inside them, yet must not be scanned as GRIB.
pub(crate) fn by_signature(head: &[u8]) -> Option<Error> {
    let said = if head.is_empty() {
        "The file is empty (0 bytes). The download or copy failed: fetch it again."
    } else if head.get(257..262) == Some(b"ustar") {
        "This is a tar archive. Extract it with `tar -xf` and open the files inside."
    } else {
        SIGNATURES
            .iter()
            .find(|(signature, _)| head.starts_with(signature))?
            .1
    };
    Some(Error::new(ErrorKind::Foreign, said))
}

/// Describes a file in which no GRIB message was found.
pub(crate) fn describe(head: &[u8]) -> Error {
    let said = if is_bufr(head) {
        "This is BUFR, WMO's format for observations, not GRIB. Read it with a BUFR tool such as ecCodes' `bufr_dump`.".to_owned()
    } else if head.iter().all(|&byte| byte == 0) {
        "The file starts with nothing but zero bytes and holds no GRIB message. The download probably never finished: fetch it again.".to_owned()
    } else if let Some(text) = as_text(head) {
        describe_text(text.trim_start())
    } else {
        let start: Vec<String> = head
            .iter()
            .take(8)
            .map(|byte| format!("{byte:02x}"))
            .collect();
        format!(
            "This is not a GRIB, HDF5 or netCDF-4 file: it starts with the bytes {} and holds no GRIB message. Check where it came from.",
            start.join(" ")
        )
    };
    Error::new(ErrorKind::Foreign, said)
}

/// BUFR often follows a short bulletin header.
fn is_bufr(head: &[u8]) -> bool {
    head.windows(8)
        .take(256)
        .any(|bytes| bytes.starts_with(b"BUFR") && bytes[7] <= 4)
}

fn as_text(head: &[u8]) -> Option<String> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = head[2..].as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units)
    };
    let text = match head {
        [0xff, 0xfe, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => String::from_utf8_lossy(rest).into_owned(),
    };
    let odd =
        |c: &char| (c.is_control() && !c.is_whitespace()) || *c == char::REPLACEMENT_CHARACTER;
    (text.chars().filter(odd).count() * 10 <= text.chars().count()).then_some(text)
}

fn describe_text(text: &str) -> String {
    let lower = text.to_ascii_lowercase();
    let first_line = text.lines().next().unwrap_or_default();
    let failed = "The server probably sent it in place of the data: check the address, and whether you must log in.";
    if text.starts_with('<') {
        let is_html = ["<!doctype html", "<html", "<head", "<body"]
            .iter()
            .any(|tag| lower.contains(tag));
        let kind = if is_html {
            "an HTML web page"
        } else {
            "an XML document"
        };
        format!(
            "This is {kind}, not a data file. It says: “{}”. {failed}",
            quote(&words_of_markup(text))
        )
    } else if is_inventory(first_line) {
        "This is an index (an inventory of a GRIB file), which holds no values. Open the file of the same name without .idx or .index.".to_owned()
    } else if text.starts_with(['{', '[']) {
        format!(
            "This is JSON text, not a data file. It says: “{}”. {failed}",
            quote(text)
        )
    } else {
        format!(
            "This is text, not a GRIB, HDF5 or netCDF-4 file. It begins: “{}”. Check where it came from.",
            quote(text)
        )
    }
}

/// wgrib2's `1:0:d=2024030100:TMP:…`, or ECMWF's line of JSON.
fn is_inventory(line: &str) -> bool {
    let mut columns = line.split(':');
    let mut number = || {
        columns
            .next()
            .is_some_and(|column| column.parse::<f64>().is_ok())
    };
    (number() && number() && line.to_ascii_lowercase().contains(":d="))
        || (line.starts_with('{') && line.contains("\"_offset\""))
}

/// The text between tags, less scripts and styles.
fn words_of_markup(markup: &str) -> String {
    let mut words = Vec::new();
    for piece in markup.split('<') {
        let Some((tag, text)) = piece.split_once('>') else {
            continue;
        };
        let tag = tag.to_ascii_lowercase();
        let text = text.trim();
        // A page's heading usually repeats its title.
        if !(tag.starts_with("script") || tag.starts_with("style") || words.contains(&text)) {
            words.push(text);
        }
    }
    words.join(" ")
}

fn quote(text: &str) -> String {
    let spaced = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut chars = spaced.chars().filter(|c| !c.is_control());
    let mut quoted: String = chars.by_ref().take(QUOTED_CHARS).collect();
    quoted.extend(chars.next().map(|_| '…'));
    quoted
}
