//! Tells the application and its developer about bad calls.

use std::cell::{Cell, RefCell};

use js_sys::JsString;
use wva_boundary::{RawContext, float_to_string};
use wva_state::error::{BadCall, ErrorFlags, NO_ERROR};

/// Browsers have such a limit too, so that a bad call in a render loop does not flood the console.
const MAX_WARNINGS: u32 = 32;
/// How many different errors WebGL can hold.
const ERROR_CODES: usize = 6;

/// No draw depends on errors, so they can be raised through a shared reference, without a dirty bit.
#[derive(Default)]
pub struct Reporter {
    flags: RefCell<ErrorFlags>,
    warnings: Cell<u32>,
}

fn browser_errors(gl: &RawContext) -> impl Iterator<Item = u32> {
    std::iter::repeat_with(|| gl.error()).take(ERROR_CODES).take_while(|&code| code != NO_ERROR)
}

impl Reporter {
    /// Unwraps the result of `call`, or raises its error.
    pub fn check<T>(&self, gl: &RawContext, call: &JsString, result: Result<T, BadCall>) -> Option<T> {
        result.map_err(|bad| self.reject(gl, call, bad)).ok()
    }

    pub fn reject(&self, gl: &RawContext, call: &JsString, bad: BadCall) {
        self.report(gl, bad.code(), &bad.describe(&String::from(call), float_to_string));
    }

    /// Sets the error `code`, and warns with `message`.
    pub fn report(&self, gl: &RawContext, code: u32, message: &str) {
        // The context may be lost already, as the core lives until the `webglcontextlost` event arrives.
        if gl.is_context_lost() {
            return;
        }
        self.raise(code);
        self.warn(gl, message);
    }

    fn raise(&self, code: u32) {
        self.flags.borrow_mut().raise(code);
    }

    /// Returns the result of `getError`, given the browser's result.
    pub fn take_error(&self, from_browser: u32) -> u32 {
        self.flags.borrow_mut().take(from_browser)
    }

    /// Moves the browser's errors to our flags, where the application still finds them. Returns whether there were any.
    pub fn take_over_errors(&self, gl: &RawContext) -> bool {
        browser_errors(gl).map(|code| self.raise(code)).count() > 0
    }

    pub fn drop_browser_errors(&self, gl: &RawContext) {
        browser_errors(gl).for_each(drop);
    }

    pub fn warn(&self, gl: &RawContext, message: &str) {
        let number = self.warnings.get() + 1;
        if number <= MAX_WARNINGS {
            self.warnings.set(number);
            let last = if number == MAX_WARNINGS { " (no more warnings for this context)" } else { "" };
            gl.warn(&format!("webgl-viewport-array: {message}{last}"));
        }
    }
}
