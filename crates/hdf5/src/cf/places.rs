//! Reads coordinates and makes a grid of them.

use std::ops::Range;

use gridscope_geo::{Axis, Crs, Earth, Grid, LatLon, Order, Projection, ease2};

use super::dimensions::{Arrays, Geometry, Locator};
use super::mapping::Mapping;
use super::{Placement, Role};
use crate::Dataset;

/// The most places in a spatial index, which takes tens of bytes for each.
const MOST_SCATTERED: usize = 1 << 25;
/// The longest axis.
const LONGEST_AXIS: u64 = 1 << 24;

/// A grid, or the reason why there is none.
type Attempt<T = Grid> = Result<T, String>;

pub(super) fn place(geometry: &Geometry<'_>, ranges: &[Range<u64>]) -> Placement {
    let (width, height) = geometry.map_size();
    let from_arrays = |arrays: &Arrays<'_>| {
        from_arrays(arrays, ranges, (width, height)).map(|grid| Placement { grid, note: None })
    };
    let attempt = match &geometry.locator {
        Locator::None => Ok(Placement {
            grid: Grid::unplaced(width, height),
            note: None,
        }),
        Locator::Arrays(arrays) => from_arrays(arrays),
        Locator::Axes {
            x,
            y,
            is_x_slower,
            mapping,
            fallback,
        } => {
            let order = if *is_x_slower {
                Order::COLUMNS
            } else {
                Order::ROWS
            };
            from_axes(*x, *y, order, *mapping)
                .or_else(|reason| fallback.as_ref().ok_or(reason).and_then(from_arrays))
        }
    };
    attempt.unwrap_or_else(|reason| Placement {
        grid: Grid::unplaced(width, height),
        note: Some(format!(
            "The values have no place on the Earth, because {reason}."
        )),
    })
}

fn read_axis(dataset: Dataset<'_>, factor: f64) -> Attempt<Axis> {
    if dataset.len() > LONGEST_AXIS {
        return Err(format!(
            "{} passes the limit of {LONGEST_AXIS} positions on an axis",
            dataset.path()
        ));
    }
    let mut values: Vec<f64> = dataset
        .read()
        .map_err(|error| format!("{} cannot be read: {error}", dataset.path()))?;
    values.iter_mut().for_each(|value| *value *= factor);
    Ok(even(&values, 1e-3).unwrap_or_else(|| Axis::listed(values)))
}

fn from_axes(
    x: Dataset<'_>,
    y: Dataset<'_>,
    order: Order,
    mapping: Option<Dataset<'_>>,
) -> Attempt<Placement> {
    let unit = x.text("units").unwrap_or_default().to_ascii_lowercase();
    let metres = match unit.as_str() {
        "km" | "kilometer" | "kilometers" | "kilometre" | "kilometres" => 1000.0,
        "ft" | "foot" | "feet" => 0.3048,
        "us_survey_foot" | "us_survey_feet" => 1200.0 / 3937.0,
        _ => 1.0,
    };
    let is_geographic =
        (Role::of(&x), Role::of(&y)) == (Some(Role::Longitude), Some(Role::Latitude));
    let Mapping {
        crs,
        is_earth_assumed,
    } = match mapping.map(|mapping| Mapping::of(&mapping, metres)) {
        Some(Ok(mapping)) if !is_geographic || mapping.crs.projection().is_angular() => mapping,
        _ if is_geographic => Mapping {
            crs: Crs::lat_lon(Earth::WGS84),
            is_earth_assumed: false,
        },
        Some(Err(reason)) => return Err(reason),
        _ => {
            return Err(format!(
                "no grid mapping says what {} and {} are measured on",
                x.path(),
                y.path()
            ));
        }
    };
    let factor = match crs.projection() {
        Projection::Geostationary { height, .. } if unit.starts_with("rad") => height,
        Projection::Geostationary { height, .. } if unit.starts_with("microrad") => height * 1e-6,
        projection if projection.is_angular() => 1.0,
        _ => metres,
    };
    let grid = Grid::rectilinear(crs, read_axis(x, factor)?, read_axis(y, factor)?, order);
    let grid =
        grid.map_err(|error| format!("{} and {} are unusable ({error})", x.path(), y.path()))?;
    let note = is_earth_assumed
        .then(|| "The grid mapping gives no figure of the Earth, so WGS 84 is assumed.".to_owned());
    Ok(Placement { grid, note })
}

