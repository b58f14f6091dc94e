//! Tracks transform feedback, which affects how a draw is made and whether the browser accepts a link. A *capture* is
//! transform feedback that is active and not paused.

use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, JsValue, RawContext};

#[derive(Default)]
pub struct Feedback {
    may_be_capturing: bool,
    /// The program of each active transform feedback object, paused or not.
    programs: WeakTable<JsValue>,
    /// The number of active transform feedback objects that use each program.
    counts: WeakTable<f64>,
}

impl Feedback {
    /// Detects a capture that was started before `install`.
    pub fn adopt(&mut self, gl: &RawContext) {
        // The query waits for the GPU process, so it is skipped if there is no program to capture from.
        self.may_be_capturing = gl.bound_program().is_object();
        if self.is_capturing(gl) {
            self.did_set_capturing(gl, true);
        }
    }

    /// False only if there is certainly no capture. It is also true after a `beginTransformFeedback` that was rejected.
    pub fn may_be_capturing(&self) -> bool {
        self.may_be_capturing
    }

    /// Asks the browser only between a start of transform feedback and its pause or end.
    pub fn is_capturing(&mut self, gl: &RawContext) -> bool {
        self.may_be_capturing =
            self.may_be_capturing && gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE) && !gl.flag(Gl::TRANSFORM_FEEDBACK_PAUSED);
        self.may_be_capturing
    }

    pub fn is_using(&self, program: &JsValue) -> bool {
        self.count(program) > 0.0
    }

    fn count(&self, program: &JsValue) -> f64 {
        self.counts.number(program).unwrap_or(0.0)
    }

    /// Follows a call that begins or resumes transform feedback (`started`), or that pauses or ends it.
    pub fn did_set_capturing(&mut self, gl: &RawContext, started: bool) {
        self.may_be_capturing = started;
        let key = gl.key_for(gl.parameter(Gl::TRANSFORM_FEEDBACK_BINDING));
        let (is_active, current) = (gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE), gl.bound_program());
        match self.programs.get(&key) {
            Some(program) if !is_active => {
                self.counts.set_number(&program, self.count(&program) - 1.0);
                self.programs.remove(&key);
            }
            None if is_active && started && current.is_object() => {
                self.counts.set_number(&current, self.count(&current) + 1.0);
                self.programs.insert(&key, current);
            }
            _ => {}
        }
    }
}

/// Runs `work` with no transform feedback active, and then resumes the application's capture.
pub fn without_feedback<T>(gl: &RawContext, work: impl FnOnce() -> T) -> T {
    if !gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE) {
        return work();
    }
    let is_running = !gl.flag(Gl::TRANSFORM_FEEDBACK_PAUSED);
    let (saved, idle) = (gl.parameter(Gl::TRANSFORM_FEEDBACK_BINDING), gl.create_transform_feedback());
    if is_running {
        gl.pause_transform_feedback();
    }
    gl.bind_transform_feedback(Gl::TRANSFORM_FEEDBACK, &idle);
    let result = work();
    gl.bind_transform_feedback(Gl::TRANSFORM_FEEDBACK, &saved);
    gl.delete_transform_feedback(&idle);
    if is_running {
        gl.resume_transform_feedback();
    }
    result
}
