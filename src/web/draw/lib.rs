//! Steps a draw through its plan.
//!
//! The hook repeats the application's own call once for each step, so the browser validates the application's
//! arguments, and no exception of theirs unwinds through wasm. For a step with several copies, the hook makes the call
//! an instanced one.

#[cfg(feature = "checks")]
mod checks;
mod device;
mod divisors;
mod draw_state;
mod planner;
mod prepared;
mod samples;
mod script;
mod shortfalls;
mod uploads;

use wva_boundary::{Dirty, Gl, RawContext};
use wva_context::{Context, Reporter};
use wva_plan::copying::{Draw, MAX_SMALL_DRAW};
use wva_plan::{EMPTY_SCISSOR, Step, Steps, culling};
use wva_programs::{Programs, Views};
use wva_state::{State, ViewportSet};

pub use device::Device;
pub use divisors::Divisors;
use draw_state::{Dependencies, DrawKey, Publisher};
use planner::Planner;
use prepared::Prepared;
use script::Script;
use shortfalls::Shortfalls;
use uploads::Uploads;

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

/// A draw between its `begin` and its `end`.
struct Progress {
    steps: Steps,
    capture: Capture,
}

pub struct Draws {
    pub device: Device,
    pub divisors: Divisors,
    forces_single_pass: bool,
    planner: Planner,
    uploads: Uploads,
    publisher: Publisher,
    script: Script,
    shortfalls: Shortfalls,
    prepared: Option<Prepared>,
    /// The viewports that see the state's bounds, as of the last `cull`.
    seen: Option<ViewportSet>,
    progress: Option<Progress>,
}

impl Draws {
    pub fn new(gl: &RawContext, forces_single_pass: bool) -> Self {
        Self {
            device: Device::default(),
            divisors: Divisors::new(gl),
            forces_single_pass,
            planner: Planner::default(),
            uploads: Uploads::new(gl),
            publisher: Publisher::new(gl),
            script: Script::default(),
            shortfalls: Shortfalls::default(),
            prepared: None,
            seen: None,
            progress: None,
        }
    }

    /// After the bounds have been set. Says whether a draw within them can have any effect.
    pub fn cull(&mut self, gl: &RawContext, state: &State, context: &Context) -> bool {
        let line_width = if state.bounds().is_some() { self.device.line_width(gl) } else { 1.0 };
        self.seen = culling::seen(state, context.extensions.volume(), line_width);
        let is_seen = self.seen.map_or(state.bounds().is_none_or(|bounds| !bounds.is_empty()), |seen| !seen.is_empty());
        is_seen || context.feedback.may_be_capturing()
    }

    /// Prepares the first real draw, and says whether that is all, and its draw state may serve later draws.
    /// If not, the hook draws, and again while `next_step` says so.
    pub fn begin(
        &mut self,
        gl: &RawContext,
        (state, context, programs): (&State, &mut Context, &mut Programs),
        dirty_bits: u32,
        mode: u32,
        vertices: f64,
    ) -> bool {
        self.planner.sync(dirty_bits);
        self.publisher.sync(dirty_bits);
        self.divisors.sync(dirty_bits);
        let draw = Draw { vertices, forces_single_pass: self.forces_single_pass };
        let is_prepared =
            self.prepared.as_ref().is_some_and(|last| last.serves(state, &self.planner, dirty_bits, mode, draw));
        if !is_prepared {
            let call = (mode, self.device.primitive(gl, mode), draw);
            self.prepared =
                Prepared::new(gl, (state, context, programs), (&mut self.planner, &mut self.shortfalls), call);
            self.cull(gl, state, context);
        }
        let Some(prepared) = &self.prepared else {
            self.publisher.set_copies(1);
            return false;
        };

        let (plan, seen) = (self.planner.plan(prepared.plan), state.bounds().and(self.seen));
        let steps = draw.steps(state, (plan, &prepared.request), seen, &mut || self.divisors.largest(gl));
        self.progress = Some(Progress { steps, capture: Capture::Untouched });
        if (plan.moves_vertices() || plan.passes().len() > 1) && context.feedback.is_capturing(gl) {
            self.prepare_capture(gl, &context.reporter, programs);
            return false;
        }
        let Some(step) = self.next_step(gl, &context.reporter, programs) else { return false };
        if self.publish(gl, state, step, !is_prepared) {
            return true;
        }
        // Two draws alike make a third likely.
        if is_prepared && !Dirty::Copies.is_in(dirty_bits) && vertices <= MAX_SMALL_DRAW {
            self.publish_script(steps);
        }
        false
    }

    fn dependencies(&self, key: DrawKey) -> Dependencies {
        Dependencies { key, divisors: self.divisors.is_in_use(), multisampling: self.planner.asked_for_samples() }
    }

