//! Tracks the application's shaders and programs: compiles them, links them, and hides what was added.
//!
//! To *resolve* a link is to wait for its outcome, and to try the fallbacks if it failed. A method that takes `&self`
//! may do that without a dirty bit, because a program with a pending link is never the current one.

mod executable;
mod introspection;
mod linking;
mod missed_uniforms;
mod program_state;
mod records;
mod relink;
mod shaders;
mod translation;

use js_sys::{JsString, Set};
use web_sys::{WebGlProgram, WebGlShader};
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, JsCast, JsValue, RawContext, Translation};
use wva_context::Context;
use wva_reflection::{HiddenIndices, ViewportUniform};
use wva_state::State;
use wva_state::error::BadCall;
use wva_variant::{Conditions, LayerRouting, Method, Relink, Routing, ShaderUsage, VariantKey};
use wva_workarounds::Workaround;

pub use executable::Executable;
pub use missed_uniforms::find_missed_uniform;
pub use records::Program;
use records::{Link, SHADER_STAGES};
pub use shaders::Shaders;
use shaders::best_variant;
pub use wva_glsl::{DEPTH_UNIFORM, Stage};

pub struct Programs {
    shaders: Shaders,
    records: WeakTable<Program>,
    /// Maps uniform locations to their `Forwarding`: see `relink`.
    forwardings: WeakTable<JsValue>,
    /// The shaders that are attached to each program, for `Workaround::RetainAttachedShaders`.
    retained: WeakTable<Set>,
    replay_only: bool,
}

/// Runs before the program's first draw. If that draw needs the hooks, it must not bypass them through an extension.
fn will_draw_with(gl: &RawContext, context: &mut Context, program: &Program) {
    let (executable, variant) = (program.executable(), program.executable().variant());
    let must_borrow = variant.in_block && context.tables.point().is_none();
    if variant.routing != Routing::Application || executable.has_depth_uniform() || must_borrow {
        context.extensions.hook_preinstall_extensions(gl);
    }
}

fn relink_must_wait(gl: &RawContext) -> bool {
    Workaround::DeferRelinkDuringTransformFeedback.is_on() && gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE)
}

impl Programs {
    pub fn new(replay_only: bool, viewport_count: usize) -> Self {
        Self {
            shaders: Shaders::new(viewport_count),
            records: WeakTable::default(),
            forwardings: WeakTable::default(),
            retained: WeakTable::default(),
            replay_only,
        }
    }

    pub fn shaders(&self) -> &Shaders {
        &self.shaders
    }

    pub fn is_replay_only(&self) -> bool {
        self.replay_only
    }

    fn conditions(&self, state: &State) -> Conditions {
        Conditions {
            replay_only: self.replay_only,
            is_broadcasting: state.broadcast().is_some(),
            viewport_count: state.viewport_count(),
            uniform_vectors: ViewportUniform::vectors_of(&self.shaders.viewport_uniforms),
            draws_to_layers: false,
        }
    }

    pub fn did_declare(&mut self, viewport_uniforms: &[ViewportUniform]) {
        self.shaders.viewport_uniforms = viewport_uniforms.to_vec();
    }

    /// `None` if the browser would reject a draw with `object`.
    pub fn linked(&self, object: &JsValue) -> Option<Program> {
        self.records.get(object).filter(Program::is_linked)
    }

    pub fn compile_shader(
        &self,
        gl: &RawContext,
        (state, context): (&State, &mut Context),
        shader: &WebGlShader,
        translation: Option<Translation>,
    ) {
        match translation {
            Some(translation) => self.shaders.compile_translation(gl, context, shader, &translation),
            None => self.shaders.compile(gl, context, self.conditions(state), shader),
        }
    }

