//! Recognizes drivers whose features cannot be trusted.

use js_sys::JsString;
use wasm_bindgen::prelude::*;

use super::{Gl, Host};

const UNMASKED_RENDERER: u32 = 0x9246;

/// SwiftShader interpolates clip distances from vertices that it has snapped to its pixel grid. In a large triangle
/// that passes the eye, such as a floor, that error grows to many pixels, and the floor leaves its viewport.
pub fn has_inexact_clip_distances(gl: &Host) -> bool {
    let names = |pname, name| gl.parameter(pname).dyn_ref::<JsString>().is_some_and(|text| text.includes(name, 0));
    // Only browsers that mask the renderer are asked for the extension; Firefox would warn about it.
    let is_unmasked =
        names(Gl::RENDERER, "WebKit") && matches!(gl.get_extension("WEBGL_debug_renderer_info"), Ok(Some(_)));
    names(if is_unmasked { UNMASKED_RENDERER } else { Gl::RENDERER }, "SwiftShader")
}
