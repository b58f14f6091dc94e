//! Keeps the added code out of what the application reads about its programs.

use js_sys::JsString;
use wva_boundary::{Gl, RawContext};
use wva_glsl::{DEPTH_UNIFORM, Stage, restore_names};
use wva_reflection::{HiddenIndices, INVALID_INDEX};
use wva_variant::Facts;

use crate::executable::instance_id_index;
use crate::records::{Link, Program};

const NO_ROOM: &str = "webgl-viewport-array: the program has no room for gl_ViewportIndex. Free 2 uniform vectors \
    in the vertex shader, 1 varying if the fragment shader reads the index, and 1 uniform vector in each shader \
    that reads gl_DepthRange.\n";
const WRITES_BOTH: &str = "webgl-viewport-array: the vertex shader writes both gl_ViewportIndex and gl_ViewportMask. It may write only one.\n";
const CLASHES: &str = "webgl-viewport-array: the code for gl_ViewportIndex does not compile after the vertex shader. \
    Names that start with _wva_ are reserved, and main must be a plain void main().\n";
const NO_LAYERS: &str = "webgl-viewport-array: viewport_relative is not supported: WebGL has no layered rendering.\n";

/// The browser's info log as the application should read it: a program's with its `link`, or a shader's with its `facts`.
pub fn translate_log(log: &JsString, link: Option<Link>, facts: Option<Facts>) -> String {
    // The browser does not know the name, so its log has it wherever it is compiled.
    let asks_for_layers =
        facts.is_some_and(|facts| facts.contains(Facts::EXTENSION)) && log.includes("viewport_relative", 0);
    let explanation = match link {
        Some(Link::NoRoom) => NO_ROOM,
        Some(Link::Clashes) => CLASHES,
        Some(Link::WritesBoth) => WRITES_BOTH,
        _ if asks_for_layers => NO_LAYERS,
        _ => "",
    };
    [explanation, &restore_names(&String::from(log))].concat()
}

pub fn is_added_uniform(name: &JsString) -> bool {
    name.starts_with("_wva_list", 0) || name.starts_with("_wva_views", 0) || name == DEPTH_UNIFORM
}

/// For a program with added code. `list` is `ACTIVE_UNIFORMS`, `ACTIVE_UNIFORM_BLOCKS` or `ACTIVE_ATTRIBUTES`.
pub fn hidden_indices(gl: &RawContext, program: &Program, list: u32) -> HiddenIndices {
    match list {
        Gl::ACTIVE_UNIFORMS => HiddenIndices::new(program.executable().hidden_uniforms(gl, &program.object())),
        Gl::ACTIVE_UNIFORM_BLOCKS => HiddenIndices::new([program.executable().table_block().get()]),
        _ => HiddenIndices::new([hidden_attribute(gl, program)]),
    }
}

/// The code for a table reads `gl_InstanceID`.
pub fn hidden_attribute(gl: &RawContext, program: &Program) -> u32 {
    let executable = program.executable();
    if let Some(index) = executable.hidden_attribute().get().and_then(|index| index.as_f64()) {
        return index as u32;
    }
    let is_own = program.facts(Stage::Vertex).is_some_and(|facts| facts.contains(Facts::INSTANCE_ID));
    let is_added = !is_own && executable.variant().has_table();
    let index = if is_added { instance_id_index(gl, &program.object()) } else { INVALID_INDEX };
    executable.hidden_attribute().set(Some(index.into()));
    index
}
