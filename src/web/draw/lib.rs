//! Prepares draws, and writes their steps to wasm's memory for the hooks.
//!
//! The work has two parts. `prepare` runs after a change of program or state, and may call the browser. `write_steps`
//! runs after each new list or new bounds, and only writes to wasm's memory. The hooks then make the real draws, so
//! that the browser validates the application's arguments and no exception unwinds through wasm.

#[cfg(feature = "checks")]
mod checks;
mod commands;
mod device;
mod planner;
mod prepared;
mod prepared_ids;
mod reasons;
mod samples;
mod shared;
mod warnings;

use js_sys::Array;
use wva_boundary::{Gl, RawContext};
use wva_context::{BorrowedBinding, Context, Reporter};
use wva_cull::Visibility;
use wva_layers::Layers;
use wva_plan::copying::{Draw, MAX_INSTANCED_VERTICES};
use wva_plan::culling::FrustumCache;
use wva_plan::{EMPTY_SCISSOR, Reason, Step};
use wva_programs::{Program, Programs};
use wva_state::{State, ViewportSet};
use wva_variant::Method;

#[cfg(feature = "checks")]
pub use checks::RealDraw;
use commands::Commands;
pub use device::Device;
use planner::Planner;
use prepared::Prepared;
use prepared_ids::PreparedIds;
use shared::{Flags, RasterWords, word_index};
use warnings::Warnings;

/// Transform feedback must record each vertex once and unmoved. If the plan would move or repeat vertices, an extra
/// draw that only captures comes first, and the other steps run with the capture paused.
#[derive(Clone, Copy, PartialEq)]
enum Capture {
    /// The draw needs no extra step for a capture.
    Untouched,
    /// `RASTERIZER_DISCARD` is enabled, so the capturing step is the only one.
    Only,
    /// The capturing step comes next.
    Running,
    /// The capturing step is done, and `finish` must resume the capture.
    Paused,
}

pub struct Draws {
    pub device: Device,
    planner: Planner,
    frusta: FrustumCache,
    prepared_ids: PreparedIds,
    warnings: Warnings,
    commands: Commands,
    prepared: Option<Prepared>,
    /// The draw that was last prepared. Later draws of the same size class reuse its steps.
    draw: Draw,
    /// The largest attribute divisor, as of the last `write_steps`.
    divisor: u32,
    /// The views in which the state's bounds are visible. It is meaningless without bounds.
    visibility: Visibility,
    /// The visibility that the current steps were written for, or `None` if there were no bounds.
    steps_visibility: Option<Visibility>,
    capture: Capture,
    borrowed: Option<BorrowedBinding>,
}

impl Draws {
    pub fn new(forces_single_pass: bool) -> Self {
        let mut device = Device::default();
        device.shared.max_vertices = MAX_INSTANCED_VERTICES as u32;
        Self {
            device,
            planner: Planner::default(),
            frusta: FrustumCache::default(),
            prepared_ids: PreparedIds::default(),
            warnings: Warnings::default(),
            commands: Commands::default(),
            prepared: None,
            draw: Draw { vertices: 0.0, forces_single_pass },
            divisor: 0,
            visibility: Visibility::UNBOUNDED,
            steps_visibility: None,
            capture: Capture::Untouched,
            borrowed: None,
        }
    }

    /// The word index in wasm's memory of the `Shared` struct.
    pub fn shared_words(&self) -> usize {
        word_index(&raw const *self.device.shared)
    }

    /// Takes the broadcast list that the hooks have written since the last call into wasm, if there is one.
    pub fn take_new_list(&mut self) -> Option<ViewportSet> {
        let shared = &mut self.device.shared;
        (std::mem::take(&mut shared.has_new_list) != 0).then(|| ViewportSet::from_words(shared.list))
    }

    /// Stops the hooks from using the steps and the frusta. This must run before any change of state.
    pub fn invalidate(&mut self) {
        self.prepared = None;
        self.commands.clear();
        (self.device.shared.step_count, self.device.shared.groups) = (0, 0);
    }

    /// This must run before a change that may affect any program.
    pub fn forget_programs(&mut self) {
        self.prepared_ids.forget();
    }

