//! Draws a tiny picture, to find out whether the driver's clip distances can be trusted. Two faults are known:
//!
//! - SwiftShader interpolates them from vertices that it has snapped to its pixel grid. In a large triangle that passes
//!   the eye, such as a floor, that error grows to many pixels.
//! - ANGLE on Direct3D 11 emulates the last vertex's provoking a flat varying with a geometry shader, whose `copyVertex`
//!   in `DynamicHLSL.cpp` leaves them out.

use wva_boundary::{Gl, RawContext};

use crate::extensions::{Extension, Extensions, PROVOKING_VERTEX};
use crate::report::Reporter;
use crate::scratch_target::{self, SIZE};

const LAST_VERTEX_CONVENTION: u32 = 0x8E4E;

/// A floor that passes the eye, cut to the middle half of the picture by the first and the last distance that we use.
const VERTEX: &str = "out float lit;
void main() {
  vec2 corner = vec2[](vec2(-3, -1), vec2(3, -1), vec2(0, 2))[gl_VertexID] * 1000.0;
  gl_Position = vec4(corner.x, 0.1 * corner.y - 1.0, corner.y - 0.2, corner.y);
  gl_ClipDistance[0] = 0.5 * gl_Position.w + gl_Position.x;
  gl_ClipDistance[1] = gl_ClipDistance[2] = gl_ClipDistance[3] = gl_ClipDistance[4] = 0.0;
  gl_ClipDistance[5] = 0.5 * gl_Position.w - gl_Position.x;
  lit = 9.0;
}";
const FRAGMENT: &str = "in highp float lit;
out highp uvec4 colour;
void main() { colour = uvec4(lit); }";

#[derive(Clone, Copy, PartialEq)]
pub enum ClipSupport {
    None,
    WithoutFlatVaryings,
    Full,
}

impl ClipSupport {
    pub fn serves(self, has_flat_varying: bool) -> bool {
        self == Self::Full || (self == Self::WithoutFlatVaryings && !has_flat_varying)
    }
}

/// `interpolation` qualifies the varying.
fn draw_floor(gl: &RawContext, interpolation: &str) {
    let Some(program) = gl.create_program() else { return };
    for (stage, code) in [(Gl::VERTEX_SHADER, VERTEX), (Gl::FRAGMENT_SHADER, FRAGMENT)] {
        let Some(shader) = gl.create_shader(stage) else { return };
        let source =
            format!("#version 300 es\n#extension GL_ANGLE_clip_cull_distance : require\n{interpolation} {code}");
        gl.set_shader_source(&shader, &source.into());
        gl.compile_shader(&shader);
        gl.attach_shader(&program, &shader);
        gl.delete_shader(&shader);
    }
    gl.link_program(&program);
    gl.use_program(&program);
    gl.draw_arrays(Gl::TRIANGLES, 0, 3);
    gl.delete_program(&program);
}

/// Half of the rows or more must be lit, whichever way up they lie, and each in its middle half alone.
fn is_cut_exactly(gl: &RawContext, extensions: &Extensions, interpolation: &str) -> bool {
    const MIDDLE_HALF: u32 = ((1 << (SIZE / 2)) - 1) << (SIZE / 4);
    scratch_target::lit_pixels(gl, extensions, &|| draw_floor(gl, interpolation)).is_some_and(|rows| {
        let empty = rows.iter().filter(|&&row| row == 0).count();
        empty <= SIZE / 2 && rows.iter().all(|&row| row == 0 || row == MIDDLE_HALF)
    })
}

/// No transform feedback may be active.
pub fn run(gl: &RawContext, extensions: &Extensions, reporter: &Reporter) -> ClipSupport {
    reporter.take_over_errors(gl);
    // With the first vertex there is no geometry shader, but the application may go back to the last.
    let shows_flat_fault =
        !extensions.is_on(Extension::ProvokingVertex) || gl.number(PROVOKING_VERTEX) == LAST_VERTEX_CONVENTION;
    let support = if !is_cut_exactly(gl, extensions, "smooth") {
        ClipSupport::None
    } else if shows_flat_fault && is_cut_exactly(gl, extensions, "flat") {
        ClipSupport::Full
    } else {
        ClipSupport::WithoutFlatVaryings
    };
    // A draw that the application's state has made illegal is no error of the application's.
    reporter.drop_browser_errors(gl);
    support
}
