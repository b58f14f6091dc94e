//! Warns where a draw cannot be what OpenGL's would be.

use wasm_bindgen::JsCast;

use crate::form::{Facts, Method};
use crate::glsl::Stage;
use crate::plan::Request;
use crate::web::records::ProgramRecord;
use crate::web::{Core, Gl, Host};

const AS_WRITTEN: &str = "the current program cannot get a viewport's fraction, reversed depth range, transform or \
    index: its vertex shader was compiled before install, or has no room for 2 more uniform vectors. \
    It draws untransformed, to the nearest whole pixels, with near and far in ascending order, and reads index 0";
const UNTRANSFORMED: &str =
    "the current program draws without the viewports' transforms: its vertex shader needs 4 more free uniform vectors";
const OTHER_DEPTH_RANGE: &str = "gl_DepthRange is not viewport 0's in the current program: \
    a shader that may read it was compiled before install, or has no room for more uniforms";
const HARD_EDGES: &str = "multisampling with a fractional viewport needs clip distances, which this draw lacks: \
    what crosses the viewport's edge fills the pixels on that edge whole";

impl Core {
    /// Once for each program, but for the edges once for the context.
    pub(super) fn warn_of_shortfalls(&mut self, gl: &Host, program: &ProgramRecord, request: &Request) {
        let plan = self.plans.plan(self.progress.plan);
        let method = request.form.method;
        if request.is_multisampled && method != Method::Clip && !self.has_warned_of_edges {
            self.has_warned_of_edges = true;
            self.reporter.warn(gl, HARD_EDGES);
        }
        let misses_index = method == Method::AsWritten
            && self.state.broadcast().is_some()
            && program.fragment().is_some_and(|unit| unit.facts().contains(Facts::VIEWPORT_INDEX));
        let first_range = self.state.viewports()[0].float_depth_range();
        let message = if misses_index || plan.is_approximate() {
            if method == Method::AsWritten { AS_WRITTEN } else { UNTRANSFORMED }
        } else if plan.passes().iter().any(|pass| pass.raster.depth_range != first_range)
            && self.reads_real_depth_range(gl, program)
        {
            OTHER_DEPTH_RANGE
        } else {
            return;
        };
        if !program.has_warned() {
            program.set_has_warned(true);
            self.reporter.warn(gl, message);
        }
    }

    fn reads_real_depth_range(&self, gl: &Host, record: &ProgramRecord) -> bool {
        let reads = |stage| match record.unit(stage) {
            Some(unit) => record.form().method == Method::AsWritten && unit.facts().contains(Facts::DEPTH_RANGE),
            None => {
                let program = Some(gl.parameter(Gl::CURRENT_PROGRAM)).filter(|program| program.is_object());
                let attached = program.and_then(|program| self.attached_shaders(gl, program.unchecked_ref()));
                let source = attached.and_then(|attached| gl.source_of(&attached[stage as usize].as_ref()?.0));
                source.is_none_or(|source| source.includes("gl_DepthRange", 0))
            }
        };
        record.reads_real_depth_range().unwrap_or_else(|| {
            let answer = reads(Stage::Vertex) || reads(Stage::Fragment);
            record.set_reads_real_depth_range(answer);
            answer
        })
    }
}
