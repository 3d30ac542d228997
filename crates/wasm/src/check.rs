//! Findings, gathered in steps so that a long check shows progress and can be cancelled.

use gridscope::{Depth, Findings};
use wasm_bindgen::prelude::*;

use crate::Session;
use crate::convert::{Result, TimeSlice, to_js};

/// A check of one file that is under way.
#[wasm_bindgen]
pub struct Check {
    file: usize,
    depth: Depth,
    next_field: usize,
    findings: Findings,
    scratch: Vec<f32>,
}

#[wasm_bindgen]
impl Check {
    /// The number of fields checked so far.
    pub fn done(&self) -> usize {
        self.next_field
    }

    /// Takes the findings, errors first.
    #[wasm_bindgen(unchecked_return_type = "model.Finding[]")]
    pub fn findings(&mut self) -> Result<JsValue> {
        to_js(&std::mem::take(&mut self.findings).into_vec())
    }
}

#[wasm_bindgen]
impl Session {
    /// What listing a file found.
    #[wasm_bindgen(unchecked_return_type = "model.Finding[]")]
    pub fn findings(&self, file: usize) -> Result<JsValue> {
        to_js(&self.dataset(file)?.findings())
    }

    /// Checks a file as a whole. `continueCheck` goes through its fields.
    #[wasm_bindgen(js_name = startCheck)]
    pub fn start_check(&self, file: usize, decode: bool) -> Result<Check> {
        let depth = if decode {
            Depth::Values
        } else {
            Depth::Headers
        };
        let mut findings = Findings::default();
        findings.extend(self.dataset(file)?.check_file(depth));
        Ok(Check {
            file,
            depth,
            next_field: 0,
            findings,
            scratch: Vec::new(),
        })
    }

    /// Checks fields for a moment, and says whether any are left.
    #[wasm_bindgen(js_name = continueCheck)]
    pub fn continue_check(&self, check: &mut Check) -> Result<bool> {
        let dataset = self.dataset(check.file)?;
        let time = TimeSlice::start();
        while check.next_field < dataset.len() && !time.is_over() {
            let found = dataset.check_field(check.next_field, check.depth, &mut check.scratch);
            check.findings.extend(found);
            check.next_field += 1;
        }
        Ok(check.next_field < dataset.len())
    }
}
