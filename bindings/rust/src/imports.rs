//! The npm package, which the application's bundler or import map must find.

use js_sys::Object;
use wasm_bindgen::prelude::*;
use web_sys::{WebGl2RenderingContext, WebGlTexture};

#[cfg_attr(feature = "geometry", wasm_bindgen(module = "webgl-viewport-array/geometry"))]
#[cfg_attr(not(feature = "geometry"), wasm_bindgen(module = "webgl-viewport-array"))]
extern "C" {
    #[wasm_bindgen(catch)]
    pub fn install(gl: &WebGl2RenderingContext, options: &Object) -> Result<Extension, JsValue>;
}

// Each call has read its slice, which is a view of wasm's memory, by the time that it returns.
#[wasm_bindgen]
extern "C" {
    #[derive(Clone, Debug)]
    pub type Extension;

    #[wasm_bindgen(method, js_name = viewportArrayv)]
    pub fn viewport_array(this: &Extension, first: u32, count: i32, values: &[f32]);
    #[wasm_bindgen(method, js_name = scissorArrayv)]
    pub fn scissor_array(this: &Extension, first: u32, count: i32, values: &[i32]);
    #[wasm_bindgen(method, js_name = depthRangeArrayv)]
    pub fn depth_range_array(this: &Extension, first: u32, count: i32, values: &[f64]);
    #[wasm_bindgen(method)]
    pub fn enablei(this: &Extension, target: u32, index: u32);
    #[wasm_bindgen(method)]
    pub fn disablei(this: &Extension, target: u32, index: u32);
    #[wasm_bindgen(method, js_name = isEnabledi)]
    pub fn is_enabledi(this: &Extension, target: u32, index: u32) -> bool;
    #[wasm_bindgen(method, js_name = getDoublei_v)]
    pub fn doubles(this: &Extension, pname: u32, index: u32) -> Option<Vec<f64>>;
    #[wasm_bindgen(method)]
    pub fn broadcast(this: &Extension, indices: Option<&[u32]>);
    #[wasm_bindgen(method, js_name = declareViewportUniform)]
    pub fn declare_uniform(this: &Extension, name: &str, uniform_type: u32);
    #[wasm_bindgen(method, js_name = viewportUniformArrayv)]
    pub fn uniform_array(this: &Extension, name: &str, first: u32, count: i32, values: &[f32]);
    #[wasm_bindgen(method, js_name = viewportTransformArrayv)]
    pub fn transform_array(this: &Extension, first: u32, count: i32, matrices: &[f32]);
    #[wasm_bindgen(method, js_name = viewportFrustumArrayv)]
    pub fn frustum_array(this: &Extension, first: u32, count: i32, matrices: &[f32]);
    #[wasm_bindgen(method, js_name = framebufferTexture)]
    pub fn framebuffer_texture(
        this: &Extension,
        target: u32,
        attachment: u32,
        texture: Option<&WebGlTexture>,
        level: i32,
    );
    #[wasm_bindgen(method, js_name = viewportLayerArrayv)]
    pub fn layer_array(this: &Extension, first: u32, count: i32, layers: &[i32]);
    #[wasm_bindgen(method, js_name = drawBounds)]
    pub fn draw_bounds(this: &Extension, bounds: Option<&[f32]>) -> bool;
}
