//! Tells the application and its developer about bad calls.

use js_sys::JsString;
use wasm_bindgen::prelude::*;

use crate::error::{BadCall, ErrorFlags, NO_ERROR};
use crate::web::Host;

/// As in the browsers: a bad call in a render loop must not flood the console.
const MAX_WARNINGS: u32 = 32;
/// How many different errors WebGL can hold.
const ERROR_CODES: usize = 6;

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

    pub fn reject(&mut self, gl: &Host, call: &JsString, bad: BadCall) {
        // The core outlives a loss until its event arrives.
        if gl.is_context_lost() {
            return;
        }
        self.flags.raise(bad.code());
        self.warn(gl, &bad.describe(&String::from(call), float_to_string));
    }

    /// Moves the browser's errors to our flags, where the application still finds them. Says whether there were any.
    pub fn take_over_errors(&mut self, gl: &Host) -> bool {
        let codes = std::iter::repeat_with(|| gl.get_error()).take(ERROR_CODES).take_while(|&code| code != NO_ERROR);
        codes.map(|code| self.flags.raise(code)).count() > 0
    }

    pub fn warn(&mut self, gl: &Host, message: &str) {
        if self.warnings < MAX_WARNINGS {
            self.warnings += 1;
            let last = if self.warnings == MAX_WARNINGS { " (no more warnings for this context)" } else { "" };
            gl.write_warning(&format!("webgl-viewport-array: {message}{last}"));
        }
    }
}
