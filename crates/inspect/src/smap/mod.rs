//! SMAP Level 4 soil moisture granules: the summary card, and `.qa` statistics.
//!
//! A granule's fields and findings are those of any [`Dataset`](crate::Dataset). In a
//! [`Workspace`](crate::Workspace) it also finds its `.qa` file and the lmc granule, which adds
//! volumetric fields and weights the statistics. The types of `gridscope-smap` are repeated here.

mod card;
mod derived;
mod granule;
mod links;
mod qa_file;
mod qa_job;
mod qa_report;

pub use card::{Card, DerivedField, Quality, SourceProduct};
pub use gridscope_smap::*;
pub use qa_job::QaJob;
pub use qa_report::{QaReport, QaReportRow, QaReportTable};

pub(crate) use derived::Derived;
pub(crate) use granule::{OpenGranule, in_listed_order};
pub(crate) use links::Links;
pub(crate) use qa_file::open_qa;
