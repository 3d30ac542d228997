//! Gridscope for JavaScript.
