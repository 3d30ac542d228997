//! Bytes that JavaScript reads for us.

use std::io;

use gridscope::{Input, Source};
use wasm_bindgen::prelude::*;

/// One read of a `File` costs as much as copying about this many bytes.
const SCAN_BLOCK: usize = 256 << 10;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "model.Source")]
    pub type JsSource;

    #[wasm_bindgen(method, getter)]
    fn name(this: &JsSource) -> String;

    #[wasm_bindgen(method, getter)]
    fn size(this: &JsSource) -> f64;

    #[wasm_bindgen(method, catch)]
    fn read(this: &JsSource, offset: f64, buffer: &mut [u8]) -> Result<(), js_sys::Error>;
}

impl JsSource {
    pub fn into_input(self) -> Input {
        let len = self.size() as u64;
        Input::from_source(self.name(), Measured { source: self, len })
    }
}

struct Measured {
    source: JsSource,
    len: u64,
}

impl Source for Measured {
    fn len(&self) -> u64 {
        self.len
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        // A double holds every offset below 8 PiB exactly.
        self.source.read(offset as f64, buffer).map_err(|thrown| {
            let message = thrown.message().as_string();
            io::Error::other(message.unwrap_or_else(|| "The source cannot be read.".to_owned()))
        })
    }

    fn block_size(&self) -> usize {
        SCAN_BLOCK
    }
}

/// The product that an xRIT segment is part of; `undefined` for any other file.
#[wasm_bindgen(js_name = segmentProduct)]
pub fn segment_product(source: JsSource) -> Option<String> {
    source.into_input().segment_product()
}
