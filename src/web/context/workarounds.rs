//! Recognizes browsers and drivers whose features cannot be trusted.

use wva_boundary::{Gl, RawContext};

/// Firefox frees a deleted shader before it detaches it, so the driver's program keeps it. No other can take its place.
pub fn keeps_detached_shaders(gl: &RawContext) -> bool {
    gl.parameter(Gl::VENDOR) == "Mozilla"
}
