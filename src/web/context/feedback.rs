//! Follows transform feedback, which decides how a draw is made, and whether the browser accepts a link.

use js_sys::WeakMap;
use wasm_bindgen::prelude::*;

use crate::web::records::{self, ProgramRecord};
use crate::web::{Core, Gl, Host};

#[derive(Default)]
pub struct Feedback {
    /// False only if it is surely not capturing. A rejected call to start it leaves this true.
    pub may_be_capturing: bool,
    /// The program of each active transform feedback object.
    programs: WeakMap,
}

impl Feedback {
    /// Asks the browser only between a start of transform feedback and its pause or end.
    pub fn is_capturing(&mut self, gl: &Host) -> bool {
        self.may_be_capturing =
            self.may_be_capturing && gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE) && !gl.flag(Gl::TRANSFORM_FEEDBACK_PAUSED);
        self.may_be_capturing
    }
}

/// Runs `link` with no transform feedback active: Firefox fails any link otherwise, also during a pause.
pub fn set_aside<T>(gl: &Host, link: &dyn Fn() -> T) -> T {
    if !gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE) {
        return link();
    }
    let is_running = !gl.flag(Gl::TRANSFORM_FEEDBACK_PAUSED);
    let (own, idle) = (gl.parameter(Gl::TRANSFORM_FEEDBACK_BINDING), gl.create_transform_feedback());
    if is_running {
        gl.pause_transform_feedback();
    }
    gl.bind_transform_feedback(Gl::TRANSFORM_FEEDBACK, idle.as_ref());
    let outcome = link();
    gl.bind_transform_feedback(Gl::TRANSFORM_FEEDBACK, Some(own.unchecked_ref()));
    gl.delete_transform_feedback(idle.as_ref());
    if is_running {
        gl.resume_transform_feedback();
    }
    outcome
}

#[wasm_bindgen]
impl Core {
    /// After a call that starts or resumes transform feedback, or one that pauses or ends it.
    #[wasm_bindgen(js_name = didSwitchCapture)]
    pub fn did_switch_capture(&mut self, gl: &Host, started: bool) {
        self.feedback.may_be_capturing = started;
        let programs = &self.feedback.programs;
        let key = gl.key_for(gl.parameter(Gl::TRANSFORM_FEEDBACK_BINDING));
        let is_active = gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE);
        match (records::find::<ProgramRecord>(programs, &key), gl.current_program()) {
            (Some(program), _) if !is_active => {
                program.set_feedback_count(program.feedback_count() - 1);
                programs.delete(key.unchecked_ref());
            }
            (None, Some(program)) if is_active && started => {
                program.set_feedback_count(program.feedback_count() + 1);
                programs.set(key.unchecked_ref(), &program);
            }
            _ => {}
        }
    }
}
