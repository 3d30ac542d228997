//! The plain data that every format is read into.

mod field;
mod finding;
mod structure;
mod summary;
mod values;

pub use field::{Axis, Code, Dimension, FieldInfo, Legend, Level};
pub use finding::{Finding, Severity};
pub use structure::{Extent, ExtentKind, Node};
pub use summary::{Fact, Format, Progress, SmopsChoice, Summary};
pub(crate) use values::widen;
pub use values::{Sample, Values};
