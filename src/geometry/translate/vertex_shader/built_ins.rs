//! Passes values between the browser's built-in variables and the plain ones that stand for them.

use wva_language::{Limits, Shader};

use crate::print::{Names, Output};
use crate::varyings::Varyings;

const DISTANCES: [&str; 2] = ["gl_ClipDistance", "gl_CullDistance"];

/// The translation's name for a built-in that the shader uses.
fn used(shader: &Shader, name: &str) -> Option<String> {
    shader.built_in(name).map(|variable| Names(shader).variable(variable))
}

pub fn written(shader: &Shader, name: &str) -> Option<String> {
    shader.built_in(name).filter(|variable| variable.writes > 0).and(used(shader, name))
}

/// Returns statements that assign `values` to the named built-ins, skipping any that the shader does not use.
pub fn assign_built_ins(shader: &Shader, values: &[(&str, &str)]) -> String {
    values.iter().filter_map(|(name, value)| Some(format!("{} = {value};\n", used(shader, name)?))).collect()
}

/// Adds `_wva_publish`, which copies the outputs of the `last` shader stage to the real outputs. The viewport index, the
/// mask and the layer are left to `route`.
pub fn add_output_writer(output: &mut Output, last: &Shader, varyings: &Varyings, point_size: Option<String>) {
    let mut body = format!("gl_Position = {};\n", used(last, "gl_Position").unwrap_or("vec4(0.0)".to_owned()));
    body.extend(point_size.map(|size| format!("gl_PointSize = {size};\n")));
    for distances in DISTANCES.iter().filter_map(|name| last.built_in(name)) {
        output.require("GL_ANGLE_clip_cull_distance");
        let translated = Names(last).variable(distances);
        let count = distances.extent.used_length.min(Limits::CLIP_DISTANCES);
        body.extend((0..count).map(|at| format!("{}[{at}] = {translated}[{at}];\n", distances.name)));
    }
    if last.variables.iter().any(|variable| &*variable.name == "gl_Position" && variable.qualities.is_invariant) {
        output.add("invariant gl_Position;\n");
    }
    output.add(&format!("{}void _wva_publish() {{\n{body}{}}}\n", varyings.output_declarations(), varyings.writes()));
}

/// The outputs that route a primitive, each with an extension that has it.
pub const ROUTING: [(&str, &str); 3] = [
    ("gl_Layer", "GL_ARB_shader_viewport_layer_array"),
    ("gl_ViewportIndex", "GL_OES_viewport_array"),
    ("gl_ViewportMask", "GL_NV_viewport_array2"),
];

/// Returns statements that copy those of `outputs` which the `last` shader stage writes to the real ones.
pub fn route(output: &mut Output, last: &Shader, outputs: &[(&str, &'static str)]) -> String {
    let mut statements = String::new();
    for &(name, extension) in outputs {
        if let Some(translated) = written(last, name) {
            output.require(extension);
            statements += &format!("{name} = {translated};\n");
        }
    }
    statements
}
