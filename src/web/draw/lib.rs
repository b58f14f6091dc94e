//! Prepares draws, and writes their steps down for the hooks.
//!
//! The work has two parts. `prepare` follows a change of program or state, and may call the browser. `write_steps`
//! follows each new list or new bounds, and only writes to wasm's memory. The hooks then make the real draws, so the
//! browser validates the application's own arguments, and no exception of theirs unwinds through wasm.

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

/// Transform feedback must see each vertex once and unmoved. Where the plan does otherwise, an extra draw
/// comes first, which only captures, and the steps run with the capture paused.
#[derive(Clone, Copy, PartialEq)]
enum Capture {
    Untouched,
    /// The application discards all primitives, so no step follows.
    Only,
    Running,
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
    /// The last that was prepared. Later ones of the same size share its steps.
    draw: Draw,
    /// The largest attribute divisor for which steps were last asked for.
    divisor: u32,
    /// That of the state's bounds, if it has any.
    visibility: Visibility,
    /// The same as of the last steps that were written.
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

    /// Where the words lie that are shared with the hooks.
    pub fn shared_words(&self) -> usize {
        word_index(&raw const *self.device.shared)
    }

    /// The list that the hooks have left since the last call into wasm.
    pub fn take_new_list(&mut self) -> Option<ViewportSet> {
        let shared = &mut self.device.shared;
        (std::mem::take(&mut shared.has_new_list) != 0).then(|| ViewportSet::from_words(shared.list))
    }

    /// Before a change of state: neither the steps nor the frusta may be used until they are published again.
    pub fn invalidate(&mut self) {
        self.prepared = None;
        self.commands.clear();
        (self.device.shared.step_count, self.device.shared.groups) = (0, 0);
    }

    /// Before a change that may bear on any program.
    pub fn forget_programs(&mut self) {
        self.prepared_ids.forget();
    }

    /// Brings the frusta up to date, and with them what sees the bounds. `has_new_bounds` culls those in any case.
    pub fn cull(&mut self, gl: &RawContext, state: &State, context: &Context, has_new_bounds: bool) {
        let Some(bounds) = state.bounds() else { return };
        if self.frusta.update(state, context.extensions.volume(), self.device.line_width(gl)) || has_new_bounds {
            self.visibility = wva_cull::cull(self.frusta.groups(), bounds);
        }
        let (groups, shared) = (self.frusta.groups(), &mut self.device.shared);
        (shared.groups, shared.group_count) = (groups.as_ptr().addr(), groups.len());
    }

    /// For bounds that were culled against the published frusta.
    pub fn did_cull(&mut self, visibility: Visibility) {
        self.visibility = visibility;
    }

    /// After new bounds have been culled. Says whether a draw within them can have any effect.
    pub fn did_set_bounds(&mut self, state: &State, context: &Context) -> bool {
        let is_visible = match (state.bounds(), state.broadcast()) {
            (None, listed) => listed.is_none_or(|listed| !listed.is_empty()),
            (Some(bounds), None) => !bounds.is_empty(),
            (Some(_), Some(listed)) => !listed.intersection(ViewportSet::from_bits(self.visibility.visible)).is_empty(),
        };
        // Neighbours in a scene are often seen by the same views.
        if self.steps_visibility != self.visibility_of(state) {
            self.device.shared.step_count = 0;
        }
        // Mostly no draw follows bounds that nobody sees.
        if is_visible && self.device.shared.step_count == 0 {
            self.write_steps(state, self.divisor);
        }
        is_visible || context.feedback.may_be_capturing()
    }

    fn visibility_of(&self, state: &State) -> Option<Visibility> {
        state.bounds().and(Some(self.visibility))
    }

    /// Readies the browser and the plan for a draw. Gives the current program's `Executable::locations`.
    pub fn prepare(
        &mut self,
        gl: &RawContext,
        (state, context, programs): (&State, &mut Context, &mut Programs),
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
        let mut prepared = Prepared::new(gl, (state, context, programs), &mut self.planner, &program, call)?;
        let (plan, variant) = (self.planner.plan(prepared.plan), prepared.request.variant);
        self.warnings.warn(gl, (state, context, programs), &program, &prepared.request, plan);
        if variant.method == Method::Clip {
            self.device.take_over_clip_distances(gl);
        }
        if variant.in_block {
            self.borrowed = program.bind_table(gl, &mut context.tables, prepared.plan, plan.table());
            prepared.passes_through &= self.borrowed.is_none();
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

    /// For the state's list and bounds, and a vertex array whose largest divisor is `divisor`. False if the draw must be
    /// prepared first.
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

    /// Says why there are several, if there are. It is kept apart, so that the usual draw runs through little code.
    #[inline(never)]
    fn write_all_steps(&mut self, state: &State, prepared: Prepared, visibility: Visibility) -> Reason {
        let (plan, variant) = (self.planner.plan(prepared.plan), prepared.request.variant);
        let (mut reason, real) = (None, self.device.shared.real);
        self.commands.clear();
        if self.capture != Capture::Untouched {
            // The step draws nothing, but not by `RASTERIZER_DISCARD`: see `Workaround::CaptureUnderEmptyScissor`.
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
                // The application's later `enable(SCISSOR_TEST)` and clears must find its own box.
                if prepared.passes_through {
                    raster.scissor_box = state.viewports()[0].scissor_box;
                }
            });
            reason = reason.or(steps_reason.filter(|_| prepared.request.shares_bounding_viewport));
        }
        reason.unwrap_or(prepared.reason)
    }

    /// After the step that only captures. Says whether the other steps may follow.
    pub fn pause_capture(&mut self, gl: &RawContext, reporter: &Reporter) -> bool {
        // What the capture rejects, for want of room or for its mode, would be drawn during a pause.
        if !reporter.take_over_errors(gl) {
            gl.pause_transform_feedback();
            self.capture = Capture::Paused;
        }
        self.capture == Capture::Paused
    }

    /// After the last step, and also after one that threw.
    pub fn finish(&mut self, gl: &RawContext) {
        if std::mem::replace(&mut self.capture, Capture::Untouched) == Capture::Paused {
            gl.resume_transform_feedback();
        }
        if let Some(borrowed) = self.borrowed.take() {
            borrowed.restore(gl);
        }
    }
}
