//! The CF conventions: what a dataset's dimensions are, and where its values lie on the Earth.

mod dimensions;
mod mapping;
mod places;
mod role;
mod time;

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

pub use dimensions::Dimension;
pub use role::Role;
pub use time::TimeUnits;

use crate::{Dataset, Error, ErrorKind, Float, Grid, Object, Result};
use dimensions::{Geometry, Locator};

/// How many grids a file remembers. Its fields seldom have more between them.
const GRIDS_KEPT: usize = 2;
/// How many datasets are searched for coordinates that a dataset does not name.
const MOST_CANDIDATES: usize = 1024;

/// Where the values of one map lie.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Placement {
    /// The grid, which is unplaced if the file gives no usable coordinates.
    pub grid: Grid,
    /// What had to be assumed, or why coordinates that the file gives could not be used.
    pub note: Option<String>,
}

/// What a file knows about its coordinates.
pub(crate) struct Coordinates {
    /// The objects that look like coordinates, by index.
    candidates: Vec<(usize, Role)>,
    /// The last grids made, each under a description of what it was made from.
    grids: Mutex<VecDeque<(String, Placement)>>,
}

impl Coordinates {
    pub fn of(objects: &[Object]) -> Self {
        let datasets = objects
            .iter()
            .enumerate()
            .filter(|(_, object)| object.array.is_some());
        let candidates = datasets.filter_map(|(index, object)| {
            Some((index, Role::of(object).filter(|role| role.is_horizontal())?))
        });
        Self {
            candidates: candidates.take(MOST_CANDIDATES).collect(),
            grids: Mutex::default(),
        }
    }

    fn remembered(&self, key: String, make: impl FnOnce() -> Placement) -> Placement {
        // The lock is held throughout, so that threads wait for one grid rather than each making it.
        let mut grids = self.grids.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, placement)) = grids.iter().find(|(held, _)| *held == key) {
            return placement.clone();
        }
        grids.truncate(GRIDS_KEPT - 1);
        grids.push_front((key, make()));
        grids[0].1.clone()
    }
}

impl<'a> Dataset<'a> {
    /// Every dimension, slowest first. Two of them form the map, or one if it runs through stations.
    pub fn dimensions(&self) -> Vec<Dimension<'a>> {
        Geometry::of(*self).dimensions
    }

    /// Whether the file gives coordinates for the dataset. It reads no data.
    pub fn has_coordinates(&self) -> bool {
        !matches!(Geometry::of(*self).locator, Locator::None)
    }

    /// The values of one map, in the order of its [`placement`](Self::placement).
    ///
    /// `slice` has a position for each dimension that is not part of the map; those left out are 0.
    pub fn read_map<T: Float>(&self, slice: &[u64]) -> Result<Vec<T>> {
        let mut values = Vec::new();
        self.read_into(&map_ranges(&self.dimensions(), slice)?, &mut values)?;
        Ok(values)
    }

    /// Places one map: by its grid mapping and axes, or else by latitude and longitude arrays.
    ///
    /// The grid mappings are CF's latitude/longitude and rotated pole, cylindrical and azimuthal
    /// equal-area, Albers, Lambert conformal, Mercator and its transverse form, stereographic,
    /// orthographic, sinusoidal and geostationary.
    pub fn placement(&self, slice: &[u64]) -> Result<Placement> {
        let geometry = Geometry::of(*self);
        let ranges = map_ranges(&geometry.dimensions, slice)?;
        let points = crate::data::count(ranges.iter().map(|range| range.end - range.start));
        if points > self.file.limits.points.min(usize::MAX as u64) {
            return Err(Error::limit(format!(
                "its map of {points} values passes the limit of {} points",
                self.file.limits.points
            )));
        }
        Ok(self
            .file
            .coordinates
            .remembered(geometry.key(&ranges), || places::place(&geometry, &ranges)))
    }

    /// The dataset that a name in an attribute refers to, searched for as CF says: from this
    /// dataset's group upwards.
    pub fn resolve(&self, name: &str) -> Option<Dataset<'a>> {
        let mut group = if name.starts_with('/') {
            ""
        } else {
            self.object.parent()
        };
        loop {
            let found = self.file.dataset(&format!("{group}/{name}"));
            match group.rsplit_once('/') {
                Some((parent, _)) if found.is_none() => group = parent,
                _ => return found,
            }
        }
    }

    /// The datasets that the `coordinates` attribute names.
    pub fn auxiliary_coordinates(&self) -> impl Iterator<Item = Dataset<'a>> + use<'a> {
        let this = *self;
        let names = self
            .object
            .text("coordinates")
            .unwrap_or_default()
            .split([' ', ',']);
        names
            .filter(|name| !name.is_empty())
            .take(32)
            .filter_map(move |name| this.resolve(name))
    }
}

fn map_ranges(dimensions: &[Dimension<'_>], slice: &[u64]) -> Result<Vec<Range<u64>>> {
    let mut positions = slice.iter().copied();
    let mut ranges = Vec::new();
    for dimension in dimensions {
        if dimension.is_in_map {
            ranges.push(0..dimension.len);
            continue;
        }
        let position = positions.next().unwrap_or(0);
        if position >= dimension.len {
            let message = format!(
                "{} has {} positions, so {position} is outside it",
                dimension.name, dimension.len
            );
            return Err(Error::new(ErrorKind::Usage, message));
        }
        ranges.push(position..position + 1);
    }
    match positions.next() {
        Some(_) => Err(Error::new(
            ErrorKind::Usage,
            "the slice has more positions than there are dimensions beyond the map",
        )),
        None => Ok(ranges),
    }
}
