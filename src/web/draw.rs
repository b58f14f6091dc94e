//! Steps a draw through its plan. The hook repeats the application's own call once for each pass, so the browser
//! validates the application's arguments, and no exception of theirs unwinds through wasm.
//! For a pass with several copies, the hook makes the call an instanced one.

use wasm_bindgen::prelude::*;

use super::device::switch;
use super::records::ProgramRecord;
use super::{Core, Gl, Host};
use crate::form::{Form, Method};
use crate::glsl::Facts;
use crate::plan::{PlanId, Request, copying, uniforms};

const AS_WRITTEN: &str = "the current program cannot get a viewport's fraction, reversed depth range, transform or \
    index: its vertex shader was compiled before install, or has no room for 2 more uniform vectors. \
    It draws untransformed, to the nearest whole pixels, with near and far in ascending order, and reads index 0";
const UNTRANSFORMED: &str =
    "the current program draws without the viewports' transforms: its vertex shader needs 4 more free uniform vectors";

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
    Running {
        own_discard: bool,
    },
    Paused,
}

#[derive(Default)]
pub struct Progress {
    plan: PlanId,
    next_pass: usize,
    capture: Capture,
}

#[wasm_bindgen]
impl Core {
    /// Prepares the first real draw. True means that it is the only one, and that later draws of this `mode` need
    /// no preparing until something changes. False means: draw, again while `next_pass` says so, then `end_draw`.
    ///
    /// `vertices` counts those of all instances. It is NaN for a call that has no instanced equal.
    #[wasm_bindgen(js_name = beginDraw)]
    pub fn begin_draw(&mut self, gl: &Host, mode: u32, vertices: f64) -> bool {
        if self.state.broadcast().is_some() {
            self.relink_for_broadcast(gl);
        }
        let Some(program) = linked_program(gl) else {
            gl.set_copies(1);
            return true;
        };
        let form = program.form();
        let limits = copying::limits(&self.state, form)
            .filter(|limits| vertices <= limits.vertices && self.divisors.largest(gl) <= limits.divisor);
        if let Some(limits) = limits {
            gl.set_max_vertices(limits.vertices);
        }
        let request = Request { form, primitive: self.device.primitive(mode), may_instance: limits.is_some() };
        self.progress = Progress { plan: self.plans.find(&self.state, request), ..Progress::default() };
        self.warn_if_approximate(gl, &program, form);
        self.upload_depth_range(gl, &program);

        let plan = self.plans.plan(self.progress.plan);
        let is_single = plan.passes().len() == 1;
        if (plan.moves_vertices() || !is_single) && self.feedback.is_capturing(gl) {
            self.progress.capture = Capture::Running { own_discard: gl.is_enabled(Gl::RASTERIZER_DISCARD) };
            gl.enable(Gl::RASTERIZER_DISCARD);
            upload_views(gl, &program, uniforms::neutral(form), 0);
            self.make_copies(gl, 1);
            return false;
        }
        self.next_pass(gl);
        is_single
    }

    /// Prepares the next real draw, if there is one.
    #[wasm_bindgen(js_name = nextPass)]
    pub fn next_pass(&mut self, gl: &Host) -> bool {
        let Some(program) = linked_program(gl) else { return false };
        if let Capture::Running { own_discard } = self.progress.capture {
            switch(gl, Gl::RASTERIZER_DISCARD, own_discard);
            gl.pause_transform_feedback();
            self.progress.capture = Capture::Paused;
        }
        let Progress { plan: id, next_pass: number, .. } = self.progress;
        let plan = self.plans.plan(id);
        let Some(pass) = plan.passes().get(number) else { return false };
        self.progress.next_pass += 1;
        self.device.apply(gl, pass.raster, program.form().method);
        upload_views(gl, &program, plan.uniforms(pass), self.plans.stamp(id, number));
        self.make_copies(gl, pass.copies);
        true
    }

    /// Also after a draw that threw.
    #[wasm_bindgen(js_name = endDraw)]
    pub fn end_draw(&mut self, gl: &Host) {
        match std::mem::take(&mut self.progress.capture) {
            Capture::Untouched => {}
            Capture::Running { own_discard } => switch(gl, Gl::RASTERIZER_DISCARD, own_discard),
            Capture::Paused => gl.resume_transform_feedback(),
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

    fn warn_if_approximate(&mut self, gl: &Host, program: &ProgramRecord, form: Form) {
        let is_as_written = form.method == Method::AsWritten;
        let misses_index = is_as_written
            && self.state.broadcast().is_some()
            && program.fragment().is_some_and(|unit| unit.facts().contains(Facts::VIEWPORT_INDEX));
        if (misses_index || self.plans.plan(self.progress.plan).is_approximate()) && !program.has_warned() {
            program.set_has_warned(true);
            self.reporter.warn(gl, if is_as_written { AS_WRITTEN } else { UNTRANSFORMED });
        }
    }

    fn upload_depth_range(&self, gl: &Host, program: &ProgramRecord) {
        let revision = self.state.revision() as f64;
        if let Some(location) = program.depth_location()
            && program.depth_revision() != revision
        {
            program.set_depth_revision(revision);
            let [near, far] = self.state.viewports()[0].depth_range.map(|depth| depth as f32);
            gl.uniform3f(Some(&location), near, far, far - near);
        }
    }
}

/// Without one, the browser rejects the draw.
fn linked_program(gl: &Host) -> Option<ProgramRecord> {
    gl.current_program().filter(ProgramRecord::is_linked)
}

fn upload_views(gl: &Host, program: &ProgramRecord, values: &[f32], stamp: u64) {
    if !values.is_empty() && program.views_stamp() != stamp as f64 {
        program.set_views_stamp(stamp as f64);
        gl.uniform4fv_with_f32_array(program.views_location().as_ref(), values);
    }
}
