//! The exports for shaders and programs.

use js_sys::JsString;
use wasm_bindgen::prelude::*;
use web_sys::{WebGlProgram, WebGlShader};
use wva_boundary::{Dirty, Gl, RawContext, Translation};

use super::Core;
use crate::web::parts::Parts;

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(js_name = didCreateShader)]
    pub fn did_create_shader(&self, gl: &RawContext, shader: &WebGlShader, shader_type: u32) {
        self.parts.programs.shaders().did_create(gl, &self.parts.context.reporter, shader, shader_type);
    }

    #[wasm_bindgen(js_name = compileShader)]
    pub fn compile_shader(&mut self, gl: &RawContext, shader: &WebGlShader, translation: Option<Translation>) {
        self.parts.end_stage_broadcast(gl);
        let Parts { state, context, programs, .. } = self.parts.change(gl);
        programs.compile_shader(gl, (state, context), shader, translation);
    }

    #[wasm_bindgen(js_name = startCompile)]
    pub fn start_compile(&self, gl: &RawContext, shader: &WebGlShader) {
        self.parts.programs.shaders().start_compile(gl, shader);
    }

    #[wasm_bindgen(js_name = resolveCompile)]
    pub fn resolve_compile(&self, gl: &RawContext, shader: &WebGlShader, reads_log: bool) {
        self.parts.programs.shaders().resolve_compile(gl, &self.parts.context.reporter, shader, reads_log);
    }

    #[wasm_bindgen(js_name = linkProgram)]
    pub fn link_program(&mut self, gl: &RawContext, program: &WebGlProgram, translation: Option<Translation>) -> bool {
        self.parts.end_stage_broadcast(gl);
        let Parts { state, context, programs, .. } = self.parts.change(gl);
        programs.link(gl, (state, context), program, translation)
    }

    #[wasm_bindgen(js_name = resolveLink)]
    pub fn resolve_link(&self, gl: &RawContext, program: &WebGlProgram) {
        self.parts.programs.resolve_link(gl, &self.parts.context, program);
    }

    #[wasm_bindgen(js_name = freezeProgram)]
    pub fn freeze_program(&mut self, gl: &RawContext, program: &WebGlProgram) {
        let Parts { context, programs, .. } = self.parts.change(gl);
        programs.freeze(gl, context, program);
    }

    #[wasm_bindgen(js_name = didAttachShader)]
    pub fn did_attach_shader(&self, program: &WebGlProgram, shader: &WebGlShader) {
        self.parts.programs.did_attach_shader(program, shader);
    }

    #[wasm_bindgen(js_name = willDetachShader)]
    pub fn will_detach_shader(&mut self, gl: &RawContext, program: &WebGlProgram, shader: &WebGlShader) {
        let Parts { context, programs, .. } = self.parts.change(gl);
        programs.will_detach_shader(gl, context, program, shader);
    }

    /// Returns whether the browser is sure to accept the program. If not, the hook queries the current program
    /// afterwards, and calls `adopt_current_program`.
    #[wasm_bindgen(js_name = willUseProgram)]
    pub fn will_use_program(&mut self, gl: &RawContext, program: &WebGlProgram) -> bool {
        let Parts { context, programs, .. } = self.parts.change_only(gl, Dirty::Program);
        programs.will_use(gl, context, program)
    }

    #[wasm_bindgen(js_name = adoptCurrentProgram)]
    pub fn adopt_current_program(&mut self, gl: &RawContext) {
        let Parts { context, programs, .. } = self.parts.change(gl);
        programs.adopt_current(gl, context);
    }

    #[wasm_bindgen(js_name = didDeleteProgram)]
    pub fn did_delete_program(&mut self, gl: &RawContext, program: &WebGlProgram) {
        self.parts.change(gl).programs.did_delete(program);
    }

    #[wasm_bindgen(js_name = registerLocation)]
    pub fn register_location(&self, program: &WebGlProgram, name: &JsString, location: &JsValue) -> bool {
        self.parts.programs.register_location(program, name, location)
    }

    /// In this export and the next two, `list` is `ACTIVE_UNIFORMS`, `ACTIVE_UNIFORM_BLOCKS` or `ACTIVE_ATTRIBUTES`.
    #[wasm_bindgen(js_name = hiddenCount)]
    pub fn hidden_count(&self, gl: &RawContext, program: &WebGlProgram, list: u32) -> u32 {
        self.parts.programs.hidden_indices(gl, &self.parts.context, program, list).count()
    }

    #[wasm_bindgen(js_name = toBrowserIndex)]
    pub fn to_browser_index(&self, gl: &RawContext, program: &WebGlProgram, list: u32, index: u32) -> u32 {
        self.parts.programs.hidden_indices(gl, &self.parts.context, program, list).to_browser(index)
    }

    #[wasm_bindgen(js_name = toApplicationIndex)]
    pub fn to_application_index(&self, gl: &RawContext, program: &WebGlProgram, list: u32, index: u32) -> u32 {
        self.parts.programs.hidden_indices(gl, &self.parts.context, program, list).to_application(index)
    }

    /// Runs before `uniformBlockBinding`. Returns the browser's index for `block`.
    #[wasm_bindgen(js_name = willAssignBlock)]
    pub fn will_assign_block(&mut self, gl: &RawContext, program: &WebGlProgram, block: u32, point: u32) -> u32 {
        self.parts.context.tables.did_assign(point);
        if self.parts.context.tables.point() == Some(point) {
            self.release_binding_point(gl);
        }
        self.to_browser_index(gl, program, Gl::ACTIVE_UNIFORM_BLOCKS, block)
    }

    #[wasm_bindgen(js_name = translateLog)]
    pub fn translate_log(&self, gl: &RawContext, object: &JsValue, log: &JsString) -> String {
        self.parts.programs.translate_log(gl, &self.parts.context, object, log)
    }
}
