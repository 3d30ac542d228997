//! HEALPix (Górski and others, 2005): twelve faces of equal-area cells on rings of equal latitude.
//!
//! Rings count from 1 in the north to 4·sides − 1 in the south.

use super::{Row, checked_len};
use crate::{GridError, LatLon};

/// The order in which HEALPix cells are stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum HealpixOrder {
    /// Eastwards along each ring, from the north.
    Ring,
    /// Face by face, each as a quadtree.
    Nested,
}

#[derive(PartialEq)]
pub(crate) struct Healpix {
    pub(super) sides: i64,
    pub(super) order: HealpixOrder,
    /// How far east the grid is turned from the standard one.
    turn: f64,
}

impl Healpix {
    pub(super) fn new(sides: u32, order: HealpixOrder, first_lon: f64) -> Result<Self, GridError> {
        if sides == 0 || !(-720.0..=720.0).contains(&first_lon) {
            return Err(GridError::Coordinates(
                "HEALPix needs at least one side and a longitude",
            ));
        }
        if order == HealpixOrder::Nested && !sides.is_power_of_two() {
            return Err(GridError::Coordinates(
                "nested HEALPix needs a power of two as its sides",
            ));
        }
        checked_len(
            (sides as usize)
                .checked_pow(2)
                .and_then(|face| face.checked_mul(12)),
        )?;
        Ok(Self {
            sides: sides.into(),
            order,
            turn: first_lon - 45.0,
        })
    }

    pub(super) fn len(&self) -> usize {
        (12 * self.sides * self.sides) as usize
    }

    pub(super) fn spacing(&self) -> f64 {
        (4.0 * std::f64::consts::PI / self.len() as f64)
            .sqrt()
            .to_degrees()
    }

    pub(super) fn place(&self, index: usize) -> LatLon {
        let (ring, position) = match self.order {
            HealpixOrder::Ring => self.split_ring_index(index as i64),
            HealpixOrder::Nested => self.split_nested_index(index as i64),
        };
        LatLon::new(self.latitude(ring), self.row(ring).at(position as usize)).normalized()
    }

    pub(super) fn nearest(&self, place: LatLon) -> Option<usize> {
        let sides = self.sides as f64;
        let (z, cos_lat) = place.lat.to_radians().sin_cos();
        let from_pole = sides * (3.0 * (1.0 - z.abs())).sqrt();
        let own = match z {
            _ if z.abs() <= 2.0 / 3.0 => sides * (2.0 - 1.5 * z),
            0.0.. => from_pole,
            _ => 4.0 * sides - from_pole,
        };
        let own = own.round() as i64;
        let candidate = |ring: i64| {
            let (position, offset) = self.row(ring).locate(place.lon, Some(360.0))?;
            let (ring_z, ring_cos) = self.latitude(ring).to_radians().sin_cos();
            let closeness = z * ring_z + cos_lat * ring_cos * offset.to_radians().cos();
            Some((closeness, ring, position as i64))
        };
        let rings = (own - 1).max(1)..=(own + 1).min(4 * self.sides - 1);
        let (_, ring, position) = rings
            .filter_map(candidate)
            .max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(match self.order {
            HealpixOrder::Ring => self.ring_start(ring) + position,
            HealpixOrder::Nested => self.nested_index(ring, position),
        } as usize)
    }

    /// A quarter of the cells on a ring.
    fn quarter(&self, ring: i64) -> i64 {
        ring.min(4 * self.sides - ring).min(self.sides)
    }

    /// 1 if the ring's first centre lies half a cell east of the prime meridian, and 0 if on it.
    fn half_shift(&self, ring: i64) -> i64 {
        i64::from(self.quarter(ring) < self.sides || (ring - self.sides) % 2 == 0)
    }

    fn row(&self, ring: i64) -> Row {
        let step = 90.0 / self.quarter(ring) as f64;
        let first = self.turn + step / 2.0 * self.half_shift(ring) as f64;
        Row::new(first, step, 4 * self.quarter(ring) as usize)
    }

    fn latitude(&self, ring: i64) -> f64 {
        let sides = self.sides as f64;
        let to_equator = (2 * self.sides - ring) as f64;
        let z = match self.quarter(ring) {
            quarter if quarter < self.sides => {
                (1.0 - (quarter as f64 / sides).powi(2) / 3.0).copysign(to_equator)
            }
            _ => 2.0 * to_equator / (3.0 * sides),
        };
        z.asin().to_degrees()
    }

    fn ring_start(&self, ring: i64) -> i64 {
        let sides = self.sides;
        if ring <= sides {
            2 * ring * (ring - 1)
        } else if ring <= 3 * sides {
            2 * sides * (sides - 1) + 4 * sides * (ring - sides)
        } else {
            12 * sides * sides - 2 * (4 * sides - ring) * (4 * sides - ring + 1)
        }
    }

    fn split_ring_index(&self, index: i64) -> (i64, i64) {
        let sides = self.sides;
        let cap = 2 * sides * (sides - 1);
        let from_end = 12 * sides * sides - 1 - index;
        let ring_in_cap = |index: i64| (1 + (1 + 2 * index).isqrt()) / 2;
        let ring = if index < cap {
            ring_in_cap(index)
        } else if from_end < cap {
            4 * sides - ring_in_cap(from_end)
        } else {
            sides + (index - cap) / (4 * sides)
        };
        (ring, index - self.ring_start(ring))
    }

    /// The ring of a face's southern corner, and its longitude in eighths of a turn.
    fn corner(&self, face: i64) -> (i64, i64) {
        let (tier, column) = (face / 4, face % 4);
        ((tier + 2) * self.sides, 2 * column + i64::from(tier != 1))
    }

    fn split_nested_index(&self, index: i64) -> (i64, i64) {
        let cells = self.sides * self.sides;
        let (corner_ring, eighths) = self.corner(index / cells);
        let (x, y) = (even_bits(index % cells), even_bits((index % cells) >> 1));
        let ring = corner_ring - x - y - 1;
        let quarter = self.quarter(ring);
        let half_cells = eighths * quarter + x - y - self.half_shift(ring);
        (ring, (half_cells / 2).rem_euclid(4 * quarter))
    }

    fn nested_index(&self, ring: i64, position: i64) -> i64 {
        let quarter = self.quarter(ring);
        let half_cells = 2 * position + self.half_shift(ring);
        let within = |face: i64| {
            let (corner_ring, eighths) = self.corner(face);
            let sum = corner_ring - ring - 1;
            let difference =
                (half_cells - (eighths - 4) * quarter).rem_euclid(8 * quarter) - 4 * quarter;
            let (x, y) = ((sum + difference) >> 1, (sum - difference) >> 1);
            let on_face = (0..self.sides).contains(&x) && (0..self.sides).contains(&y);
            on_face.then(|| face * self.sides * self.sides + spaced_bits(x) + 2 * spaced_bits(y))
        };
        (0..12).find_map(within).unwrap_or(0)
    }
}

fn even_bits(number: i64) -> i64 {
    (0..16).map(|bit| (number >> (2 * bit) & 1) << bit).sum()
}

fn spaced_bits(number: i64) -> i64 {
    (0..16).map(|bit| (number >> bit & 1) << (2 * bit)).sum()
}
