//! The answers of `getParameter` that concern geometry shaders and subroutines.

use wva_boundary::Gl;
use wva_translate::Limits;

use crate::host::Host;

const MAX_VIEWPORTS: u32 = 0x825B;
const LAYER_PROVOKING_VERTEX: u32 = 0x825E;
const VIEWPORT_INDEX_PROVOKING_VERTEX: u32 = 0x825F;
const LAST_VERTEX_CONVENTION: u32 = 0x8E4E;
const MAX_GEOMETRY_UNIFORM_BLOCKS: u32 = 0x8A2C;
const MAX_COMBINED_GEOMETRY_UNIFORM_COMPONENTS: u32 = 0x8A32;
const MAX_GEOMETRY_TEXTURE_IMAGE_UNITS: u32 = 0x8C29;
const MAX_GEOMETRY_UNIFORM_COMPONENTS: u32 = 0x8DDF;
const MAX_GEOMETRY_OUTPUT_VERTICES: u32 = 0x8DE0;
const MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS: u32 = 0x8DE1;
const MAX_SUBROUTINES: u32 = 0x8DE7;
const MAX_SUBROUTINE_UNIFORM_LOCATIONS: u32 = 0x8DE8;
const MAX_GEOMETRY_SHADER_INVOCATIONS: u32 = 0x8E5A;
const MAX_GEOMETRY_INPUT_COMPONENTS: u32 = 0x9123;
const MAX_GEOMETRY_OUTPUT_COMPONENTS: u32 = 0x9124;

pub fn of_language(gl: &Host) -> Limits {
    Limits {
        viewports: gl.number(MAX_VIEWPORTS),
        vertex_attribs: gl.number(Gl::MAX_VERTEX_ATTRIBS),
        vertex_uniform_components: gl.number(Gl::MAX_VERTEX_UNIFORM_COMPONENTS),
        vertex_output_components: gl.number(Gl::MAX_VERTEX_OUTPUT_COMPONENTS),
        vertex_texture_image_units: gl.number(Gl::MAX_VERTEX_TEXTURE_IMAGE_UNITS),
        varying_components: gl.number(Gl::MAX_VARYING_COMPONENTS),
        fragment_input_components: gl.number(Gl::MAX_FRAGMENT_INPUT_COMPONENTS),
        fragment_uniform_components: gl.number(Gl::MAX_FRAGMENT_UNIFORM_COMPONENTS),
        texture_image_units: gl.number(Gl::MAX_TEXTURE_IMAGE_UNITS),
        combined_texture_image_units: gl.number(Gl::MAX_COMBINED_TEXTURE_IMAGE_UNITS),
        draw_buffers: gl.number(Gl::MAX_DRAW_BUFFERS),
        samples: gl.number(Gl::MAX_SAMPLES),
        transform_feedback_separate_attribs: gl.number(Gl::MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS),
        transform_feedback_interleaved_components: gl.number(Gl::MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS),
        program_texel_offsets: [Gl::MIN_PROGRAM_TEXEL_OFFSET, Gl::MAX_PROGRAM_TEXEL_OFFSET]
            .map(|pname| gl.number(pname) as i32),
    }
}

/// A geometry shader runs inside the real vertex shader, so it shares the vertex shader's limits.
pub fn parameter(gl: &Host, limits: Limits, pname: u32) -> Option<f64> {
    let real = |pname| gl.parameter(pname).as_f64();
    match pname {
        LAYER_PROVOKING_VERTEX | VIEWPORT_INDEX_PROVOKING_VERTEX => Some(LAST_VERTEX_CONVENTION.into()),
        MAX_GEOMETRY_OUTPUT_VERTICES => Some(Limits::OUTPUT_VERTICES.into()),
        MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS => Some(Limits::TOTAL_OUTPUT_COMPONENTS.into()),
        MAX_GEOMETRY_SHADER_INVOCATIONS => Some(Limits::INVOCATIONS.into()),
        MAX_GEOMETRY_INPUT_COMPONENTS => Some(Limits::INPUT_COMPONENTS.into()),
        MAX_GEOMETRY_OUTPUT_COMPONENTS => real(Gl::MAX_VERTEX_OUTPUT_COMPONENTS),
        MAX_GEOMETRY_UNIFORM_COMPONENTS => real(Gl::MAX_VERTEX_UNIFORM_COMPONENTS),
        MAX_GEOMETRY_UNIFORM_BLOCKS => real(Gl::MAX_VERTEX_UNIFORM_BLOCKS),
        MAX_COMBINED_GEOMETRY_UNIFORM_COMPONENTS => real(Gl::MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS),
        MAX_GEOMETRY_TEXTURE_IMAGE_UNITS => Some(limits.geometry_texture_image_units().into()),
        MAX_SUBROUTINES => Some(Limits::SUBROUTINES.into()),
        MAX_SUBROUTINE_UNIFORM_LOCATIONS => Some(Limits::SUBROUTINE_UNIFORM_LOCATIONS.into()),
        _ => None,
    }
}