    /// Updates the frusta, and shares them with the hooks. It culls the bounds again if the frusta or the bounds are
    /// new.
    pub fn cull(&mut self, gl: &RawContext, state: &State, context: &Context, has_new_bounds: bool) {
        let Some(bounds) = state.bounds() else { return };
        if self.frusta.update(state, context.extensions.volume(), self.device.line_width(gl)) || has_new_bounds {
            self.visibility = wva_cull::cull(self.frusta.groups(), bounds);
        }
        let (groups, shared) = (self.frusta.groups(), &mut self.device.shared);
        (shared.groups, shared.group_count) = (groups.as_ptr().addr(), groups.len());
    }

    /// Takes the result of the SIMD module, which has culled the bounds against the shared frusta.
    pub fn did_cull(&mut self, visibility: Visibility) {
        self.visibility = visibility;
    }

    /// Runs after new bounds have been culled. Returns whether a draw within them can have any effect.
    pub fn did_set_bounds(&mut self, state: &State, context: &Context) -> bool {
        let is_visible = match (state.bounds(), state.broadcast()) {
            (None, listed) => listed.is_none_or(|listed| !listed.is_empty()),
            (Some(bounds), None) => !bounds.is_empty(),
            (Some(_), Some(listed)) => !listed.intersection(ViewportSet::from_bits(self.visibility.visible)).is_empty(),
        };
        // Consecutive objects in a scene are often visible in the same views, and then keep the steps.
        if self.steps_visibility != self.visibility_of(state) {
            self.device.shared.step_count = 0;
        }
        // Steps are not written for invisible bounds, because the application usually skips that draw.
        if is_visible && self.device.shared.step_count == 0 {
            self.write_steps(state, self.divisor);
        }
        is_visible || context.feedback.may_be_capturing()
    }

    fn visibility_of(&self, state: &State) -> Option<Visibility> {
        state.bounds().and(Some(self.visibility))
    }

    /// Finds the plan for a draw, and sets up the browser for it. Returns the current program's
    /// `Executable::locations`.
    pub fn prepare(
        &mut self,
        gl: &RawContext,
        (state, context, programs): (&State, &mut Context, &mut Programs),
        layers: &mut Layers,
        dirty_bits: u32,
        mode: u32,
        vertices: f64,
    ) -> Option<Array> {
        self.invalidate();
        self.device.shared.flags = Flags::empty();
        self.planner.sync(dirty_bits);
        self.draw.vertices = vertices;
        let program = programs.linked(&gl.bound_program())?;
        let call = (self.device.primitive(gl, mode), self.draw);
        let tiles = layers.find_tiles(gl, &context.reporter);
        let mut prepared = Prepared::new(gl, (state, context, programs), &mut self.planner, &program, call, tiles)?;
        let (plan, variant) = (self.planner.plan(prepared.plan), prepared.request.variant);
        self.warnings.warn(gl, (state, context, programs), &program, &prepared.request, plan);
        if let Some(layering) = prepared.request.layering {
            layers.will_draw(gl, layering.tiles, plan.layers());
            layers.bind_page(gl, plan.passes()[0].raster.page);
        }
        if variant.method == Method::Clip {
            self.device.take_over_clip_distances(gl);
        }
        if variant.in_block {
            self.borrowed = program.bind_table(gl, &mut context.tables, prepared.plan, plan.table());
            prepared.passes_through &= self.borrowed.is_none();
            if prepared.request.reads_uniforms {
                context.tables.upload_viewport_uniforms(gl, prepared.plan, &state.uniforms, variant.uniform_vectors);
            }
        }
        if (plan.moves_vertices() || plan.passes().len() > 1) && context.feedback.is_capturing(gl) {
            self.capture = if gl.is_enabled(Gl::RASTERIZER_DISCARD) { Capture::Only } else { Capture::Running };
        }
        if self.capture == Capture::Running {
            context.reporter.take_over_errors(gl);
        }
        self.cull(gl, state, context, false);
        self.write_shared(prepared, context, &program);
        program.executable().locations().get()
    }

