//! Chooses which vertex of a primitive provokes its flat varyings.
//!
//! WebGL's is the last. Metal and Direct3D have only the first, so for each draw with a flat varying ANGLE rewrites the
//! indices or adds a geometry shader. The flat varyings that we add are the same at all vertices, so a program without
//! any of its own can be drawn with the first, where the browser offers `WEBGL_provoking_vertex`.
//!
//! On some drivers, such as llvmpipe, the convention changes the last bit of a depth. There, all programs that could
//! share a depth pre-pass must keep to one convention.

use wva_boundary::RawContext;

use crate::extensions::Extension;
use crate::{Context, scratch_target, without_feedback};

pub const PROVOKING_VERTEX: u32 = 0x8E4F;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Convention {
    First = 0x8E4D,
    #[default]
    Last = 0x8E4E,
}

impl Convention {
    pub fn from_enum(value: u32) -> Option<Self> {
        [Self::First, Self::Last].into_iter().find(|&convention| convention as u32 == value)
    }
}

/// The convention that the application has set, and the one that the browser has.
#[derive(Clone, Copy, Default)]
pub struct Conventions {
    pub own: Convention,
    pub real: Convention,
}

/// What a draw has to say in the choice.
#[derive(Clone, Copy)]
pub struct FlatUse {
    /// Whether the application's shaders have a flat varying, or may have.
    pub has_own: bool,
    pub has_added: bool,
    pub has_clip_distances: bool,
    /// Whether the draw goes to viewport 0 as it would without us.
    pub is_plain: bool,
}

/// A slanted triangle, which lights the pixels whose depth has its last bit set. It is clockwise and crosses the near
/// plane, as drivers reorder the vertices of such a one by the convention.
const VERTEX: &str = "void main() {
  gl_Position = vec4[](vec4(-3.1, -2.9, -1.7, 1.1), vec4(-2.7, 9.3, 0.2, 0.9), vec4(18, -6.1, 1.3, 2.3))[gl_VertexID];
}";
const FRAGMENT: &str = "out highp uvec4 colour;
void main() { highp float depth = gl_FragCoord.z; colour = uvec4(floatBitsToUint(depth) & 1u); }";

impl Context {
    /// Gives the browser the convention that suits a draw, and says which.
    pub fn choose_convention(&mut self, gl: &RawContext, draw: FlatUse) -> Convention {
        let may_differ = !draw.has_own && (draw.has_added || !draw.is_plain) && !self.feedback.may_be_capturing();
        let takes_first = may_differ
            && self.extensions.enable_privately(gl, Extension::ProvokingVertex)
            && (self.extensions.conventions().own == Convention::First || self.gains_by_first(gl, draw));
        let wanted = if takes_first { Convention::First } else { self.extensions.conventions().own };
        if wanted != self.extensions.conventions().own {
            self.extensions.adopt_earlier(gl);
        }
        self.extensions.set_real_convention(gl, wanted);
        wanted
    }

    fn gains_by_first(&mut self, gl: &RawContext, draw: FlatUse) -> bool {
        // While no program has a flat varying of its own, all draws to the viewports can take the first together.
        (!draw.is_plain && !self.has_flat_programs)
            || (draw.has_added && draw.has_clip_distances && !self.clips_beside_flat(Convention::Last))
            || (draw.has_added && self.conventions_agree(gl))
    }

    /// After a program has turned up that has a flat varying of its own, or may have.
    pub fn did_find_flat_program(&mut self) {
        self.has_flat_programs = true;
    }

    /// Whether both conventions give the very same depths. The first call draws a probe.
    fn conventions_agree(&mut self, gl: &RawContext) -> bool {
        let Self { extensions, reporter, .. } = self;
        *self.conventions_agree.get_or_insert_with(|| {
            reporter.take_over_errors(gl);
            let [first, last] = [Convention::First, Convention::Last].map(|convention| {
                without_feedback(gl, || {
                    scratch_target::lit_pixels(gl, extensions, convention, &[], [VERTEX, FRAGMENT].map(String::from))
                })
            });
            reporter.drop_browser_errors(gl);
            first.is_some() && first == last
        })
    }
}

/// The browser's answer. The extension must be on.
pub fn real_convention(gl: &RawContext) -> Convention {
    Convention::from_enum(gl.number(PROVOKING_VERTEX)).unwrap_or_default()
}
