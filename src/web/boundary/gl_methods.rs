//! WebGL's methods, for both wasm modules. Each module imports only the ones that it calls.

use js_sys::{Array, JsString, Object, Uint8Array, Uint32Array};
use wasm_bindgen::prelude::*;
use web_sys::{WebGlActiveInfo, WebGlProgram, WebGlShader, WebGlUniformLocation};

use crate::record::Slots;

#[wasm_bindgen]
extern "C" {
    /// No method throws. On a lost context, a query returns null, false or 0.
    pub type GlMethods;

    #[wasm_bindgen(method, js_name = activeTexture)]
    pub fn active_texture(this: &GlMethods, unit: u32);
    #[wasm_bindgen(method, js_name = attachShader)]
    pub fn attach_shader(this: &GlMethods, program: &WebGlProgram, shader: &WebGlShader);
    #[wasm_bindgen(method, js_name = bindBuffer)]
    pub fn bind_buffer(this: &GlMethods, target: u32, buffer: &JsValue);
    #[wasm_bindgen(method, js_name = bindBufferBase)]
    pub fn bind_buffer_base(this: &GlMethods, target: u32, index: u32, buffer: &JsValue);
    #[wasm_bindgen(method, js_name = bindBufferRange)]
    pub fn bind_buffer_range(this: &GlMethods, target: u32, index: u32, buffer: &JsValue, start: f64, size: f64);
    #[wasm_bindgen(method, js_name = bindFramebuffer)]
    pub fn bind_framebuffer(this: &GlMethods, target: u32, framebuffer: &JsValue);
    #[wasm_bindgen(method, js_name = bindRenderbuffer)]
    pub fn bind_renderbuffer(this: &GlMethods, target: u32, renderbuffer: &JsValue);
    #[wasm_bindgen(method, js_name = bindSampler)]
    pub fn bind_sampler(this: &GlMethods, unit: u32, sampler: &JsValue);
    #[wasm_bindgen(method, js_name = bindTexture)]
    pub fn bind_texture(this: &GlMethods, target: u32, texture: &JsValue);
    #[wasm_bindgen(method, js_name = bindTransformFeedback)]
    pub fn bind_transform_feedback(this: &GlMethods, target: u32, feedback: &JsValue);
    #[wasm_bindgen(method, js_name = bindVertexArray)]
    pub fn bind_vertex_array(this: &GlMethods, array: &JsValue);
    #[wasm_bindgen(method, js_name = blitFramebuffer)]
    pub fn blit_framebuffer(
        this: &GlMethods,
        x0: i32,
        y0: i32,
        x1: i32,
        y1: i32,
        u0: i32,
        v0: i32,
        u1: i32,
        v1: i32,
        mask: u32,
        filter: u32,
    );
    #[wasm_bindgen(method, js_name = bufferData)]
    pub fn allocate_buffer(this: &GlMethods, target: u32, size: u32, usage: u32);
    #[wasm_bindgen(method, js_name = bufferSubData)]
    pub fn write_words(this: &GlMethods, target: u32, offset: u32, words: &Uint32Array);
    #[wasm_bindgen(method, js_name = bufferSubData)]
    pub fn buffer_sub_data(this: &GlMethods, target: u32, offset: u32, floats: &[f32]);
    #[wasm_bindgen(method, js_name = checkFramebufferStatus)]
    pub fn check_framebuffer_status(this: &GlMethods, target: u32) -> u32;
    #[wasm_bindgen(method, js_name = colorMask)]
    pub fn color_mask(this: &GlMethods, red: bool, green: bool, blue: bool, alpha: bool);
    #[wasm_bindgen(method, js_name = compileShader)]
    pub fn compile_shader(this: &GlMethods, shader: &WebGlShader);
    #[wasm_bindgen(method, js_name = copyBufferSubData)]
    pub fn copy_buffer_sub_data(this: &GlMethods, from: u32, to: u32, from_offset: u32, to_offset: u32, size: u32);
    #[wasm_bindgen(method, js_name = createBuffer)]
    pub fn create_buffer(this: &GlMethods) -> JsValue;
    #[wasm_bindgen(method, js_name = createFramebuffer)]
    pub fn create_framebuffer(this: &GlMethods) -> JsValue;
    #[wasm_bindgen(method, js_name = createProgram)]
    pub fn create_program(this: &GlMethods) -> Option<WebGlProgram>;
    #[wasm_bindgen(method, js_name = createRenderbuffer)]
    pub fn create_renderbuffer(this: &GlMethods) -> JsValue;
    #[wasm_bindgen(method, js_name = createShader)]
    pub fn create_shader(this: &GlMethods, shader_type: u32) -> Option<WebGlShader>;
    #[wasm_bindgen(method, js_name = createTexture)]
    pub fn create_texture(this: &GlMethods) -> JsValue;
    #[wasm_bindgen(method, js_name = createTransformFeedback)]
    pub fn create_transform_feedback(this: &GlMethods) -> JsValue;
    #[wasm_bindgen(method, js_name = createVertexArray)]
    pub fn create_vertex_array(this: &GlMethods) -> JsValue;
    #[wasm_bindgen(method, js_name = deleteBuffer)]
    pub fn delete_buffer(this: &GlMethods, buffer: &JsValue);
    #[wasm_bindgen(method, js_name = deleteFramebuffer)]
    pub fn delete_framebuffer(this: &GlMethods, framebuffer: &JsValue);
    #[wasm_bindgen(method, js_name = deleteProgram)]
    pub fn delete_program(this: &GlMethods, program: &WebGlProgram);
    #[wasm_bindgen(method, js_name = deleteRenderbuffer)]
    pub fn delete_renderbuffer(this: &GlMethods, renderbuffer: &JsValue);
    #[wasm_bindgen(method, js_name = deleteShader)]
    pub fn delete_shader(this: &GlMethods, shader: &WebGlShader);
    #[wasm_bindgen(method, js_name = deleteTexture)]
    pub fn delete_texture(this: &GlMethods, texture: &JsValue);
    #[wasm_bindgen(method, js_name = deleteTransformFeedback)]
    pub fn delete_transform_feedback(this: &GlMethods, feedback: &JsValue);
    #[wasm_bindgen(method, js_name = deleteVertexArray)]
    pub fn delete_vertex_array(this: &GlMethods, array: &JsValue);
    #[wasm_bindgen(method, js_name = detachShader)]
    pub fn detach_shader(this: &GlMethods, program: &WebGlProgram, shader: &WebGlShader);
    #[wasm_bindgen(method)]
    pub fn disable(this: &GlMethods, capability: u32);
    #[wasm_bindgen(method, js_name = disableVertexAttribArray)]
    pub fn disable_vertex_attrib_array(this: &GlMethods, index: u32);
    #[wasm_bindgen(method, js_name = drawArrays)]
    pub fn draw_arrays(this: &GlMethods, mode: u32, first: i32, count: i32);
    #[wasm_bindgen(method, js_name = drawArraysInstanced)]
    pub fn draw_arrays_instanced(this: &GlMethods, mode: u32, first: u32, count: u32, instances: u32);
    #[wasm_bindgen(method, js_name = drawBuffers)]
    pub fn draw_buffers(this: &GlMethods, buffers: &Array);
    #[wasm_bindgen(method, js_name = drawElementsInstanced)]
    pub fn draw_elements_instanced(this: &GlMethods, mode: u32, count: u32, kind: u32, offset: u32, instances: u32);
    #[wasm_bindgen(method)]
    pub fn enable(this: &GlMethods, capability: u32);
    #[wasm_bindgen(method, js_name = enableVertexAttribArray)]
    pub fn enable_vertex_attrib_array(this: &GlMethods, index: u32);
    #[wasm_bindgen(method, js_name = framebufferRenderbuffer)]
    pub fn framebuffer_renderbuffer(this: &GlMethods, target: u32, attachment: u32, kind: u32, renderbuffer: &JsValue);
    #[wasm_bindgen(method, js_name = framebufferTexture2D)]
    pub fn framebuffer_texture_2d(this: &GlMethods, target: u32, point: u32, face: u32, texture: &JsValue, level: u32);
    #[wasm_bindgen(method, js_name = framebufferTextureLayer)]
    pub fn framebuffer_texture_layer(
        this: &GlMethods,
        target: u32,
        point: u32,
        texture: &JsValue,
        level: u32,
        layer: u32,
    );
    #[wasm_bindgen(method, js_name = getActiveAttrib)]
    pub fn active_attribute(this: &GlMethods, program: &WebGlProgram, index: u32) -> Option<WebGlActiveInfo>;
    #[wasm_bindgen(method, js_name = getActiveUniform)]
    pub fn active_uniform(this: &GlMethods, program: &WebGlProgram, index: u32) -> Option<WebGlActiveInfo>;
    #[wasm_bindgen(method, js_name = getActiveUniformBlockName)]
    pub fn block_name(this: &GlMethods, program: &WebGlProgram, block: u32) -> Option<String>;
    #[wasm_bindgen(method, js_name = getActiveUniformBlockParameter)]
    pub fn block_number(this: &GlMethods, program: &WebGlProgram, block: u32, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = getAttachedShaders)]
    pub fn attached_shaders(this: &GlMethods, program: &WebGlProgram) -> Option<Array>;
    #[wasm_bindgen(method, js_name = getAttribLocation)]
    pub fn attribute_location(this: &GlMethods, program: &WebGlProgram, name: &str) -> u32;
    #[wasm_bindgen(method, js_name = getBufferParameter)]
    pub fn buffer_number(this: &GlMethods, target: u32, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = getBufferSubData)]
    pub fn get_buffer_sub_data(this: &GlMethods, target: u32, offset: u32, out: &Uint8Array);
    #[wasm_bindgen(method, js_name = getError)]
    pub fn error(this: &GlMethods) -> u32;
    #[wasm_bindgen(method, js_name = getExtension)]
    pub fn extension(this: &GlMethods, name: &str) -> Option<Object>;
    #[wasm_bindgen(method, js_name = getFramebufferAttachmentParameter)]
    pub fn attachment_parameter(this: &GlMethods, target: u32, point: u32, pname: u32) -> JsValue;
    #[wasm_bindgen(method, js_name = getIndexedParameter)]
    pub fn indexed_parameter(this: &GlMethods, pname: u32, index: u32) -> JsValue;
    #[wasm_bindgen(method, js_name = getParameter)]
    pub fn parameter(this: &GlMethods, pname: u32) -> JsValue;
    #[wasm_bindgen(method, js_name = getParameter)]
    pub fn flag(this: &GlMethods, pname: u32) -> bool;
    #[wasm_bindgen(method, js_name = getParameter)]
    pub fn number(this: &GlMethods, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = getProgramInfoLog)]
    pub fn program_log(this: &GlMethods, program: &WebGlProgram) -> Option<JsString>;
    #[wasm_bindgen(method, js_name = getProgramParameter)]
    pub fn program_flag(this: &GlMethods, program: &WebGlProgram, pname: u32) -> bool;
    #[wasm_bindgen(method, js_name = getProgramParameter)]
    pub fn program_number(this: &GlMethods, program: &WebGlProgram, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = getQuery)]
    pub fn query(this: &GlMethods, target: u32, pname: u32) -> JsValue;
    #[wasm_bindgen(method, js_name = getShaderInfoLog)]
    pub fn shader_log(this: &GlMethods, shader: &WebGlShader) -> Option<JsString>;
    #[wasm_bindgen(method, js_name = getShaderParameter)]
    pub fn shader_parameter(this: &GlMethods, shader: &WebGlShader, pname: u32) -> JsValue;
    /// A `String` would copy the source into wasm and back, and lose what is not valid Unicode.
    #[wasm_bindgen(method, js_name = getShaderSource)]
    pub fn shader_source(this: &GlMethods, shader: &WebGlShader) -> Option<JsString>;
    #[wasm_bindgen(method, js_name = getTexParameter)]
    pub fn texture_number(this: &GlMethods, target: u32, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = getTransformFeedbackVarying)]
    pub fn feedback_varying(this: &GlMethods, program: &WebGlProgram, index: u32) -> Option<WebGlActiveInfo>;
    #[wasm_bindgen(method, js_name = getUniform)]
    pub fn uniform(this: &GlMethods, program: &WebGlProgram, location: &WebGlUniformLocation) -> JsValue;
    #[wasm_bindgen(method, js_name = getUniformBlockIndex)]
    pub fn block_index(this: &GlMethods, program: &WebGlProgram, name: &str) -> u32;
    #[wasm_bindgen(method, js_name = getUniformIndices)]
    pub fn uniform_indices(this: &GlMethods, program: &WebGlProgram, names: &Array) -> Option<Array>;
    #[wasm_bindgen(method, js_name = getUniformLocation)]
    pub fn uniform_location(this: &GlMethods, program: &WebGlProgram, name: &str) -> Option<WebGlUniformLocation>;
    #[wasm_bindgen(method, js_name = getVertexAttrib)]
    pub fn attribute_number(this: &GlMethods, index: u32, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = getVertexAttrib)]
    pub fn attribute_object(this: &GlMethods, index: u32, pname: u32) -> JsValue;
    #[wasm_bindgen(method, js_name = getVertexAttribOffset)]
    pub fn attribute_offset(this: &GlMethods, index: u32, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = isBuffer)]
    pub fn is_buffer(this: &GlMethods, buffer: &JsValue) -> bool;
    #[wasm_bindgen(method, js_name = isContextLost)]
    pub fn is_context_lost(this: &GlMethods) -> bool;
    #[wasm_bindgen(method, js_name = isEnabled)]
    pub fn is_enabled(this: &GlMethods, capability: u32) -> bool;
    #[wasm_bindgen(method, js_name = isProgram)]
    pub fn is_program(this: &GlMethods, program: &JsValue) -> bool;
    #[wasm_bindgen(method, js_name = isTexture)]
    pub fn is_texture(this: &GlMethods, texture: &JsValue) -> bool;
    #[wasm_bindgen(method, js_name = linkProgram)]
    pub fn link_program(this: &GlMethods, program: &WebGlProgram);
    #[wasm_bindgen(method, js_name = pauseTransformFeedback)]
    pub fn pause_transform_feedback(this: &GlMethods);
    #[wasm_bindgen(method, js_name = pixelStorei)]
    pub fn pixel_store(this: &GlMethods, pname: u32, value: u32);
    #[wasm_bindgen(method, js_name = readPixels)]
    pub fn read_pixels(
        this: &GlMethods,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        format: u32,
        kind: u32,
        out: &Uint32Array,
    );
    #[wasm_bindgen(method, js_name = renderbufferStorage)]
    pub fn renderbuffer_storage(this: &GlMethods, target: u32, format: u32, width: i32, height: i32);
    #[wasm_bindgen(method, js_name = resumeTransformFeedback)]
    pub fn resume_transform_feedback(this: &GlMethods);
    #[wasm_bindgen(method)]
    pub fn scissor(this: &GlMethods, x: i32, y: i32, width: i32, height: i32);
    #[wasm_bindgen(method, js_name = shaderSource)]
    pub fn set_shader_source(this: &GlMethods, shader: &WebGlShader, source: &JsString);
    #[wasm_bindgen(method, js_name = texParameteri)]
    pub fn texture_parameter(this: &GlMethods, target: u32, pname: u32, value: u32);
    #[wasm_bindgen(method, js_name = texStorage2D)]
    pub fn texture_storage(this: &GlMethods, target: u32, levels: u32, format: u32, width: u32, height: u32);
    #[wasm_bindgen(method, js_name = texSubImage2D)]
    pub fn tex_sub_image(
        this: &GlMethods,
        target: u32,
        level: u32,
        x: u32,
        y: u32,
        width: u32,
        height: u32,
        format: u32,
        kind: u32,
        source: &JsValue,
    );
    #[wasm_bindgen(method, js_name = transformFeedbackVaryings)]
    pub fn transform_feedback_varyings(this: &GlMethods, program: &WebGlProgram, names: &Array, mode: u32);
    #[wasm_bindgen(method)]
    pub fn uniform1i(this: &GlMethods, location: Option<&WebGlUniformLocation>, value: u32);
    #[wasm_bindgen(method)]
    pub fn uniform3f(this: &GlMethods, location: &WebGlUniformLocation, x: f32, y: f32, z: f32);
    #[wasm_bindgen(method)]
    pub fn uniform4iv(this: &GlMethods, location: Option<&WebGlUniformLocation>, values: &[i32]);
    #[wasm_bindgen(method, js_name = uniformBlockBinding)]
    pub fn uniform_block_binding(this: &GlMethods, program: &WebGlProgram, block: u32, binding: u32);
    #[wasm_bindgen(method, js_name = useProgram)]
    pub fn use_program(this: &GlMethods, program: &JsValue);
    #[wasm_bindgen(method, js_name = validateProgram)]
    pub fn validate_program(this: &GlMethods, program: &WebGlProgram);
    #[wasm_bindgen(method, js_name = vertexAttribDivisor)]
    pub fn vertex_attrib_divisor(this: &GlMethods, index: u32, divisor: u32);
    #[wasm_bindgen(method, js_name = vertexAttribIPointer)]
    pub fn vertex_attrib_i_pointer(this: &GlMethods, index: u32, size: u32, kind: u32, stride: u32, offset: u32);
    #[wasm_bindgen(method, js_name = vertexAttribPointer)]
    pub fn vertex_attrib_pointer(
        this: &GlMethods,
        index: u32,
        size: u32,
        kind: u32,
        is_normalized: bool,
        stride: u32,
        offset: u32,
    );
    #[wasm_bindgen(method)]
    pub fn viewport(this: &GlMethods, x: i32, y: i32, width: i32, height: i32);

    #[wasm_bindgen(method, js_name = setUniform)]
    fn call_setter(this: &GlMethods, setter: &str, arguments: &Array);
}

