//! What a plan depends on, besides the viewport array.

use wva_variant::{Method, VariantKey};

use crate::Layering;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Primitive {
    Triangles,
    Lines { width: f32 },
    Points { max_size: f32 },
}

impl Primitive {
    pub(super) fn is_wide_lines(self) -> bool {
        matches!(self, Self::Lines { width } if width > 1.0)
    }
}

/// What `EXT_clip_control`, `EXT_depth_clamp` and `WEBGL_polygon_mode` have changed about clipping.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ClipVolume {
    pub y_down: bool,
    pub zero_to_one: bool,
    pub clamps_depth: bool,
    /// The polygon mode is `LINE`. The edges that clip distances create are then drawn too.
    pub is_wireframe: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Request {
    pub variant: VariantKey,
    pub primitive: Primitive,
    /// What `Draw::shares_bounding_viewport` says.
    pub shares_bounding_viewport: bool,
    pub volume: ClipVolume,
    /// This matters only to a plan that `has_fractional_edges`.
    pub is_multisampled: bool,
    /// Whether the program has viewport uniforms, and the application is broadcasting.
    pub reads_uniforms: bool,
    /// `None` for a framebuffer without layers.
    pub layering: Option<Layering>,
}

impl Request {
    /// Whether each pass holds the values of its viewport's uniforms, as the program has no uniform block for them.
    pub(crate) fn has_uniforms_in_passes(&self) -> bool {
        self.reads_uniforms && !self.variant.in_block
    }

    /// Whether the shader cannot emulate the scissor. It can only shorten a wide line, whereas a scissor also trims the
    /// line's side. In wireframe, a cut by clip distances would show as an edge.
    pub(crate) fn needs_real_scissor(&self) -> bool {
        self.primitive.is_wide_lines()
            || self.has_points_without_discard()
            || (self.volume.is_wireframe && self.variant.method == Method::Clip)
    }

    /// Whether the points may be wide, while the shader has only clip distances. Those would drop a whole point by its
    /// centre, whereas a scissor cuts through it. A shader that routes its primitives gets `discard` if it has a point size.
    pub(crate) fn has_points_without_discard(&self) -> bool {
        matches!(self.primitive, Primitive::Points { .. })
            && self.variant.method == Method::Clip
            && !self.variant.routes_primitives()
    }
}