    /// Links the attached shaders, or a stage's translation of them. Returns false if the call is refused, which leaves
    /// the program as it was.
    pub fn link(
        &mut self,
        gl: &RawContext,
        (state, context): (&State, &mut Context),
        object: &WebGlProgram,
        translation: Option<Translation>,
    ) -> bool {
        let Some(attached) = self.shaders.attached_to(gl, object) else { return false };
        if context.feedback.is_using(object) {
            if Workaround::RejectLinkDuringCapture.is_on() {
                context.reporter.reject(gl, &"linkProgram".into(), BadCall::ProgramIsCapturing);
            } else {
                gl.link_program(object);
            }
            return false;
        }
        let units = match &translation {
            Some(translation) => translation::units_of(gl, context, &attached, translation),
            None => attached.each_ref().map(|shader| shader.as_ref()?.1.unit().get()),
        };
        let units = units.map(|unit| Some(unit?.with_viewport_uniforms(&self.shaders.viewport_uniforms)));
        let program = Program::new(object, units, Link::Pending);
        program.translation().set(translation.clone());
        program.is_deleted().set(self.records.get(object).is_some_and(|previous| previous.is_deleted().get()));
        self.records.insert(object, program.clone());
        if let Some(log) = translation.as_ref().and_then(Translation::log) {
            linking::link_as(gl, &self.shaders, &program, &attached, VariantKey::AS_WRITTEN);
            program.set_link(Link::Failed);
            program.log().set(Some(log));
            return true;
        }
        let (conditions, usage) = (self.conditions(state), SHADER_STAGES.map(|stage| program.usage(stage)));
        let variant = best_variant(gl, context, usage, conditions, |context, flat| context.may_clip(gl, flat));
        if program.has_application_flat_varying() {
            context.did_find_flat_program();
        }
        linking::link_as(gl, &self.shaders, &program, &attached, variant);
        program.awaits_layers().set(program.may_see_tiles() && Relink::is_harmless(usage));
        program.set_relink(Relink::after_link(variant, usage, conditions));

        let is_current = gl.bound_program() == ***object;
        // Resolve now if the fragment source is unknown. Once the application detaches that shader, a retry could not
        // replace it.
        if is_current || matches!(usage, [Some(_), None]) || translation.is_some() {
            self.resolve_link(gl, context, object);
        }
        // The shader objects report on their own sources, so the translation's compile errors must go into the
        // program's log.
        if translation.is_some() && !program.is_linked() {
            program.log().set(Some(linking::all_logs(gl, &program, &attached)));
        }
        if is_current {
            will_draw_with(gl, context, &program);
        }
        true
    }

    /// Links the current program from another translation. After a failure, it restores the program and returns the
    /// log.
    pub fn relink_translation(
        &mut self,
        gl: &RawContext,
        (state, context): (&State, &mut Context),
        object: &WebGlProgram,
        translation: Translation,
    ) -> Option<String> {
        let (before, attached) = (self.records.get(object)?, self.shaders.attached_to(gl, object)?);
        if before.has_stuck_shader().get() {
            return Some("this browser cannot link it again, as a shader was detached after it was deleted".to_owned());
        }
        gl.signals().set_forwardings(self.forwardings.as_map());
        let link = || {
            self.link(gl, (state, context), object, Some(translation));
            if let Some(linked) = self.linked(object) {
                linked.forwardings().set(before.forwardings().get());
                return None;
            }
            let log = self.translate_log(gl, context, object, &"".into());
            self.records.insert(object, before.clone());
            relink::link_again(gl, context, (&self.shaders, &attached), &before, before.executable().variant());
            Some(log)
        };
        relink::preserving_uniforms(gl, &before, || linking::with_links_allowed(gl, link))
    }

    /// This must run before the application sees a link's outcome. `object` may be any value.
    pub fn resolve_link(&self, gl: &RawContext, context: &Context, object: &JsValue) -> Option<Program> {
        self.records.get(object).inspect(|program| linking::resolve_link(gl, context, &self.shaders, program))
    }

    /// Rules out further relinks. This must run before the application changes what the program's next link will use.
    pub fn freeze(&mut self, gl: &RawContext, context: &Context, object: &WebGlProgram) {
        if let Some(program) = self.resolve_link(gl, context, object) {
            program.awaits_layers().set(false);
            program.set_relink(program.relink().frozen());
        }
    }

