//! Files for the user to save, made a piece at a time.

use std::ops::Range;

use gridscope::export::{self, Export, FieldList, FieldRecord, Selection};
use gridscope::{Dataset, Step};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use crate::Session;
use crate::convert::{Result, from_js};
use crate::map::bounds;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Format {
    Geotiff,
    Csv,
    Npy,
}

#[derive(Deserialize)]
struct Order {
    #[serde(flatten)]
    step: Step,
    format: Format,
    /// South, west, north and east.
    bounds: Option<[f64; 4]>,
    skip_missing: bool,
}

/// A field on its way into a file.
#[wasm_bindgen]
pub struct FieldExport {
    export: Export,
    fraction: f64,
    is_finished: bool,
}

#[wasm_bindgen]
impl FieldExport {
    /// The file's next bytes, or `undefined` after its last.
    pub fn piece(&mut self) -> Result<Option<Vec<u8>>> {
        if self.is_finished {
            return Ok(None);
        }
        let mut bytes = Vec::new();
        let progress = self.export.step(&mut bytes)?;
        self.fraction = progress.done as f64 / progress.total.max(1) as f64;
        self.is_finished = progress.finished;
        Ok(Some(bytes))
    }

    /// How much is done, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        self.fraction
    }

    /// What the user should know about the file.
    pub fn notes(&self) -> Vec<String> {
        self.export.notes().to_vec()
    }
}

#[wasm_bindgen]
impl Session {
    /// Decodes a field in order to write it as GeoTIFF, CSV or NumPy.
    #[wasm_bindgen(js_name = exportField)]
    pub fn export_field(&self, order: &JsValue) -> Result<FieldExport> {
        let order: Order = from_js(order)?;
        let mut selection = Selection::default();
        if let Some(edges) = order.bounds {
            selection = selection.within(bounds(edges)?);
        }
        if order.skip_missing {
            selection = selection.without_missing();
        }
        let values = self.map_values(&order.step)?;
        let export = match order.format {
            Format::Geotiff => {
                Export::geotiff(values, &self.workspace.describe(&order.step)?, &selection)
            }
            Format::Csv => Export::csv(values, &selection),
            Format::Npy => Export::npy(values, &selection),
        };
        Ok(FieldExport {
            export: export?,
            fraction: 0.0,
            is_finished: false,
        })
    }

    /// A GRIB field as a message of its own.
    #[wasm_bindgen(js_name = gribMessage)]
    pub fn grib_message(&self, file: usize, field: usize) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        export::grib(self.dataset(file)?, [field], &mut bytes)?;
        Ok(bytes)
    }

    /// The CSV rows of the fields from `start` up to `end`, after the header if `start` is 0.
    #[wasm_bindgen(js_name = fieldRows)]
    pub fn field_rows(&self, file: usize, start: usize, end: usize) -> Result<Vec<u8>> {
        let dataset = self.dataset(file)?;
        let mut list = FieldList::new(Vec::new())?;
        for field in listed(dataset, start, end) {
            list.add(&dataset.field(field)?)?;
        }
        let header = FieldList::new(Vec::new())?.finish()?;
        Ok(list
            .finish()?
            .split_off(if start == 0 { 0 } else { header.len() }))
    }

    /// The JSON objects of the fields from `start` up to `end`, as part of an array of all fields.
    #[wasm_bindgen(js_name = fieldRecords)]
    pub fn field_records(&self, file: usize, start: usize, end: usize) -> Result<String> {
        let dataset = self.dataset(file)?;
        let mut text = String::new();
        for field in listed(dataset, start, end) {
            text += if field == 0 { "\n" } else { ",\n" };
            text += &serde_json::to_string(&FieldRecord::of(dataset, field)?)?;
        }
        Ok(text)
    }

    /// A name, without extension, for what is taken from one map of a field.
    #[wasm_bindgen(js_name = fileStem)]
    pub fn file_stem(&self, step: &JsValue) -> Result<String> {
        Ok(export::file_stem(
            &self.workspace.describe(&from_js(step)?)?,
        ))
    }
}

fn listed(dataset: &Dataset, start: usize, end: usize) -> Range<usize> {
    start..end.min(dataset.len())
}
