//! A SMAP granule's summary card and `.qa` figures.
//!
//! The shapes of the answers are declared in `web/src/smap/methods.ts`.

use wasm_bindgen::prelude::*;

use crate::Session;
use crate::convert::{Result, to_js};

/// The recomputing of a granule's `.qa` figures, under way.
#[wasm_bindgen]
pub struct QaJob(gridscope::smap::QaJob);

#[wasm_bindgen]
impl QaJob {
    /// Does a little more, and says how far that is.
    #[wasm_bindgen(unchecked_return_type = "{ done: number; total: number; finished: boolean }")]
    pub fn step(&mut self) -> Result<JsValue> {
        to_js(&self.0.step()?)
    }
}

#[wasm_bindgen]
impl Session {
    /// The summary card of a granule, or `null` for any other file.
    #[wasm_bindgen(js_name = smapCard, unchecked_return_type = "unknown")]
    pub fn smap_card(&self, file: usize) -> Result<JsValue> {
        to_js(&self.dataset(file)?.smap_card())
    }

    /// The `.qa` figures that are known so far for a granule or a `.qa` file.
    #[wasm_bindgen(js_name = qaReport, unchecked_return_type = "unknown")]
    pub fn qa_report(&self, file: usize) -> Result<JsValue> {
        to_js(&self.dataset(file)?.qa_report())
    }

    /// Starts to recompute them from the granule.
    #[wasm_bindgen(js_name = recomputeQa)]
    pub fn recompute_qa(&self, file: usize) -> Result<QaJob> {
        Ok(QaJob(self.dataset(file)?.recompute_qa()?))
    }
}
