//! Keeps a panic's message, since JavaScript sees only "unreachable".

use std::sync::Mutex;

use wasm_bindgen::prelude::*;

static LAST: Mutex<Option<String>> = Mutex::new(None);

#[wasm_bindgen(start)]
fn record_panics() {
    std::panic::set_hook(Box::new(|panic| {
        if let Ok(mut last) = LAST.try_lock() {
            *last = Some(panic.to_string());
        }
    }));
}

/// The message of the panic that stopped the module, if one did.
#[wasm_bindgen(js_name = lastPanic)]
pub fn last_panic() -> Option<String> {
    LAST.try_lock().ok()?.clone()
}
