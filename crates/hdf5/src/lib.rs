#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod cf;
mod data;
mod dataset;
mod error;
mod file;
mod format;
mod object;
mod order;
mod source;

pub use cf::{Dimension, Placement, Role, TimeUnits};
pub use data::Float;
pub use dataset::Dataset;
pub use error::{Error, ErrorKind};
pub use file::{File, Limits, Problem};
pub use gridscope_geo::{Grid, LatLon};
pub use object::{Attribute, Datatype, Object, ObjectKind, Value};
pub use source::{Source, is_hdf5};

type Result<T, E = Error> = std::result::Result<T, E>;
