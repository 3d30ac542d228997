//! One field held for drawing, and the lines that go over it.

use gridscope::draw::{
    self, Backdrop, Colormap, Colors, DisplayUnit, Distribution, Key, Path, Style, Viewport,
};
use gridscope::geo::{Bounds, Raster};
use gridscope::{Fact, FieldRef, LatLon, Legend, Statistics, Step, Values, compare};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::Session;
use crate::convert::{Result, from_js, to_js};

/// What a layer shows.
#[derive(Deserialize)]
struct Subject {
    #[serde(flatten)]
    step: Step,
    /// The map to subtract.
    minus: Option<Step>,
    /// South, west, north and east of the part to show.
    bounds: Option<[f64; 4]>,
}

#[derive(Deserialize)]
struct Choices {
    colormap: Option<Colormap>,
    reversed: bool,
    min: Option<f64>,
    max: Option<f64>,
    log: bool,
    unit: Option<String>,
    backdrop: Backdrop,
}

#[derive(Serialize)]
struct Description<'a> {
    columns: usize,
    rows: usize,
    cell_aspect: f64,
    /// Differs between pictures of different places.
    extent: String,
    is_placed: bool,
    is_resampled: bool,
    grid: String,
    projection: Option<String>,
    note: Option<&'a str>,
    is_difference: bool,
    statistics: Statistics,
    units: &'a [DisplayUnit],
}

/// What lies under the pointer.
#[derive(Serialize)]
struct Cell {
    column: usize,
    row: usize,
    /// The latitude and longitude of its centre.
    place: Option<[f64; 2]>,
    value: Option<f64>,
    meaning: Option<String>,
    facts: Vec<Fact>,
}

/// One map of values, with all that is needed to draw any part of it again quickly.
#[wasm_bindgen]
pub struct Layer {
    /// The field that can put values into words; a difference has none.
    field: Option<FieldRef>,
    values: Values,
    whole: Raster,
    raster: Raster,
    distribution: Distribution,
    units: Vec<DisplayUnit>,
    is_difference: bool,
    colors: Colors,
}

#[wasm_bindgen]
impl Session {
    /// Decodes a map. The layer before it is freed first, and lends its raster if the grid is the same.
    pub fn layer(&self, subject: &JsValue, before: Option<Layer>) -> Result<Layer> {
        let known = before.map(|layer| layer.whole);
        let Subject {
            step,
            minus,
            bounds,
        } = from_js(subject)?;
        let dataset = self.dataset(step.at.file)?;
        let info = dataset.field(step.at.field)?;
        let mut values = self.map_values(&step)?;
        let mut legend = dataset.legend(step.at.field)?;
        if let Some(minus) = &minus {
            values = compare::difference(&self.map_values(minus)?, &values)
                .ok_or_else(|| JsError::new("The grids differ, so there is no difference map."))?;
            legend = Legend::default();
        }
        let known = known.filter(|raster| *raster.grid() == values.grid);
        let whole = known.unwrap_or_else(|| values.grid.raster());
        let raster = match bounds {
            Some(edges) => whole
                .window(self::bounds(edges)?)
                .ok_or_else(|| JsError::new("No cell of the field lies in the box."))?,
            None => whole.clone(),
        };
        let is_difference = info.is_difference || minus.is_some();
        let distribution = Distribution::of(&values.data, &legend);
        Ok(Layer {
            field: minus.is_none().then_some(step.at),
            colors: Colors::new(&distribution, &Style::default()),
            units: DisplayUnit::choices(info.unit.as_deref().unwrap_or_default(), is_difference),
            values,
            whole,
            raster,
            distribution,
            is_difference,
        })
    }

    /// The cell at a column and a row of a layer, or `null` where there is none.
    #[wasm_bindgen(js_name = layerCell)]
    pub fn layer_cell(&self, layer: &Layer, column: usize, row: usize) -> Result<JsValue> {
        let Some(point) = layer.raster.index(column, row) else {
            return Ok(JsValue::NULL);
        };
        let place = layer.values.grid.place(point);
        if place.is_none() && layer.values.grid.is_placed() {
            return Ok(JsValue::NULL);
        }
        let value = layer.values.get(point);
        let (mut meaning, mut facts) = (None, Vec::new());
        if let Some(FieldRef { file, field }) = layer.field {
            let dataset = self.dataset(file)?;
            meaning = value.and_then(|value| dataset.meaning(field, value));
            let sample = place.and_then(|place| dataset.sample(field, &layer.values, place));
            facts = sample.map(|sample| sample.facts).unwrap_or_default();
        }
        let place = place
            .map(LatLon::normalized)
            .map(|place| [place.lat, place.lon]);
        to_js(&Cell {
            column,
            row,
            place,
            value,
            meaning,
            facts,
        })
    }
}

impl Session {
    pub(crate) fn map_values(&self, step: &Step) -> Result<Values> {
        Ok(self
            .dataset(step.at.file)?
            .map_values(step.at.field, &step.slice)?)
    }
}

