//! Plain data to and from JavaScript.

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

/// Any error becomes a JavaScript `Error` with the same sentence.
pub type Result<T> = std::result::Result<T, JsError>;

// Lets `unchecked_return_type` name the package's types, as in `"model.Summary"`.
#[wasm_bindgen(typescript_custom_section)]
const MODEL: &str = r#"import type * as model from "../src/model.js";"#;

/// A value as the object that its JSON describes.
pub fn to_js(value: &impl Serialize) -> Result<JsValue> {
    js_sys::JSON::parse(&serde_json::to_string(value)?)
        .map_err(|_| JsError::new("The answer is too large for JavaScript."))
}

/// An object as the value that its JSON describes.
pub fn from_js<T: DeserializeOwned>(value: &JsValue) -> Result<T> {
    let text = js_sys::JSON::stringify(value)
        .ok()
        .and_then(|text| text.as_string())
        .ok_or_else(|| JsError::new("The argument is not plain data."))?;
    Ok(serde_json::from_str(&text)?)
}

/// How long one step of slow work may take before the worker looks at its messages again.
pub struct TimeSlice {
    ends: f64,
}

impl TimeSlice {
    const MILLISECONDS: f64 = 80.0;

    pub fn start() -> Self {
        Self {
            ends: js_sys::Date::now() + Self::MILLISECONDS,
        }
    }

    pub fn is_over(&self) -> bool {
        js_sys::Date::now() >= self.ends
    }
}
