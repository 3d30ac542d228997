#![doc = include_str!("../README.md")]

mod check;
mod decimal;
mod error;
mod field;
mod file;
mod finding;
mod grid;
mod layout;
mod limits;
mod octets;
mod packing;
mod product;
mod scan;
mod source;
mod stream;
mod structure;
mod time;

/// Grids and places, as [`Field::grid`] gives them.
pub use gridscope_geo as geo;
/// Codes and their names.
pub use gridscope_tables as tables;

pub use decimal::Decimal;
pub use error::{Error, ErrorKind};
pub use field::{Companions, Field, FieldId, Origin, Synthesis};
pub use file::Grib;
pub use finding::{Finding, Severity};
pub use limits::Limits;
pub use packing::Float;
pub use product::{Band, Bin, Bounds, Interval, Member, Product, Surface, Tile, TimeRange};
pub use scan::{Extent, ExtentKind, Inventory, Scanner};
pub use source::{FileSource, Source};
pub use stream::Stream;
pub use structure::{Node, Value};
pub use time::{Span, Time, TimeUnit};
