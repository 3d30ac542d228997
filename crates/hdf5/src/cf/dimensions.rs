//! Works out from headers alone which dimensions form the map, and which datasets locate it.

use std::ops::Range;

use super::Role;
use crate::order::sorted_by;
use crate::{Dataset, Value};

/// netCDF writes this in a dimension that has no coordinate values.
const NO_VALUES: &str = "This is a netCDF dimension but not";

/// One dimension of a dataset.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Dimension<'a> {
    /// Its name in the file, or else `dimension 0` and so on.
    pub name: String,
    /// The number of positions along it.
    pub len: u64,
    /// The dataset that has a value for each position.
    pub coordinate: Option<Dataset<'a>>,
    /// What that runs through.
    pub role: Option<Role>,
    /// Whether it is one of the map's dimensions.
    pub is_in_map: bool,
}

/// Arrays that give each point its latitude and longitude.
#[derive(Clone, Copy)]
pub(super) struct Arrays<'a> {
    pub lat: Dataset<'a>,
    pub lon: Dataset<'a>,
    /// The dataset's dimension that matches their first. It is negative if they have extra ones.
    shift: isize,
}

impl Arrays<'_> {
    /// The part of the arrays that goes with a part of the dataset.
    pub fn ranges(&self, of_dataset: &[Range<u64>]) -> Vec<Range<u64>> {
        let matching = |axis: usize| {
            of_dataset
                .get(axis.checked_add_signed(self.shift)?)
                .cloned()
        };
        (0..self.lat.shape().len())
            .map(|axis| matching(axis).unwrap_or(0..1))
            .collect()
    }
}

pub(super) enum Locator<'a> {
    None,
    Axes {
        x: Dataset<'a>,
        y: Dataset<'a>,
        is_x_slower: bool,
        mapping: Option<Dataset<'a>>,
        fallback: Option<Arrays<'a>>,
    },
    Arrays(Arrays<'a>),
}

pub(super) struct Geometry<'a> {
    pub dimensions: Vec<Dimension<'a>>,
    pub locator: Locator<'a>,
}

/// The names that attributes give to a dataset's dimensions, for files without dimension scales.
fn labels<'a>(dataset: Dataset<'a>) -> Vec<&'a str> {
    let object = dataset.object;
    if let Some(Value::Text(labels)) = object
        .attribute("DIMENSION_LABELS")
        .map(|found| &found.value)
    {
        return labels.iter().map(String::as_str).collect();
    }
    let listed = object
        .text("DimensionNames")
        .or(object.text("dimensions"))
        .unwrap_or_default();
    listed
        .split([',', ' '])
        .filter(|name| !name.is_empty())
        .collect()
}

fn declared_dimensions(dataset: Dataset<'_>) -> Vec<Dimension<'_>> {
    let scales = match dataset
        .object
        .attribute("DIMENSION_LIST")
        .map(|found| &found.value)
    {
        Some(Value::References(scales)) => &scales[..],
        _ => &[],
    };
    let labels = labels(dataset);
    let dimension = |(axis, &len): (usize, &u64)| {
        let label = labels.get(axis).copied().filter(|label| !label.is_empty());
        let attached = scales
            .get(axis)
            .into_iter()
            .flatten()
            .filter_map(|&offset| Dataset::new(dataset.file, dataset.file.object_at(offset)?));
        let scale = attached
            .chain(label.and_then(|label| dataset.resolve(label)))
            .find(|scale| scale.shape() == [len]);
        let coordinate = scale.filter(|scale| {
            !scale
                .text("NAME")
                .is_some_and(|name| name.starts_with(NO_VALUES))
        });
        let name = scale.map(|scale| scale.object.name()).or(label);
        Dimension {
            name: name.map_or_else(|| format!("dimension {axis}"), str::to_owned),
            len,
            role: coordinate.and_then(|coordinate| Role::of(&coordinate)),
            coordinate,
            is_in_map: false,
        }
    };
    dataset.shape().iter().enumerate().map(dimension).collect()
}

/// The coordinates that might belong to a dataset: those it names, then the file's, nearest first.
fn candidates<'a>(dataset: Dataset<'a>) -> Vec<(Dataset<'a>, Role)> {
    let file = dataset.file;
    let named = dataset
        .auxiliary_coordinates()
        .filter_map(|found| Some((found, Role::of(&found)?)));
    let mut found: Vec<_> = named.filter(|(_, role)| role.is_horizontal()).collect();
    let shared = |a: &mut dyn Iterator<Item = u8>, b: &mut dyn Iterator<Item = u8>| {
        a.zip(b).take_while(|(a, b)| a == b).count()
    };
    let mut others = Vec::new();
    for &(index, role) in &file.coordinates.candidates {
        let Some(other) = Dataset::new(file, &file.objects()[index]) else {
            continue;
        };
        if other
            .shape()
            .last()
            .is_some_and(|len| dataset.shape().contains(len))
        {
            let is_above = dataset.parent().starts_with(other.parent());
            let folders = shared(&mut dataset.parent().bytes(), &mut other.parent().bytes());
            // SMAP Level 3 pairs soil_moisture_pm with latitude_pm.
            let ending = shared(
                &mut dataset.name().bytes().rev(),
                &mut other.name().bytes().rev(),
            );
            let nearer_first = [
                usize::from(!is_above),
                0xFFFF - folders.min(0xFFFF),
                0xFFFF - ending.min(0xFFFF),
                other.name().len().min(0xFFFF),
            ];
            let rank = nearer_first
                .into_iter()
                .fold(0, |rank, part| rank << 16 | part as u64);
            others.push((rank, (other, role)));
        }
    }
    found.extend(
        sorted_by(others, |other| other.0)
            .into_iter()
            .map(|other| other.1),
    );
    found.retain(|(other, _)| other.datatype().is_numeric());
    found
}

