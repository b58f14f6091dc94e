//! What Rust imports from JavaScript. `pkg/src/bridge/boundary.ts` declares each type under the same name, and says what
//! its members mean.
//!
//! Nothing in wasm may keep a reference to the context, a shader or a program, because that would stop them from being
//! garbage collected. So the context is passed with each call, and `record` keeps data about its objects in
//! JavaScript's heap.

mod gl_methods;
pub mod record;

use js_sys::{Array, JsString, Object, WeakMap};
use wasm_bindgen::prelude::wasm_bindgen;
pub use wasm_bindgen::{JsCast, JsValue};
/// Only its constants are used. Its methods would go through the hooks, and through any wrapper above them.
pub use web_sys::WebGl2RenderingContext as Gl;
use web_sys::WebGlUniformLocation;

pub use gl_methods::GlMethods;

/// The dirty bits: what has changed since a draw was last prepared.
#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Dirty {
    /// Any state in wasm that has no separate bit. It may affect every program.
    Core = 1,
    /// The viewport array, its frusta, whether there is a broadcast, or anything about a layered framebuffer.
    Viewports = 2,
    Program = 4,
    /// Set by `gl.viewport`.
    Viewport = 8,
    /// Set by `gl.scissor`.
    Scissor = 16,
    /// A vertex array was bound whose attribute divisors may be multiplied.
    Divisors = 32,
    Framebuffer = 64,
    /// Any framebuffer's attachments.
    Attachments = 128,
}

impl Dirty {
    pub fn is_in(self, bits: u32) -> bool {
        bits & self as u32 != 0
    }
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = GlMethods, typescript_type = "object")]
    pub type RawContext;

    #[wasm_bindgen(method, js_name = provokingVertex)]
    pub fn provoking_vertex(this: &RawContext, convention: u32);
    #[wasm_bindgen(method)]
    pub fn warn(this: &RawContext, message: &str);
    #[wasm_bindgen(method, js_name = hookExtension)]
    pub fn hook_extension(this: &RawContext, extension: &Object, name: &str);
    #[wasm_bindgen(method, js_name = markDirty)]
    pub fn mark_dirty(this: &RawContext, bits: u32);
    #[wasm_bindgen(method, js_name = boundProgram)]
    pub fn bound_program(this: &RawContext) -> JsValue;
    #[wasm_bindgen(method, js_name = boundFramebuffer)]
    pub fn bound_framebuffer(this: &RawContext) -> JsValue;
    #[wasm_bindgen(method, getter)]
    pub fn signals(this: &RawContext) -> CoreSignals;

    pub type CoreSignals;

    #[wasm_bindgen(method, setter = hidesEnums)]
    pub fn set_hides_enums(this: &CoreSignals, hides: bool);
    #[wasm_bindgen(method, setter = forwardings)]
    pub fn set_forwardings(this: &CoreSignals, forwardings: &WeakMap);
    #[wasm_bindgen(method, setter = bindingPoint)]
    pub fn set_binding_point(this: &CoreSignals, point: Option<u32>);

    pub type Forwarding;

    #[wasm_bindgen(method, setter = to)]
    pub fn set_to(this: &Forwarding, location: Option<WebGlUniformLocation>);

    #[wasm_bindgen(typescript_type = "object")]
    #[derive(Clone)]
    pub type Translation;

    #[wasm_bindgen(method, getter)]
    pub fn sources(this: &Translation) -> Option<Array>;
    #[wasm_bindgen(method, setter = sources)]
    fn set_sources(this: &Translation, sources: Array);
    #[wasm_bindgen(method, getter = addedUniforms)]
    pub fn added_uniforms(this: &Translation) -> Option<Array>;
    #[wasm_bindgen(method, setter = addedUniforms)]
    fn set_added_uniforms(this: &Translation, names: Array);
    #[wasm_bindgen(method, getter = addedAttributes)]
    pub fn added_attributes(this: &Translation) -> Option<Array>;
    #[wasm_bindgen(method, setter = addedAttributes)]
    fn set_added_attributes(this: &Translation, names: Array);
    #[wasm_bindgen(method, getter)]
    pub fn log(this: &Translation) -> Option<JsString>;
    #[wasm_bindgen(method, setter = log)]
    fn set_log(this: &Translation, log: &str);

    pub type IndexedMasks;

    #[wasm_bindgen(method, js_name = colorMaskiOES)]
    pub fn color_mask(this: &IndexedMasks, buffer: u32, red: bool, green: bool, blue: bool, alpha: bool);

    /// JavaScript's `String` function, which formats numbers as a web developer expects.
    #[wasm_bindgen(js_name = String)]
    pub fn float_to_string(value: f64) -> String;
}

fn to_array(texts: &[impl AsRef<str>]) -> Array {
    texts.iter().map(|text| JsValue::from(text.as_ref())).collect()
}

impl Translation {
    pub fn new(sources: &[&str]) -> Self {
        let translation: Self = Object::new().unchecked_into();
        translation.set_sources(to_array(sources));
        translation
    }

    pub fn with_added(self, uniforms: &[String], attributes: &[String]) -> Self {
        // The core asks the browser about each list that is there.
        if !uniforms.is_empty() {
            self.set_added_uniforms(to_array(uniforms));
        }
        self.set_added_attributes(to_array(attributes));
        self
    }

    pub fn failure(log: &str) -> Self {
        let translation: Self = Object::new().unchecked_into();
        translation.set_log(log);
        translation
    }
}
