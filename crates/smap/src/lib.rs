#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod conformance;
mod element;
mod error;
mod granule;
pub mod metadata;
mod moisture;
mod name;
mod product;
pub mod qa;
mod time;
mod types;
mod version;

pub use conformance::{Finding, Severity};
pub use element::{Element, Group};
pub use error::Error;
pub use granule::{Contents, Granule, Subset};
pub use gridscope_geo::{LatLon, ease2};
pub use moisture::{volumetric_from_wetness, wetness_from_volumetric};
pub use name::{Extension, GranuleName};
pub use product::{Collection, Product};
pub use time::{Interval, Utc};
pub use types::{COLUMNS, ElementType, ROWS, Shape, Unit};
pub use version::{CompositeReleaseId, Launch, ScienceVersion};
