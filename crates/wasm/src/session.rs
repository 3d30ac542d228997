//! Opens, lists, renames and closes files.

use gridscope::{Added, Dataset, Workspace};
use wasm_bindgen::prelude::*;

use crate::convert::{Result, TimeSlice, to_js};
use crate::list::Listing;
use crate::source::JsSource;

/// The files that are open together, each under a number that the caller chose.
#[wasm_bindgen]
#[derive(Default)]
pub struct Session {
    pub(crate) workspace: Workspace,
    pub(crate) listing: Option<Listing>,
}

impl Session {
    pub(crate) fn dataset(&self, file: usize) -> Result<&Dataset> {
        Ok(self.workspace.file(file)?)
    }

    /// The workspace, for a change after which fields may be others or have other names.
    fn change(&mut self) -> &mut Workspace {
        self.listing = None;
        &mut self.workspace
    }
}

#[wasm_bindgen]
impl Session {
    /// A session with no files.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Opens one file, or the segments of one product, without listing it. Gives `false` if it
    /// is a parameter table, which then names the fields of all files.
    pub fn open(&mut self, file: usize, parts: Vec<JsSource>) -> Result<bool> {
        let inputs = parts.into_iter().map(JsSource::into_input);
        match self.change().add_as(file, inputs) {
            Added::Refused { error, .. } => Err(error.into()),
            added => Ok(matches!(added, Added::File(_))),
        }
    }

    /// Lists a file for a moment longer.
    #[wasm_bindgen(unchecked_return_type = "{ done: number; total: number; finished: boolean }")]
    pub fn scan(&mut self, file: usize) -> Result<JsValue> {
        let time = TimeSlice::start();
        loop {
            let progress = self.change().scan(file)?;
            if progress.finished || time.is_over() {
                return to_js(&progress);
            }
        }
    }

    /// Closes a file, if it is open.
    pub fn close(&mut self, file: usize) {
        self.change().close(file);
    }

    /// The numbers of the open files.
    pub fn files(&self) -> Vec<usize> {
        self.workspace.files().map(|(file, _)| file).collect()
    }

    /// What a file is.
    #[wasm_bindgen(unchecked_return_type = "model.Summary")]
    pub fn summary(&self, file: usize) -> Result<JsValue> {
        to_js(&self.dataset(file)?.summary())
    }

    /// Goes back to the built-in tables.
    #[wasm_bindgen(js_name = removeUserTable)]
    pub fn remove_user_table(&mut self) {
        self.change().set_user_table(None);
    }

    /// Sets a file's SMOPS version, or with `undefined` leaves it to the evidence.
    #[wasm_bindgen(js_name = setSmopsVersion)]
    pub fn set_smops_version(&mut self, file: usize, version: Option<String>) -> Result<()> {
        let version = version.map(|text| text.parse()).transpose()?;
        Ok(self.change().set_smops_version(file, version)?)
    }
}
