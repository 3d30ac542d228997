//! A fast GRIB reader for editions 1 and 2, in pure Rust.
