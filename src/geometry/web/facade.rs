//! All that this wasm exports. A `did_` export follows a call that the browser has already had.

use js_sys::{Array, JsString, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{WebGlProgram, WebGlShader};
use wva_boundary::Gl;
use wva_context::Reporter;
use wva_fetch::Mode;
use wva_translate::{Method, Primitive};

use crate::copying::Broadcaster;
use crate::draw_call::{DrawCall, Refusal, refuse};
use crate::fetching::Fetcher;
use crate::host::Host;
use crate::programs::Programs;
use crate::{adjacency, limits, shaders};

const GEOMETRY_VERTICES_OUT: u32 = 0x8916;
const GEOMETRY_INPUT_TYPE: u32 = 0x8917;
const GEOMETRY_OUTPUT_TYPE: u32 = 0x8918;
const GEOMETRY_SHADER_INVOCATIONS: u32 = 0x887F;
const UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER: u32 = 0x8A45;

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

    /// False leaves the call to the browser.
    fn try_draw(
        &mut self,
        gl: &Host,
        mode: Mode,
        call: impl Fn() -> Result<DrawCall, Refusal>,
    ) -> Result<bool, Refusal> {
        let object: WebGlProgram = gl.parameter(Gl::CURRENT_PROGRAM).unchecked_into();
        let Some(executable) = self.programs.executable(&object) else {
            if mode.corners() <= 3 {
                return Ok(false);
            }
            gl.signals().set_watches_arrays(true);
            return adjacency::draw(gl, &mut self.fetcher, &call()?).map(|()| true);
        };
        let input = executable.stage.input as u32;
        if mode.corners() != input {
            return refuse(Gl::INVALID_OPERATION, "the mode does not suit the geometry shader's input primitive");
        }
        if let Method::Copy { copies } = executable.stage.method {
            if self.broadcaster.start(gl, copies) {
                gl.signals().set_direct_modes(modes(|mode| mode.corners() == input));
                return Ok(false);
            }
            self.broadcaster.end_unless(gl, 0);
            self.programs.relink_to_fetch(gl, &object).or_else(|log| {
                let reason = format!("the program cannot be linked for overlapping viewports or a broadcast: {log}");
                refuse(Gl::INVALID_OPERATION, &reason)
            })?;
        }
        let program = self.programs.record_or_blank(&object);
        if let Some(executable) = self.programs.executable(&object)
            && let Method::Fetch { primitives } = executable.stage.method
        {
            gl.signals().set_watches_arrays(true);
            self.fetcher.draw(gl, (&object, &program, executable), primitives, &call()?)?;
        }
        Ok(true)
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
        self.programs.executable(&gl.parameter(Gl::CURRENT_PROGRAM)).into_iter().for_each(|own| own.free_unit = None);
    }

    // Introspection.

    #[wasm_bindgen(js_name = programLog)]
    pub fn program_log(&self, program: &WebGlProgram) -> Option<JsString> {
        self.programs.record(program)?.log().get()
    }

    /// Undefined leaves the call to the browser.
    #[wasm_bindgen(js_name = programParameter)]
    pub fn program_parameter(&mut self, gl: &Host, program: &WebGlProgram, pname: u32) -> JsValue {
        let pnames = [GEOMETRY_VERTICES_OUT, GEOMETRY_INPUT_TYPE, GEOMETRY_OUTPUT_TYPE, GEOMETRY_SHADER_INVOCATIONS];
        let Some(at) = pnames.iter().position(|&known| known == pname) else { return JsValue::UNDEFINED };
        // For a deleted or foreign program, this raises the right error.
        if gl.attached_shaders(program).is_none() {
            return JsValue::NULL;
        }
        let Some(stage) = self.programs.executable(program).map(|executable| &executable.stage) else {
            let reason = "the program has not been linked with a geometry shader".to_owned();
            self.reject(gl, "getProgramParameter", &Refusal { code: Gl::INVALID_OPERATION, reason });
            return JsValue::NULL;
        };
        let output = match stage.output {
            Primitive::Point => Mode::Points,
            Primitive::Line => Mode::LineStrip,
            _ => Mode::TriangleStrip,
        };
        [stage.max_vertices, Mode::listing(stage.input as u32) as u32, output as u32, stage.invocations][at].into()
    }

    /// Whether a stage uses a block. Undefined leaves the call to the browser.
    #[wasm_bindgen(js_name = blockParameter)]
    pub fn block_parameter(&mut self, gl: &Host, program: &WebGlProgram, block: u32, pname: u32) -> JsValue {
        let stage = match (pname, self.programs.executable(program)) {
            (Gl::UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER, Some(executable)) => &executable.stage.blocks[0][..],
            (UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER, executable) => {
                executable.map_or(&[][..], |own| &own.stage.blocks[1])
            }
            _ => return JsValue::UNDEFINED,
        };
        let is_used = |name: String| stage.iter().any(|used| name.split('[').next() == Some(used));
        gl.block_name(program, block).map_or(JsValue::NULL, |name| is_used(name).into())
    }

    /// `list` is `ACTIVE_UNIFORMS` or `ACTIVE_ATTRIBUTES`, here and in the next.
    #[wasm_bindgen(js_name = hiddenCount)]
    pub fn hidden_count(&mut self, gl: &Host, program: &WebGlProgram, list: u32) -> u32 {
        self.programs.hidden_indices(gl, program, list).count()
    }

    #[wasm_bindgen(js_name = toBrowserIndex)]
    pub fn to_browser_index(&mut self, gl: &Host, program: &WebGlProgram, list: u32, index: u32) -> u32 {
        self.programs.hidden_indices(gl, program, list).to_browser(index)
    }

    #[wasm_bindgen(js_name = toApplicationIndex)]
    pub fn to_application_index(&mut self, gl: &Host, program: &WebGlProgram, index: u32) -> u32 {
        self.programs.hidden_indices(gl, program, Gl::ACTIVE_UNIFORMS).to_application(index)
    }

    #[wasm_bindgen(js_name = handOutLocation)]
    pub fn hand_out_location(&mut self, program: &WebGlProgram, name: &JsString, location: &JsValue) -> bool {
        self.programs.hand_out_location(program, name, location)
    }

    // Draws.

    /// False leaves the call to the browser. `DrawCall::new` takes the other arguments.
    #[expect(clippy::too_many_arguments, reason = "an array would be allocated for each draw")]
    pub fn draw(
        &mut self,
        gl: &Host,
        name: &JsString,
        mode: u32,
        index_type: Option<u32>,
        start: f64,
        count: f64,
        instances: f64,
        base_vertex: f64,
        base_instance: f64,
        draw_id: f64,
    ) -> bool {
        let Some(mode) = Mode::from_enum(mode) else { return false };
        let call = || DrawCall::new(mode, index_type, [start, count, instances, base_vertex, base_instance, draw_id]);
        self.try_draw(gl, mode, call).unwrap_or_else(|refusal| {
            self.reject(gl, &String::from(name), &refusal);
            true
        })
    }

    /// Before a call that our broadcast would change.
    #[wasm_bindgen(js_name = endBroadcast)]
    pub fn end_broadcast(&mut self, gl: &Host) {
        self.broadcaster.end_unless(gl, 0);
        self.did_use_program(gl);
    }

    /// `Viewports::did_ask` describes it.
    #[wasm_bindgen(js_name = didAskViewport)]
    pub fn did_ask_viewport(&mut self, index: Option<f64>, x: f64, y: f64, width: f64, height: f64) -> bool {
        self.broadcaster.viewports.did_ask(index, [x, y, width, height])
    }

    // Buffers and vertex arrays.

    /// After `bufferData`. `size` is NaN where its arguments are in doubt.
    #[wasm_bindgen(js_name = didReplaceBuffer)]
    pub fn did_replace_buffer(&mut self, gl: &Host, target: u32, size: f64, bytes: Option<Uint8Array>, usage: u32) {
        let Fetcher { buffers, objects, .. } = &mut self.fetcher;
        let Some(id) = buffers.mirrored_at(gl, objects, target) else { return };
        let is_usage = (Gl::STREAM_DRAW..=Gl::DYNAMIC_COPY).contains(&usage) && usage % 4 != 3;
        let is_size_sure = buffers.has_size(id, size as u32) || !buffers.capturing(gl, objects).contains(&id);
        if is_usage && is_size_sure && (0.0..=f64::from(1 << 30)).contains(&size) {
            buffers.did_replace(id, size as u32, bytes.as_ref());
        } else {
            buffers.forget(id);
        }
    }

    /// Without `bytes`, only the GPU knows what was written. `length` is NaN where that is not known either.
    #[wasm_bindgen(js_name = didWriteBuffer)]
    pub fn did_write_buffer(&mut self, gl: &Host, target: u32, offset: f64, length: f64, bytes: Option<Uint8Array>) {
        let Fetcher { buffers, objects, .. } = &mut self.fetcher;
        match buffers.mirrored_at(gl, objects, target) {
            Some(id) if offset >= 0.0 && length >= 0.0 => {
                buffers.did_write(id, offset as u32..(offset as u32).saturating_add(length as u32), bytes.as_ref());
            }
            Some(id) => buffers.did_write_anywhere(id),
            None => {}
        }
    }

    /// After transform feedback has stopped, for good or for now.
    #[wasm_bindgen(js_name = didCapture)]
    pub fn did_capture(&mut self, gl: &Host) {
        let Fetcher { buffers, objects, .. } = &mut self.fetcher;
        buffers.capturing(gl, objects).into_iter().for_each(|id| buffers.did_write_anywhere(id));
    }

    /// For a buffer or a vertex array.
    #[wasm_bindgen(js_name = didDelete)]
    pub fn did_delete(&mut self, object: &JsValue) {
        if let Some(id) = self.fetcher.objects.known_id(object).filter(|_| object.is_object()) {
            self.forget(id);
        }
    }

    /// `format` holds the size, the type, the stride and the offset. The browser may have refused them.
    #[wasm_bindgen(js_name = didPoint)]
    pub fn did_point(&mut self, gl: &Host, location: u32, format: &[u32], is_normalized: bool, is_integer: bool) {
        let Fetcher { vertex_arrays, objects, .. } = &mut self.fetcher;
        let &[size, component_type, stride, offset, ..] = format else { return };
        vertex_arrays.did_change(gl, objects, location, |before| {
            let array = wva_fetch::Array { size, component_type, stride, offset, is_normalized, is_integer, ..before };
            let has_buffer = || offset == 0 || gl.parameter(Gl::ARRAY_BUFFER_BINDING).is_object();
            if array.is_legal() && has_buffer() { array } else { before }
        });
    }

    #[wasm_bindgen(js_name = didSwitchArray)]
    pub fn did_switch_array(&mut self, gl: &Host, location: u32, is_enabled: bool) {
        let Fetcher { vertex_arrays, objects, .. } = &mut self.fetcher;
        vertex_arrays.did_change(gl, objects, location, |before| wva_fetch::Array { is_enabled, ..before });
    }

    #[wasm_bindgen(js_name = didSetDivisor)]
    pub fn did_set_divisor(&mut self, gl: &Host, location: u32, divisor: u32) {
        let Fetcher { vertex_arrays, objects, .. } = &mut self.fetcher;
        vertex_arrays.did_change(gl, objects, location, |before| wva_fetch::Array { divisor, ..before });
    }
}
