//! Exports that change the viewport array. The `did_` ones follow a call that the browser has already had.

use js_sys::JsString;
use wasm_bindgen::prelude::*;

use super::extensions::DEPTH_CLAMP;
use crate::error::BadCall;
use crate::state::{Property, SCISSOR_TEST, Selection};
use crate::web::{Core, Host};

impl Core {
    fn conclude(&mut self, gl: &Host, call: &JsString, result: Result<(), BadCall>) {
        if self.reporter.check(gl, call, result).is_some() {
            self.extensions.adopt_earlier(gl);
        }
    }
}

#[wasm_bindgen]
impl Core {
    /// The array setters or, without `count`, the indexed ones. `call` names the caller in a warning.
    pub fn set(&mut self, gl: &Host, call: &JsString, pname: u32, first: f64, count: Option<f64>, values: &[f64]) {
        let selection = count.map_or(Selection::Index(first), |count| Selection::Range { first, count });
        let result = Property::from_pname(pname).and_then(|property| self.state.set(property, selection, values));
        self.conclude(gl, call, result);
    }

    #[wasm_bindgen(js_name = setTransforms)]
    pub fn set_transforms(&mut self, gl: &Host, call: &JsString, first: f64, count: f64, matrices: &[f64]) {
        let result = self.state.set_transforms(Selection::Range { first, count }, matrices);
        self.conclude(gl, call, result);
    }

    #[wasm_bindgen(js_name = setBroadcast)]
    pub fn set_broadcast(&mut self, gl: &Host, call: &JsString, indices: Option<Box<[f64]>>) {
        let result = self.state.set_broadcast(indices.as_deref());
        self.conclude(gl, call, result);
    }

    #[wasm_bindgen(js_name = setEnabled)]
    pub fn set_enabled(&mut self, gl: &Host, call: &JsString, target: u32, index: f64, enabled: bool) {
        let result = self.state.set_enabled(target, index, enabled);
        self.conclude(gl, call, result);
    }

    /// After `viewport`, `scissor` or `depthRange`.
    #[wasm_bindgen(js_name = didSet)]
    pub fn did_set(&mut self, pname: u32, a: f64, b: f64, c: f64, d: f64) {
        if let Ok(property) = Property::from_pname(pname)
            && self.state.set_all(property, [a, b, c, d])
        {
            self.device.did_set(property, [a, b, c, d]);
        }
    }

    /// After `enable` or `disable`.
    #[wasm_bindgen(js_name = didSwitch)]
    pub fn did_switch(&mut self, gl: &Host, capability: u32, enabled: bool) {
        if capability == SCISSOR_TEST {
            self.state.set_all_scissor_tests(enabled);
        } else if capability == DEPTH_CLAMP {
            self.extensions.did_switch_depth_clamp(gl, enabled);
        }
        self.device.did_switch(capability, enabled);
    }

    #[wasm_bindgen(js_name = didSetLineWidth)]
    pub fn did_set_line_width(&mut self, width: f32) {
        self.device.did_set_line_width(width);
    }
}
