//! An image that grows downwards as it is drawn on.

use std::io::Write;

use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};

use crate::draw::Path;

const MOST_LINES: usize = 3;

/// Red, green, blue and alpha.
pub(super) type Color = [u8; 4];
/// Left, top, width and height.
pub(super) type Rectangle = (usize, usize, usize, usize);

#[derive(Clone, Copy)]
pub(super) enum Font {
    Title,
    Body,
}

impl Font {
    fn face(self) -> (FontWeight, RasterHeight) {
        match self {
            Self::Title => (FontWeight::Bold, RasterHeight::Size24),
            Self::Body => (FontWeight::Regular, RasterHeight::Size16),
        }
    }

    pub fn width_of(self, text: &str) -> usize {
        text.chars().count() * self.advance()
    }

    fn advance(self) -> usize {
        let (weight, height) = self.face();
        get_raster_width(weight, height)
    }
}

/// The part of a text that stands at its x.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

pub(super) struct Canvas {
    width: usize,
    paper: [u8; 3],
    pixels: Vec<[u8; 3]>,
}

impl Canvas {
    pub fn new(width: usize, [red, green, blue, _]: Color) -> Self {
        Self {
            width,
            paper: [red, green, blue],
            pixels: Vec::new(),
        }
    }

    pub fn blend(&mut self, x: usize, y: usize, color: Color, coverage: f32) {
        if x >= self.width {
            return;
        }
        if self.pixels.len() <= y * self.width {
            self.pixels.resize((y + 1) * self.width, self.paper);
        }
        let alpha = coverage * f32::from(color[3]) / 255.0;
        for (under, over) in self.pixels[y * self.width + x].iter_mut().zip(color) {
            *under = (f32::from(*under) * (1.0 - alpha) + f32::from(over) * alpha).round() as u8;
        }
    }

    pub fn fill(&mut self, (left, top, width, height): Rectangle, color: Color) {
        for k in 0..width * height {
            self.blend(left + k % width, top + k / width, color, 1.0);
        }
    }

    /// Draws smooth lines whose points are measured from the corner of `frame`, and cuts them to it.
    pub fn stroke(
        &mut self,
        paths: &[Path],
        (left, top, width, height): Rectangle,
        thickness: f32,
        color: Color,
    ) {
        let reach = thickness / 2.0 + 0.5;
        let mut coverage = vec![0_f32; width * height];
        let mut dab = |x: f32, y: f32| {
            for row in (y - reach) as usize..((y + reach + 1.0) as usize).min(height) {
                for column in (x - reach) as usize..((x + reach + 1.0) as usize).min(width) {
                    let distance = (column as f32 + 0.5 - x).hypot(row as f32 + 0.5 - y);
                    let covered = &mut coverage[row * width + column];
                    *covered = covered.max((reach - distance).min(1.0));
                }
            }
        };
        for &[[x0, y0], [x1, y1]] in paths.iter().flat_map(|path| path.array_windows()) {
            let dabs = (3.0 * (x1 - x0).hypot(y1 - y0)).ceil().clamp(1.0, 20_000.0);
            for along in (0..=dabs as u32).map(|k| k as f32 / dabs) {
                dab(x0 + (x1 - x0) * along, y0 + (y1 - y0) * along);
            }
        }
        for (k, &covered) in coverage
            .iter()
            .enumerate()
            .filter(|&(_, &covered)| covered > 0.0)
        {
            self.blend(left + k % width, top + k / width, color, covered);
        }
    }

    pub fn text(
        &mut self,
        text: &str,
        font: Font,
        color: Color,
        anchor: Anchor,
        x: usize,
        top: usize,
    ) {
        let (weight, height) = font.face();
        let text = text.replace('≥', ">=").replace('≤', "<=");
        let length = font.width_of(&text);
        let left = x.saturating_sub(match anchor {
            Anchor::Start => 0,
            Anchor::Middle => length / 2,
            Anchor::End => length,
        });
        for (c, left) in text.chars().zip((left..self.width).step_by(font.advance())) {
            let glyph = get_raster(latin(c), weight, height).or(get_raster('?', weight, height));
            for (row, y) in glyph.iter().flat_map(|glyph| glyph.rows()).zip(top..) {
                for (&ink, x) in row.iter().zip(left..) {
                    self.blend(x, y, color, f32::from(ink) / 255.0);
                }
            }
        }
    }

    /// Draws text wrapped between the margins, and gives the y below it.
    pub fn paragraph(
        &mut self,
        text: &str,
        font: Font,
        color: Color,
        margin: usize,
        mut y: usize,
    ) -> usize {
        let room = (self.width - 2 * margin) / font.advance();
        let mut rest = text.trim();
        for line in 1..=MOST_LINES {
            let fits = rest.char_indices().nth(room).map(|(end, _)| &rest[..end]);
            let end = fits.map_or(rest.len(), |fits| fits.rfind(' ').unwrap_or(fits.len()));
            let more = if line == MOST_LINES && end < rest.len() {
                "..."
            } else {
                ""
            };
            self.text(
                &[&rest[..end], more].concat(),
                font,
                color,
                Anchor::Start,
                margin,
                y,
            );
            y += font.face().1.val();
            rest = rest[end..].trim_start();
            if rest.is_empty() {
                break;
            }
        }
        y
    }

    pub fn write_png(
        mut self,
        height: usize,
        out: &mut dyn Write,
    ) -> Result<(), png::EncodingError> {
        self.pixels.resize(self.width * height, self.paper);
        let mut encoder = png::Encoder::new(out, self.width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels.as_flattened())?;
        writer.finish()
    }
}

/// The font holds Latin-1. These stand in for what else labels and units use.
fn latin(c: char) -> char {
    match c {
        '−' | '–' | '—' => '-',
        '⁻' => '¯',
        '′' | '‘' | '’' => '\'',
        '″' | '“' | '”' => '"',
        'μ' => 'µ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}