/// The even axis through the known values, if none strays by more than `slack` of a step.
fn even(values: &[f64], slack: f64) -> Option<Axis> {
    let known = || {
        values
            .iter()
            .copied()
            .enumerate()
            .filter(|(_, value)| !value.is_nan())
    };
    let ((first, start), (last, end)) = (known().next()?, known().next_back()?);
    let step = (end - start) / (last - first) as f64;
    let origin = start - step * first as f64;
    let fits = |(index, value): (usize, f64)| {
        (origin + step * index as f64 - value).abs() <= slack * step.abs()
    };
    (step.is_normal() && known().all(fits)).then(|| Axis::even(origin, step, values.len()))
}

/// The latitude of each row and longitude of each column, if that is all they depend on.
/// Those of which nothing is known are NaN.
fn separate(
    places: impl Iterator<Item = LatLon>,
    width: usize,
    height: usize,
) -> Option<(Vec<f64>, Vec<f64>)> {
    let (mut lats, mut lons) = (vec![f64::NAN; height], vec![f64::NAN; width]);
    let agrees = |held: &mut f64, value: f64| {
        *held = if held.is_nan() { value } else { *held };
        (*held - value).abs() < 1e-4
    };
    let cells = (0..height).flat_map(|row| (0..width).map(move |column| (row, column)));
    let mut known = places.zip(cells).filter(|(place, _)| !place.lat.is_nan());
    let is_separable = known.all(|(place, (row, column))| {
        agrees(&mut lats[row], place.lat) && agrees(&mut lons[column], place.lon)
    });
    is_separable.then_some((lats, lons))
}

/// A regular grid through the rows and columns: plain, or the global EASE-Grid, or uneven.
fn regular(lats: Vec<f64>, lons: Vec<f64>) -> Option<Grid> {
    const SLACK: f64 = 0.01;
    let (plain, ease) = (Crs::lat_lon(Earth::WGS84), ease2::crs());
    if let (Some(x), Some(y)) = (even(&lons, SLACK), even(&lats, SLACK)) {
        return Grid::rectilinear(plain, x, y, Order::ROWS).ok();
    }
    let project = |lat: f64, lon: f64| {
        ease.project(LatLon::new(lat, lon))
            .unwrap_or((f64::NAN, f64::NAN))
    };
    let xs: Vec<f64> = lons
        .iter()
        .map(|&lon| {
            if lon.is_nan() {
                lon
            } else {
                project(0.0, lon).0
            }
        })
        .collect();
    let ys: Vec<f64> = lats
        .iter()
        .map(|&lat| {
            if lat.is_nan() {
                lat
            } else {
                project(lat, 0.0).1
            }
        })
        .collect();
    match (even(&xs, SLACK), even(&ys, SLACK)) {
        (Some(x), Some(y)) => Grid::rectilinear(ease, x, y, Order::ROWS).ok(),
        _ if lats.iter().chain(&lons).any(|value| value.is_nan()) => None,
        _ => Grid::rectilinear(plain, Axis::listed(lons), Axis::listed(lats), Order::ROWS).ok(),
    }
}

fn from_arrays(
    arrays: &Arrays<'_>,
    ranges: &[Range<u64>],
    (width, height): (usize, usize),
) -> Attempt {
    if width.saturating_mul(height) > MOST_SCATTERED {
        return Err(format!(
            "{} passes the limit of {MOST_SCATTERED} listed places",
            arrays.lat.path()
        ));
    }
    let read = |dataset: Dataset<'_>| {
        let mut degrees: Vec<f32> = Vec::new();
        let read = dataset.read_into(&arrays.ranges(ranges), &mut degrees);
        read.map_err(|error| format!("{} cannot be read: {error}", dataset.path()))?;
        if dataset
            .text("units")
            .is_some_and(|unit| unit.starts_with("rad"))
        {
            degrees
                .iter_mut()
                .for_each(|angle| *angle = angle.to_degrees());
        }
        Ok::<_, String>(degrees)
    };
    let (lats, lons) = (read(arrays.lat)?, read(arrays.lon)?);
    // SMAP Level 3 marks cells with -9999 without declaring it.
    let place = |(&lat, &lon): (&f32, &f32)| match lat.abs() <= 90.0 && lon.abs() <= 720.0 {
        true => LatLon::new(lat.into(), lon.into()),
        false => LatLon::new(f64::NAN, f64::NAN),
    };
    let places = || lats.iter().zip(&lons).map(place);
    let unusable = |error| {
        format!(
            "{} and {} are unusable ({error})",
            arrays.lat.path(),
            arrays.lon.path()
        )
    };
    if arrays.lat.shape().len() == 1 {
        return Grid::from_points(places()).map_err(unusable);
    }
    match separate(places(), width, height).and_then(|(lats, lons)| regular(lats, lons)) {
        Some(grid) => Ok(grid),
        None => Grid::from_point_array(width, height, places()).map_err(unusable),
    }
}
