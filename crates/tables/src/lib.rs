#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod code;
mod common;
mod context;
mod entry;
pub mod grib1;
pub mod grib2;
mod parameter;
mod search;
mod sheet;
pub mod smops;
mod user;

pub use code::{Code, ParseCodeError};
pub use common::{centre, centre_short, constituent, instrument, process, satellite, sub_centre};
pub use context::{Context, Date, Header};
pub use entry::{Entry, Status};
pub use parameter::{Label, Note, Parameter, Reading};
pub use search::{Hit, search};
pub use user::{UserTable, UserTableError};

/// The version of WMO's GRIB2 master tables that this crate holds.
pub const MASTER_VERSION: u8 = 37;
