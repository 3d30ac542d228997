//! The map as a PNG image, with its title, coastlines, graticule and colour bar.

mod canvas;
mod coastlines;

use std::io::{self, Write};

use canvas::{Anchor, Canvas, Color, Font};
use gridscope_geo::Raster;

use super::{Selection, picture};
use crate::draw::{
    Bar, Colors, Distribution, Edge, Key, Style, Swatch, Viewport, graticule, project_lines, render,
};
use crate::{Error, ErrorKind, FieldInfo, Legend, Result, Values};

const WIDTH: usize = 1400;
const MARGIN: usize = 64;
const TALLEST_MAP: f64 = 1100.0;
const BAR_WIDTH: usize = 800;
const BAR_HEIGHT: usize = 18;
const MOST_SWATCHES: usize = 24;

const PAPER: Color = [255, 255, 255, 255];
const INK: Color = [25, 28, 33, 255];
const GREY: Color = [95, 102, 112, 255];

/// Writes the map of a field as a PNG image 1400 pixels wide.
pub fn png(
    values: &Values,
    info: &FieldInfo,
    legend: &Legend,
    style: &Style,
    selection: &Selection,
    out: &mut dyn Write,
) -> Result<()> {
    if values.grid.is_empty() {
        return Err(Error::new(
            ErrorKind::Usage,
            "The field has no values to draw.",
        ));
    }
    let raster = picture::cut(values.grid.raster(), values, selection)?;
    let distribution = match selection.bounds {
        Some(_) => Distribution::of(&shown_values(values, &raster), legend),
        None => Distribution::of(&values.data, legend),
    };
    let colors = Colors::new(&distribution, style);
    let key = Key::new(&distribution, &colors);

    let mut canvas = Canvas::new(WIDTH, PAPER);
    let mut y = canvas.paragraph(&info.label, Font::Title, INK, MARGIN, 24);
    let source = format!(
        "{} · field {} · {}",
        picture::base_name(&info.file),
        info.id,
        values.grid
    );
    for text in [Some(&source), values.note.as_ref()].into_iter().flatten() {
        y = canvas.paragraph(text, Font::Body, GREY, MARGIN, y + 4);
    }
    y = draw_map(&mut canvas, values, &raster, &colors, y + 16) + 36;
    if let Some(bar) = &key.bar {
        let unit = style
            .unit
            .as_ref()
            .map(|unit| unit.name())
            .or(info.unit.as_deref());
        y = draw_bar(&mut canvas, bar, unit.unwrap_or_default(), y) + 12;
    }
    y = draw_swatches(&mut canvas, &key.swatches, y);
    Ok(canvas.write_png(y + 16, out).map_err(io::Error::from)?)
}

/// A box is coloured by its own values, not by the whole field's.
fn shown_values(values: &Values, raster: &Raster) -> Vec<f32> {
    let mut shown = vec![f32::NAN; raster.width() * raster.height()];
    for (row, out) in shown.chunks_exact_mut(raster.width()).enumerate() {
        raster.read_row(row, &values.data, f32::NAN, out);
    }
    shown
}

/// Each of these gives the y below what it drew.
fn draw_map(
    canvas: &mut Canvas,
    values: &Values,
    raster: &Raster,
    colors: &Colors,
    top: usize,
) -> usize {
    let aspect = raster.cell_aspect() * raster.width() as f64 / raster.height() as f64;
    let width = ((WIDTH - 2 * MARGIN) as f64).min(TALLEST_MAP * aspect);
    let (width, height) = (
        (width as usize).max(16),
        ((width / aspect) as usize).max(16),
    );
    let left = (WIDTH - width) / 2;
    let viewport = Viewport::whole(raster, width, height);
    let pixels = render(&values.data, raster, colors, &viewport);
    for (k, &pixel) in pixels.as_chunks::<4>().0.iter().enumerate() {
        canvas.blend(left + k % width, top + k / width, pixel, 1.0);
    }

    let lines = graticule(raster, &viewport, 140.0);
    let coasts = project_lines(&coastlines::coastlines(), raster, &viewport);
    let frame = (left, top, width, height);
    canvas.stroke(&lines.paths, frame, 1.0, [128, 128, 128, 120]);
    canvas.stroke(&coasts, frame, 2.6, [255, 255, 255, 90]);
    canvas.stroke(&coasts, frame, 1.0, [0, 0, 0, 230]);
    for label in &lines.labels {
        let (x, y) = (left + label.x as usize, top + label.y as usize);
        match label.edge {
            Some(Edge::Left) => {
                canvas.text(&label.text, Font::Body, GREY, Anchor::End, left - 5, y - 8)
            }
            Some(Edge::Right) => canvas.text(
                &label.text,
                Font::Body,
                GREY,
                Anchor::Start,
                left + width + 5,
                y - 8,
            ),
            Some(Edge::Bottom) => canvas.text(
                &label.text,
                Font::Body,
                GREY,
                Anchor::Middle,
                x,
                top + height + 4,
            ),
            Some(Edge::Top) => {
                canvas.text(&label.text, Font::Body, GREY, Anchor::Middle, x, top - 16)
            }
            None => {
                canvas.fill(
                    (x, y, Font::Body.width_of(&label.text) + 4, 16),
                    [255, 255, 255, 190],
                );
                canvas.text(&label.text, Font::Body, INK, Anchor::Start, x + 2, y);
            }
        }
    }
    top + height
}

