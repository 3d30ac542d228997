//! One field's description and numbers.

use gridscope::{Dataset, FieldInfo, LatLon, Values};
use js_sys::{Float32Array, Float64Array};
use wasm_bindgen::prelude::*;

use crate::Session;
use crate::convert::{Result, to_js};

/// A file is searched this far for a field like one in another file.
const COUNTERPART_SEARCH: usize = 20_000;

#[wasm_bindgen]
impl Session {
    /// The description of the field at an index.
    #[wasm_bindgen(unchecked_return_type = "model.FieldInfo")]
    pub fn field(&self, file: usize, field: usize) -> Result<JsValue> {
        to_js(&self.dataset(file)?.field(field)?)
    }

    /// The index of the field with this id.
    pub fn find(&self, file: usize, id: &str) -> Result<Option<usize>> {
        Ok(self.dataset(file)?.find(id))
    }

    /// The field of `file` that holds the same quantity and level as a field of another file.
    pub fn counterpart(&self, file: usize, other: usize, field: usize) -> Option<usize> {
        let like = self.dataset(other).ok()?.field(field).ok()?;
        counterpart(self.dataset(file).ok()?, &like, field)
    }

    /// A field's grid, packing and origin in words.
    #[wasm_bindgen(js_name = fieldFacts, unchecked_return_type = "model.Fact[]")]
    pub fn field_facts(&self, file: usize, field: usize) -> Result<JsValue> {
        to_js(&self.dataset(file)?.field_facts(field)?)
    }

    /// A field's headers, or with `undefined` those that belong to no one field.
    #[wasm_bindgen(unchecked_return_type = "model.HeaderNode[]")]
    pub fn structure(&self, file: usize, field: Option<usize>) -> Result<JsValue> {
        to_js(&self.dataset(file)?.structure(field)?)
    }

    /// A field's statistics over all its dimensions.
    #[wasm_bindgen(unchecked_return_type = "model.Statistics")]
    pub fn statistics(&self, file: usize, field: usize) -> Result<JsValue> {
        to_js(&self.dataset(file)?.statistics(field, &mut Vec::new())?)
    }

    /// Decodes one map of a field.
    pub fn decode(&self, file: usize, field: usize, slice: &[usize]) -> Result<Decoded> {
        let values = self.dataset(file)?.values(field, slice)?;
        Ok(Decoded {
            file,
            field,
            values,
        })
    }

    /// The point of a decoded field nearest to a place, or `null` outside the grid.
    #[wasm_bindgen(js_name = sampleDecoded, unchecked_return_type = "model.Sample | null")]
    pub fn sample_decoded(&self, decoded: &Decoded, lat: f64, lon: f64) -> Result<JsValue> {
        let dataset = self.dataset(decoded.file)?;
        to_js(&dataset.sample(decoded.field, &decoded.values, LatLon::new(lat, lon)))
    }
}

fn counterpart(dataset: &Dataset, like: &FieldInfo, same_index: usize) -> Option<usize> {
    if like.code.is_none() {
        return dataset.find(&like.id);
    }
    let is_alike = |info: FieldInfo| {
        (&info.name, &info.level, &info.statistic, &info.variant)
            == (&like.name, &like.level, &like.statistic, &like.variant)
    };
    std::iter::once(same_index)
        .chain(0..dataset.len().min(COUNTERPART_SEARCH))
        .find(|&field| dataset.field(field).is_ok_and(is_alike))
}

/// One map of values, held in the module's memory until it is freed.
#[wasm_bindgen]
pub struct Decoded {
    file: usize,
    field: usize,
    values: Values,
}

#[wasm_bindgen]
impl Decoded {
    /// A copy of the values in stored order.
    pub fn values(&self) -> Float32Array {
        self.values.data.as_slice().into()
    }

    /// The latitude and longitude of each point, in pairs; NaN where a point has no place.
    pub fn places(&self) -> Float64Array {
        let grid = &self.values.grid;
        let pair = |point| {
            grid.place(point)
                .map_or([f64::NAN; 2], |at| [at.lat, at.lon])
        };
        let places: Vec<f64> = (0..grid.len()).flat_map(pair).collect();
        places.as_slice().into()
    }

    /// The grid's projection as PROJ text.
    pub fn projection(&self) -> Option<String> {
        self.values.grid.proj_text()
    }
}
