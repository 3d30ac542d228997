//! GeoTIFF: tiled, deflated floats.
//!
//! The directory comes first, as readers of remote files prefer, and it holds each tile's size.
//! So the tiles are compressed first and written afterwards.

mod directory;
mod keys;

use std::collections::VecDeque;
use std::io::Write;
use std::sync::Arc;

use directory::{Directory, Value};
use flate2::Compression;
use flate2::write::ZlibEncoder;
use gridscope_geo::Raster;

use super::picture::{Picture, base_name, own_raster};
use super::{Encoder, Selection, progress};
use crate::{Error, ErrorKind, FieldInfo, Progress, Result, Values};

const TILE: usize = 256;
const TILES_PER_STEP: usize = 4;
const BYTES_PER_STEP: usize = 4 << 20;

const IMAGE_WIDTH: u16 = 256;
const IMAGE_LENGTH: u16 = 257;
const BITS_PER_SAMPLE: u16 = 258;
const DEFLATED: (u16, u16) = (259, 8);
const BLACK_IS_ZERO: (u16, u16) = (262, 1);
const ONE_SAMPLE: (u16, u16) = (277, 1);
const CHUNKY: (u16, u16) = (284, 1);
const SOFTWARE: u16 = 305;
const TILE_WIDTH: u16 = 322;
const TILE_LENGTH: u16 = 323;
const FLOATING_POINT: (u16, u16) = (339, 3);
const PIXEL_SCALE: u16 = 33550;
const TIE_POINT: u16 = 33922;
const GDAL_METADATA: u16 = 42112;
const GDAL_NO_DATA: u16 = 42113;

pub(super) struct GeoTiff {
    picture: Picture,
    /// Taken when it is written.
    directory: Option<Directory>,
    /// The rows read so far of the band of tiles in hand.
    band: Vec<u8>,
    tiles: VecDeque<Vec<u8>>,
    compressed: usize,
}

impl GeoTiff {
    pub fn new(
        values: Arc<Values>,
        info: &FieldInfo,
        selection: &Selection,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let mut raster = own_raster(&values.grid);
        if raster
            .crs()
            .is_some_and(|crs| keys::describe(crs).is_none())
        {
            let message = "No point of the grid lies on the Earth.";
            raster = values
                .grid
                .lat_lon_raster()
                .ok_or(Error::new(ErrorKind::Damaged, message))?;
        }
        if raster.crs().is_none() {
            notes.push("The values have no places, so the TIFF has no projection.".to_owned());
        }
        let picture = Picture::new(values, raster, selection, notes)?;
        let directory = Some(describe(&picture, info, notes));
        Ok(Self {
            picture,
            directory,
            band: Vec::new(),
            tiles: VecDeque::new(),
            compressed: 0,
        })
    }

    fn tiles_across(&self) -> usize {
        self.picture.raster.width().div_ceil(TILE)
    }

    /// Reads more of the next band, or compresses some of its tiles.
    fn compress(&mut self) -> Result<()> {
        let across = self.tiles_across();
        let (band, column) = (self.compressed / across, self.compressed % across);
        let tile_row = TILE * self.picture.bytes_per_value();
        let rows = TILE.min(self.picture.raster.height() - band * TILE);
        let read = self.band.len() / (tile_row * across);
        let end = rows.min(read + self.picture.rows_per_step());
        for row in read..end {
            self.picture
                .append_row(band * TILE + row, across * TILE, &mut self.band);
        }
        if end < rows {
            return Ok(());
        }
        for column in (column..across).take(TILES_PER_STEP) {
            let mut tile = Vec::with_capacity(tile_row * TILE);
            for row in self
                .band
                .chunks_exact(tile_row)
                .skip(column)
                .step_by(across)
            {
                tile.extend_from_slice(row);
            }
            tile.resize(tile_row * TILE, 0);
            let mut deflater = ZlibEncoder::new(Vec::new(), Compression::new(3));
            deflater.write_all(&tile)?;
            let mut deflated = deflater.finish()?;
            deflated.shrink_to_fit();
            self.tiles.push_back(deflated);
            self.compressed += 1;
        }
        if self.compressed.is_multiple_of(across) {
            self.band.clear();
        }
        Ok(())
    }