    /// Leaves the next draws' `steps` to the hooks, if they can take them.
    fn publish_script(&mut self, steps: Steps) {
        let Some(prepared) = self.prepared.as_ref().filter(|prepared| prepared.request.variant.rows < 2) else {
            return;
        };
        let (plan, dependencies) = (self.planner.plan(prepared.plan), self.dependencies(DrawKey::Scripted));
        let uniforms = if prepared.has_location { plan.changing_length() } else { 0 };
        self.publisher.set_script(self.script.write(plan, steps, uniforms));
        self.publisher.publish(dependencies, None);
    }

    /// Ends the draw, if `step` is its only one and may serve later draws. Says so.
    fn publish(&mut self, gl: &RawContext, state: &State, step: Step, is_new: bool) -> bool {
        let (Some(prepared), Some(progress)) = (&self.prepared, &mut self.progress) else { return false };
        if prepared.may_relink() || !progress.steps.is_done(self.planner.plan(prepared.plan)) {
            return false;
        }
        let passes_through = prepared.may_pass_through && self.device.has_scissor_box(state.viewports()[0].scissor_box);
        let key = if passes_through { DrawKey::PassThrough } else { DrawKey::Planned(prepared.plan, step) };
        // Where only the copies have changed, the next draw's most likely will too, so no switch could use the entry.
        let program = (is_new && prepared.can_return).then(|| gl.bound_program());
        self.publisher.publish(self.dependencies(key), program.as_ref());
        self.end(gl);
        true
    }

    /// Prepares the draw that only captures.
    fn prepare_capture(&mut self, gl: &RawContext, reporter: &Reporter, programs: &Programs) {
        let Some(progress) = &mut self.progress else { return };
        if gl.is_enabled(Gl::RASTERIZER_DISCARD) {
            progress.capture = Capture::Only;
        } else {
            progress.capture = Capture::Running;
            reporter.take_over_errors(gl);
            // On SwiftShader, an occlusion query with a draw under RASTERIZER_DISCARD never ends.
            self.device.apply_scissor(gl, EMPTY_SCISSOR);
        }
        self.set_views(gl, programs, None);
        self.make_copies(gl, 1);
    }

    /// Prepares the next real draw or, if there is none, ends the draw.
    pub fn next_step(&mut self, gl: &RawContext, reporter: &Reporter, programs: &Programs) -> Option<Step> {
        let (prepared, progress) = (self.prepared.as_ref()?, self.progress.as_mut()?);
        // What the capture rejects, for want of room or for its mode, would be drawn during a pause.
        if progress.capture == Capture::Running && !reporter.take_over_errors(gl) {
            gl.pause_transform_feedback();
            progress.capture = Capture::Paused;
        }
        let may_draw = matches!(progress.capture, Capture::Untouched | Capture::Paused);
        let Some(step) = progress.steps.next(self.planner.plan(prepared.plan)).filter(|_| may_draw) else {
            self.end(gl);
            return None;
        };
        self.device.apply(gl, step.raster, prepared.request.variant.method);
        self.set_views(gl, programs, Some(&step));
        self.make_copies(gl, step.copies.count() as u32);
        Some(step)
    }

    /// Also after a draw that threw.
    pub fn end(&mut self, gl: &RawContext) {
        if self.progress.take().is_some_and(|progress| progress.capture == Capture::Paused) {
            gl.resume_transform_feedback();
        }
    }

    /// Without a step, the vertices are left alone.
    fn set_views(&mut self, gl: &RawContext, programs: &Programs, step: Option<&Step>) {
        let Some(prepared) = &mut self.prepared else { return };
        let (id, variant) = (prepared.plan, prepared.request.variant);
        let plan = self.planner.plan(id);
        let wanted = step.map_or(Views::Neutral, |step| self.uploads.wanted(id, plan, step, variant));
        let held = std::mem::replace(&mut prepared.views, wanted);
        if held == wanted {
            return;
        }
        // Only the first two changes reach the program's record. After those it knows the plan, and not the step.
        let record = if prepared.record.is_some() { wanted.without_step(held) } else { wanted };
        if prepared.record.replace(record) != Some(record)
            && let Some(executable) = programs.current_executable(gl)
        {
            executable.did_set_views(record);
            prepared.has_location = self.uploads.aim_at(gl, &executable);
        }
        if !prepared.has_location {
            return;
        }
        match step.filter(|_| wanted != Views::Neutral) {
            Some(step) => self.uploads.send_step(gl, held, (id, plan), step, variant),
            None => self.uploads.send_neutral(gl, held, variant),
        }
    }

    fn make_copies(&mut self, gl: &RawContext, copies: u32) {
        self.publisher.set_copies(copies);
        self.divisors.scale(gl, copies);
    }
}
