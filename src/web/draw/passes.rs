//! Steps a draw through its plan. The hook repeats the application's own call once for each pass, so the browser
//! validates the application's arguments, and no exception of theirs unwinds through wasm.
//! For a pass with several copies, the hook makes the call an instanced one.

use wasm_bindgen::prelude::*;

use super::{samples, uploads};
use crate::plan::{EMPTY_SCISSOR, PlanId, Primitive, Request, copying, uniforms};
use crate::web::context::extensions::Extension;
use crate::web::records::ProgramRecord;
use crate::web::{Core, Gl, Host, set_up};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(method, setter)]
    fn set_copies(this: &Host, copies: u32);
    #[wasm_bindgen(method, setter = maxVertices)]
    fn set_max_vertices(this: &Host, vertices: f64);
}

/// Transform feedback must see each vertex once and unmoved. Where the plan does otherwise, an extra draw
/// comes first, which only captures, and the passes run with the capture paused.
#[derive(Clone, Copy, Default)]
enum Capture {
    #[default]
    Untouched,
    /// The application discards all primitives, so no pass follows.
    Only,
    Running,
    Paused,
}

#[derive(Default)]
pub struct Progress {
    pub plan: PlanId,
    next_pass: usize,
    capture: Capture,
}

#[wasm_bindgen]
impl Core {
    /// Prepares the first real draw. If it is the only one, this gives its set-up, and later draws of this `mode` need
    /// no preparing until something changes. `NONE` means: draw, again while `next_pass` says so, and end.
    ///
    /// `vertices` counts those of all instances. It is NaN for a call that has no instanced equal.
    #[wasm_bindgen(js_name = beginDraw)]
    pub fn begin_draw(&mut self, gl: &Host, mode: u32, vertices: f64) -> f64 {
        let primitive = self.device.primitive(gl, mode);
        if self.state.broadcast().is_some() {
            self.relink_for_broadcast(gl, primitive, vertices);
        }
        let Some(program) = linked_program(gl) else {
            gl.set_copies(1);
            return set_up::UNSHARED;
        };
        program.set_set_up(set_up::NONE);
        let form = program.form();
        let limits = copying::limits(&self.state, form)
            .filter(|limits| vertices <= limits.vertices && self.divisors.largest(gl) <= limits.divisor);
        if let Some(limits) = limits {
            gl.set_max_vertices(limits.vertices);
        }
        let mut request = Request {
            form,
            primitive,
            stands_in_for_table: program.stands_in_for_table() && primitive == Primitive::Triangles,
            may_instance: limits.is_some(),
            volume: self.extensions.volume,
            is_multisampled: false,
        };
        self.progress = Progress { plan: self.find_plan(gl, &mut request), ..Progress::default() };
        self.warn_of_shortfalls(gl, &program, &request);
        self.uploads.follow_plans(self.plans.passes_made());
        uploads::send_depth_range(gl, &program, &self.state);

        let plan = self.plans.plan(self.progress.plan);
        let is_single = plan.passes().len() == 1;
        if (plan.moves_vertices() || !is_single) && self.feedback.is_capturing(gl) {
            if gl.is_enabled(Gl::RASTERIZER_DISCARD) {
                self.progress.capture = Capture::Only;
            } else {
                self.progress.capture = Capture::Running;
                self.reporter.take_over_errors(gl);
                // On SwiftShader, an occlusion query with a draw under RASTERIZER_DISCARD never ends.
                self.device.apply_scissor(gl, EMPTY_SCISSOR);
            }
            self.uploads.send_views(gl, &program, uniforms::neutral(form), 0);
            self.make_copies(gl, 1);
            return set_up::NONE;
        }
        self.next_pass(gl);
        if is_single { self.name_set_up(&program) } else { set_up::NONE }
    }

    /// Prepares the next real draw, if there is one.
    #[wasm_bindgen(js_name = nextPass)]
    pub fn next_pass(&mut self, gl: &Host) -> bool {
        let Some(program) = linked_program(gl) else { return false };
        match self.progress.capture {
            Capture::Only => return false,
            // What the capture rejects, for want of room or for its mode, would be drawn during a pause.
            Capture::Running if self.reporter.take_over_errors(gl) => return false,
            Capture::Running => {
                gl.pause_transform_feedback();
                self.progress.capture = Capture::Paused;
            }
            Capture::Untouched | Capture::Paused => {}
        }
        let Progress { plan: id, next_pass: number, .. } = self.progress;
        let plan = self.plans.plan(id);
        let Some(pass) = plan.passes().get(number) else { return false };
        self.progress.next_pass += 1;
        self.device.apply(gl, pass.raster, program.form().method);
        self.uploads.send_views(gl, &program, plan.uniforms(pass), self.plans.stamp(id, number));
        self.make_copies(gl, pass.copies);
        true
    }

    /// Also after a draw that threw.
    #[wasm_bindgen(js_name = endDraw)]
    pub fn end_draw(&mut self, gl: &Host) {
        if matches!(std::mem::take(&mut self.progress.capture), Capture::Paused) {
            gl.resume_transform_feedback();
        }
    }

    /// Before a clear or a blit.
    #[wasm_bindgen(js_name = useFirstScissor)]
    pub fn use_first_scissor(&mut self, gl: &Host) {
        self.device.apply_scissor(gl, self.state.viewports()[0].scissor());
    }
}

impl Core {
    fn make_copies(&mut self, gl: &Host, copies: u32) {
        gl.set_copies(copies);
        self.divisors.scale(gl, copies);
    }

    /// Completes `request`. Each of the two questions costs a query, so it waits for a plan that depends on it.
    fn find_plan(&mut self, gl: &Host, request: &mut Request) -> PlanId {
        let id = self.plans.find(&self.state, request);
        let (plan, assumed) = (self.plans.plan(id), *request);
        if plan.remaps_depth() {
            self.extensions.borrow(gl, Extension::DepthClamp);
            request.volume = self.extensions.volume;
        }
        request.is_multisampled = plan.has_fractions() && samples::is_multisampled(gl);
        if *request == assumed { id } else { self.plans.find(&self.state, request) }
    }
}

/// Without one, the browser rejects the draw.
fn linked_program(gl: &Host) -> Option<ProgramRecord> {
    gl.current_program().filter(ProgramRecord::is_linked)
}