    fn write_shared(&mut self, prepared: Prepared, context: &Context, program: &Program) {
        let (plan, shared) = (self.planner.plan(prepared.plan), &mut self.device.shared);
        let mut flags = Flags::PREPARED;
        flags.set(Flags::PASSES_THROUGH, prepared.passes_through);
        flags.set(Flags::CAN_SWITCH_BACK, !context.feedback.may_be_capturing() && program.is_usable());
        flags.set(Flags::MAY_INSTANCE, plan.passes().iter().any(|pass| pass.copies.count() > 1));
        flags.set(Flags::CAPTURES, self.capture == Capture::Running);
        flags.set(Flags::MUST_FINISH, self.capture != Capture::Untouched || self.borrowed.is_some());
        flags.set(Flags::HAS_PAGES, plan.passes().iter().any(|pass| pass.raster.page != plan.passes()[0].raster.page));
        shared.flags = flags;
        shared.depends_on = prepared.depends_on();
        shared.prepared_id = self.prepared_ids.of(&prepared);
        let single_step =
            if prepared.may_relink() { ViewportSet::default() } else { plan.single_step_viewports(&prepared.request) };
        (shared.single_step_viewports, shared.list_header) =
            (single_step.to_bits() as u32, plan.passes()[0].header.to_bits());
        shared.list_length = 4 * prepared.request.variant.list_vectors();
        shared.views_length = 4 * prepared.request.variant.views_vectors();
        self.prepared = Some(prepared);
    }

    /// Writes the steps for the state's list and bounds. `divisor` is the largest one in the bound vertex array.
    /// Returns false if the draw must be prepared first.
    pub fn write_steps(&mut self, state: &State, divisor: u32) -> bool {
        (self.divisor, self.steps_visibility) = (divisor, self.visibility_of(state));
        let Some(prepared) = self.prepared.as_ref().filter(|last| last.is_still_valid(state, &self.planner, self.draw))
        else {
            return false;
        };
        let (plan, visibility) =
            (self.planner.plan(prepared.plan), self.steps_visibility.unwrap_or(Visibility::UNBOUNDED));
        if divisor == 0
            && self.commands.is_only(Step::FIRST_PASS)
            && let Some(copies) = self.draw.single_step_copies(state, (plan, &prepared.request), visibility)
        {
            self.commands.replace_copies(plan.passes()[0].header, copies);
        } else {
            self.device.shared.reason = self.write_all_steps(state, *prepared, visibility) as u32;
        }
        (self.device.shared.steps, self.device.shared.step_count) = (self.commands.start(), self.commands.count());
        true
    }

    /// Returns why there are several steps, if there are. It is not inlined, so that the usual draw runs through little
    /// code.
    #[inline(never)]
    fn write_all_steps(&mut self, state: &State, prepared: Prepared, visibility: Visibility) -> Reason {
        let (plan, variant) = (self.planner.plan(prepared.plan), prepared.request.variant);
        let (mut reason, real) = (None, self.device.shared.real);
        self.commands.clear();
        if self.capture != Capture::Untouched {
            // An empty scissor hides this step, rather than `RASTERIZER_DISCARD`: see
            // `Workaround::CaptureUnderEmptyScissor`.
            let draws_nothing = RasterWords { scissor_test: 1, scissor_box: EMPTY_SCISSOR.unwrap_or_default(), ..real };
            self.commands.push_neutral(if self.capture == Capture::Only { real } else { draws_nothing }, variant);
            reason = Some(Reason::TransformFeedback);
        }
        if self.capture != Capture::Only {
            let steps = self.draw.steps(state, (plan, &prepared.request), visibility, self.divisor);
            let application_distances =
                self.device.application_clip_distances().filter(|_| variant.method != Method::Clip);
            let steps_reason = self.commands.push_all((plan, variant), steps, |raster| {
                raster.clip_distances = application_distances.map_or(raster.clip_distances, i32::from);
                // A later `enable(SCISSOR_TEST)` or clear goes straight to the browser, and must find the application's
                // box.
                if prepared.passes_through {
                    raster.scissor_box = state.viewports()[0].scissor_box;
                }
            });
            reason = reason.or(steps_reason.filter(|_| prepared.request.shares_bounding_viewport));
        }
        reason.unwrap_or(prepared.reason)
    }

    /// Runs after the step that only captures. Returns whether the other steps may follow.
    pub fn pause_capture(&mut self, gl: &RawContext, reporter: &Reporter) -> bool {
        // Transform feedback may reject a draw for its mode or for lack of buffer space. With the capture paused, that
        // draw would wrongly succeed.
        if !reporter.take_over_errors(gl) {
            gl.pause_transform_feedback();
            self.capture = Capture::Paused;
        }
        self.capture == Capture::Paused
    }

    /// Runs after the last step, even if a step threw.
    pub fn finish(&mut self, gl: &RawContext) {
        if std::mem::replace(&mut self.capture, Capture::Untouched) == Capture::Paused {
            gl.resume_transform_feedback();
        }
        if let Some(borrowed) = self.borrowed.take() {
            borrowed.restore(gl);
        }
    }
}
