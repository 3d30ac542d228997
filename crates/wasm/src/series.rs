//! One quantity at one place, through time or across levels.

use gridscope::{LatLon, Reading, SeriesCsv, Step};
use wasm_bindgen::prelude::*;

use crate::Session;
use crate::convert::{Result, from_js, to_js};

/// The readings gathered so far at a place. No field's values are kept.
#[wasm_bindgen]
pub struct Series {
    place: LatLon,
    readings: Vec<Reading>,
}

#[wasm_bindgen]
impl Series {
    /// A series with no readings yet.
    #[wasm_bindgen(constructor)]
    pub fn new(lat: f64, lon: f64) -> Self {
        Self {
            place: LatLon::new(lat, lon),
            readings: Vec::new(),
        }
    }

    /// The readings as the table that `gridscope get` writes.
    pub fn csv(&self) -> Result<Vec<u8>> {
        let mut table = SeriesCsv::new(Vec::new())?;
        self.readings
            .iter()
            .try_for_each(|reading| table.write(reading))?;
        Ok(table.finish()?)
    }
}

#[wasm_bindgen]
impl Session {
    /// The maps of the same quantity as `from` along an axis, `"time"` or `"level"`.
    #[wasm_bindgen(js_name = seriesSteps)]
    pub fn series_steps(&mut self, from: &JsValue, axis: &JsValue) -> Result<JsValue> {
        to_js(&self.workspace.series(&from_js(from)?, from_js(axis)?)?)
    }

    /// A step's field, with the time and level that its slice stands for.
    #[wasm_bindgen(js_name = describeStep, unchecked_return_type = "model.FieldInfo")]
    pub fn describe_step(&self, step: &JsValue) -> Result<JsValue> {
        to_js(&self.workspace.describe(&from_js::<Step>(step)?)?)
    }

    /// Decodes one more map, adds its reading to a series, and gives that reading.
    #[wasm_bindgen(js_name = extendSeries)]
    pub fn extend_series(&self, series: &mut Series, step: &JsValue) -> Result<JsValue> {
        let mut reading = self.workspace.read(&from_js(step)?, &[series.place])?;
        // Each reading would otherwise hold the labels of all the others.
        reading.info.dimensions.clear();
        let answer = to_js(&reading);
        series.readings.push(reading);
        answer
    }
}

/// The latitude and longitude in text such as `38.5, -97.2` or `38°30′N 97°12′W`.
#[wasm_bindgen(js_name = parsePlace)]
pub fn parse_place(text: &str) -> Result<Vec<f64>> {
    let place = text.parse::<LatLon>()?.normalized();
    Ok(vec![place.lat, place.lon])
}
