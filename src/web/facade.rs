//! Everything that the wasm module exports. Each export hands its call on to the part that owns the state.
//!
//! A `did_` export runs after the browser has had the call, and a `will_` export before. `call` is the name of the
//! application's call, for warnings.

use js_sys::{Array, JsString, RangeError};
use wasm_bindgen::prelude::*;
use web_sys::{WebGlProgram, WebGlShader};
use wva_boundary::{Dirty, Gl, RawContext, Translation};
use wva_context::Extension;
use wva_cull::{Bounds, Visibility};
use wva_state::error::BadCall;
use wva_state::{Property, Selection, validate_bounds};

use super::parts::{Parts, Strategy, Tracked};
use super::queries::{self, ArrayType};

#[wasm_bindgen(start, private)]
fn report_panics() {
    std::panic::set_hook(Box::new(console_error_panic_hook::hook));
}

/// `matrices` holds the view-projection that the shader applies, and then one for each view.
#[wasm_bindgen(js_name = cameraTransforms)]
pub fn camera_transforms(matrices: &[f64]) -> Result<Vec<f32>, RangeError> {
    let Some((view_projection, views)) = matrices.as_chunks().0.split_first() else { return Ok(Vec::new()) };
    wva_camera::transforms(view_projection, views)
        .map_err(|bad| RangeError::new(&format!("cameraTransforms: {}", bad.describe())))
}

/// Exposes the lexer to the three.js adapter.
#[wasm_bindgen(js_name = spellTokens)]
pub fn spell_tokens(source: &str) -> String {
    wva_glsl::spell_tokens(source)
}

/// The extension's state for one context, from its installation or restoration until its loss.
#[wasm_bindgen]
pub struct Core {
    parts: Tracked,
}

