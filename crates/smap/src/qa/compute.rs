//! Computes the rows of a `.qa` file from a granule's values.

use super::{CONSTANTS, GEOPHYSICAL, OBSERVATION_SPACE, QaFile, Row, STATE_SPACE, Table};
use crate::{COLUMNS, Collection, Element, ElementType, Group, Unit};

/// 9 km cells along the side of a 36 km cell.
const BLOCK: usize = 4;
/// Rows by suffix: the value of the resolution flag, and of the orbit flag where it matters.
const OBSERVATION_KINDS: [(&str, u8, Option<u8>); 6] = [
    ("36km", 1, None),
    ("36km_A", 1, Some(1)),
    ("36km_D", 1, Some(2)),
    ("09km", 2, None),
    ("09km_A", 2, Some(1)),
    ("09km_D", 2, Some(2)),
];
/// The model's state, and the least increment of each part that counts as one.
const STATES: [(&str, f64); 5] = [
    ("sm_surface", 1e-5),
    ("sm_rootzone", 1e-5),
    ("sm_profile", 1e-5),
    ("surface_temp", 1e-3),
    ("soil_temp_layer1", 1e-3),
];

/// What [`compute`] needs beside the values.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Inputs<'a> {
    /// The granule's file name, for the first line.
    pub granule: &'a str,
    /// The kind of granule.
    pub collection: Collection,
    /// `cell_land_fraction` from the lmc granule, for the same cells, with NaN for fill.
    /// Without it, means and deviations are not weighted.
    pub land_fraction: Option<&'a [f32]>,
    /// The length of a row of values: 3856 unless the granule is a subset.
    pub columns: usize,
    /// The global row and column of a subset's first cell, which decide its 36 km cells.
    pub origin: (usize, usize),
}

impl<'a> Inputs<'a> {
    /// For a whole granule, without land fractions.
    pub fn new(granule: &'a str, collection: Collection) -> Self {
        Self {
            granule,
            collection,
            land_fraction: None,
            columns: COLUMNS,
            origin: (0, 0),
        }
    }

    fn land(&self, cell: usize) -> Option<f64> {
        let fraction = *self.land_fraction?.get(cell)?;
        (!fraction.is_nan()).then_some(f64::from(fraction))
    }

    fn weight(&self, cell: usize) -> f64 {
        self.land(cell).unwrap_or(if self.land_fraction.is_some() {
            0.0
        } else {
            1.0
        })
    }

    /// The number of the 36 km cell that holds a 9 km cell.
    fn block(&self, cell: usize) -> usize {
        let columns = self.columns.max(1);
        let row = (cell / columns + self.origin.0 % BLOCK) / BLOCK;
        let column = (cell % columns + self.origin.1 % BLOCK) / BLOCK;
        row * (columns / BLOCK + 2) + column
    }

    /// The mean fraction over the land cells of each 36 km cell; NaN where it has none.
    fn block_fractions(&self) -> Vec<f64> {
        let mut totals: Vec<(f64, f64)> = Vec::new();
        for cell in 0..self.land_fraction.map_or(0, <[f32]>::len) {
            if let Some(fraction) = self.land(cell) {
                let block = self.block(cell);
                totals.resize(totals.len().max(block + 1), (0.0, 0.0));
                totals[block] = (totals[block].0 + fraction, totals[block].1 + 1.0);
            }
        }
        totals.into_iter().map(|(sum, count)| sum / count).collect()
    }
}

type Reader<'a, E> = dyn FnMut(&'static Element) -> Result<Option<Vec<f32>>, E> + 'a;