    fn write_some(&mut self, out: &mut dyn Write) -> Result<()> {
        if let Some(directory) = self.directory.take() {
            let too_large = "The GeoTIFF would be over 4 GiB, which is TIFF's limit. Export a box.";
            let head = directory.into_head(self.tiles.iter().map(Vec::len));
            out.write_all(&head.ok_or(Error::new(ErrorKind::Limit, too_large))?)?;
        }
        let mut written = 0;
        while written < BYTES_PER_STEP
            && let Some(tile) = self.tiles.pop_front()
        {
            out.write_all(&tile)?;
            written += tile.len();
        }
        Ok(())
    }
}

impl Encoder for GeoTiff {
    fn step(&mut self, out: &mut dyn Write) -> Result<Progress> {
        let count = self.tiles_across() * self.picture.raster.height().div_ceil(TILE);
        if self.compressed < count {
            self.compress()?;
        } else {
            self.write_some(out)?;
        }
        // Compressing a tile takes about nine times as long as writing it.
        Ok(progress(
            10 * self.compressed - self.tiles.len(),
            10 * count,
        ))
    }
}

fn describe(picture: &Picture, info: &FieldInfo, notes: &[String]) -> Directory {
    let mut directory = Directory::default();
    let sizes = [
        (BITS_PER_SAMPLE, 8 * picture.bytes_per_value() as u16),
        (TILE_WIDTH, TILE as u16),
        (TILE_LENGTH, TILE as u16),
    ];
    for (tag, value) in [DEFLATED, BLACK_IS_ZERO, ONE_SAMPLE, CHUNKY, FLOATING_POINT]
        .into_iter()
        .chain(sizes)
    {
        directory.set(tag, Value::Shorts(vec![value]));
    }
    directory.set(
        IMAGE_WIDTH,
        Value::Longs(vec![picture.raster.width() as u32]),
    );
    directory.set(
        IMAGE_LENGTH,
        Value::Longs(vec![picture.raster.height() as u32]),
    );
    directory.set(SOFTWARE, Value::Text("Gridscope".to_owned()));
    directory.set(GDAL_METADATA, Value::Text(metadata(info, notes)));
    directory.set(GDAL_NO_DATA, Value::Text("nan".to_owned()));
    georeference(&mut directory, &picture.raster);
    directory
}

fn georeference(directory: &mut Directory, raster: &Raster) {
    if let Some(keys) = raster.crs().and_then(keys::describe) {
        let [left, width, _, top, _, height] = raster.transform();
        directory.set(PIXEL_SCALE, Value::Doubles(vec![width, -height, 0.0]));
        directory.set(
            TIE_POINT,
            Value::Doubles(vec![0.0, 0.0, 0.0, left, top, 0.0]),
        );
        keys.store(directory);
    }
}

/// GDAL's XML for a file's and a band's own words.
fn metadata(info: &FieldInfo, notes: &[String]) -> String {
    let notes = Some(notes.join(" ")).filter(|notes| !notes.is_empty());
    let file = base_name(&info.file).to_owned();
    let items = [
        (
            r#""DESCRIPTION" sample="0" role="description""#,
            Some(&info.label),
        ),
        (
            r#""UNITTYPE" sample="0" role="unittype""#,
            info.unit.as_ref(),
        ),
        (r#""source_file""#, Some(&file)),
        (r#""source_field""#, Some(&info.id)),
        (r#""short_name""#, info.short_name.as_ref()),
        (r#""reference_time""#, info.reference_time.as_ref()),
        (r#""valid_time""#, info.valid_time.as_ref()),
        (r#""note""#, notes.as_ref()),
    ];
    let escaped = |text: &str| {
        text.replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;")
    };
    let mut xml = "<GDALMetadata>".to_owned();
    for (name, text) in items {
        if let Some(text) = text {
            // GDAL unescapes these twice.
            let text = escaped(&escaped(&text.replace(char::is_control, " ")));
            xml += &format!("<Item name={name}>{text}</Item>");
        }
    }
    xml + "</GDALMetadata>"
}
