//! Draws a tiny picture, to find out whether the driver's clip distances can be trusted.

use wva_boundary::RawContext;
use wva_variant::FlatVaryings;
use wva_workarounds::Workaround;

use crate::convention::Convention;
use crate::extensions::{Extension, Extensions};
use crate::report::Reporter;
use crate::scratch_target::{self, SIZE};

const CLIP_DISTANCE0: u32 = 0x3000;

/// Draws a floor that extends behind the eye. The first and the last clip distance that we use cut it to the middle
/// half of the picture.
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
    /// Clip distances work together with a flat varying only under the first-vertex convention.
    WithFirstVertex,
    Full,
}

impl ClipSupport {
    /// `application` is the convention that the application has set.
    pub fn works_with(self, flat: FlatVaryings, application: Convention) -> bool {
        match (self, flat) {
            (Self::None, _) => false,
            (Self::Full, _) | (_, FlatVaryings::None) | (Self::WithFirstVertex, FlatVaryings::Added) => true,
            (Self::WithFirstVertex, FlatVaryings::Application) => application == Convention::First,
            _ => false,
        }
    }
}

/// At least half of the rows must be lit, whichever way up the picture is, and each only in its middle half.
/// `interpolation` is the varying's qualifier.
fn is_cut_exactly(gl: &RawContext, extensions: &Extensions, interpolation: &str, convention: Convention) -> bool {
    const MIDDLE_HALF: u32 = ((1 << (SIZE / 2)) - 1) << (SIZE / 4);
    let shaders = [VERTEX, FRAGMENT]
        .map(|code| format!("#extension GL_ANGLE_clip_cull_distance : require\n{interpolation} {code}"));
    let distances = [CLIP_DISTANCE0, CLIP_DISTANCE0 + 5];
    scratch_target::lit_pixels(gl, extensions, convention, &distances, shaders).is_some_and(|rows| {
        let empty = rows.iter().filter(|&&row| row == 0).count();
        empty <= SIZE / 2 && rows.iter().all(|&row| row == 0 || row == MIDDLE_HALF)
    })
}

/// No transform feedback may be active.
pub fn run(gl: &RawContext, extensions: &Extensions, reporter: &Reporter) -> ClipSupport {
    reporter.take_over_errors(gl);
    let works = |interpolation, convention| is_cut_exactly(gl, extensions, interpolation, convention);
    let support = if Workaround::ProbeClipDistancePrecision.is_on() && !works("smooth", Convention::Last) {
        ClipSupport::None
    } else if !Workaround::ProbeClipDistancesBesideFlatVaryings.is_on() || works("flat", Convention::Last) {
        ClipSupport::Full
    } else if extensions.is_on(Extension::ProvokingVertex) && works("flat", Convention::First) {
        ClipSupport::WithFirstVertex
    } else {
        ClipSupport::WithoutFlatVaryings
    };
    // The application's state may have made the probe's draw illegal, and the application must not see that error.
    reporter.drop_browser_errors(gl);
    support
}
