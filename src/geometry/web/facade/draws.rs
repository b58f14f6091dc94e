//! The exports that draw, or decide how a draw is made.

use js_sys::JsString;
use wasm_bindgen::prelude::*;
use web_sys::WebGlProgram;
use wva_boundary::Gl;
use wva_fetch::Mode;
use wva_translate::Method;

use super::{Pipeline, modes};
use crate::adjacency;
use crate::draw_call::{DrawCall, Refusal, refuse};
use crate::host::Host;

impl Pipeline {
    /// False leaves the call to the browser.
    fn try_draw(
        &mut self,
        gl: &Host,
        mode: Mode,
        call: impl Fn() -> Result<DrawCall, Refusal>,
    ) -> Result<bool, Refusal> {
        let object: WebGlProgram = gl.parameter(Gl::CURRENT_PROGRAM).unchecked_into();
        let Some(executable) = self.programs.executable(&object) else {
            if mode.corners() <= 3 {
                return Ok(false);
            }
            gl.signals().set_watches_arrays(true);
            return adjacency::draw(gl, &mut self.fetcher, &call()?).map(|()| true);
        };
        let input = executable.stage.input as u32;
        if mode.corners() != input {
            return refuse(Gl::INVALID_OPERATION, "the mode does not suit the geometry shader's input primitive");
        }
        if let Method::Copy { copies } = executable.stage.method {
            if self.broadcaster.start(gl, copies) {
                gl.signals().set_direct_modes(modes(|mode| mode.corners() == input));
                return Ok(false);
            }
            self.broadcaster.end_unless(gl, 0);
            self.programs.relink_to_fetch(gl, &object).or_else(|log| {
                let reason = format!("the program cannot be linked for overlapping viewports or a broadcast: {log}");
                refuse(Gl::INVALID_OPERATION, &reason)
            })?;
        }
        let program = self.programs.record_or_blank(&object);
        if let Some(executable) = self.programs.executable(&object)
            && let Method::Fetch { primitives } = executable.stage.method
        {
            gl.signals().set_watches_arrays(true);
            self.fetcher.draw(gl, (&object, &program, executable), primitives, &call()?)?;
        }
        Ok(true)
    }
}

#[wasm_bindgen]
impl Pipeline {
    /// False leaves the call to the browser. `DrawCall::new` takes the other arguments.
    #[expect(clippy::too_many_arguments, reason = "an array would be allocated for each draw")]
    pub fn draw(
        &mut self,
        gl: &Host,
        name: &JsString,
        mode: u32,
        index_type: Option<u32>,
        start: f64,
        count: f64,
        instances: f64,
        base_vertex: f64,
        base_instance: f64,
        draw_id: f64,
    ) -> bool {
        let Some(mode) = Mode::from_enum(mode) else { return false };
        let call = || DrawCall::new(mode, index_type, [start, count, instances, base_vertex, base_instance, draw_id]);
        self.try_draw(gl, mode, call).unwrap_or_else(|refusal| {
            self.reject(gl, &String::from(name), &refusal);
            true
        })
    }

    /// Before a call that our broadcast would change.
    #[wasm_bindgen(js_name = endBroadcast)]
    pub fn end_broadcast(&mut self, gl: &Host) {
        self.broadcaster.end_unless(gl, 0);
        self.did_use_program(gl);
    }

    /// `Viewports::did_ask` describes it.
    #[wasm_bindgen(js_name = didAskViewport)]
    pub fn did_ask_viewport(&mut self, index: Option<f64>, x: f64, y: f64, width: f64, height: f64) -> bool {
        self.broadcaster.viewports.did_ask(index, [x, y, width, height])
    }
}
