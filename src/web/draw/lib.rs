//! Steps a draw through its plan.
//!
//! The hook repeats the application's own call once for each pass, so the browser validates the application's
//! arguments, and no exception of theirs unwinds through wasm. For a pass with several copies, the hook makes the call
//! an instanced one.

#[cfg(feature = "checks")]
mod checks;
mod device;
mod divisors;
mod draw_state;
mod planner;
mod samples;
mod shortfalls;
mod uploads;

use wva_boundary::{Gl, RawContext};
use wva_context::{Context, Reporter};
use wva_plan::{EMPTY_SCISSOR, PlanId, copying};
use wva_programs::{Executable, Programs};
use wva_state::State;
use wva_variant::{Method, VariantKey};

pub use device::Device;
pub use divisors::Divisors;
use draw_state::{Dependencies, DrawKey, Publisher};
use planner::{Call, Planner};
use shortfalls::EdgeWarning;
use uploads::Uploads;

/// Transform feedback must see each vertex once and unmoved. Where the plan does otherwise, an extra draw
/// comes first, which only captures, and the passes run with the capture paused.
#[derive(Clone, Copy, PartialEq)]
enum Capture {
    Untouched,
    /// The application discards all primitives, so no pass follows.
    Only,
    Running,
    Paused,
}

/// A draw between its `begin` and its `end`.
struct Progress {
    executable: Executable,
    variant: VariantKey,
    plan: PlanId,
    next_pass: usize,
    capture: Capture,
}

pub struct Draws {
    pub device: Device,
    pub divisors: Divisors,
    planner: Planner,
    uploads: Uploads,
    publisher: Publisher,
    edge_warning: EdgeWarning,
    progress: Option<Progress>,
}

impl Draws {
    pub fn new(gl: &RawContext) -> Self {
        Self {
            device: Device::default(),
            divisors: Divisors::new(gl),
            planner: Planner::default(),
            uploads: Uploads::default(),
            publisher: Publisher::new(gl),
            edge_warning: EdgeWarning::default(),
            progress: None,
        }
    }

    /// Drops what the changes since the last `begin` have outdated.
    pub fn sync(&mut self, dirty_bits: u32) {
        self.planner.sync(dirty_bits);
        self.publisher.sync(dirty_bits);
    }

    /// Prepares the first real draw, and says whether that is all, and its draw state may serve later draws.
    /// If not, the hook draws, again while `next_pass` says so, and calls `end`.
    pub fn begin(
        &mut self,
        gl: &RawContext,
        state: &State,
        context: &mut Context,
        programs: &mut Programs,
        mode: u32,
        vertices: f64,
    ) -> bool {
        let call = Call { primitive: self.device.primitive(gl, mode), vertices };
        let object = gl.bound_program();
        let is_broadcasting = state.broadcast().is_some();
        if is_broadcasting && let Some(program) = programs.linked(&object) {
            programs.relink_for_broadcast(gl, state, context, &program, (call.primitive, vertices));
        }
        // Without one, the browser rejects the draw.
        let Some(program) = programs.linked(&object) else {
            self.publisher.set_copies(1);
            return false;
        };

        let Context { extensions, feedback, reporter, .. } = context;
        let mut request = planner::request(state, &program, call, extensions.volume(), &|| self.divisors.largest(gl));
        let id = self.planner.find(gl, state, extensions, &mut request);
        let (plan, variant, executable) = (self.planner.plan(id), request.variant, program.executable());
        self.edge_warning.give_if_due(gl, reporter, &request);
        if let Some(shortfall) = shortfalls::of_program(gl, state, programs, &program, &request, plan)
            && program.claim_warning()
        {
            reporter.warn(gl, shortfall);
        }
        executable.set_depth_range(gl, state.viewports()[0].float_depth_range());

        let is_single = plan.passes().len() == 1;
        let may_pass_through = plan.is_plain() && variant.method != Method::Clip && !executable.has_depth_uniform();
        let must_capture_apart = (plan.moves_vertices() || !is_single) && feedback.is_capturing(gl);
        self.progress = Some(Progress { executable, variant, plan: id, next_pass: 0, capture: Capture::Untouched });
        if must_capture_apart {
            self.prepare_capture(gl, reporter);
            return false;
        }
        self.next_pass(gl, reporter);
        // Whether a link of ours is due depends on each draw's size.
        if !is_single || (is_broadcasting && program.relink().is_open()) {
            return false;
        }

        self.progress = None;
        let passes_through = may_pass_through && self.device.has_scissor_box(state.viewports()[0].scissor_box);
        let dependencies = Dependencies {
            key: if passes_through { DrawKey::PassThrough } else { DrawKey::Planned(id) },
            divisors: self.divisors.is_in_use(),
            multisampling: self.planner.asked_for_samples(),
        };
        // The browser may refuse a switch during a capture, or to a deleted program.
        let can_return = !feedback.may_be_capturing() && program.is_usable();
        self.publisher.publish(dependencies, can_return.then_some(&object));
        if let Some(limits) = copying::limits(state, variant) {
            self.publisher.set_max_vertices(limits.vertices);
        }
        true
    }

    /// Prepares the draw that only captures.
    fn prepare_capture(&mut self, gl: &RawContext, reporter: &Reporter) {
        let Some(progress) = &mut self.progress else { return };
        if gl.is_enabled(Gl::RASTERIZER_DISCARD) {
            progress.capture = Capture::Only;
        } else {
            progress.capture = Capture::Running;
            reporter.take_over_errors(gl);
            // On SwiftShader, an occlusion query with a draw under RASTERIZER_DISCARD never ends.
            self.device.apply_scissor(gl, EMPTY_SCISSOR);
        }
        progress.executable.set_views(gl, self.uploads.neutral(progress.variant));
        self.make_copies(gl, 1);
    }

    /// Prepares the next real draw, if there is one.
    pub fn next_pass(&mut self, gl: &RawContext, reporter: &Reporter) -> bool {
        let Some(progress) = &mut self.progress else { return false };
        match progress.capture {
            Capture::Only => return false,
            // What the capture rejects, for want of room or for its mode, would be drawn during a pause.
            Capture::Running if reporter.take_over_errors(gl) => return false,
            Capture::Running => {
                gl.pause_transform_feedback();
                progress.capture = Capture::Paused;
            }
            Capture::Untouched | Capture::Paused => {}
        }
        let Progress { variant, plan: id, next_pass: number, .. } = *progress;
        let plan = self.planner.plan(id);
        let Some(pass) = plan.passes().get(number) else { return false };
        progress.next_pass += 1;
        self.device.apply(gl, pass.raster, variant.method);
        progress.executable.set_views(gl, self.uploads.of_pass(id, plan, number, variant));
        self.make_copies(gl, pass.copies);
        true
    }

    /// Also after a draw that threw.
    pub fn end(&mut self, gl: &RawContext) {
        if self.progress.take().is_some_and(|progress| progress.capture == Capture::Paused) {
            gl.resume_transform_feedback();
        }
    }

    fn make_copies(&mut self, gl: &RawContext, copies: u32) {
        self.publisher.set_copies(copies);
        self.divisors.scale(gl, copies);
    }
}
