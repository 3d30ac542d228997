//! NOAA's Soil Moisture Operational Products System (SMOPS).
//!
//! Its five layouts give the numbers 2/3/210 to 253 different meanings, and a file does not say
//! which it follows. [`Context::parameter`](crate::Context::parameter) chooses one; this module
//! has the layouts themselves.
//!
//! ```
//! use gridscope_tables::smops::{Role, Sensor, Version};
//!
//! let moisture = Version::V4_0.layer(215).unwrap();
//! assert_eq!(moisture.sensor(), Sensor::Amsr2);
//! let quality = moisture.companion(Role::Quality).unwrap();
//! assert_eq!(quality.short_name(), "AMSR2_QA");
//! assert!(quality.quality(0b1000_0000).unwrap().contains("frozen ground"));
//! ```

mod choice;
mod file_name;
mod layer;
mod quality;
mod version;

pub(crate) use choice::resolve;
pub use file_name::{FileName, Period};
pub use layer::{Layer, Role, Sensor};
pub use version::{ParseVersionError, Version};
