#![doc = include_str!("../README.md")]

mod backend;
mod check;
pub mod compare;
mod dataset;
pub mod draw;
mod error;
pub mod export;
mod extents;
mod grib;
mod hdf5;
mod input;
mod lookup;
mod model;
mod open;
mod options;
mod order;
pub mod smap;
mod spreadsheet;
mod stats;
mod workspace;

pub use gridscope_geo::{self as geo, Grid, LatLon};
pub use gridscope_grib::Source;
pub use gridscope_tables::smops::Version as SmopsVersion;
pub use gridscope_tables::{UserTable, UserTableError};

pub use check::{Depth, Findings};
pub use dataset::Dataset;
pub use error::{Error, ErrorKind, Result};
pub use input::Input;
pub use lookup::{TableEntry, lookup};
pub use model::{
    Axis, Code, Dimension, Extent, ExtentKind, Fact, FieldInfo, Finding, Format, Legend, Level,
    Node, Progress, Sample, Severity, SmopsChoice, Summary, Values,
};
pub use options::{Limits, Options};
pub use stats::Statistics;
pub use workspace::{Added, Choices, FieldRef, Query, Reading, SeriesCsv, Sort, Step, Workspace};