#[wasm_bindgen]
impl Layer {
    /// The picture's shape, the statistics, and the units that the values can be shown in.
    pub fn describe(&self) -> Result<JsValue> {
        let (raster, grid) = (&self.raster, &self.values.grid);
        let plane = raster
            .crs()
            .and_then(|crs| crs.proj_text())
            .unwrap_or_default();
        let [left, width, _, top, _, height] = raster.transform();
        let (columns, rows) = (raster.width(), raster.height());
        to_js(&Description {
            columns,
            rows,
            cell_aspect: raster.cell_aspect(),
            extent: format!("{plane} {left} {top} {width} {height} {columns} {rows}"),
            is_placed: raster.crs().is_some(),
            is_resampled: raster.is_resampled(),
            grid: grid.to_string(),
            projection: grid.proj_text(),
            note: self.values.note.as_deref(),
            is_difference: self.is_difference,
            statistics: self.distribution.statistics(),
            units: &self.units,
        })
    }

    /// Chooses the colours that `render` will use, and gives their key.
    pub fn restyle(&mut self, choices: &JsValue) -> Result<JsValue> {
        let choices: Choices = from_js(choices)?;
        let mut style = Style::default();
        style.colormap = choices.colormap;
        style.reversed = choices.reversed;
        (style.min, style.max, style.log) = (choices.min, choices.max, choices.log);
        style.unit = self
            .units
            .iter()
            .copied()
            .find(|unit| Some(unit.name()) == choices.unit.as_deref());
        style.is_difference = self.is_difference;
        style.backdrop = choices.backdrop;
        self.colors = Colors::new(&self.distribution, &style);
        to_js(&Key::new(&self.distribution, &self.colors))
    }

    /// The pixels of a viewport.
    pub fn render(&self, viewport: &JsValue) -> Result<Vec<u8>> {
        Ok(draw::render(
            &self.values.data,
            &self.raster,
            &self.colors,
            &from_js(viewport)?,
        ))
    }

    /// Outlines in a viewport, as x and y in turn, with a pair of NaN after each path.
    pub fn project(&self, outlines: &Outlines, viewport: &JsValue) -> Result<Vec<f32>> {
        let paths = draw::project_lines(&outlines.0, &self.raster, &from_js(viewport)?);
        Ok(flatten(&paths))
    }

    /// The graticule's paths, laid out as by `project`, and its labels.
    pub fn graticule(&self, viewport: &JsValue, spacing: f64) -> Result<Vec<JsValue>> {
        let graticule = draw::graticule(&self.raster, &from_js(viewport)?, spacing);
        let paths = js_sys::Float32Array::from(flatten(&graticule.paths).as_slice());
        Ok(vec![paths.into(), to_js(&graticule.labels)?])
    }

    /// The x, y and value in turn of each cell with room for a label of this size.
    #[wasm_bindgen(js_name = cellLabels)]
    pub fn cell_labels(&self, viewport: &JsValue, width: f64, height: f64) -> Result<Vec<f64>> {
        let labels = draw::cell_labels(&self.raster, &from_js(viewport)?, width, height);
        let with_value =
            |label: draw::CellLabel| Some([label.x, label.y, self.values.get(label.point)?]);
        Ok(labels
            .into_iter()
            .filter_map(with_value)
            .flatten()
            .collect())
    }

    /// South, west, north and east of what a viewport shows.
    pub fn bounds(&self, viewport: &JsValue) -> Result<Option<Vec<f64>>> {
        let viewport: Viewport = from_js(viewport)?;
        let found = draw::visible_bounds(&self.raster, &viewport);
        Ok(found.map(|found| vec![found.south(), found.west(), found.north(), found.east()]))
    }

    /// The column and the row, with fractions, at which a place lies, inside the picture or not.
    pub fn locate(&self, lat: f64, lon: f64) -> Option<Vec<f64>> {
        let (column, row) = self.raster.to_pixel(LatLon::new(lat, lon))?;
        Some(vec![column, row])
    }
}

/// Coasts or borders.
#[wasm_bindgen]
#[derive(Default)]
pub struct Outlines(Vec<Vec<LatLon>>);

#[wasm_bindgen]
impl Outlines {
    /// Takes longitudes and latitudes in turn, with a pair of NaN after each line.
    #[wasm_bindgen(constructor)]
    pub fn new(coordinates: &[f32]) -> Self {
        let place = |&[lon, lat]: &[f32; 2]| LatLon::new(lat.into(), lon.into());
        let lines = coordinates
            .as_chunks()
            .0
            .split(|[lon, _]: &[f32; 2]| lon.is_nan());
        Self(lines.map(|line| line.iter().map(place).collect()).collect())
    }
}

/// Each colour map's name, with `stops` of its colours.
#[wasm_bindgen]
pub fn colormaps(stops: u8) -> Result<JsValue> {
    let colors = |map: Colormap| -> Vec<_> {
        (0..stops)
            .map(|stop| map.color(f64::from(stop) / f64::from(stops - 1)))
            .collect()
    };
    to_js(
        &Colormap::ALL
            .iter()
            .map(|&map| (map, colors(map)))
            .collect::<Vec<_>>(),
    )
}

pub(crate) fn bounds([south, west, north, east]: [f64; 4]) -> Result<Bounds> {
    Bounds::new(south, west, north, east).ok_or_else(|| {
        JsError::new(
            "The box needs latitudes from -90 to 90, with its south edge below its north edge.",
        )
    })
}

fn flatten(paths: &[Path]) -> Vec<f32> {
    let ended = paths
        .iter()
        .flat_map(|path| path.iter().chain(&[[f32::NAN; 2]]));
    ended.flatten().copied().collect()
}
