//! Keeps the added code out of what the application reads about its programs.

use js_sys::JsString;
use web_sys::WebGlProgram;
use wva_boundary::{Gl, RawContext};
use wva_glsl::{DEPTH_UNIFORM, Stage, restore_names};
use wva_reflection::{HiddenIndices, INVALID_INDEX};
use wva_variant::ShaderUsage;

use crate::records::{Link, Program};

pub const INSTANCE_ID: &str = "gl_InstanceID";

const NO_ROOM: &str = "webgl-viewport-array: the program has no room for gl_ViewportIndex. Free 2 uniform vectors \
    in the vertex shader, 1 varying if the fragment shader reads the index, and 1 uniform vector in each shader \
    that reads gl_DepthRange.\n";
const WRITES_BOTH: &str = "webgl-viewport-array: the vertex shader writes both gl_ViewportIndex and gl_ViewportMask. It may write only one.\n";
const ADDED_CODE_FAILS: &str = "webgl-viewport-array: the code for gl_ViewportIndex does not compile after the vertex shader. \
    Names that start with _wva_ are reserved, and main must be a plain void main().\n";
const NO_RELATIVE: &str =
    "webgl-viewport-array: viewport_relative is not supported. Add gl_ViewportIndex to gl_Layer yourself.\n";

/// Rewrites the browser's info log for the application. A program's log comes with `link`, and a shader's with `usage`.
pub fn translate_log(log: &JsString, link: Option<Link>, usage: Option<ShaderUsage>) -> String {
    // The browser does not know `viewport_relative`, so the log names it whenever it appears in compiled code.
    let is_relative =
        usage.is_some_and(|usage| usage.contains(ShaderUsage::EXTENSION)) && log.includes("viewport_relative", 0);
    let explanation = match link {
        Some(Link::NoRoom) => NO_ROOM,
        Some(Link::AddedCodeFails) => ADDED_CODE_FAILS,
        Some(Link::WritesBoth) => WRITES_BOTH,
        _ if is_relative => NO_RELATIVE,
        _ => "",
    };
    [explanation, &restore_names(&String::from(log))].concat()
}

pub fn is_added_uniform(name: &JsString) -> bool {
    name.starts_with("_wva_list", 0) || name.starts_with("_wva_views", 0) || name == DEPTH_UNIFORM
}

/// A stage's uniforms have names that are reserved, like the core's.
pub fn is_stage_uniform(program: &Program, name: &JsString) -> bool {
    program.translation().get().is_some() && name.starts_with("_wva", 0)
}

/// `list` is `ACTIVE_UNIFORMS`, `ACTIVE_UNIFORM_BLOCKS` or `ACTIVE_ATTRIBUTES`.
pub fn hidden_indices(gl: &RawContext, program: &Program, list: u32) -> HiddenIndices {
    let (object, mut hidden) = (program.object(), HiddenIndices::default());
    if program.has_added_code() {
        match list {
            Gl::ACTIVE_UNIFORMS => hidden.extend(program.executable().hidden_uniforms(gl, &object)),
            Gl::ACTIVE_UNIFORM_BLOCKS => hidden.insert(program.executable().table_block().get()),
            _ => hidden.insert(hidden_instance_id(gl, program)),
        }
    }
    // For a program that is gone, only the application's own query should raise an error.
    let exists = || program.is_linked() && (!program.is_deleted().get() || gl.is_program(&object));
    let Some(translation) = program.translation().get().filter(|_| exists()) else { return hidden };
    match (list, translation.added_uniforms(), translation.added_attributes()) {
        (Gl::ACTIVE_UNIFORMS, Some(names), _) => {
            let indices = gl.uniform_indices(&object, &names).unwrap_or_default();
            hidden.extend(indices.iter().filter_map(|index| Some(index.as_f64()? as u32)));
        }
        (Gl::ACTIVE_ATTRIBUTES, _, Some(names)) => {
            hidden.extend(names.iter().filter_map(|name| Some(attribute_index(gl, &object, &name.as_string()?))));
        }
        _ => {}
    }
    hidden
}

/// Some browsers list `gl_VertexID` and `gl_InstanceID` among the active attributes.
pub fn attribute_index(gl: &RawContext, program: &WebGlProgram, name: &str) -> u32 {
    let has_name = |&index: &u32| gl.active_attribute(program, index).is_some_and(|info| info.name() == name);
    (0..gl.program_number(program, Gl::ACTIVE_ATTRIBUTES)).find(has_name).unwrap_or(INVALID_INDEX)
}

/// The attribute index of `gl_InstanceID`, where only the code for a table reads it.
pub fn hidden_instance_id(gl: &RawContext, program: &Program) -> u32 {
    let executable = program.executable();
    if let Some(index) = executable.hidden_instance_id().get().and_then(|index| index.as_f64()) {
        return index as u32;
    }
    let application_reads_it =
        program.usage(Stage::Vertex).is_some_and(|usage| usage.contains(ShaderUsage::INSTANCE_ID));
    let is_added = !application_reads_it && executable.variant().has_table();
    let index = if is_added { attribute_index(gl, &program.object(), INSTANCE_ID) } else { INVALID_INDEX };
    executable.hidden_instance_id().set(Some(index.into()));
    index
}
