//! Everything that this wasm module exports. A `did_` export runs after the browser has had the call.

mod arrays;
mod draws;
mod introspection;

use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::{WebGlProgram, WebGlShader};
use wva_boundary::{Gl, Translation};
use wva_fetch::Mode;
use wva_translate::Method;

use crate::fetching::Fetcher;
use crate::host::Host;
use crate::programs::Programs;
use crate::{limits, shaders};

#[wasm_bindgen(start, private)]
fn report_panics() {
    std::panic::set_hook(Box::new(console_error_panic_hook::hook));
}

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

/// A bit for each mode that passes `test`.
fn modes(test: impl Fn(Mode) -> bool) -> u32 {
    Mode::ALL.into_iter().filter(|&mode| test(mode)).map(|mode| 1 << mode as u32).sum()
}

/// The geometry stage of one context, from its installation or restoration until its loss.
#[wasm_bindgen]
pub struct GeometryCore {
    programs: Programs,
    fetcher: Fetcher,
}

#[wasm_bindgen]
impl GeometryCore {
    #[wasm_bindgen(constructor)]
    pub fn new(gl: &Host) -> Self {
        Self { programs: Programs::new(limits::of_language(gl)), fetcher: Fetcher::new(gl) }
    }

    /// Drops what is known of the object with this id, which has been deleted or garbage collected.
    pub fn forget(&mut self, gl: &Host, id: u32) {
        self.programs.forget(id);
        self.fetcher.forget(gl, id);
    }

    /// Any binding, buffer or vertex array may have changed while the hooks were replaced.
    #[wasm_bindgen(js_name = didMissCalls)]
    pub fn did_miss_calls(&mut self, gl: &Host) {
        self.fetcher.forget_all(gl);
        gl.signals().set_active_unit(0);
        self.did_use_program(gl);
    }

    #[wasm_bindgen(js_name = getParameter)]
    pub fn parameter(&self, gl: &Host, pname: u32) -> Option<f64> {
        limits::parameter(gl, pname)
    }

    // Shaders.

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

    // Programs.

    #[wasm_bindgen(js_name = hiddenProgramFor)]
    pub fn hidden_program_for(&self, gl: &Host, program: &WebGlProgram, shader: &WebGlShader) -> Option<WebGlProgram> {
        self.programs.hidden_program_for(gl, program, shader)
    }

    #[wasm_bindgen(js_name = didChangeHiddenProgram)]
    pub fn did_change_hidden_program(&self, gl: &Host, program: &WebGlProgram) {
        self.programs.did_change_hidden_program(gl, program);
    }

    #[wasm_bindgen(js_name = geometryShaderOf)]
    pub fn geometry_shader_of(&self, program: &WebGlProgram) -> Option<WebGlShader> {
        self.programs.record(program)?.geometry_shader().get()
    }

    #[wasm_bindgen(js_name = didSetFeedbackVaryings)]
    pub fn did_set_feedback_varyings(&self, program: &WebGlProgram, names: Array) {
        self.programs.record_or_blank(program).captured().set(Some(names));
    }

    #[wasm_bindgen(js_name = didDeleteProgram)]
    pub fn did_delete_program(&self, gl: &Host, program: &WebGlProgram) {
        self.programs.did_delete(gl, program);
    }

    #[wasm_bindgen(js_name = translateProgram)]
    pub fn translate_program(&mut self, gl: &Host, program: &WebGlProgram) -> Option<Translation> {
        self.programs.translate(gl, program)
    }

    #[wasm_bindgen(js_name = didLinkProgram)]
    pub fn did_link_program(&mut self, gl: &Host, program: &WebGlProgram) {
        self.programs.did_link(gl, &mut self.fetcher.objects, program);
        self.did_use_program(gl);
    }

    #[wasm_bindgen(js_name = didUseProgram)]
    pub fn did_use_program(&mut self, gl: &Host) {
        let (executable, signals) = (self.programs.executable(&gl.parameter(Gl::CURRENT_PROGRAM)), gl.signals());
        signals.set_has_geometry(executable.is_some());
        signals.set_draw_modes(modes(|mode| executable.is_some() || mode.corners() > 3));
        signals.set_depends_on(0);
        signals.set_fetch_unit(
            executable.as_ref().and_then(|executable| executable.fetch_unit).map_or(-1, |unit| unit as i32),
        );
        // A program with several copies keeps the broadcast, because its next draw often needs the same one.
        if !executable.is_some_and(|executable| matches!(executable.geometry.method, Method::Copy { copies: 2.. })) {
            gl.broadcast_to_first(0);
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
