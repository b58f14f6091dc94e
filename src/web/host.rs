//! The object through which Rust calls WebGL. `pkg/src/bridge/host.ts` makes it.

use js_sys::{Array, WeakMap};
use wasm_bindgen::prelude::*;
use web_sys::WebGlProgram;

use super::Gl;
use super::records::ProgramRecord;

#[wasm_bindgen]
extern "C" {
    /// The context's methods as they were before the hooks. web-sys calls by name, and would re-enter the real one.
    #[wasm_bindgen(extends = Gl, typescript_type = "object")]
    pub type Host;

    /// `null` on a lost context. The host's methods never throw, so this spares web-sys's code for catching.
    #[wasm_bindgen(method, js_name = getParameter)]
    pub(super) fn parameter(this: &Host, pname: u32) -> JsValue;
    /// False on a lost context.
    #[wasm_bindgen(method, js_name = getParameter)]
    pub(super) fn flag(this: &Host, pname: u32) -> bool;
    /// 0 on a lost context.
    #[wasm_bindgen(method, js_name = getParameter)]
    pub(super) fn limit(this: &Host, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = getProgramParameter)]
    pub(super) fn program_flag(this: &Host, program: &WebGlProgram, pname: u32) -> bool;
    /// 0 where the program has none.
    #[wasm_bindgen(method, js_name = getProgramParameter)]
    pub(super) fn program_number(this: &Host, program: &WebGlProgram, pname: u32) -> u32;

    #[wasm_bindgen(method, getter = currentProgram)]
    pub(super) fn current_program(this: &Host) -> Option<ProgramRecord>;
    #[wasm_bindgen(method, setter = currentProgram)]
    pub(super) fn set_current_program(this: &Host, record: Option<&ProgramRecord>);
    #[wasm_bindgen(method, setter)]
    pub(super) fn set_programs(this: &Host, records: &WeakMap);
}

impl Host {
    /// A weak map's key for what is bound: the host stands for the default object.
    pub(super) fn key_for(&self, binding: JsValue) -> JsValue {
        if binding.is_object() { binding } else { JsValue::clone(self) }
    }

    /// An array parameter, padded with zeros.
    pub(super) fn numbers(&self, pname: u32) -> [f64; 4] {
        let array: Array = self.parameter(pname).unchecked_into();
        std::array::from_fn(
            |index| if array.is_object() { array.get(index as u32).as_f64().unwrap_or(0.0) } else { 0.0 },
        )
    }
}
