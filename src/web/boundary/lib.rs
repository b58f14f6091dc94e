//! All that Rust imports from JavaScript. `pkg/src/bridge/boundary.ts` declares it, and says what each item means.
//!
//! Nothing in wasm may keep the context, a shader or a program: that would stop them from being collected. So the
//! context comes with each call, and what is known of its objects is kept in JavaScript's heap, by `record`.

pub mod record;

use js_sys::{Array, JsString, Object, Uint32Array, WeakMap};
use wasm_bindgen::prelude::wasm_bindgen;
pub use wasm_bindgen::{JsCast, JsValue};
/// For its constants. Its methods would call the hooks, and not what lies below them.
pub use web_sys::WebGl2RenderingContext as Gl;
use web_sys::{WebGlActiveInfo, WebGlProgram, WebGlShader, WebGlUniformLocation};

/// The dirty bits: what has changed since a draw was last prepared.
#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Dirty {
    /// Any state in wasm that has no bit of its own. It may bear on every program.
    Core = 1,
    /// The viewport array, its frusta, or whether there is a broadcast.
    Viewports = 2,
    Program = 4,
    /// By `gl.viewport`.
    Viewport = 8,
    /// By `gl.scissor`.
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

// The context's own methods. None throws. On a lost context, a query gives null, false or 0.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "object")]
    pub type RawContext;

    #[wasm_bindgen(method, js_name = attachShader)]
    pub fn attach_shader(this: &RawContext, program: &WebGlProgram, shader: &WebGlShader);
    #[wasm_bindgen(method, js_name = bindBuffer)]
    pub fn bind_buffer(this: &RawContext, target: u32, buffer: &JsValue);
    #[wasm_bindgen(method, js_name = bindBufferBase)]
    pub fn bind_buffer_base(this: &RawContext, target: u32, index: u32, buffer: &JsValue);
    #[wasm_bindgen(method, js_name = bindBufferRange)]
    pub fn bind_buffer_range(this: &RawContext, target: u32, index: u32, buffer: &JsValue, start: f64, size: f64);
    #[wasm_bindgen(method, js_name = bindFramebuffer)]
    pub fn bind_framebuffer(this: &RawContext, target: u32, framebuffer: &JsValue);
    #[wasm_bindgen(method, js_name = bindRenderbuffer)]
    pub fn bind_renderbuffer(this: &RawContext, target: u32, renderbuffer: &JsValue);
    #[wasm_bindgen(method, js_name = bindTransformFeedback)]
    pub fn bind_transform_feedback(this: &RawContext, target: u32, feedback: &JsValue);
    #[wasm_bindgen(method, js_name = bindVertexArray)]
    pub fn bind_vertex_array(this: &RawContext, array: &JsValue);
    #[wasm_bindgen(method, js_name = bufferData)]
    pub fn allocate_buffer(this: &RawContext, target: u32, size: u32, usage: u32);
    #[wasm_bindgen(method, js_name = bufferSubData)]
    pub fn buffer_sub_data(this: &RawContext, target: u32, offset: u32, floats: &[f32]);
    #[wasm_bindgen(method, js_name = colorMask)]
    pub fn color_mask(this: &RawContext, red: bool, green: bool, blue: bool, alpha: bool);
    #[wasm_bindgen(method, js_name = compileShader)]
    pub fn compile_shader(this: &RawContext, shader: &WebGlShader);
    #[wasm_bindgen(method, js_name = createBuffer)]
    pub fn create_buffer(this: &RawContext) -> JsValue;
    #[wasm_bindgen(method, js_name = createFramebuffer)]
    pub fn create_framebuffer(this: &RawContext) -> JsValue;
    #[wasm_bindgen(method, js_name = createProgram)]
    pub fn create_program(this: &RawContext) -> Option<WebGlProgram>;
    #[wasm_bindgen(method, js_name = createRenderbuffer)]
    pub fn create_renderbuffer(this: &RawContext) -> JsValue;
    #[wasm_bindgen(method, js_name = createShader)]
    pub fn create_shader(this: &RawContext, shader_type: u32) -> Option<WebGlShader>;
    #[wasm_bindgen(method, js_name = createTransformFeedback)]
    pub fn create_transform_feedback(this: &RawContext) -> JsValue;
    #[wasm_bindgen(method, js_name = createVertexArray)]
    pub fn create_vertex_array(this: &RawContext) -> JsValue;
    #[wasm_bindgen(method, js_name = deleteFramebuffer)]
    pub fn delete_framebuffer(this: &RawContext, framebuffer: &JsValue);
    #[wasm_bindgen(method, js_name = deleteProgram)]
    pub fn delete_program(this: &RawContext, program: &WebGlProgram);
    #[wasm_bindgen(method, js_name = deleteRenderbuffer)]
    pub fn delete_renderbuffer(this: &RawContext, renderbuffer: &JsValue);
    #[wasm_bindgen(method, js_name = deleteShader)]
    pub fn delete_shader(this: &RawContext, shader: &WebGlShader);
    #[wasm_bindgen(method, js_name = deleteTransformFeedback)]
    pub fn delete_transform_feedback(this: &RawContext, feedback: &JsValue);
    #[wasm_bindgen(method, js_name = deleteVertexArray)]
    pub fn delete_vertex_array(this: &RawContext, array: &JsValue);
    #[wasm_bindgen(method, js_name = detachShader)]
    pub fn detach_shader(this: &RawContext, program: &WebGlProgram, shader: &WebGlShader);
    #[wasm_bindgen(method)]
    pub fn disable(this: &RawContext, capability: u32);
    #[wasm_bindgen(method, js_name = drawArrays)]
    pub fn draw_arrays(this: &RawContext, mode: u32, first: i32, count: i32);
    #[wasm_bindgen(method)]
    pub fn enable(this: &RawContext, capability: u32);
    #[wasm_bindgen(method, js_name = framebufferRenderbuffer)]
    pub fn framebuffer_renderbuffer(this: &RawContext, target: u32, attachment: u32, kind: u32, renderbuffer: &JsValue);
    #[wasm_bindgen(method, js_name = getActiveAttrib)]
    pub fn active_attribute(this: &RawContext, program: &WebGlProgram, index: u32) -> Option<WebGlActiveInfo>;
    #[wasm_bindgen(method, js_name = getActiveUniform)]
    pub fn active_uniform(this: &RawContext, program: &WebGlProgram, index: u32) -> Option<WebGlActiveInfo>;
    #[wasm_bindgen(method, js_name = getActiveUniformBlockName)]
    pub fn block_name(this: &RawContext, program: &WebGlProgram, block: u32) -> Option<String>;
    #[wasm_bindgen(method, js_name = getActiveUniformBlockParameter)]
    pub fn block_number(this: &RawContext, program: &WebGlProgram, block: u32, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = getAttachedShaders)]
    pub fn attached_shaders(this: &RawContext, program: &WebGlProgram) -> Option<Array>;
    #[wasm_bindgen(method, js_name = getAttribLocation)]
    pub fn attribute_location(this: &RawContext, program: &WebGlProgram, name: &str) -> u32;
    #[wasm_bindgen(method, js_name = getError)]
    pub fn error(this: &RawContext) -> u32;
    #[wasm_bindgen(method, js_name = getExtension)]
    pub fn extension(this: &RawContext, name: &str) -> Option<Object>;
    #[wasm_bindgen(method, js_name = getParameter)]
    pub fn parameter(this: &RawContext, pname: u32) -> JsValue;
    #[wasm_bindgen(method, js_name = getParameter)]
    pub fn flag(this: &RawContext, pname: u32) -> bool;
    #[wasm_bindgen(method, js_name = getParameter)]
    pub fn number(this: &RawContext, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = getIndexedParameter)]
    pub fn indexed_parameter(this: &RawContext, pname: u32, index: u32) -> JsValue;
    #[wasm_bindgen(method, js_name = getProgramInfoLog)]
    pub fn program_log(this: &RawContext, program: &WebGlProgram) -> Option<JsString>;
    #[wasm_bindgen(method, js_name = getProgramParameter)]
    pub fn program_flag(this: &RawContext, program: &WebGlProgram, pname: u32) -> bool;
    #[wasm_bindgen(method, js_name = getProgramParameter)]
    pub fn program_number(this: &RawContext, program: &WebGlProgram, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = getQuery)]
    pub fn query(this: &RawContext, target: u32, pname: u32) -> JsValue;
    #[wasm_bindgen(method, js_name = getShaderInfoLog)]
    pub fn shader_log(this: &RawContext, shader: &WebGlShader) -> Option<JsString>;
    #[wasm_bindgen(method, js_name = getShaderParameter)]
    pub fn shader_parameter(this: &RawContext, shader: &WebGlShader, pname: u32) -> JsValue;
    /// A `String` would copy the source into wasm and back, and lose what is not valid Unicode.
    #[wasm_bindgen(method, js_name = getShaderSource)]
    pub fn shader_source(this: &RawContext, shader: &WebGlShader) -> Option<JsString>;
    #[wasm_bindgen(method, js_name = getUniform)]
    pub fn uniform(this: &RawContext, program: &WebGlProgram, location: &WebGlUniformLocation) -> JsValue;
    #[wasm_bindgen(method, js_name = getUniformBlockIndex)]
    pub fn block_index(this: &RawContext, program: &WebGlProgram, name: &str) -> u32;
    #[wasm_bindgen(method, js_name = getUniformIndices)]
    pub fn uniform_indices(this: &RawContext, program: &WebGlProgram, names: &Array) -> Option<Array>;
    #[wasm_bindgen(method, js_name = getUniformLocation)]
    pub fn uniform_location(this: &RawContext, program: &WebGlProgram, name: &str) -> Option<WebGlUniformLocation>;
    #[wasm_bindgen(method, js_name = getVertexAttrib)]
    pub fn attribute_number(this: &RawContext, index: u32, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = isContextLost)]
    pub fn is_context_lost(this: &RawContext) -> bool;
    #[wasm_bindgen(method, js_name = isEnabled)]
    pub fn is_enabled(this: &RawContext, capability: u32) -> bool;
    #[wasm_bindgen(method, js_name = linkProgram)]
    pub fn link_program(this: &RawContext, program: &WebGlProgram);
    #[wasm_bindgen(method, js_name = pauseTransformFeedback)]
    pub fn pause_transform_feedback(this: &RawContext);
    #[wasm_bindgen(method, js_name = pixelStorei)]
    pub fn pixel_store(this: &RawContext, pname: u32, value: u32);
    #[wasm_bindgen(method, js_name = readPixels)]
    pub fn read_pixels(
        this: &RawContext,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        format: u32,
        kind: u32,
        out: &Uint32Array,
    );
    #[wasm_bindgen(method, js_name = renderbufferStorage)]
    pub fn renderbuffer_storage(this: &RawContext, target: u32, format: u32, width: i32, height: i32);
    #[wasm_bindgen(method, js_name = resumeTransformFeedback)]
    pub fn resume_transform_feedback(this: &RawContext);
    #[wasm_bindgen(method)]
    pub fn scissor(this: &RawContext, x: i32, y: i32, width: i32, height: i32);
    #[wasm_bindgen(method, js_name = shaderSource)]
    pub fn set_shader_source(this: &RawContext, shader: &WebGlShader, source: &JsString);
    #[wasm_bindgen(method)]
    pub fn uniform3f(this: &RawContext, location: &WebGlUniformLocation, x: f32, y: f32, z: f32);
    #[wasm_bindgen(method, js_name = uniformBlockBinding)]
    pub fn uniform_block_binding(this: &RawContext, program: &WebGlProgram, block: u32, binding: u32);
    #[wasm_bindgen(method, js_name = useProgram)]
    pub fn use_program(this: &RawContext, program: &JsValue);
    #[wasm_bindgen(method, js_name = validateProgram)]
    pub fn validate_program(this: &RawContext, program: &WebGlProgram);
    #[wasm_bindgen(method)]
    pub fn viewport(this: &RawContext, x: i32, y: i32, width: i32, height: i32);

    /// The object of OES_draw_buffers_indexed.
    pub type IndexedMasks;

    #[wasm_bindgen(method, js_name = colorMaskiOES)]
    pub fn color_mask(this: &IndexedMasks, buffer: u32, red: bool, green: bool, blue: bool, alpha: bool);
}

