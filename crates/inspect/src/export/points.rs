//! A field's points as CSV.

use std::fmt::{Display, LowerExp};
use std::io::{self, Write};
use std::sync::Arc;

use super::picture::rounded;
use super::{Encoder, Selection, box_without_places, empty_box, progress};
use crate::{Progress, Result, Values};

const POINTS_PER_STEP: usize = 1 << 16;

pub(super) struct Points {
    values: Arc<Values>,
    selection: Selection,
    next: usize,
    box_holds_a_point: bool,
}

impl Points {
    pub fn new(
        values: Arc<Values>,
        selection: &Selection,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        if !values.grid.is_placed() {
            if selection.bounds.is_some() {
                return Err(box_without_places());
            }
            notes.push("The values have no places, so the columns are index and value.".to_owned());
        }
        Ok(Self {
            values,
            selection: *selection,
            next: 0,
            box_holds_a_point: selection.bounds.is_none(),
        })
    }

    fn write_point(&mut self, point: usize, text: &mut Vec<u8>) -> io::Result<()> {
        let Values {
            data, exact, grid, ..
        } = &*self.values;
        let value = data.get(point).copied().unwrap_or(f32::NAN);
        let skipped = value.is_nan() && self.selection.skip_missing;
        if skipped && self.box_holds_a_point {
            return Ok(());
        }
        if grid.is_placed() {
            let selected = |&place: &_| {
                self.selection
                    .bounds
                    .is_none_or(|bounds| bounds.contains(place))
            };
            let Some(place) = grid.place(point).filter(selected) else {
                return Ok(());
            };
            self.box_holds_a_point = true;
            if skipped {
                return Ok(());
            }
            write!(text, "{},{},", rounded(place.lat), rounded(place.lon))?;
        } else {
            write!(text, "{point},")?;
        }
        match exact.as_ref().and_then(|exact| exact.get(point)) {
            _ if value.is_nan() => writeln!(text),
            Some(&exact) => write_number(exact, text),
            None => write_number(value, text),
        }
    }
}

impl Encoder for Points {
    fn step(&mut self, out: &mut dyn Write) -> Result<Progress> {
        let len = self.values.grid.len();
        let mut text = Vec::new();
        if self.next == 0 {
            text.extend(
                if self.values.grid.is_placed() {
                    "lat,lon,value\n"
                } else {
                    "index,value\n"
                }
                .bytes(),
            );
        }
        let end = self.next.saturating_add(POINTS_PER_STEP).min(len);
        for point in self.next..end {
            self.write_point(point, &mut text)?;
        }
        if end == len && !self.box_holds_a_point {
            return Err(empty_box(&self.values));
        }
        out.write_all(&text)?;
        self.next = end;
        Ok(progress(end, len))
    }
}

/// The fewest digits that read back as the same number, and the end of the line.
fn write_number<T: Copy + Display + LowerExp + Into<f64>>(
    value: T,
    text: &mut Vec<u8>,
) -> io::Result<()> {
    let size = value.into().abs();
    if size == 0.0 || (1e-5..1e16).contains(&size) {
        writeln!(text, "{value}")
    } else {
        writeln!(text, "{value:e}")
    }
}
