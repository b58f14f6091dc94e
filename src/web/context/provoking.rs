//! Chooses the provoking vertex for a draw.
//!
//! WebGL's is the last, but the first is faster on some drivers. The flat varyings that we add are the same at all
//! vertices, so a program without any of its own can take the first, where the browser has `WEBGL_provoking_vertex`.
//! If the convention changes depths, all programs that could share a depth pre-pass must keep to the same one.

use wva_boundary::RawContext;
use wva_workarounds::Workaround;

use crate::convention::Convention;
use crate::extensions::Extension;
use crate::{Context, scratch_target, without_feedback};

/// What a draw has to say in the choice.
#[derive(Clone, Copy)]
pub struct FlatUse {
    /// Whether the application's shaders have a flat varying, or may have.
    pub has_application_varying: bool,
    pub has_added_varying: bool,
    pub has_clip_distances: bool,
    /// Whether the draw goes to viewport 0 as it would without us.
    pub is_native: bool,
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
        let may_differ = !draw.has_application_varying
            && (draw.has_added_varying || !draw.is_native)
            && !self.feedback.may_be_capturing();
        let takes_first = may_differ
            && Workaround::PreferFirstProvokingVertex.is_on()
            && self.extensions.enable_privately(gl, Extension::ProvokingVertex)
            && (self.extensions.conventions().application == Convention::First || self.prefers_first_vertex(gl, draw));
        let wanted = if takes_first { Convention::First } else { self.extensions.conventions().application };
        if wanted != self.extensions.conventions().application {
            self.extensions.hook_preinstall_extensions(gl);
        }
        self.extensions.set_real_convention(gl, wanted);
        wanted
    }

    fn prefers_first_vertex(&mut self, gl: &RawContext, draw: FlatUse) -> bool {
        // While no program has a flat varying of its own, all draws to the viewports can take the first together.
        (!draw.is_native && !self.has_flat_programs)
            || (draw.has_added_varying && draw.has_clip_distances && !self.clips_with_flat_varyings(Convention::Last))
            || (draw.has_added_varying
                && (!Workaround::ProbeProvokingVertexDepth.is_on() || self.conventions_agree(gl)))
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
