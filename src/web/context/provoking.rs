//! Chooses the provoking vertex for a draw.
//!
//! WebGL uses the last vertex, but the first is faster on some drivers. The flat varyings that we add are the same at
//! all vertices, so a program with no other flat varyings can use the first, if the browser has
//! `WEBGL_provoking_vertex`. If the convention changes depths, all programs that could share a depth pre-pass must use
//! the same one.

use wva_boundary::RawContext;
use wva_workarounds::Workaround;

use crate::convention::Convention;
use crate::extensions::Extension;
use crate::{Context, scratch_target, without_feedback};

/// The properties of a draw that decide its provoking vertex.
#[derive(Clone, Copy)]
pub struct FlatUse {
    /// Whether the application's shaders have, or may have, a flat varying.
    pub has_application_varying: bool,
    pub has_added_varying: bool,
    pub has_clip_distances: bool,
    /// Whether the draw goes to viewport 0 as it would without us.
    pub is_native: bool,
}

/// Draws a slanted triangle, and lights the pixels whose depth has its last bit set. The triangle is clockwise and
/// crosses the near plane, because drivers reorder the vertices of such triangles depending on the convention.
const VERTEX: &str = "void main() {
  gl_Position = vec4[](vec4(-3.1, -2.9, -1.7, 1.1), vec4(-2.7, 9.3, 0.2, 0.9), vec4(18, -6.1, 1.3, 2.3))[gl_VertexID];
}";
const FRAGMENT: &str = "out highp uvec4 colour;
void main() { highp float depth = gl_FragCoord.z; colour = uvec4(floatBitsToUint(depth) & 1u); }";

impl Context {
    /// Sets the convention that suits a draw in the browser, and returns it.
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
        // While the application has declared no flat varying in any program, all non-native draws can use the first
        // vertex, so their depths agree.
        (!draw.is_native && !self.has_flat_programs)
            || (draw.has_added_varying && draw.has_clip_distances && !self.clips_with_flat_varyings(Convention::Last))
            || (draw.has_added_varying
                && (!Workaround::ProbeProvokingVertexDepth.is_on() || self.conventions_agree(gl)))
    }

    /// Records that some program has, or may have, a flat varying that the application has declared.
    pub fn did_find_flat_program(&mut self) {
        self.has_flat_programs = true;
    }

    /// Whether both conventions give exactly the same depths. The first call draws a probe.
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
