//! Steps a draw through its plan. The hook repeats the application's own call once for each pass, so the browser
//! validates the application's arguments, and no exception of theirs unwinds through wasm.

use wasm_bindgen::prelude::*;

use super::device::switch;
use super::records::ProgramRecord;
use super::{Core, Gl, Host};
use crate::form::Form;
use crate::plan::uniforms;

const APPROXIMATE: &str = "viewport 0 has a fraction or a reversed depth range, which the current program cannot get: \
    its vertex shader was compiled before install, or has no room for 2 more uniform vectors. \
    It draws to the nearest whole pixels, with near and far in ascending order";

/// Transform feedback must see each vertex once and unmoved. So where the plan moves vertices, an extra draw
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
    mode: u32,
    next_pass: usize,
    capture: Capture,
}

#[wasm_bindgen]
impl Core {
    /// Prepares the first real draw. True means that it is the only one, and that later draws of this `mode` need
    /// no preparing until something changes. False means: draw, again while `next_pass` says so, then `end_draw`.
    #[wasm_bindgen(js_name = beginDraw)]
    pub fn begin_draw(&mut self, gl: &Host, mode: u32) -> bool {
        self.progress = Progress { mode, ..Progress::default() };
        let Some(program) = linked_program(gl) else { return true };
        let (plan, _) = self.plans.get(&self.state, program.form(), self.device.primitive(mode));
        let is_single = plan.pass_count() == 1;
        if plan.is_approximate() && !program.has_warned() {
            program.set_has_warned(true);
            self.reporter.warn(gl, APPROXIMATE);
        }
        let moves_vertices = plan.moves_vertices();
        self.upload_depth_range(gl, &program);

        if moves_vertices && self.is_capturing(gl) {
            self.progress.capture = Capture::Running { own_discard: gl.is_enabled(Gl::RASTERIZER_DISCARD) };
            gl.enable(Gl::RASTERIZER_DISCARD);
            upload_views(gl, &program, uniforms::neutral(program.form()), 0);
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
        let form = program.form();
        let (plan, first_stamp) = self.plans.get(&self.state, form, self.device.primitive(self.progress.mode));
        let pass = self.progress.next_pass;
        if pass >= plan.pass_count() {
            return false;
        }
        self.progress.next_pass += 1;
        self.device.apply(gl, plan.raster(pass), form);
        upload_views(gl, &program, plan.uniforms(pass), first_stamp + pass as u64);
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
    if program.form() != Form::AsWritten && program.views_stamp() != stamp as f64 {
        program.set_views_stamp(stamp as f64);
        gl.uniform4fv_with_f32_array(program.views_location().as_ref(), values);
    }
}
