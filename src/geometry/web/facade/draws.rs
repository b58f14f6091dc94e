//! The export that draws.

use js_sys::JsString;
use wasm_bindgen::prelude::*;
use web_sys::WebGlProgram;
use wva_boundary::{Dirty, Gl};
use wva_fetch::Mode;
use wva_translate::{GeometryShaderInfo, Method};

use super::{GeometryCore, modes};
use crate::adjacency;
use crate::draw_call::{DrawCall, GlError, refuse};
use crate::fetching::Shape;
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
            // This may be the context's first draw, before which the hooks were told to send every mode.
            self.follow_program(gl);
            return self.draw_without_fetching(gl, mode, call);
        };
        let input = executable.geometry.as_ref().map(|geometry| geometry.input as u32);
        if input.is_some_and(|input| input != mode.corners()) {
            return refuse(Gl::INVALID_OPERATION, "the mode does not suit the geometry shader's input primitive");
        }
        let copies = executable.copies().unwrap_or(1);
        let to = executable.geometry.as_ref().map(|geometry| geometry.copies_to).unwrap_or_default();
        // A broadcast draws copy by copy, whereas a geometry shader draws primitive by primitive. The host refuses the
        // broadcast if that order could be visible.
        if !executable.fetches && (copies == 1 || gl.broadcast_to_first(copies, to.viewports, to.layers)) {
            let mut depends_on = if copies > 1 { Dirty::Viewport as u32 | Dirty::Viewports as u32 } else { 0 };
            if executable.depends_on_framebuffer() {
                depends_on |= Dirty::Framebuffer as u32 | Dirty::Attachments as u32;
            }
            gl.signals().set_depends_on(depends_on);
            gl.signals()
                .set_draw_modes(modes(|mode| input.map_or(mode.corners() > 3, |input| mode.corners() != input)));
            return self.draw_without_fetching(gl, mode, call);
        }
        if !executable.fetches {
            self.programs.relink_to_fetch(gl, &object).or_else(|log| {
                let reason = format!("the program cannot be linked for overlapping viewports or a broadcast: {log}");
                refuse(Gl::INVALID_OPERATION, &reason)
            })?;
        }
        let Some((program, executable)) = self.programs.linked(&object) else { return Ok(true) };
        let (call, shape) = match executable.geometry {
            Some(GeometryShaderInfo { input, output, method: Method::Fetch { primitives }, .. }) => {
                (call()?, Shape { input: input as u32, output: output as u32, primitives })
            }
            _ => {
                let corners = mode.main_corners().len() as u32;
                executable.set_corners(gl, &program, corners);
                (call()?.without_geometry_shader(gl), Shape { input: corners, output: corners, primitives: 1 })
            }
        };
        gl.signals().set_watches_arrays(true);
        self.fetcher.draw(gl, (&object, &program, executable), shape, &call).map(|()| true)
    }

    /// Only an adjacency mode is left for us to draw.
    fn draw_without_fetching(
        &mut self,
        gl: &Host,
        mode: Mode,
        call: impl Fn() -> Result<DrawCall, GlError>,
    ) -> Result<bool, GlError> {
        if mode.corners() <= 3 {
            return Ok(false);
        }
        gl.signals().set_watches_arrays(true);
        adjacency::draw(gl, &mut self.fetcher, &call()?.without_geometry_shader(gl)).map(|()| true)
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
