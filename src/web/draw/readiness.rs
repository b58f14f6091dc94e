//! Names the *set-up* that a draw leaves the browser in, so that the hooks can leave Rust out while it lasts.
//!
//! A program's record holds the set-up of its last draw. Its uniforms suit that, so while the browser is in the same
//! set-up, a switch to the program needs no preparing either.
//!
//! Names are whole numbers, which cross into JavaScript without an allocation.

use crate::form::Method;
use crate::web::Core;
use crate::web::records::ProgramRecord;
use crate::web::set_up::{PASSIVE, UNSHARED};

impl Core {
    /// After the only pass of a draw has been prepared.
    pub(super) fn name_set_up(&self, program: &ProgramRecord) -> f64 {
        let is_broadcasting = self.state.broadcast().is_some();
        // The browser may refuse a switch during a capture or to a deleted program, and one that may be linked again
        // must be asked.
        if self.feedback.may_be_capturing || program.is_deleted() || (is_broadcasting && program.handed_out().is_some())
        {
            return UNSHARED;
        }
        let is_passive = self.plans.plan(self.progress.plan).is_plain()
            && program.form().method != Method::Clip
            && program.depth_location().is_none()
            && self.device.has_scissor_box(self.state.viewports()[0].scissor_box);
        let set_up = if is_passive { PASSIVE } else { self.plans.serial(self.progress.plan) as f64 };
        program.set_set_up(set_up);
        set_up
    }
}