impl Core {
    /// Ends one of the extension's setters. It reports a bad call, and a good one means that draws now need the hooks.
    fn finish_call(&mut self, gl: &RawContext, call: &JsString, result: Result<(), BadCall>) {
        if self.parts.context.reporter.check(gl, call, result).is_some() {
            self.parts.change_only(gl, Dirty::Viewports).context.extensions.hook_preinstall_extensions(gl);
        }
    }
}

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(constructor)]
    pub fn new(gl: &RawContext, strategy: Strategy, viewport_count: usize, clip_distances: bool) -> Self {
        Self { parts: Tracked::new(gl, strategy, viewport_count, clip_distances) }
    }

    // The extension's calls.

    /// Implements the array setters, or the indexed setters if `count` is `None`.
    pub fn set(
        &mut self,
        gl: &RawContext,
        call: &JsString,
        pname: u32,
        first: f64,
        count: Option<f64>,
        values: &[f64],
    ) {
        let selection = count.map_or(Selection::Index(first), |count| Selection::Range { first, count });
        let state = &mut self.parts.change_only(gl, Dirty::Viewports).state;
        let result = Property::from_pname(pname).and_then(|property| state.set(property, selection, values));
        self.finish_call(gl, call, result);
    }

    #[wasm_bindgen(js_name = setTransforms)]
    pub fn set_transforms(&mut self, gl: &RawContext, call: &JsString, first: f64, count: f64, matrices: &[f64]) {
        let state = &mut self.parts.change_only(gl, Dirty::Viewports).state;
        let result = state.set_transforms(Selection::Range { first, count }, matrices);
        self.finish_call(gl, call, result);
    }

    /// Returns whether a broadcast is active now. During one, the hooks write valid lists to the shared words instead
    /// of calling this.
    #[wasm_bindgen(js_name = setBroadcast)]
    pub fn set_broadcast(&mut self, gl: &RawContext, call: &JsString, indices: Option<Box<[f64]>>) -> bool {
        self.parts.end_stage_broadcast(gl);
        let result = self.parts.change_only(gl, Dirty::Viewports).state.set_broadcast(indices.as_deref());
        self.finish_call(gl, call, result);
        self.parts.state.broadcast().is_some()
    }

    #[wasm_bindgen(js_name = setFrusta)]
    pub fn set_frusta(&mut self, gl: &RawContext, call: &JsString, first: f64, count: f64, matrices: &[f64]) {
        let Parts { state, context, .. } = self.parts.change_only(gl, Dirty::Viewports);
        let result = state.set_frusta(Selection::Range { first, count }, matrices);
        // Culling must know of a depth clamp from before `install`.
        context.extensions.enable_privately(gl, Extension::DepthClamp);
        self.finish_call(gl, call, result);
    }

    /// `given` is the length of the caller's array. Returns whether the next draws can have an effect.
    #[wasm_bindgen(js_name = setBounds)]
    #[expect(clippy::too_many_arguments, reason = "an array would be allocated for each draw")]
    pub fn set_bounds(
        &mut self,
        gl: &RawContext,
        is_box: bool,
        given: usize,
        a: f64,
        b: f64,
        c: f64,
        d: f64,
        e: f64,
        f: f64,
    ) -> bool {
        self.parts.end_stage_broadcast(gl);
        let bounds = is_box.then(|| validate_bounds([a, b, c, d, e, f], given)).transpose();
        let can_have_effect = self.parts.set_bounds(gl, bounds.unwrap_or(None));
        bounds.inspect_err(|&bad| self.parts.context.reporter.reject(gl, &"drawBounds".into(), bad)).is_err()
            || can_have_effect
    }

    /// Like `set_bounds`, for a box that the SIMD module has culled. That module passes each mask of the `Visibility`
    /// in two halves.
    #[wasm_bindgen(js_name = didCull)]
    #[expect(clippy::too_many_arguments, reason = "an export takes only numbers")]
    pub fn did_cull(
        &mut self,
        a: f64,
        b: f64,
        c: f64,
        d: f64,
        e: f64,
        f: f64,
        visible_low: u64,
        visible_high: u64,
        large_low: u64,
        large_high: u64,
    ) -> bool {
        let join = |low: u64, high: u64| u128::from(high) << 64 | u128::from(low);
        let visibility = Visibility { visible: join(visible_low, visible_high), large: join(large_low, large_high) };
        self.parts.set_culled_bounds(Bounds::new([a, b, c, d, e, f]), visibility)
    }

    #[wasm_bindgen(js_name = setEnabled)]
    pub fn set_enabled(&mut self, gl: &RawContext, call: &JsString, target: u32, index: f64, enabled: bool) {
        let result = self.parts.change_only(gl, Dirty::Viewports).state.set_enabled(target, index, enabled);
        self.finish_call(gl, call, result);
    }

    /// Implements `getFloati_v` and its siblings. Returns `null` for a bad call.
    pub fn get(&self, gl: &RawContext, call: &JsString, kind: ArrayType, pname: u32, index: f64) -> JsValue {
        let result = queries::indexed(&self.parts.state, kind, pname, index);
        self.parts.context.reporter.check(gl, call, result).unwrap_or(JsValue::NULL)
    }

    #[wasm_bindgen(js_name = isEnabledAt)]
    pub fn is_enabled_at(&self, gl: &RawContext, call: &JsString, target: u32, index: f64) -> bool {
        self.parts.context.reporter.check(gl, call, self.parts.state.is_enabled(target, index)).unwrap_or(false)
    }

    // The context's state.

    /// Follows `viewport`, `scissor` or `depthRange`.
    #[wasm_bindgen(js_name = didSet)]
    pub fn did_set(&mut self, gl: &RawContext, pname: u32, a: f64, b: f64, c: f64, d: f64) {
        let Ok(property) = Property::from_pname(pname) else { return };
        let bit = match property {
            Property::Viewport => Dirty::Viewport,
            Property::ScissorBox => Dirty::Scissor,
            Property::DepthRange => Dirty::Viewports,
        };
        self.parts.change_only(gl, bit).did_set(property, [a, b, c, d]);
    }

    #[wasm_bindgen(js_name = didSetCapability)]
    pub fn did_set_capability(&mut self, gl: &RawContext, capability: u32, enabled: bool) {
        let parts = if capability == Gl::SCISSOR_TEST {
            self.parts.change_only(gl, Dirty::Viewports)
        } else {
            self.parts.change(gl)
        };
        parts.did_set_capability(gl, capability, enabled);
    }

    /// Catches up with the calls that were missed, after the hooks have been reinstalled.
    #[wasm_bindgen(js_name = adoptBrowserState)]
    pub fn adopt_browser_state(&mut self, gl: &RawContext) {
        self.parts.change(gl).adopt_browser_state(gl);
    }

    #[wasm_bindgen(js_name = didSetLineWidth)]
    pub fn did_set_line_width(&mut self, gl: &RawContext, width: f32) {
        self.parts.change(gl).draws.device.did_set_line_width(width);
    }

    #[wasm_bindgen(js_name = didSetCapturing)]
    pub fn did_set_capturing(&mut self, gl: &RawContext, started: bool) {
        self.parts.change(gl).context.feedback.did_set_capturing(gl, started);
    }

    #[wasm_bindgen(js_name = didUseExtension)]
    pub fn did_use_extension(&mut self, gl: &RawContext, name: &str) {
        self.parts.change(gl).context.extensions.did_use(gl, name);
    }

    #[wasm_bindgen(js_name = didSetClipControl)]
    pub fn did_set_clip_control(&mut self, gl: &RawContext, origin: u32, depth_mode: u32) {
        self.parts.change(gl).context.extensions.did_set_clip_control(origin, depth_mode);
    }

    #[wasm_bindgen(js_name = didSetProvokingVertex)]
    pub fn did_set_provoking_vertex(&mut self, gl: &RawContext, mode: u32) {
        self.parts.change(gl).context.extensions.did_set_convention(mode);
    }

    /// Runs before the application binds a buffer to the point that we use.
    #[wasm_bindgen(js_name = releaseBindingPoint)]
    pub fn release_binding_point(&mut self, gl: &RawContext) {
        let context = &mut self.parts.change(gl).context;
        // From here on, a draw that bypassed the hooks would find no buffer for the table's block.
        context.extensions.hook_preinstall_extensions(gl);
        context.tables.release(gl);
    }

    /// Returns whether `value` belongs to an extension that only we have enabled, and raises the error if so.
    #[wasm_bindgen(js_name = refusesEnum)]
    pub fn refuses_enum(&self, gl: &RawContext, call: &JsString, value: u32) -> bool {
        let context = &self.parts.context;
        context.reporter.check(gl, call, context.extensions.validate_enum(gl, value)).is_none()
    }

    /// In this export and the next two, `undefined` leaves the answer to the browser.
    #[wasm_bindgen(js_name = isEnabled)]
    pub fn is_enabled(&self, capability: u32) -> Option<bool> {
        queries::is_enabled(&self.parts, capability)
    }

    #[wasm_bindgen(js_name = getParameter)]
    pub fn get_parameter(&self, gl: &RawContext, pname: u32) -> JsValue {
        queries::parameter(gl, &self.parts, pname)
    }

    #[wasm_bindgen(js_name = getIndexedParameter)]
    pub fn get_indexed_parameter(&self, gl: &RawContext, call: &JsString, pname: u32, index: f64) -> JsValue {
        match queries::indexed_type(pname) {
            Some(kind) => self.get(gl, call, kind, pname, index),
            None => queries::uniform_buffer(&self.parts, pname, index),
        }
    }

    #[wasm_bindgen(js_name = getError)]
    pub fn get_error(&self, from_browser: u32) -> u32 {
        self.parts.context.reporter.take_error(from_browser)
    }

    // Shaders and programs.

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

    // What a stage can call. `StageHost`, in `pkg/src/bridge/stage.ts`, describes it.

    #[wasm_bindgen(js_name = raiseError)]
    pub fn raise_error(&self, gl: &RawContext, code: u32, message: &str) {
        self.parts.context.reporter.raise(code);
        self.parts.context.reporter.warn(gl, message);
    }

    #[wasm_bindgen(js_name = broadcastForStage)]
    pub fn broadcast_for_stage(&mut self, gl: &RawContext, count: usize) -> bool {
        self.parts.broadcast_for_stage(gl, count.min(self.parts.state.viewport_count()))
    }

    #[wasm_bindgen(js_name = relinkProgram)]
    pub fn relink_program(
        &mut self,
        gl: &RawContext,
        program: &WebGlProgram,
        translation: Translation,
    ) -> Option<String> {
        self.parts.end_stage_broadcast(gl);
        let Parts { state, context, programs, .. } = self.parts.change(gl);
        programs.relink_translation(gl, (state, context), program, translation)
    }

    // Draws.

    /// The word index in wasm's memory of the words that `pkg/src/bridge/shared.ts` describes.
    #[wasm_bindgen(js_name = sharedWords)]
    pub fn shared_words(&self) -> usize {
        self.parts.draws.shared_words()
    }

    /// `vertices` is as in `wva_plan::copying::Draw`. Returns the locations of the added uniform arrays.
    #[wasm_bindgen(js_name = prepareDraw)]
    pub fn prepare_draw(&mut self, gl: &RawContext, dirty_bits: u32, mode: u32, vertices: f64) -> Option<Array> {
        self.parts.prepare_draw(gl, dirty_bits, mode, vertices)
    }

    /// `divisor` is the largest one in the bound vertex array. Returns false if the draw must be prepared first.
    #[wasm_bindgen(js_name = writeSteps)]
    pub fn write_steps(&mut self, divisor: u32) -> bool {
        self.parts.write_steps(divisor)
    }

    /// Runs after the step that only captures. Returns whether the other steps may follow.
    #[wasm_bindgen(js_name = pauseCapture)]
    pub fn pause_capture(&mut self, gl: &RawContext) -> bool {
        self.parts.pause_capture(gl)
    }

    #[wasm_bindgen(js_name = finishDraw)]
    pub fn finish_draw(&mut self, gl: &RawContext) {
        self.parts.change(gl).draws.finish(gl);
    }

    /// Sets the scissor of viewport 0, which clears and blits use.
    #[wasm_bindgen(js_name = useFirstScissor)]
    pub fn use_first_scissor(&mut self, gl: &RawContext) {
        self.parts.use_first_scissor(gl);
    }
}