/// The two dimensions whose coordinates run east and north.
fn declared_axes(dimensions: &[Dimension<'_>]) -> Option<(usize, usize)> {
    let find = |north: bool| {
        dimensions.iter().rposition(|it| {
            it.role
                .is_some_and(|role| role.is_horizontal() && role.runs_north() == north)
        })
    };
    find(false).zip(find(true))
}

/// Gives the last two dimensions coordinates that merely have the right lengths.
fn adopt_axes<'a>(
    dimensions: &mut [Dimension<'a>],
    candidates: &[(Dataset<'a>, Role)],
) -> Option<(usize, usize)> {
    let last = dimensions.len().checked_sub(1).filter(|&last| last > 0)?;
    if dimensions[last - 1..]
        .iter()
        .any(|dimension| dimension.coordinate.is_some())
    {
        return None;
    }
    let find = |role: Role, axis: usize| {
        candidates
            .iter()
            .find(|(other, its)| *its == role && other.shape() == [dimensions[axis].len])
            .copied()
    };
    let pairs = [(Role::Longitude, Role::Latitude), (Role::X, Role::Y)];
    let (x, y, found) = [(last, last - 1), (last - 1, last)]
        .into_iter()
        .find_map(|(x, y)| {
            pairs
                .iter()
                .find_map(|&(east, north)| Some((x, y, [find(east, x)?, find(north, y)?])))
        })?;
    for (axis, (coordinate, role)) in [x, y].into_iter().zip(found) {
        let dimension = &mut dimensions[axis];
        (dimension.name, dimension.coordinate, dimension.role) =
            (coordinate.name().to_owned(), Some(coordinate), Some(role));
    }
    Some((x, y))
}

/// Latitude and longitude arrays that fit the dataset, and the dimensions that they make the map.
fn find_arrays<'a>(
    dataset: Dataset<'a>,
    candidates: &[(Dataset<'a>, Role)],
) -> Option<(Arrays<'a>, Range<usize>)> {
    let shape = dataset.shape();
    let with_role = |wanted: Role| {
        candidates
            .iter()
            .filter(move |(_, role)| *role == wanted)
            .map(|(other, _)| *other)
    };
    with_role(Role::Latitude).take(16).find_map(|lat| {
        let lon = with_role(Role::Longitude).find(|lon| lon.shape() == lat.shape())?;
        let rank = lat.shape().len();
        // A list of places is trusted only if the dataset names it or shares its dimension.
        if rank == 0 || rank == 1 && !is_tied_to(dataset, lat) {
            return None;
        }
        let shift = match shape
            .windows(rank)
            .rposition(|window| window == lat.shape())
        {
            Some(first) => first as isize,
            None if shape.len() >= 2 && lat.shape().ends_with(shape) => {
                shape.len() as isize - rank as isize
            }
            None => return None,
        };
        let end = rank.checked_add_signed(shift)?;
        Some((Arrays { lat, lon, shift }, end - rank.min(2)..end))
    })
}

fn is_tied_to(dataset: Dataset<'_>, list: Dataset<'_>) -> bool {
    let scale = |dataset: Dataset<'_>| match dataset
        .attribute("DIMENSION_LIST")
        .map(|found| &found.value)
    {
        Some(Value::References(scales)) => scales.concat(),
        _ => Vec::new(),
    };
    dataset
        .auxiliary_coordinates()
        .any(|named| named.path() == list.path())
        || scale(list)
            .iter()
            .any(|offset| scale(dataset).contains(offset))
}

fn grid_mapping<'a>(dataset: Dataset<'a>, x: Dataset<'a>) -> Option<Dataset<'a>> {
    // The extended form is "crs: x y".
    let named = |owner: Dataset<'a>| {
        owner.resolve(owner.object.text("grid_mapping")?.split(':').next()?.trim())
    };
    named(dataset).or_else(|| named(x)).or_else(|| {
        let mut mappings = dataset
            .file
            .datasets()
            .take(super::MOST_CANDIDATES)
            .filter(|other| other.text("grid_mapping_name").is_some());
        mappings
            .next()
            .filter(|_| mappings.next().is_none() && Role::of(&x) == Some(Role::X))
    })
}

impl<'a> Geometry<'a> {
    pub fn of(dataset: Dataset<'a>) -> Self {
        let mut dimensions = declared_dimensions(dataset);
        let declared = declared_axes(&dimensions);
        let is_geographic =
            declared.is_some_and(|(x, _)| dimensions[x].role == Some(Role::Longitude));
        let candidates = if is_geographic {
            Vec::new()
        } else {
            candidates(dataset)
        };
        let arrays = find_arrays(dataset, &candidates);
        let is_list = arrays.as_ref().is_some_and(|(_, map)| map.len() == 1);
        let axes = declared.or_else(|| {
            if is_list {
                None
            } else {
                adopt_axes(&mut dimensions, &candidates)
            }
        });

        let coordinates = axes
            .and_then(|(x, y)| Some((x, y, dimensions[x].coordinate?, dimensions[y].coordinate?)));
        let (map, locator) = match (coordinates, arrays) {
            (Some((east, north, x, y)), arrays) => {
                let fallback = arrays.filter(|(_, map)| {
                    *map == (east.min(north)..east.max(north) + 1) && map.len() == 2
                });
                let mapping = grid_mapping(dataset, x);
                let locator = Locator::Axes {
                    x,
                    y,
                    is_x_slower: east < north,
                    mapping,
                    fallback: fallback.map(|(arrays, _)| arrays),
                };
                (vec![east, north], locator)
            }
            (None, Some((arrays, map))) => (map.collect(), Locator::Arrays(arrays)),
            (None, None) => (plain_map(dataset.shape()).collect(), Locator::None),
        };
        for axis in map {
            dimensions[axis].is_in_map = true;
        }
        Self {
            dimensions,
            locator,
        }
    }

    /// Equal keys mean equal grids.
    pub fn key(&self, ranges: &[Range<u64>]) -> String {
        let of_arrays = |arrays: &Arrays<'_>| {
            format!(
                "{} {} {:?}",
                arrays.lat.path(),
                arrays.lon.path(),
                arrays.ranges(ranges)
            )
        };
        match &self.locator {
            Locator::None => format!("{:?}", self.map_size()),
            Locator::Arrays(arrays) => of_arrays(arrays),
            Locator::Axes {
                x,
                y,
                is_x_slower,
                mapping,
                fallback,
            } => {
                let (mapping, fallback) = (
                    mapping.map(|mapping| mapping.object.path()),
                    fallback.as_ref().map(of_arrays),
                );
                format!(
                    "{} {} {is_x_slower} {mapping:?} {fallback:?}",
                    x.path(),
                    y.path()
                )
            }
        }
    }

    /// The lengths of the map's fastest dimension and of its other one.
    pub fn map_size(&self) -> (usize, usize) {
        let mut lengths = self
            .dimensions
            .iter()
            .rev()
            .filter(|dimension| dimension.is_in_map)
            .map(|dimension| dimension.len as usize);
        (lengths.next().unwrap_or(1), lengths.next().unwrap_or(1))
    }
}

/// The last two dimensions, unless the very last is a picture's few bands.
fn plain_map(shape: &[u64]) -> Range<usize> {
    match shape {
        [.., (17..), (17..), ..=4] => shape.len() - 3..shape.len() - 1,
        _ => shape.len().saturating_sub(2)..shape.len(),
    }
}