fn draw_bar(canvas: &mut Canvas, bar: &Bar, unit: &str, top: usize) -> usize {
    let left = (WIDTH - BAR_WIDTH) / 2;
    let color = |x: usize| -> Color {
        let last = bar.colors.len().saturating_sub(1);
        let position = (x * last) as f64 / (BAR_WIDTH - 1) as f64;
        let stop = |k: usize| bar.colors.get(k.min(last)).unwrap_or(&PAPER).map(f64::from);
        let (from, to) = (stop(position as usize), stop(position as usize + 1));
        std::array::from_fn(|k| (from[k] + (to[k] - from[k]) * position.fract()).round() as u8)
    };
    for x in 0..BAR_WIDTH {
        canvas.fill((left + x, top, 1, BAR_HEIGHT), color(x));
    }
    // A pointed end says that some values lie beyond it.
    for k in 0..BAR_HEIGHT / 2 {
        if bar.has_lower {
            canvas.fill((left - 1 - k, top + k, 1, BAR_HEIGHT - 2 * k), color(0));
        }
        if bar.has_higher {
            canvas.fill(
                (left + BAR_WIDTH + k, top + k, 1, BAR_HEIGHT - 2 * k),
                color(BAR_WIDTH - 1),
            );
        }
    }
    for tick in &bar.ticks {
        let x = left + (tick.position * (BAR_WIDTH - 1) as f64).round() as usize;
        canvas.fill((x, top + BAR_HEIGHT, 1, 5), GREY);
        canvas.text(
            &number(tick.value),
            Font::Body,
            INK,
            Anchor::Middle,
            x,
            top + BAR_HEIGHT + 6,
        );
    }
    canvas.text(
        unit,
        Font::Body,
        INK,
        Anchor::Start,
        left + BAR_WIDTH + 20,
        top + 1,
    );
    top + BAR_HEIGHT + 24
}

fn draw_swatches(canvas: &mut Canvas, swatches: &[Swatch], mut y: usize) -> usize {
    for pair in swatches[..swatches.len().min(MOST_SWATCHES)].chunks(2) {
        for (swatch, x) in pair.iter().zip([MARGIN, WIDTH / 2]) {
            canvas.fill((x, y, 16, 16), GREY);
            canvas.fill((x + 1, y + 1, 14, 14), swatch.color);
            let text = format!(
                "{} {}",
                number(swatch.value),
                swatch.meaning.as_deref().unwrap_or_default()
            );
            let text: String = text.chars().take(80).collect();
            canvas.text(&text, Font::Body, INK, Anchor::Start, x + 24, y);
        }
        y += 22;
    }
    match swatches.len().checked_sub(MOST_SWATCHES) {
        Some(more @ 1..) => {
            canvas.paragraph(&format!("and {more} more"), Font::Body, GREY, MARGIN, y)
        }
        _ => y,
    }
}

/// Single precision drops the noise in a tick such as 0.30000000000000004.
fn number(value: f64) -> String {
    let short = value as f32 + 0.0;
    if short == 0.0 || (1e-4..1e7).contains(&short.abs()) {
        short.to_string()
    } else {
        format!("{short:e}")
    }
}
