//! Tells the application and its developer about bad calls.

use js_sys::JsString;
use wasm_bindgen::prelude::*;

use super::Host;
use crate::error::{BadCall, ErrorFlags};

/// As in the browsers: a bad call in a render loop must not flood the console.
const MAX_WARNINGS: u32 = 32;

#[wasm_bindgen]
extern "C" {
    /// The host guards this as it does the context's methods: an application may have replaced `console.warn`.
    #[wasm_bindgen(method, js_name = warn)]
    fn write_warning(this: &Host, message: &str);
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
    pub fn check<T>(&mut self, gl: &Host, call: &JsString, result: Result<T, BadCall>) -> Option<T> {
        result.map_err(|bad| self.reject(gl, call, bad)).ok()
    }

    fn reject(&mut self, gl: &Host, call: &JsString, bad: BadCall) {
        self.flags.raise(bad.code());
        self.warn(gl, &bad.describe(&String::from(call), float_to_string));
    }

    pub fn warn(&mut self, gl: &Host, message: &str) {
        if self.warnings < MAX_WARNINGS {
            self.warnings += 1;
            let last = if self.warnings == MAX_WARNINGS { " (no more warnings for this context)" } else { "" };
            gl.write_warning(&format!("webgl-viewport-array: {message}{last}"));
        }
    }
}