/// Computes a granule's `.qa` file.
///
/// `read` gives an element's values row by row with NaN for fill, or `None` if the granule lacks
/// it, in which case the rows that need it are left out. At most four fields are held at a time.
pub fn compute<E>(
    inputs: &Inputs<'_>,
    mut read: impl FnMut(&'static Element) -> Result<Option<Vec<f32>>, E>,
) -> Result<QaFile, E> {
    let table = |title: &str, rows| Table {
        title: title.to_owned(),
        rows,
    };
    let mut land_cells_36km = None;
    let mut tables = match inputs.collection {
        Collection::Gph => vec![table(
            GEOPHYSICAL,
            plain_rows(inputs, Group::Geophysical, &mut read)?,
        )],
        Collection::Lmc => vec![table(
            CONSTANTS,
            plain_rows(inputs, Group::LandModelConstants, &mut read)?,
        )],
        Collection::Aup => {
            let blocks = inputs.block_fractions();
            let with_land = blocks.iter().filter(|fraction| !fraction.is_nan());
            land_cells_36km = inputs.land_fraction.map(|_| with_land.count() as u64);
            let mut rows = observation_rows(inputs, &blocks, 'h', &mut read)?;
            rows.extend(observation_rows(inputs, &blocks, 'v', &mut read)?);
            vec![
                table(OBSERVATION_SPACE, rows),
                table(STATE_SPACE, state_rows(inputs, &mut read)?),
            ]
        }
    };
    tables.retain(|table| !table.rows.is_empty());
    Ok(QaFile {
        granule: inputs.granule.to_owned(),
        land_cells_9km: inputs
            .land_fraction
            .map(|land| land.iter().filter(|f| !f.is_nan()).count() as u64),
        land_cells_36km,
        weighted: inputs.land_fraction.is_some(),
        tables,
    })
}

fn read_named<E>(read: &mut Reader<'_, E>, name: &str) -> Result<Option<Vec<f32>>, E> {
    Element::named(name).map_or(Ok(None), read)
}

fn value(values: &[f32], cell: usize) -> f64 {
    values.get(cell).map_or(f64::NAN, |&value| f64::from(value))
}

/// Summarises values with their weights. NaN values do not count.
fn summarise(name: String, unit: &str, samples: impl Iterator<Item = (f64, f64)> + Clone) -> Row {
    let samples = samples.filter(|(value, _)| !value.is_nan());
    let (mut count, mut total_weight, mut sum) = (0, 0.0, 0.0);
    let (mut min, mut max) = (f64::INFINITY, f64::NEG_INFINITY);
    for (value, weight) in samples.clone() {
        count += 1;
        total_weight += weight;
        sum += value * weight;
        (min, max) = (min.min(value), max.max(value));
    }
    let mean = sum / total_weight;
    let squares: f64 = samples
        .map(|(value, weight)| (value - mean) * (value - mean) * weight)
        .sum();
    let finite = |figure: f64| Some(figure).filter(|figure| figure.is_finite());
    Row {
        name,
        unit: unit.to_owned(),
        mean: finite(mean),
        std_dev: finite((squares / total_weight).sqrt()),
        min: finite(min),
        max: finite(max),
        count,
    }
}

fn unit_of(name: &str) -> &'static str {
    Element::named(name)
        .and_then(|element| element.unit)
        .map_or("", Unit::label)
}

fn plain_rows<E>(
    inputs: &Inputs<'_>,
    group: Group,
    read: &mut Reader<'_, E>,
) -> Result<Vec<Row>, E> {
    let mut rows = Vec::new();
    for element in Element::all()
        .iter()
        .filter(|element| element.group == group)
    {
        let Some(values) = read(element)? else {
            continue;
        };
        let samples = (0..values.len()).map(|cell| (value(&values, cell), inputs.weight(cell)));
        let mut row = summarise(element.name.to_owned(), unit_of(element.name), samples);
        if element.element_type == ElementType::Unsigned32 {
            // Class numbers have no mean.
            (row.mean, row.std_dev) = (None, None);
        }
        rows.push(row);
    }
    Ok(rows)
}

/// For each of the [`OBSERVATION_KINDS`], the cells that count and their weights.
type Selection = [Vec<(usize, f64)>; 6];

/// Of the cells where `present` has a value, takes every 9 km one and the first in each 36 km cell.
fn select(
    inputs: &Inputs<'_>,
    blocks: &[f64],
    flags: &[(usize, u8, u8)],
    present: &[f32],
) -> Selection {
    OBSERVATION_KINDS.map(|(_, wanted_resolution, wanted_orbit)| {
        let mut taken = Vec::new();
        let mut cells = Vec::new();
        for &(cell, resolution, orbit) in flags {
            let fits = resolution == wanted_resolution
                && wanted_orbit.is_none_or(|wanted| wanted == orbit);
            if !fits || value(present, cell).is_nan() {
                continue;
            }
            if resolution == 2 {
                cells.push((cell, inputs.weight(cell)));
                continue;
            }
            let block = inputs.block(cell);
            taken.resize(taken.len().max(block + 1), false);
            if !std::mem::replace(&mut taken[block], true) {
                let fraction = blocks
                    .get(block)
                    .copied()
                    .filter(|fraction| !fraction.is_nan());
                cells.push((cell, fraction.unwrap_or(inputs.weight(cell))));
            }
        }
        cells
    })
}

