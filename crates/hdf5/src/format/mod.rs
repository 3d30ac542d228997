//! The structures of the file format.
//!
//! `hdf5-reader` parses single structures: messages, B-trees, heaps and chunk indexes. The walk
//! between them is ours, so that a fault costs only the object that has it, and so that every
//! call into the dependency has checked arguments and reads through a [`Reader`] with a budget.

mod attribute;
mod element;
mod group;
mod header;
mod heap;
mod store;
mod tree;

pub(crate) use attribute::decode_text;
pub(crate) use element::{Element, Form, Number};
pub(crate) use header::{Header, dataspace};
pub(crate) use heap::{GlobalHeap, btree_records};
pub(crate) use store::{Reader, Store};
pub(crate) use tree::list;
