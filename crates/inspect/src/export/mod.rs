//! Takes the numbers out: a field as GeoTIFF, CSV or NumPy, fields as a smaller GRIB file, and the
//! field list as CSV or JSON.
//!
//! ```no_run
//! use gridscope::Dataset;
//! use gridscope::export::{Export, Selection};
//!
//! let dataset = Dataset::open("gfs.grib2")?;
//! let selection = Selection::default().within("35,-105,45,-90".parse()?);
//! let export = Export::geotiff(dataset.map_values(0, &[])?, &dataset.field(0)?, &selection)?;
//! for note in export.notes() {
//!     eprintln!("{note}");
//! }
//! export.write_to(&mut std::fs::File::create("field.tif")?)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod geotiff;
mod list;
mod npy;
mod picture;
#[cfg(feature = "map-png")]
mod png;
mod points;
#[cfg(test)]
mod tests;

use std::fmt;
use std::io::Write;
use std::sync::Arc;

use gridscope_geo::Bounds;
pub use list::{FieldList, FieldRecord, file_stem};

#[cfg(feature = "map-png")]
pub use self::png::png;
use crate::{Dataset, Error, ErrorKind, FieldInfo, Progress, Result, Values};

/// Which of a field's points to export. The default is all of them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Selection {
    bounds: Option<Bounds>,
    skip_missing: bool,
}

impl Selection {
    /// Only the points in a box. A picture gets the smallest rectangle of its own that holds them.
    #[must_use]
    pub fn within(self, bounds: Bounds) -> Self {
        Self {
            bounds: Some(bounds),
            ..self
        }
    }

    /// Leaves missing values out of a CSV file, where they are otherwise empty.
    #[must_use]
    pub fn without_missing(self) -> Self {
        Self {
            skip_missing: true,
            ..self
        }
    }
}

/// One field on its way into a file. Nothing seeks, so the file can be a pipe or a download.
///
/// Call [`step`](Self::step) until it has finished, or [`write_to`](Self::write_to). Drop it to cancel.
pub struct Export {
    encoder: Box<dyn Encoder>,
    notes: Vec<String>,
    progress: Progress,
}

/// One file format.
trait Encoder: Send {
    /// Does the next part of the work. Not called again once it has finished.
    fn step(&mut self, out: &mut dyn Write) -> Result<Progress>;
}

impl Export {
    /// A compressed, north-up GeoTIFF with its projection, and NaN as its no-data value.
    /// A grid that GeoTIFF cannot describe is resampled to latitude and longitude, with a note.
    pub fn geotiff(
        values: impl Into<Arc<Values>>,
        info: &FieldInfo,
        selection: &Selection,
    ) -> Result<Self> {
        Self::start(values.into(), |values, notes| {
            geotiff::GeoTiff::new(values, info, selection, notes)
        })
    }

    /// A two-dimensional, north-up NumPy array with NaN for missing values.
    pub fn npy(values: impl Into<Arc<Values>>, selection: &Selection) -> Result<Self> {
        Self::start(values.into(), |values, notes| {
            npy::Npy::new(values, selection, notes)
        })
    }

    /// The columns `lat,lon,value`, with the grid's own points in stored order.
    pub fn csv(values: impl Into<Arc<Values>>, selection: &Selection) -> Result<Self> {
        Self::start(values.into(), |values, notes| {
            points::Points::new(values, selection, notes)
        })
    }

    fn start<E: Encoder + 'static>(
        values: Arc<Values>,
        encoder: impl FnOnce(Arc<Values>, &mut Vec<String>) -> Result<E>,
    ) -> Result<Self> {
        if values.grid.is_empty() {
            return Err(Error::new(
                ErrorKind::Usage,
                "The field has no values to export.",
            ));
        }
        let mut notes = Vec::from_iter(values.note.clone());
        let encoder = Box::new(encoder(values, &mut notes)?);
        Ok(Self {
            encoder,
            notes,
            progress: Progress::default(),
        })
    }

    /// What the user should know about the file, such as that it was resampled.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Works for some tens of milliseconds, and writes whatever is ready.
    pub fn step(&mut self, out: &mut dyn Write) -> Result<Progress> {
        if !self.progress.finished {
            self.progress = self.encoder.step(out)?;
        }
        Ok(self.progress)
    }

    /// Writes all that is left.
    pub fn write_to(mut self, out: &mut dyn Write) -> Result<()> {
        while !self.step(out)?.finished {}
        Ok(out.flush()?)
    }
}

impl fmt::Debug for Export {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Export")
            .field("progress", &self.progress)
            .finish_non_exhaustive()
    }
}

/// Writes GRIB fields, each as a message of its own with its data bytes unchanged.
pub fn grib(
    dataset: &Dataset,
    fields: impl IntoIterator<Item = usize>,
    out: &mut dyn Write,
) -> Result<()> {
    fields
        .into_iter()
        .try_for_each(|field| Ok(out.write_all(&dataset.grib_message(field)?)?))
}

fn progress(done: usize, total: usize) -> Progress {
    Progress {
        done: done as u64,
        total: total as u64,
        finished: done >= total,
    }
}

fn box_without_places() -> Error {
    Error::new(
        ErrorKind::Usage,
        "The field has no coordinates, so it cannot be cut to a box.",
    )
}

fn empty_box(values: &Values) -> Error {
    let reach = values
        .grid
        .bounds()
        .map(|bounds| format!(" The grid lies within {}.", picture::extent(bounds)));
    Error::new(
        ErrorKind::Usage,
        format!(
            "No grid point lies in the box.{}",
            reach.unwrap_or_default()
        ),
    )
}
