//! Grids whose places are listed one by one.

use std::sync::OnceLock;

use super::kdtree::{KdTree, Vector, distance_squared};
use super::{checked_len, spread};
use crate::{GridError, LatLon, sphere};

const UNITS_PER_DEGREE: f64 = 1e7;
const HOLE: [i32; 2] = [i32::MIN; 2];

/// The reach of a point that has no neighbour to judge by, as a chord: about 1 km.
const LONE_REACH: f32 = 1.6e-4;

pub(crate) struct Points {
    places: Vec<[i32; 2]>,
    pub(super) shape: Option<(usize, usize)>,
    index: OnceLock<Index>,
}

/// The points have no outline, so a place is inside the grid when it is within its nearest
/// point's reach, which follows from that point's distance to its neighbours.
struct Index {
    tree: KdTree,
    /// A place this near a point is inside, with no need to ask for that point's own reach.
    usual_reach: f32,
    longest_reach: f32,
}

impl Points {
    pub(super) fn new(
        places: impl Iterator<Item = LatLon>,
        shape: Option<(usize, usize)>,
    ) -> Result<Self, GridError> {
        let places: Vec<[i32; 2]> = places.map(pack).collect();
        checked_len(Some(places.len()))?;
        if shape.is_some_and(|(width, height)| width.checked_mul(height) != Some(places.len())) {
            return Err(GridError::Coordinates("the places do not fill the array"));
        }
        if places.iter().all(|&place| place == HOLE) {
            return Err(GridError::Coordinates(
                "no point has a valid latitude and longitude",
            ));
        }
        Ok(Self {
            places,
            shape,
            index: OnceLock::new(),
        })
    }

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    pub(super) fn place(&self, index: usize) -> Option<LatLon> {
        let packed = self.places[index];
        let [lat, lon] = packed.map(|units| f64::from(units) / UNITS_PER_DEGREE);
        (packed != HOLE).then(|| LatLon::new(lat, lon).normalized())
    }

    pub(super) fn nearest(&self, place: LatLon) -> Option<usize> {
        let Index {
            tree,
            usual_reach,
            longest_reach,
        } = self.index();
        let (index, distance) = tree.nearest(vector(place), *longest_reach)?;
        (distance <= *usual_reach || distance <= self.reach(tree, index)?).then_some(index)
    }

    pub(super) fn spacing(&self) -> f64 {
        f64::from(self.index().usual_reach).to_degrees()
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let entry = |index| Some((self.vector(index)?, index as u32));
            let mut entries = Vec::with_capacity(self.len());
            entries.extend((0..self.len()).filter_map(entry));
            let sample: Vec<usize> = spread(entries.len(), 1009)
                .map(|k| entries[k].1 as usize)
                .collect();
            let tree = KdTree::new(entries);
            // Inserting in order spares WebAssembly builds another copy of the sorting code.
            let mut reaches: Vec<f32> = Vec::new();
            for reach in sample.iter().filter_map(|&k| self.reach(&tree, k)) {
                reaches.insert(reaches.partition_point(|&other| other < reach), reach);
            }
            let percentile = |p: usize| {
                reaches
                    .get(reaches.len() * p / 100)
                    .map_or(LONE_REACH, |&reach| reach)
            };
            Index {
                usual_reach: percentile(50),
                longest_reach: 3.0 * percentile(99),
                tree,
            }
        })
    }

    fn vector(&self, index: usize) -> Option<Vector> {
        self.place(index).map(vector)
    }

    /// How far a point's cell can extend. A triangle's corners are as far from its centre as the
    /// next centre is, and meshes are uneven.
    fn reach(&self, tree: &KdTree, index: usize) -> Option<f32> {
        let centre = self.vector(index)?;
        self.reach_in_array(index, centre)
            .or_else(|| Some(1.5 * tree.separation(centre)?))
    }

    /// A little over half the cell's diagonal, since a swath's cells can be far from square.
    fn reach_in_array(&self, index: usize, centre: Vector) -> Option<f32> {
        let (width, height) = self.shape?;
        let side_squared = |position: usize, count: usize, stride: usize| {
            let before = (position > 0).then(|| index - stride);
            let after = (position + 1 < count).then(|| index + stride);
            let neighbours = [before, after].into_iter().filter_map(|k| self.vector(k?));
            let distances = neighbours.map(|other| distance_squared(centre, other));
            distances
                .filter(|&distance| distance > 0.0)
                .reduce(f32::min)
        };
        let across = side_squared(index % width, width, 1)?;
        let along = side_squared(index / width, height, width)?;
        Some(0.6 * (across + along).sqrt())
    }
}

impl PartialEq for Points {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && self.places == other.places
    }
}

fn pack(place: LatLon) -> [i32; 2] {
    if !place.is_valid() || place.lon.abs() > 720.0 {
        return HOLE;
    }
    let LatLon { lat, lon } = place.normalized();
    [lat, lon].map(|degrees| (degrees * UNITS_PER_DEGREE).round() as i32)
}

fn vector(place: LatLon) -> Vector {
    sphere::to_vector(place).map(|component| component as f32)
}
