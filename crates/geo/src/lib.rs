#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod axis;
mod bounds;
mod crs;
mod earth;
pub mod ease2;
mod error;
mod formula;
mod gaussian;
mod grid;
mod place;
mod projection;
mod raster;
mod sphere;

pub use axis::Axis;
pub use bounds::Bounds;
pub use crs::Crs;
pub use earth::Earth;
pub use error::{GridError, ParsePlaceError};
pub use grid::{Grid, HealpixOrder, Order, Row};
pub use place::LatLon;
pub use projection::{Projection, Sweep};
pub use raster::Raster;