    pub fn did_attach_shader(&self, object: &WebGlProgram, shader: &WebGlShader) {
        if Workaround::RetainAttachedShaders.is_on() && object.is_object() {
            self.retained.insert(object, self.retained.get(object).unwrap_or_default().add(shader));
        }
    }

    pub fn will_detach_shader(
        &mut self,
        gl: &RawContext,
        context: &Context,
        object: &WebGlProgram,
        shader: &WebGlShader,
    ) {
        self.retained.get(object).inspect(|shaders| _ = shaders.delete(shader));
        // In this order, the queries can raise only the error that `detachShader` is about to raise anyway.
        if let Some(program) = self.records.get(object)
            && Workaround::NoRelinkAfterDetachingDeletedShader.is_on()
            && gl.parameter(Gl::VENDOR) == "Mozilla"
            && gl.attached_shaders(object).is_some_and(|attached| attached.includes(shader, 0))
            && gl.shader_parameter(shader, Gl::DELETE_STATUS).is_truthy()
        {
            self.freeze(gl, context, object);
            program.has_stuck_shader().set(true);
        }
    }

    /// Returns whether the browser is sure to make `object` current.
    pub fn will_use(&self, gl: &RawContext, context: &mut Context, object: &JsValue) -> bool {
        let program = self.resolve_link(gl, context, object);
        let is_sure =
            program.as_ref().map_or(object.is_null(), Program::is_usable) && !context.feedback.may_be_capturing();
        if let Some(program) = program.filter(|_| is_sure) {
            will_draw_with(gl, context, &program);
        }
        is_sure
    }

    /// Runs after the hooks have had to ask the browser which program is current.
    pub fn adopt_current(&mut self, gl: &RawContext, context: &mut Context) {
        let object = gl.bound_program();
        match self.records.get(&object) {
            Some(program) => will_draw_with(gl, context, &program),
            // A program without a record was linked before the hooks were installed.
            None if object.is_object() => {
                self.records.insert(&object, Program::new(object.unchecked_ref(), [None, None], Link::Linked));
                context.did_find_flat_program();
            }
            None => {}
        }
    }

    pub fn did_delete(&mut self, object: &WebGlProgram) {
        if let Some(program) = self.records.get(object) {
            program.is_deleted().set(true);
            // A pending program is not current, so the browser has destroyed it. Querying its link status would be an
            // error.
            if program.link() == Link::Pending {
                program.set_link(Link::Failed);
            }
        }
    }

    /// Gives the current `program` the variant that suits a draw under a broadcast.
    pub fn relink_for_broadcast(
        &mut self,
        gl: &RawContext,
        state: &State,
        context: &mut Context,
        program: &Program,
        draws_points: bool,
        single_viewport_for: impl FnOnce(VariantKey) -> Option<VariantKey>,
    ) {
        let before = program.relink();
        if !before.may_relink() {
            return;
        }
        let (usage, is_usable) = (SHADER_STAGES.map(|stage| program.usage(stage)), program.is_usable());
        // Only `discard` cuts wide points in one draw, so a program whose first broadcast draws them gets that.
        let is_for_points = draws_points
            && before == Relink::AwaitsBroadcast
            && usage[0].is_some_and(|vertex| vertex.contains(ShaderUsage::POINT_SIZE));
        // This link waits for the compiler anyway, so the probe can come first.
        let can_clip = |context: &mut Context, flat| {
            is_usable && !is_for_points && context.may_clip(gl, flat) && context.can_clip(gl, flat)
        };
        // Viewport uniforms that were declared since the application's link do not count, whenever this one happens.
        let current = program.executable().variant();
        let (uniform_vectors, draws_to_layers) = (current.uniform_vectors, current.knows_layers());
        let conditions = Conditions { uniform_vectors, draws_to_layers, ..self.conditions(state) };
        let table = best_variant(gl, context, usage, conditions, can_clip);
        let single_viewport = single_viewport_for(table);
        if !before.is_due(single_viewport.is_some()) || relink_must_wait(gl) {
            return;
        }
        let link = |wanted| self.relink(gl, context, program, wanted);
        program.set_relink(before.before_broadcast(current, table, single_viewport, link));
    }