// What the TypeScript adds to them.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(method, js_name = setUniform)]
    pub fn set_uniform(this: &RawContext, setter: &str, arguments: &Array);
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
    pub fn concealment(this: &RawContext) -> Concealment;
}

// The fields that Rust writes, and the hooks read.
#[wasm_bindgen]
extern "C" {
    pub type Concealment;

    #[wasm_bindgen(method, setter = hidesEnums)]
    pub fn set_hides_enums(this: &Concealment, hides: bool);
    #[wasm_bindgen(method, setter)]
    pub fn set_forwardings(this: &Concealment, forwardings: &WeakMap);
    #[wasm_bindgen(method, setter = bindingPoint)]
    pub fn set_binding_point(this: &Concealment, point: Option<u32>);

    pub type Forwarding;

    #[wasm_bindgen(method, setter)]
    pub fn set_to(this: &Forwarding, location: Option<WebGlUniformLocation>);
}

// JavaScript's own.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = String)]
    pub fn float_to_string(value: f64) -> String;

    /// An array that holds a record's fields.
    #[derive(Clone, PartialEq)]
    pub type Slots;

    #[wasm_bindgen(method, indexing_getter)]
    fn number(this: &Slots, index: u32) -> f64;
    #[wasm_bindgen(method, indexing_setter)]
    fn set_number(this: &Slots, index: u32, number: f64);
    #[wasm_bindgen(method, indexing_getter)]
    fn object(this: &Slots, index: u32) -> Option<Object>;
    #[wasm_bindgen(method, indexing_setter)]
    fn set_object(this: &Slots, index: u32, object: Option<Object>);

    /// A weak map, read without the calls that a `JsValue` would take.
    type Table;

    #[wasm_bindgen(method, js_name = get)]
    fn object(this: &Table, key: &JsValue) -> Option<Object>;
    /// NaN for a key that is not there.
    #[wasm_bindgen(method, js_name = get)]
    fn number(this: &Table, key: &JsValue) -> f64;
    #[wasm_bindgen(method, js_name = set)]
    fn set_number(this: &Table, key: &JsValue, number: f64);
}

impl RawContext {
    /// An array parameter, padded with zeros. Booleans count as 0 and 1.
    pub fn numbers(&self, pname: u32) -> [f64; 4] {
        let array = self.parameter(pname);
        let number = |index: usize| Some(array.unchecked_ref::<Slots>().number(index as u32)).filter(|n| !n.is_nan());
        if array.is_object() { std::array::from_fn(|index| number(index).unwrap_or(0.0)) } else { [0.0; 4] }
    }

    pub fn switch(&self, capability: u32, enabled: bool) {
        if enabled { self.enable(capability) } else { self.disable(capability) }
    }

    /// A weak map's key for what is bound. The raw context stands for the default object.
    pub fn key_for(&self, binding: JsValue) -> JsValue {
        if binding.is_object() { binding } else { JsValue::clone(self) }
    }
}