/// The checking mode. Each check returns the first fault that it finds. `deferred` holds the arguments of each `didSet`
/// that the hooks have not made yet. A deferred list appears there as a 0 followed by its four masks.
#[cfg(feature = "checks")]
#[wasm_bindgen]
impl Core {
    /// `RealDraw` describes the arguments.
    #[wasm_bindgen(js_name = checkDraw)]
    #[expect(clippy::too_many_arguments, reason = "an export takes no structs")]
    pub fn check_draw(
        &self,
        gl: &RawContext,
        deferred: &[f64],
        mode: u32,
        vertices: f64,
        copies: u32,
        step: usize,
        step_count: usize,
        original_divisors: &[u32],
        table: &[f32],
    ) -> Option<String> {
        let Parts { context, programs, draws, .. } = &*self.parts;
        let draw = wva_draw::RealDraw { mode, vertices, copies, step, step_count, original_divisors, table };
        draws.check_draw(gl, &self.state_after(deferred), (context, programs), draw).err()
    }

    #[wasm_bindgen(js_name = checkClear)]
    pub fn check_clear(&self, gl: &RawContext, deferred: &[f64]) -> Option<String> {
        wva_draw::Draws::check_clear(gl, &self.state_after(deferred)).err()
    }

    fn state_after(&self, deferred: &[f64]) -> wva_state::State {
        let mut state = self.parts.state.clone();
        for &[pname, ref values @ ..] in deferred.as_chunks::<5>().0 {
            match Property::from_pname(pname as u32) {
                Ok(property) => _ = state.set_all(property, *values),
                Err(_) => {
                    state.start_broadcast(Some(wva_state::ViewportSet::from_words(values.map(|word| word as u32))))
                }
            }
        }
        state
    }
}