    /// Gives the current `program` the code that corrects `gl_FragCoord` on an atlas, if it needs that and can have it.
    pub fn relink_for_layers(&mut self, gl: &RawContext, context: &Context, program: &Program) {
        if !program.awaits_layers().get() || relink_must_wait(gl) {
            return;
        }
        let current = program.executable().variant();
        if current.method != Method::AsWritten {
            let wanted = VariantKey { layers: LayerRouting::Viewport, ..current };
            // A fallback would take from the program what its other draws need.
            if ![wanted, current].contains(&self.relink(gl, context, program, wanted)) {
                self.relink(gl, context, program, current);
            }
        }
        program.awaits_layers().set(false);
        program.set_relink(program.relink());
    }

    /// Returns the variant that the program then has.
    fn relink(&self, gl: &RawContext, context: &Context, program: &Program, wanted: VariantKey) -> VariantKey {
        if relink::relink(gl, context, &self.shaders, program, wanted) {
            gl.signals().set_forwardings(self.forwardings.as_map());
        }
        program.executable().variant()
    }

    /// Records a uniform location, so that it can be forwarded after a relink. Returns false for an added uniform,
    /// whose location the application must not get.
    pub fn register_location(&self, object: &WebGlProgram, name: &JsString, location: &JsValue) -> bool {
        let Some(program) = self.records.get(object) else { return true };
        if introspection::is_added_uniform(name) && program.has_added_code() {
            return false;
        }
        if let Some(forwarding) = relink::forwarding(&program, name) {
            self.forwardings.insert(location, forwarding);
        }
        !introspection::is_stage_uniform(&program, name)
    }

    /// `list` is `ACTIVE_UNIFORMS`, `ACTIVE_UNIFORM_BLOCKS` or `ACTIVE_ATTRIBUTES`.
    pub fn hidden_indices(
        &self,
        gl: &RawContext,
        context: &Context,
        object: &WebGlProgram,
        list: u32,
    ) -> HiddenIndices {
        let program = self.resolve_link(gl, context, object);
        program.map(|program| introspection::hidden_indices(gl, &program, list)).unwrap_or_default()
    }

    /// The browser's info log for a shader or a program, as the application should read it.
    pub fn translate_log(&self, gl: &RawContext, context: &Context, object: &JsValue, log: &JsString) -> String {
        let program = self.resolve_link(gl, context, object);
        let replacement_log = program.as_ref().map_or_else(|| self.shaders.log(object), |program| program.log().get());
        let link = program.map(|program| program.link());
        introspection::translate_log(replacement_log.as_ref().unwrap_or(log), link, self.shaders.usage(object))
    }

    /// Whether a shader may read the browser's real `gl_DepthRange`, because no uniform replaces it.
    pub fn reads_real_depth_range(&self, gl: &RawContext, program: &Program) -> bool {
        if let Some(known) = program.reads_real_depth_range().get() {
            return known.is_truthy();
        }
        let reads = |stage: Stage| match program.usage(stage) {
            Some(usage) => {
                program.executable().variant().method == Method::AsWritten && usage.contains(ShaderUsage::DEPTH_RANGE)
            }
            None => {
                let attached = self.shaders.attached_to(gl, &program.object());
                let source = attached.and_then(|attached| gl.shader_source(&attached[stage as usize].as_ref()?.0));
                source.is_none_or(|source| source.includes("gl_DepthRange", 0))
            }
        };
        let answer = SHADER_STAGES.into_iter().any(reads);
        program.reads_real_depth_range().set(Some(answer.into()));
        answer
    }
}
