//! What the page's Bytes, Compare and table search views ask for.
//!
//! The shapes of the answers are declared in `web/src/panels/methods.ts`.

use gridscope::compare;
use wasm_bindgen::prelude::*;

use crate::Session;
use crate::convert::{Result, to_js};

// Offsets cross as JavaScript numbers, which are exact up to 8 PiB.
#[wasm_bindgen]
impl Session {
    /// Up to `length` bytes of a file's unpacked stream.
    pub fn bytes(&self, file: usize, offset: f64, length: usize) -> Result<Vec<u8>> {
        Ok(self.dataset(file)?.bytes(offset as u64, length)?)
    }

    /// A file's messages and gaps, merged down to about `most`.
    #[wasm_bindgen(unchecked_return_type = "unknown")]
    pub fn extents(&self, file: usize, most: usize) -> Result<JsValue> {
        to_js(&self.dataset(file)?.extents(most))
    }

    /// The message or gap that holds a byte, and its headers.
    #[wasm_bindgen(js_name = structureAt, unchecked_return_type = "unknown")]
    pub fn structure_at(&self, file: usize, offset: f64) -> Result<JsValue> {
        to_js(&self.dataset(file)?.structure_at(offset as u64)?)
    }

    /// The number of table rows that match a query, and the best `most` of them.
    #[wasm_bindgen(unchecked_return_type = "unknown")]
    pub fn lookup(&self, query: &str, most: usize) -> Result<JsValue> {
        let hits = gridscope::lookup(query, self.workspace.options().user_table.as_deref());
        to_js(&(hits.len(), &hits[..most.min(hits.len())]))
    }

    /// The fields of two files, paired by what they are.
    #[wasm_bindgen(js_name = pairFields, unchecked_return_type = "unknown")]
    pub fn pair_fields(&self, a: usize, b: usize) -> Result<JsValue> {
        to_js(&compare::pair(self.dataset(a)?, self.dataset(b)?))
    }

    /// How the headers that belong to no one field differ.
    #[wasm_bindgen(js_name = compareFiles, unchecked_return_type = "unknown")]
    pub fn compare_files(&self, a: usize, b: usize) -> Result<JsValue> {
        to_js(&compare::files(self.dataset(a)?, self.dataset(b)?)?)
    }

    /// How the headers and values of two fields differ.
    #[wasm_bindgen(js_name = compareFields, unchecked_return_type = "unknown")]
    pub fn compare_fields(&self, a: usize, in_a: usize, b: usize, in_b: usize) -> Result<JsValue> {
        to_js(&compare::fields(
            (self.dataset(a)?, in_a),
            (self.dataset(b)?, in_b),
        )?)
    }
}
