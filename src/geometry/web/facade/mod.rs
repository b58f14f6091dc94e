//! Everything that this wasm module exports. A `did_` export runs after the browser has had the call.

mod arrays;
mod draws;
mod framebuffers;
mod introspection;
mod names;
mod programs;
mod subroutines;

use wasm_bindgen::prelude::*;
use wva_boundary::Gl;
use wva_fetch::Mode;

use crate::executable::Executable;
use crate::fetching::Fetcher;
use crate::framebuffers::Framebuffers;
use crate::host::Host;
use crate::limits;
use crate::programs::Programs;

#[wasm_bindgen(start, private)]
fn report_panics() {
    std::panic::set_hook(Box::new(console_error_panic_hook::hook));
}

/// A bit for each mode that passes `test`.
fn modes(test: impl Fn(Mode) -> bool) -> u32 {
    Mode::ALL.into_iter().filter(|&mode| test(mode)).map(|mode| 1 << mode as u32).sum()
}

/// The geometry stage of one context, from its installation or restoration until its loss.
#[wasm_bindgen]
pub struct GeometryCore {
    programs: Programs,
    fetcher: Fetcher,
    framebuffers: Framebuffers,
}

#[wasm_bindgen]
impl GeometryCore {
    #[wasm_bindgen(constructor)]
    pub fn new(gl: &Host) -> Self {
        Self {
            programs: Programs::new(limits::of_language(gl)),
            fetcher: Fetcher::new(gl),
            framebuffers: Framebuffers::new(gl),
        }
    }

    /// Drops what is known of the object with this id, which has been deleted or garbage collected.
    pub fn forget(&mut self, gl: &Host, id: u32) {
        self.programs.forget(id);
        self.fetcher.forget(gl, id);
    }

    /// Any binding, buffer or vertex array may have changed while the hooks were replaced.
    #[wasm_bindgen(js_name = didMissCalls)]
    pub fn did_miss_calls(&mut self, gl: &Host) {
        self.fetcher.forget_all(gl);
        gl.signals().set_active_unit(0);
        self.follow_program(gl);
    }

    #[wasm_bindgen(js_name = getParameter)]
    pub fn parameter(&self, gl: &Host, pname: u32) -> Option<f64> {
        limits::parameter(gl, self.programs.limits, pname)
    }
}

impl GeometryCore {
    /// Tells the hooks what they must know of the current program, and has them bring its next draw here.
    fn follow_program(&mut self, gl: &Host) {
        let (executable, signals) = (self.programs.executable(&gl.parameter(Gl::CURRENT_PROGRAM)), gl.signals());
        let executable = executable.as_deref();
        signals.set_has_executable(executable.is_some());
        signals.set_watches_framebuffer(executable.is_some_and(Executable::depends_on_framebuffer));
        let changes_draws = executable.is_some_and(Executable::changes_draws);
        signals.set_draw_modes(modes(|mode| changes_draws || mode.corners() > 3));
        signals.set_depends_on(0);
        signals.set_canvas_height(0);
        signals.set_fetch_unit(executable.and_then(|each| each.fetch_unit).map_or(-1, |unit| unit as i32));
        // A program with several copies keeps the broadcast, because its next draw often needs the same one.
        if executable.and_then(Executable::copies).is_none_or(|copies| copies < 2) {
            gl.broadcast_to_first(0, true, false);
        }
    }
}
