//! Translates the `gridscope` model for JavaScript.
//!
//! The page's worker and the npm package in `js/` both hold a [`Session`]. Each module here adds
//! its own methods to it. Plain data crosses as JSON, and values as typed arrays.

mod check;
mod convert;
mod export;
mod field;
mod list;
mod map;
mod panels;
mod panic;
mod series;
mod session;
mod smap;
mod source;

pub use session::Session;
