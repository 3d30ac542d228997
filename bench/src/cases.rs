//! Choosing the fields: from every file, the first one that is worth timing.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use flate2::read::MultiGzDecoder;
use gridscope_grib::Inventory;

/// Smaller fields would time the headers, and larger ones would take too long.
const POINTS: std::ops::RangeInclusive<usize> = 150_000..=25_000_000;

/// A field with less data than this is as good as constant.
const LEAST_DATA: u64 = 10_000;

pub struct Packing {
    pub name: &'static str,
    /// How many times as fast as the fastest peer we mean to be.
    pub target: f64,
    templates: &'static [u16],
}

const fn packing(name: &'static str, target: f64, templates: &'static [u16]) -> Packing {
    Packing {
        name,
        target,
        templates,
    }
}

pub static PACKINGS: [Packing; 5] = [
    packing("simple", 3.0, &[0]),
    packing("complex", 2.0, &[2, 3]),
    packing("CCSDS", 2.0, &[42]),
    packing("PNG", 1.5, &[41]),
    packing("JPEG 2000", 1.0, &[40]),
];

/// An edition 2 message with one field.
pub struct Case {
    pub name: String,
    pub path: PathBuf,
    pub message: Vec<u8>,
    pub packing: &'static Packing,
    pub points: usize,
    pub has_bitmap: bool,
}

impl Case {
    pub fn section(&self, number: u8) -> &[u8] {
        let mut rest = &self.message[16..];
        loop {
            let length = u32::from_be_bytes([rest[0], rest[1], rest[2], rest[3]]);
            let section;
            (section, rest) = rest.split_at(length as usize);
            if section[4] == number {
                return section;
            }
        }
    }

    /// Reverses every other row, if the grid says that they run in opposite directions.
    pub fn alternate_rows(&self, values: &mut [f32]) {
        let grid = self.section(3);
        let scanning_octet = match grid[12..14] {
            [0, 10] => 60,
            [0, 20 | 30] => 65,
            [0, 0 | 1 | 40] => 72,
            _ => return,
        };
        if grid[scanning_octet - 1] & 0x10 != 0 {
            let columns = u32::from_be_bytes([grid[30], grid[31], grid[32], grid[33]]);
            let rows = values.chunks_mut(columns as usize);
            rows.skip(1).step_by(2).for_each(<[f32]>::reverse);
        }
    }

    /// The width of the values, or in complex packing of the groups' references.
    pub fn bits(&self) -> u8 {
        self.section(5)[19]
    }
}

/// Writes each message into `scratch`.
pub fn find(folder: &Path, scratch: &Path) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for entry in
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?
    {
        let path = entry?.path();
        if path.is_file() {
            cases.extend(first_case(&path, scratch).context(path.display().to_string())?);
        }
    }
    ensure!(
        !cases.is_empty(),
        "{} has no GRIB2 field of {POINTS:?} points",
        folder.display()
    );
    cases.sort_by_key(|case| (PACKINGS.element_offset(case.packing), case.name.clone()));
    Ok(cases)
}

fn first_case(path: &Path, scratch: &Path) -> Result<Option<Case>> {
    let mut bytes = fs::read(path)?;
    if bytes.starts_with(&[0x1f, 0x8b]) {
        MultiGzDecoder::new(&std::mem::take(&mut bytes)[..]).read_to_end(&mut bytes)?;
    }
    for field in Inventory::scan(&bytes).fields {
        let template = field.packing_template();
        let packing = PACKINGS
            .iter()
            .find(|p| template.is_some_and(|t| p.templates.contains(&t)));
        let (points, data) = (field.points() as usize, field.data_range());
        let is_worthwhile = POINTS.contains(&points) && data.end - data.start >= LEAST_DATA;
        let Some(packing) = packing.filter(|_| is_worthwhile) else {
            continue;
        };
        let name = path.file_prefix().unwrap_or_default().to_string_lossy();
        let case = Case {
            path: scratch.join(format!("{name}.grib2")),
            name: name.into_owned(),
            message: field.to_message(&bytes)?,
            packing,
            points,
            has_bitmap: field.has_bitmap(),
        };
        fs::write(&case.path, &case.message)?;
        return Ok(Some(case));
    }
    Ok(None)
}