impl GlMethods {
    /// Queries a parameter that is an array, and pads it with zeros. Booleans become 0 and 1.
    pub fn numbers(&self, pname: u32) -> [f64; 4] {
        let array = self.parameter(pname);
        let number = |index: usize| Some(array.unchecked_ref::<Slots>().number(index as u32)).filter(|n| !n.is_nan());
        if array.is_object() { std::array::from_fn(|index| number(index).unwrap_or(0.0)) } else { [0.0; 4] }
    }

    pub fn set_capability(&self, capability: u32, enabled: bool) {
        if enabled { self.enable(capability) } else { self.disable(capability) }
    }

    /// Sets a uniform of the current program. `infix` picks the setter: `3f` stands for `uniform3fv`.
    pub fn set_uniform(&self, program: &WebGlProgram, name: &str, infix: &str, values: &Array) {
        let arguments = Array::of1(&self.uniform_location(program, name).into());
        if infix.starts_with("Matrix") {
            arguments.push(&JsValue::FALSE);
        }
        arguments.push(values);
        self.call_setter(&format!("uniform{infix}v"), &arguments);
    }

    /// Returns the weak map key for a bound object. A null binding uses the context as its key.
    pub fn key_for(&self, binding: JsValue) -> JsValue {
        if binding.is_object() { binding } else { JsValue::clone(self) }
    }
}
