//! Works out which bytes transform feedback may have written, from the vertices that were drawn during it.

use std::ops::Range;

use web_sys::WebGlProgram;
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, JsCast, JsValue};
use wva_reflection::components;

use crate::host::Host;

#[derive(Default)]
pub struct Captures {
    /// The vertices of all draws during any capture.
    vertices: f64,
    /// The value that `vertices` had when each active transform feedback object began.
    starts: WeakTable<f64>,
}

fn bound_feedback(gl: &Host) -> JsValue {
    gl.key_for(gl.parameter(Gl::TRANSFORM_FEEDBACK_BINDING))
}

/// The bytes that the current program writes to a binding point for each vertex.
fn stride(gl: &Host, point: u32) -> u32 {
    let program: WebGlProgram = gl.parameter(Gl::CURRENT_PROGRAM).unchecked_into();
    if !program.is_object() {
        return 0;
    }
    let is_separate = gl.program_number(&program, Gl::TRANSFORM_FEEDBACK_BUFFER_MODE) == Gl::SEPARATE_ATTRIBS;
    let all = 0..gl.program_number(&program, Gl::TRANSFORM_FEEDBACK_VARYINGS);
    let written = all.filter(|&index| point == if is_separate { index } else { 0 });
    let varyings = written.filter_map(|index| gl.feedback_varying(&program, index));
    varyings.map(|info| 4 * components(info.type_()) * info.size() as u32).sum()
}

impl Captures {
    /// The browser refuses to begin an object that is active, so that one keeps its start.
    pub fn did_begin(&self, gl: &Host) {
        let feedback = bound_feedback(gl);
        self.starts.set_number(&feedback, self.starts.number(&feedback).unwrap_or(self.vertices));
    }

    pub fn count(&mut self, vertices: u64) {
        // The limit keeps the sum exact. No buffer has room for more.
        self.vertices += vertices.min(u32::MAX.into()) as f64;
    }

    pub fn did_end(&self, gl: &Host) {
        self.starts.remove(&bound_feedback(gl));
    }

    /// The bytes that the capture which has just stopped may have written to the buffer at a binding point. The range may
    /// reach past the buffer's end.
    pub fn written_bytes(&self, gl: &Host, point: u32) -> Range<u32> {
        let Some(start) = self.starts.number(&bound_feedback(gl)) else { return 0..u32::MAX };
        let offset = gl.indexed_parameter(Gl::TRANSFORM_FEEDBACK_BUFFER_START, point).as_f64().unwrap_or(0.0);
        offset as u32..(offset + (self.vertices - start) * f64::from(stride(gl, point))) as u32
    }
}
