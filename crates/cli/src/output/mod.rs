//! Tables, JSON and progress for a terminal.

pub mod json;
mod meter;
mod report;
mod table;
pub mod text;

pub use meter::Meter;
pub use report::{Report, summary_line, write_findings};
pub use table::{Column, Table};
