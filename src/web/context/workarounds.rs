//! Recognizes browsers and drivers whose features cannot be trusted.

use wva_boundary::{Gl, RawContext};

/// SwiftShader interpolates clip distances from vertices that it has snapped to its pixel grid. In a large triangle
/// that passes the eye, such as a floor, that error grows to many pixels, and the floor leaves its viewport.
///
/// It is known by its limits, as its name takes an extension that we could not hide.
/// A driver that is mistaken for it draws the same picture, with `discard`.
pub(crate) fn has_inexact_clip_distances(gl: &RawContext) -> bool {
    gl.number(Gl::SUBPIXEL_BITS) == 4
        && gl.numbers(Gl::ALIASED_POINT_SIZE_RANGE)[1] == 1023.0
        && gl.number(Gl::MAX_VERTEX_UNIFORM_VECTORS) == 4096
}

/// Firefox frees a deleted shader before it detaches it, so the driver's program keeps it. No other can take its place.
pub fn keeps_detached_shaders(gl: &RawContext) -> bool {
    gl.parameter(Gl::VENDOR) == "Mozilla"
}
