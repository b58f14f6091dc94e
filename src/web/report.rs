//! Tells the application and its developer about bad calls.

use js_sys::JsString;
use wasm_bindgen::prelude::*;

use crate::error::{BadCall, ErrorFlags};

/// As in the browsers: a bad call in a render loop must not flood the console.
const MAX_WARNINGS: u32 = 32;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = String)]
    fn float_to_string(value: f64) -> String;
}

#[derive(Default)]
pub struct Reporter {
    pub flags: ErrorFlags,
    warnings: u32,
}

impl Reporter {
    /// Unwraps the result of `call`, or raises its error.
    pub fn check<T>(&mut self, call: &JsString, result: Result<T, BadCall>) -> Option<T> {
        result.map_err(|bad| self.reject(call, bad)).ok()
    }

    fn reject(&mut self, call: &JsString, bad: BadCall) {
        self.flags.raise(bad.code());
        self.warn(&bad.describe(&String::from(call), float_to_string));
    }

    pub fn warn(&mut self, message: &str) {
        if self.warnings < MAX_WARNINGS {
            self.warnings += 1;
            let last = if self.warnings == MAX_WARNINGS { " (no more warnings for this context)" } else { "" };
            web_sys::console::warn_1(&format!("webgl-viewport-array: {message}{last}").into());
        }
    }
}
