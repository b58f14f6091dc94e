//! What this module imports beyond the core's boundary. `pkg/src/geometry/boundary.ts` says what each item means.

use js_sys::{Uint8Array, WeakMap};
use wasm_bindgen::prelude::*;
use web_sys::WebGlUniformLocation;
use wva_boundary::RawContext;

// The context's methods, as they are below our hooks and above the core's.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = RawContext, typescript_type = "object")]
    pub type Host;

    #[wasm_bindgen(method, js_name = activeTexture)]
    pub fn active_texture(this: &Host, unit: u32);
    #[wasm_bindgen(method, js_name = bindSampler)]
    pub fn bind_sampler(this: &Host, unit: u32, sampler: &JsValue);
    #[wasm_bindgen(method, js_name = bindTexture)]
    pub fn bind_texture(this: &Host, target: u32, texture: &JsValue);
    #[wasm_bindgen(method, js_name = bufferData)]
    pub fn fill_buffer(this: &Host, target: u32, words: &[u32], usage: u32);
    #[wasm_bindgen(method, js_name = copyBufferSubData)]
    pub fn copy_buffer(this: &Host, from: u32, to: u32, from_offset: u32, to_offset: u32, size: u32);
    #[wasm_bindgen(method, js_name = createTexture)]
    pub fn create_texture(this: &Host) -> JsValue;
    #[wasm_bindgen(method, js_name = deleteBuffer)]
    pub fn delete_buffer(this: &Host, buffer: &JsValue);
    #[wasm_bindgen(method, js_name = deleteTexture)]
    pub fn delete_texture(this: &Host, texture: &JsValue);
    #[wasm_bindgen(method, js_name = disableVertexAttribArray)]
    pub fn disable_array(this: &Host, index: u32);
    #[wasm_bindgen(method, js_name = drawArraysInstanced)]
    pub fn draw_arrays_instanced(this: &Host, mode: u32, first: u32, count: u32, instances: u32);
    #[wasm_bindgen(method, js_name = drawElementsInstanced)]
    pub fn draw_elements_instanced(this: &Host, mode: u32, count: u32, kind: u32, offset: u32, instances: u32);
    #[wasm_bindgen(method, js_name = enableVertexAttribArray)]
    pub fn enable_array(this: &Host, index: u32);
    #[wasm_bindgen(method, js_name = getBufferParameter)]
    pub fn buffer_number(this: &Host, target: u32, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = getBufferSubData)]
    pub fn read_buffer(this: &Host, target: u32, offset: u32, out: &Uint8Array);
    #[wasm_bindgen(method, js_name = getVertexAttrib)]
    pub fn attribute_object(this: &Host, index: u32, pname: u32) -> JsValue;
    #[wasm_bindgen(method, js_name = getVertexAttribOffset)]
    pub fn attribute_offset(this: &Host, index: u32, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = isBuffer)]
    pub fn is_buffer(this: &Host, buffer: &JsValue) -> bool;
    #[wasm_bindgen(method, js_name = isProgram)]
    pub fn is_program(this: &Host, program: &JsValue) -> bool;
    #[wasm_bindgen(method, js_name = texParameteri)]
    pub fn texture_parameter(this: &Host, target: u32, pname: u32, value: u32);
    #[wasm_bindgen(method, js_name = texStorage2D)]
    pub fn texture_storage(this: &Host, target: u32, levels: u32, format: u32, width: u32, height: u32);
    #[wasm_bindgen(method)]
    pub fn uniform1i(this: &Host, location: Option<&WebGlUniformLocation>, value: u32);
    #[wasm_bindgen(method)]
    pub fn uniform4iv(this: &Host, location: Option<&WebGlUniformLocation>, values: &[i32]);
    #[wasm_bindgen(method, js_name = vertexAttribDivisor)]
    pub fn vertex_attrib_divisor(this: &Host, index: u32, divisor: u32);
    #[wasm_bindgen(method, js_name = vertexAttribIPointer)]
    pub fn point_to_integers(this: &Host, index: u32, size: u32, kind: u32, stride: u32, offset: u32);
}

// What the TypeScript adds to them.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(method, js_name = writeWords)]
    pub fn write_words(this: &Host, x: u32, y: u32, width: u32, height: u32, source: &JsValue);
    #[wasm_bindgen(method, js_name = broadcastToFirst)]
    pub fn broadcast_to_first(this: &Host, count: u32);
    #[wasm_bindgen(method, js_name = viewportAt)]
    pub fn viewport_at(this: &Host, index: u32) -> Option<Vec<f64>>;
    #[wasm_bindgen(method, js_name = watchCollection)]
    pub fn watch_collection(this: &Host, object: &JsValue, id: u32);
    #[wasm_bindgen(method, getter)]
    pub fn signals(this: &Host) -> Signals;

    pub type Signals;

    #[wasm_bindgen(method, getter = isBroadcasting)]
    pub fn is_broadcasting(this: &Signals) -> bool;
    #[wasm_bindgen(method, getter = activeUnit)]
    pub fn active_unit(this: &Signals) -> f64;
    #[wasm_bindgen(method, setter = activeUnit)]
    pub fn set_active_unit(this: &Signals, unit: u32);
    #[wasm_bindgen(method, setter = directModes)]
    pub fn set_direct_modes(this: &Signals, modes: u32);
    #[wasm_bindgen(method, setter = hasGeometry)]
    pub fn set_has_geometry(this: &Signals, has: bool);
    #[wasm_bindgen(method, setter = watchesArrays)]
    pub fn set_watches_arrays(this: &Signals, watches: bool);
    #[wasm_bindgen(method, setter = watchedUnit)]
    pub fn set_watched_unit(this: &Signals, unit: i32);
    #[wasm_bindgen(method, setter = geometryPrograms)]
    pub fn set_geometry_programs(this: &Signals, programs: &WeakMap);
    #[wasm_bindgen(method, setter)]
    pub fn set_forwardings(this: &Signals, forwardings: &WeakMap);
}
