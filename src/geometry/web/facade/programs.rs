//! The exports that follow shaders and programs.

use js_sys::{Array, JsString};
use wasm_bindgen::prelude::*;
use web_sys::{WebGlProgram, WebGlShader};
use wva_boundary::{Gl, Translation};

use super::GeometryCore;
use crate::host::Host;
use crate::{initial_state, shaders};

/// The shader type to ask the browser for. It is a free function, as it must also work on a lost context.
#[wasm_bindgen(js_name = realShaderType)]
pub fn real_shader_type(shader_type: u32) -> u32 {
    shaders::real_type(shader_type)
}

/// Replaces the mangled names in a compiler's log with the names that the user wrote.
#[wasm_bindgen(js_name = restoreNames)]
pub fn restore_names(log: &str) -> String {
    wva_translate::restore_names(log)
}

#[wasm_bindgen]
impl GeometryCore {
    #[wasm_bindgen(js_name = didCreateShader)]
    pub fn did_create_shader(&self, shader: &WebGlShader, shader_type: u32) {
        self.programs.shaders.create(shader, shader_type);
    }

    #[wasm_bindgen(js_name = shaderType)]
    pub fn shader_type(&self, shader: &WebGlShader) -> Option<u32> {
        Some(self.programs.shaders.get(shader)?.shader_type().get())
    }

    #[wasm_bindgen(js_name = translateShader)]
    pub fn translate_shader(&mut self, gl: &Host, shader: &WebGlShader) -> Option<Translation> {
        self.programs.shaders.translate(gl, self.programs.limits, shader)
    }

    /// The hidden program that an `attachShader` or a `detachShader` must go to, if any. `didChangeHolder` must follow.
    #[wasm_bindgen(js_name = holderFor)]
    pub fn holder_for(
        &self,
        gl: &Host,
        program: &WebGlProgram,
        shader: &WebGlShader,
        attaches: bool,
    ) -> Option<WebGlProgram> {
        let (attachments, shaders) = (&self.programs.attachments, &self.programs.shaders);
        if attaches {
            attachments.holder_for(gl, shaders, program, shader)
        } else {
            attachments.holder_of(program, shader)
        }
    }

    #[wasm_bindgen(js_name = didChangeHolder)]
    pub fn did_change_holder(&self, gl: &Host, program: &WebGlProgram, shader: &WebGlShader, holder: &WebGlProgram) {
        self.programs.attachments.did_change(gl, program, shader, holder);
    }

    #[wasm_bindgen(js_name = hiddenShaders)]
    pub fn hidden_shaders(&self, program: &WebGlProgram) -> Array {
        self.programs.attachments.hidden_shaders(program)
    }

    #[wasm_bindgen(js_name = didSetFeedbackVaryings)]
    pub fn did_set_feedback_varyings(&self, program: &WebGlProgram, names: Array, mode: u32) {
        self.programs.inputs(program).did_set_captured(self.programs.limits, names, mode);
    }

    #[wasm_bindgen(js_name = didBindAttribute)]
    pub fn did_bind_attribute(&self, program: &WebGlProgram, location: u32, name: &JsString) {
        self.programs.inputs(program).did_bind(self.programs.limits, name, location);
    }

    #[wasm_bindgen(js_name = bindFragDataLocation)]
    pub fn bind_frag_data_location(&self, gl: &Host, program: &WebGlProgram, location: u32, name: &JsString) {
        // For a program that is deleted or from another context, this query raises the right error.
        if gl.attached_shaders(program).is_some()
            && let Err(error) = self.programs.inputs(program).bind_colour(self.programs.limits, name, location)
        {
            gl.raise_error(error.code, &format!("bindFragDataLocation: {}", error.reason));
        }
    }

    #[wasm_bindgen(js_name = didDeleteProgram)]
    pub fn did_delete_program(&self, gl: &Host, program: &WebGlProgram) {
        self.programs.attachments.did_delete(gl, program);
    }

    #[wasm_bindgen(js_name = translateProgram)]
    pub fn translate_program(&mut self, gl: &Host, program: &WebGlProgram) -> Option<Translation> {
        self.programs.translate(gl, program)
    }

    #[wasm_bindgen(js_name = didLinkProgram)]
    pub fn did_link_program(&mut self, gl: &Host, program: &WebGlProgram) {
        self.programs.did_link(gl, &mut self.fetcher.objects, program);
        self.follow_program(gl);
    }

    /// The browser may have refused `object`.
    #[wasm_bindgen(js_name = didUseProgram)]
    pub fn did_use_program(&mut self, gl: &Host, object: &JsValue) {
        self.follow_program(gl);
        if let Some((program, executable)) = self.programs.linked(object)
            && !(executable.subroutines.is_empty() && executable.pending_values.is_empty())
            && gl.parameter(Gl::CURRENT_PROGRAM) == *object
        {
            initial_state::set_values(gl, object.unchecked_ref(), std::mem::take(&mut executable.pending_values));
            executable.subroutines.reset(gl, || program.subroutine_locations().get().unwrap_or_default());
        }
    }

    /// The application may have pointed a sampler at our texture unit, so the next draw looks for a free unit again.
    #[wasm_bindgen(js_name = didTakeFetchUnit)]
    pub fn did_take_fetch_unit(&mut self, gl: &Host) {
        if let Some(executable) = self.programs.executable(&gl.parameter(Gl::CURRENT_PROGRAM)) {
            executable.fetch_unit = None;
        }
    }
}
