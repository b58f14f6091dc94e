//! All that this wasm exports. A `did_` export follows a call that the browser has already had.

mod arrays;
mod draws;
mod introspection;

use js_sys::{Array, JsString};
use wasm_bindgen::prelude::*;
use web_sys::{WebGlProgram, WebGlShader};
use wva_boundary::Gl;
use wva_context::Reporter;
use wva_fetch::Mode;
use wva_translate::Method;

use crate::copying::Broadcaster;
use crate::draw_call::Refusal;
use crate::fetching::Fetcher;
use crate::host::Host;
use crate::programs::Programs;
use crate::{limits, shaders};

#[wasm_bindgen(start, private)]
fn report_panics() {
    std::panic::set_hook(Box::new(console_error_panic_hook::hook));
}

/// The type of shader to ask the browser for, also on a lost context.
#[wasm_bindgen(js_name = realShaderType)]
pub fn real_shader_type(shader_type: u32) -> u32 {
    shaders::real_type(shader_type)
}

/// A bit for each mode that passes `test`.
fn modes(test: impl Fn(Mode) -> bool) -> u32 {
    Mode::ALL.into_iter().filter(|&mode| test(mode)).map(|mode| 1 << mode as u32).sum()
}

/// The geometry stage of one context, from its installation or restoration until its loss.
#[wasm_bindgen]
pub struct Pipeline {
    reporter: Reporter,
    programs: Programs,
    broadcaster: Broadcaster,
    fetcher: Fetcher,
}

impl Pipeline {
    fn reject(&self, gl: &Host, call: &str, refusal: &Refusal) {
        if !gl.is_context_lost() {
            self.reporter.raise(refusal.code);
            self.reporter.warn(gl, &format!("{call}: {}", refusal.reason));
        }
    }
}

#[wasm_bindgen]
impl Pipeline {
    #[wasm_bindgen(constructor)]
    pub fn new(gl: &Host) -> Self {
        let (programs, fetcher) = (Programs::new(limits::of_language(gl)), Fetcher::new(gl));
        Self {
            reporter: Reporter::default(),
            broadcaster: Broadcaster::new(programs.limits.viewports),
            programs,
            fetcher,
        }
    }

    /// After an object with this id has been collected.
    pub fn forget(&mut self, id: u32) {
        self.programs.forget(id);
        self.fetcher.buffers.forget(id);
        self.fetcher.vertex_arrays.forget(id);
    }

    #[wasm_bindgen(js_name = getError)]
    pub fn error(&self, from_browser: u32) -> u32 {
        self.reporter.take_error(from_browser)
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

    /// False leaves the call to the browser.
    #[wasm_bindgen(js_name = compileShader)]
    pub fn compile_shader(&mut self, gl: &Host, shader: &WebGlShader) -> bool {
        self.end_broadcast(gl);
        self.programs.shaders.compile(gl, self.programs.limits, shader)
    }

    #[wasm_bindgen(js_name = shaderLog)]
    pub fn shader_log(&self, shader: &WebGlShader, log: &JsString) -> Option<JsString> {
        self.programs.shaders.translate_log(shader, log)
    }

    // Programs.

    #[wasm_bindgen(js_name = holderFor)]
    pub fn holder_for(&self, gl: &Host, program: &WebGlProgram, shader: &WebGlShader) -> Option<WebGlProgram> {
        self.programs.holder_for(gl, program, shader)
    }

    #[wasm_bindgen(js_name = didChangeHolder)]
    pub fn did_change_holder(&self, gl: &Host, program: &WebGlProgram) {
        self.programs.did_change_holder(gl, program);
    }

    #[wasm_bindgen(js_name = geometryShaderOf)]
    pub fn geometry_shader_of(&self, program: &WebGlProgram) -> Option<WebGlShader> {
        self.programs.record(program)?.held().get()
    }

    #[wasm_bindgen(js_name = didSetCaptured)]
    pub fn did_set_captured(&self, program: &WebGlProgram, names: Array) {
        self.programs.record_or_blank(program).captured().set(Some(names));
    }

    #[wasm_bindgen(js_name = didDeleteProgram)]
    pub fn did_delete_program(&self, gl: &Host, program: &WebGlProgram) {
        self.programs.did_delete(gl, program);
    }

    /// False leaves the call to the browser.
    #[wasm_bindgen(js_name = linkProgram)]
    pub fn link_program(&mut self, gl: &Host, program: &WebGlProgram) -> bool {
        self.end_broadcast(gl);
        let is_handled = self.programs.link(gl, &mut self.fetcher.objects, program);
        self.did_use_program(gl);
        is_handled
    }

    #[wasm_bindgen(js_name = didUseProgram)]
    pub fn did_use_program(&mut self, gl: &Host) {
        let (executable, signals) = (self.programs.executable(&gl.parameter(Gl::CURRENT_PROGRAM)), gl.signals());
        signals.set_has_geometry(executable.is_some());
        signals.set_direct_modes(modes(|mode| executable.is_none() && mode.corners() <= 3));
        signals.set_watched_unit(executable.as_ref().and_then(|own| own.free_unit).map_or(-1, |unit| unit as i32));
        let copies =
            executable.map_or(0, |own| if let Method::Copy { copies } = own.stage.method { copies } else { 0 });
        self.broadcaster.end_unless(gl, copies);
    }

    /// After an integer uniform of the current program was set to the number of our texture unit.
    #[wasm_bindgen(js_name = didNameUnit)]
    pub fn did_name_unit(&mut self, gl: &Host) {
        if let Some(own) = self.programs.executable(&gl.parameter(Gl::CURRENT_PROGRAM)) {
            own.free_unit = None;
        }
    }
}
