//! Expected values come from the product specification, version 1.6.

mod conformance;
mod elements;
mod metadata;
mod names;
mod qa;
mod time;
