//! Tests across the Gridscope crates.
