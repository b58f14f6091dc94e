//! The imports that only this module has. `pkg/src/geometry/boundary.ts` declares each type under the same name.

use js_sys::WeakMap;
use wasm_bindgen::prelude::*;
use web_sys::WebGlProgram;
use wva_boundary::{GlMethods, Translation};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = GlMethods, typescript_type = "object")]
    pub type Host;

    #[wasm_bindgen(method, js_name = raiseError)]
    pub fn raise_error(this: &Host, code: u32, message: &str);
    #[wasm_bindgen(method, js_name = broadcastToFirst)]
    pub fn broadcast_to_first(this: &Host, count: u32, to_viewports: bool, to_layers: bool) -> bool;
    #[wasm_bindgen(method, js_name = relinkProgram)]
    pub fn relink_program(this: &Host, program: &WebGlProgram, translation: &Translation) -> Option<String>;
    #[wasm_bindgen(method, js_name = drawingBufferHeight)]
    pub fn drawing_buffer_height(this: &Host) -> u32;
    #[wasm_bindgen(method, js_name = provokesFirstVertex)]
    pub fn provokes_first_vertex(this: &Host) -> bool;
    #[wasm_bindgen(method, js_name = createActiveInfo)]
    pub fn create_active_info(this: &Host, name: &str, glsl_type: u32, size: u32) -> JsValue;
    #[wasm_bindgen(method, js_name = watchCollection)]
    pub fn watch_collection(this: &Host, object: &JsValue, id: u32);
    #[wasm_bindgen(method, getter)]
    pub fn signals(this: &Host) -> GeometrySignals;

    pub type GeometrySignals;

    #[wasm_bindgen(method, setter = drawModes)]
    pub fn set_draw_modes(this: &GeometrySignals, modes: u32);
    #[wasm_bindgen(method, setter = dependsOn)]
    pub fn set_depends_on(this: &GeometrySignals, dirty_bits: u32);
    #[wasm_bindgen(method, getter = activeUnit)]
    pub fn active_unit(this: &GeometrySignals) -> f64;
    #[wasm_bindgen(method, setter = activeUnit)]
    pub fn set_active_unit(this: &GeometrySignals, unit: u32);
    #[wasm_bindgen(method, setter = canvasHeight)]
    pub fn set_canvas_height(this: &GeometrySignals, height: u32);
    #[wasm_bindgen(method, getter = masksColours)]
    pub fn masks_colours(this: &GeometrySignals) -> bool;
    #[wasm_bindgen(method, setter = watchesFramebuffer)]
    pub fn set_watches_framebuffer(this: &GeometrySignals, watches: bool);
    #[wasm_bindgen(method, setter = hasExecutable)]
    pub fn set_has_executable(this: &GeometrySignals, has: bool);
    #[wasm_bindgen(method, setter = programs)]
    pub fn set_programs(this: &GeometrySignals, programs: &WeakMap);
    #[wasm_bindgen(method, setter = watchesArrays)]
    pub fn set_watches_arrays(this: &GeometrySignals, watches: bool);
    #[wasm_bindgen(method, setter = isCapturing)]
    pub fn set_is_capturing(this: &GeometrySignals, is_capturing: bool);
    #[wasm_bindgen(method, setter = fetchUnit)]
    pub fn set_fetch_unit(this: &GeometrySignals, unit: i32);
}
