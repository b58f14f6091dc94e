//! The export that draws.

use js_sys::JsString;
use wasm_bindgen::prelude::*;
use web_sys::WebGlProgram;
use wva_boundary::{Dirty, Gl};
use wva_fetch::Mode;
use wva_translate::Method;

use super::{GeometryCore, modes};
use crate::adjacency;
use crate::draw_call::{DrawCall, GlError, refuse};
use crate::host::Host;

impl GeometryCore {
    /// Returns false to leave the call to the browser.
    fn try_draw(
        &mut self,
        gl: &Host,
        mode: Mode,
        call: impl Fn() -> Result<DrawCall, GlError>,
    ) -> Result<bool, GlError> {
        let object: WebGlProgram = gl.parameter(Gl::CURRENT_PROGRAM).unchecked_into();
        let Some(executable) = self.programs.executable(&object) else {
            if mode.corners() <= 3 {
                // This is the context's first draw, before which the hooks were told to send every mode.
                self.did_use_program(gl);
                return Ok(false);
            }
            gl.signals().set_watches_arrays(true);
            return adjacency::draw(gl, &mut self.fetcher, &call()?).map(|()| true);
        };
        let input = executable.geometry.input as u32;
        if mode.corners() != input {
            return refuse(Gl::INVALID_OPERATION, "the mode does not suit the geometry shader's input primitive");
        }
        if let Method::Copy { copies } = executable.geometry.method {
            // A broadcast draws copy by copy, whereas a geometry shader draws primitive by primitive. The host refuses
            // the broadcast if that order could be visible.
            if copies == 1 || gl.broadcast_to_first(copies) {
                gl.signals().set_draw_modes(modes(|mode| mode.corners() != input));
                gl.signals().set_depends_on(if copies > 1 {
                    Dirty::Viewport as u32 | Dirty::Viewports as u32
                } else {
                    0
                });
                return Ok(false);
            }
            self.programs.relink_to_fetch(gl, &object).or_else(|log| {
                let reason = format!("the program cannot be linked for overlapping viewports or a broadcast: {log}");
                refuse(Gl::INVALID_OPERATION, &reason)
            })?;
        }
        let program = self.programs.record_or_blank(&object);
        if let Some(executable) = self.programs.executable(&object)
            && let Method::Fetch { primitives } = executable.geometry.method
        {
            gl.signals().set_watches_arrays(true);
            self.fetcher.draw(gl, (&object, &program, executable), primitives, &call()?)?;
        }
        Ok(true)
    }
}

#[wasm_bindgen]
impl GeometryCore {
    /// Returns false to leave the call to the browser. `DrawCall::new` describes the arguments.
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
        self.try_draw(gl, mode, call).unwrap_or_else(|error| {
            gl.raise_error(error.code, &format!("{}: {}", String::from(name), error.reason));
            true
        })
    }
}
