//! Knows whether the draw framebuffer is multisampled. Only viewports with fractions need that.

use js_sys::WeakMap;
use wasm_bindgen::prelude::*;

use crate::web::{Gl, Host};

#[wasm_bindgen]
extern "C" {
    /// Stands for what the application last bound.
    #[wasm_bindgen(method, getter)]
    fn framebuffer(this: &Host) -> JsValue;
    /// The answers so far. The hooks drop them when an attachment changes.
    #[wasm_bindgen(method, getter)]
    fn multisampled(this: &Host) -> Option<WeakMap>;
    #[wasm_bindgen(method, setter)]
    fn set_multisampled(this: &Host, answers: &WeakMap);
}

pub fn is_multisampled(gl: &Host) -> bool {
    let (answers, key) = (gl.multisampled().unwrap_or_default(), gl.key_for(gl.framebuffer()));
    answers.get(key.unchecked_ref()).as_bool().unwrap_or_else(|| {
        let answer = gl.limit(Gl::SAMPLES) > 0;
        gl.set_multisampled(&answers.set(key.unchecked_ref(), &answer.into()));
        answer
    })
}
