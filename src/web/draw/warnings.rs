//! Warns if a draw cannot give the result that OpenGL would.

use wva_boundary::RawContext;
use wva_context::Context;
use wva_plan::{Plan, Request};
use wva_programs::{Program, Programs, Stage, find_missed_uniform};
use wva_state::State;
use wva_variant::{Method, ShaderUsage};

const AS_WRITTEN: &str = "the current program cannot get a viewport's fraction, reversed depth range, transform or \
    index: its vertex shader was compiled before install, or has no room for 2 more uniform vectors. \
    It draws untransformed, to the nearest whole pixels, with near and far in ascending order, and reads index 0";
const UNTRANSFORMED: &str =
    "the current program draws without the viewports' transforms: its vertex shader needs 4 more free uniform vectors";
const OTHER_DEPTH_RANGE: &str = "gl_DepthRange is not viewport 0's in the current program: \
    a shader that may read it was compiled before install, or has no room for more uniforms";
const MISSED: &str = "it was compiled before install or linked before declareViewportUniform, a macro hides the uniform, \
    the stages give it different precisions, or there is no room for the viewports' values";
const NO_LAYERS: &str = "gl_Layer has no effect in the current program, and reads as 0: its vertex shader was compiled \
    before install, or it has no room for 5 more uniform vectors and 2 varyings";
const HARD_EDGES: &str = "multisampling with a fractional viewport needs clip distances, which this draw lacks: \
    what crosses the viewport's edge fills the pixels on that edge whole";

#[derive(Default)]
pub struct Warnings {
    has_warned_of_edges: bool,
}

impl Warnings {
    /// Warns once for each program, and of a viewport uniform again after a new declaration. The warning about edges
    /// appears once for the context.
    pub fn warn(
        &mut self,
        gl: &RawContext,
        (state, context, programs): (&State, &Context, &Programs),
        program: &Program,
        request: &Request,
        plan: &Plan,
    ) {
        if request.is_multisampled && request.variant.method != Method::Clip && !self.has_warned_of_edges {
            self.has_warned_of_edges = true;
            context.reporter.warn(gl, HARD_EDGES);
        }
        if state.is_application_broadcasting()
            && let Some(name) = find_missed_uniform(gl, program, state.uniforms.declared())
        {
            context
                .reporter
                .warn(gl, &format!("the current program may read its own {name} in every viewport: {MISSED}"));
        }
        if let Some(message) = of_program(gl, state, programs, program, request, plan)
            && program.try_mark_warned()
        {
            context.reporter.warn(gl, message);
        }
    }
}

/// Returns the warning for what the plan needs and the program cannot do, if anything.
fn of_program(
    gl: &RawContext,
    state: &State,
    programs: &Programs,
    program: &Program,
    request: &Request,
    plan: &Plan,
) -> Option<&'static str> {
    let is_as_written = request.variant.method == Method::AsWritten;
    let misses_index = is_as_written
        && state.broadcast().is_some()
        && program.usage(Stage::Fragment).is_some_and(|usage| usage.contains(ShaderUsage::VIEWPORT_INDEX));
    let names_layer = |stage| program.usage(stage).is_some_and(|usage| usage.contains(ShaderUsage::LAYER));
    if request.layering.is_some()
        && !request.variant.knows_layers()
        && [Stage::Vertex, Stage::Fragment].into_iter().any(names_layer)
    {
        return Some(NO_LAYERS);
    }
    if misses_index || plan.is_approximate() {
        return Some(if is_as_written { AS_WRITTEN } else { UNTRANSFORMED });
    }
    let first_range = state.viewports()[0].float_depth_range();
    let has_other_range = plan.passes().iter().any(|pass| pass.raster.depth_range != first_range);
    (has_other_range && programs.reads_real_depth_range(gl, program)).then_some(OTHER_DEPTH_RANGE)
}