fn observation_rows<E>(
    inputs: &Inputs<'_>,
    blocks: &[f64],
    polarisation: char,
    read: &mut Reader<'_, E>,
) -> Result<Vec<Row>, E> {
    let name = |stem: &str| format!("tb_{polarisation}_{stem}");
    let mut field = |stem: &str| read_named(read, &name(stem));
    let flags: Vec<(usize, u8, u8)> = match (field("resolution_flag")?, field("orbit_flag")?) {
        (Some(resolution), Some(orbit)) => (resolution.iter().zip(&orbit).enumerate())
            .filter(|(_, (resolution, orbit))| !resolution.is_nan() && (0.0..=2.0).contains(*orbit))
            .map(|(cell, (&resolution, &orbit))| (cell, resolution as u8, orbit as u8))
            .collect(),
        _ => return Ok(Vec::new()),
    };
    let mut rows = Vec::new();
    let row = |stem: &str,
               unit: &str,
               kind: usize,
               selection: &Selection,
               quantity: &dyn Fn(usize) -> f64| {
        let samples = selection[kind]
            .iter()
            .map(|&(cell, weight)| (quantity(cell), weight));
        summarise(
            format!("{}_{}", name(stem), OBSERVATION_KINDS[kind].0),
            unit,
            samples,
        )
    };
    let mut add = |stem: &str, selection: &Selection, values: &[f32]| {
        rows.extend(
            (0..OBSERVATION_KINDS.len())
                .map(|kind| row(stem, "K", kind, selection, &|cell| value(values, cell))),
        );
    };

    if let Some(observed) = field("obs")? {
        add("obs", &select(inputs, blocks, &flags, &observed), &observed);
    }
    let Some(assimilated) = field("obs_assim")? else {
        return Ok(rows);
    };
    let selection = select(inputs, blocks, &flags, &assimilated);
    add("obs_assim", &selection, &assimilated);
    let (forecast, error, spread) = (
        field("forecast")?,
        field("obs_errstd")?,
        field("forecast_ensstd")?,
    );
    if let Some(forecast) = &forecast {
        add("forecast", &selection, forecast);
    }
    if let Some(error) = &error {
        add("obs_errstd", &select(inputs, blocks, &flags, error), error);
    }
    if let Some(spread) = &spread {
        add("forecast_ensstd", &selection, spread);
    }
    let Some(forecast) = &forecast else {
        return Ok(rows);
    };
    let innovation = |cell| value(&assimilated, cell) - value(forecast, cell);
    for kind in 0..OBSERVATION_KINDS.len() {
        rows.push(row(
            "obs_assim_minus_forecast",
            "K",
            kind,
            &selection,
            &innovation,
        ));
        if let (Some(error), Some(spread)) = (&error, &spread) {
            let normalised =
                |cell| innovation(cell) / value(error, cell).hypot(value(spread, cell));
            rows.push(row(
                "norm_obs_assim_minus_forecast",
                "K K-1",
                kind,
                &selection,
                &normalised,
            ));
        }
    }
    Ok(rows)
}

fn state_rows<E>(inputs: &Inputs<'_>, read: &mut Reader<'_, E>) -> Result<Vec<Row>, E> {
    let mut field = |state: &str, stage: &str| read_named(read, &format!("{state}_{stage}"));
    // The mask needs all five increments, so the fields are read twice rather than all held.
    let mut updated = Some(Vec::new());
    for (state, threshold) in STATES {
        match (
            field(state, "forecast")?,
            field(state, "analysis")?,
            &mut updated,
        ) {
            (Some(forecast), Some(analysis), Some(updated)) => {
                updated.resize(analysis.len(), false);
                for (cell, updated) in updated.iter_mut().enumerate() {
                    *updated |= (value(&analysis, cell) - value(&forecast, cell)).abs() > threshold;
                }
            }
            _ => updated = None,
        }
    }
    let pair = |name: String, unit: &str, cells: usize, quantity: &dyn Fn(usize) -> f64| {
        let sample = |cell| (quantity(cell), inputs.weight(cell));
        let masked = updated.as_ref().map(|updated| {
            let cells = (0..updated.len()).filter(|&cell| updated[cell]);
            summarise(format!("{name}_masked"), unit, cells.map(sample))
        });
        std::iter::once(summarise(name, unit, (0..cells).map(sample))).chain(masked)
    };
    let mut sections: [Vec<Row>; 4] = Default::default();
    for (state, _) in STATES {
        let unit = unit_of(state);
        let stages = ["forecast", "analysis", "analysis_ensstd"];
        let fields = [
            field(state, stages[0])?,
            field(state, stages[1])?,
            field(state, stages[2])?,
        ];
        for ((section, stage), values) in sections.iter_mut().zip(stages).zip(&fields) {
            if let Some(values) = values {
                section.extend(pair(
                    format!("{state}_{stage}"),
                    unit,
                    values.len(),
                    &|cell| value(values, cell),
                ));
            }
        }
        if let [Some(forecast), Some(analysis), _] = &fields {
            let increment = |cell| value(analysis, cell) - value(forecast, cell);
            sections[3].extend(pair(
                format!("analysis_minus_forecast_{state}"),
                unit,
                analysis.len(),
                &increment,
            ));
        }
    }
    Ok(sections.concat())
}
