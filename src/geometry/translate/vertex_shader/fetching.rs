//! The code with which a real vertex reads the application's vertices from a texture.

use wva_language::{Scalar, Shader, Type};

use super::built_ins::assign_built_ins;
use crate::attributes::Attributes;
use crate::print::Output;

/// Expressions for what `shaders/fetch.glsl` needs to know of the geometry stage.
pub struct Shape<'a> {
    pub input_corners: &'a str,
    pub corners: &'a str,
    pub invocations: u32,
    pub primitives: u32,
}

pub fn add_functions(output: &mut Output, attributes: &Attributes, shape: Shape) {
    let Shape { input_corners, corners, invocations, primitives } = shape;
    let columns: u32 = attributes.to_fetch().iter().map(|attribute| attribute.columns).sum();
    output.add(&format!(
        "#define _wva_INPUT_CORNERS {input_corners}\n#define _wva_CORNERS {corners}\n\
        const int _wva_INVOCATIONS = {invocations}, _wva_PRIMITIVES = {primitives}, _wva_ATTRIBUTES = {columns};\n"
    ));
    output.add_template(include_str!("../shaders/fetch.glsl"));
}

/// Returns statements that load the vertex shader's inputs for the vertex `_wva_vertex`.
pub fn load_inputs(vertex: &Shader, attributes: &Attributes) -> String {
    let built_ins = [
        ("gl_VertexID", "_wva_vertex"),
        ("gl_InstanceID", "_wva_drawnInstance"),
        ("gl_DrawID", "_wva_drawId"),
        ("gl_BaseVertex", "_wva_baseVertex"),
        ("gl_BaseInstance", "_wva_baseInstance"),
    ];
    let (mut statements, mut slot) = (assign_built_ins(vertex, &built_ins), 0);
    for element in &attributes.0 {
        let Some((scalar, columns, rows)) = element.ty.shape() else { continue };
        let keyword = Type::vector(scalar, rows).base.keyword().unwrap_or_default();
        let fetch = if scalar == Scalar::Float { "_wva_fetchFloats" } else { "_wva_fetchIntegers" };
        for column in 0..columns {
            let part = if columns > 1 { format!("[{column}]") } else { String::new() };
            let (target, real) = (&element.target, &element.source);
            // The real attribute is disabled in the draw, and so has the application's constant value.
            statements +=
                &format!("{target}{part} = _wva_isArray({slot}) ? {keyword}({fetch}({slot})) : {real}{part};\n");
            slot += 1;
        }
    }
    statements
}
