//! Puts the real vertex shader together, from the application's vertex shader and geometry shader.

mod built_ins;
mod fetching;
mod geometry;

use wva_language::{Outcome, Shader};

use crate::attributes::Attributes;
use crate::options::Options;
use crate::print::{Linkage, Names, Output, Printed};
use crate::varyings::Varyings;
use built_ins::{ROUTING, add_output_writer, assign_built_ins, route, written};
pub use geometry::{GeometryShaderInfo, Method, with_geometry};

/// What goes into the real vertex shader, other than a geometry shader.
#[derive(Clone, Copy)]
pub struct Parts<'a> {
    pub vertex: &'a Shader,
    pub attributes: &'a Attributes<'a>,
    pub varyings: &'a Varyings,
    pub linkage: &'a Linkage,
    pub options: Options<'a>,
}

impl Parts<'_> {
    fn add_vertex_stage(self, output: &mut Output) -> Outcome<()> {
        output.add_stage(self.vertex, None)?;
        self.attributes.declare(output, Names(self.vertex), self.options.locations);
        Ok(())
    }

    /// Returns statements that give the vertex shader the real vertex's own inputs.
    fn read_inputs(self) -> String {
        let built_ins = ["gl_VertexID", "gl_InstanceID", "gl_DrawID"].map(|name| (name, name));
        self.attributes.reads() + &assign_built_ins(self.vertex, &built_ins)
    }
}

/// Prints a vertex or a geometry shader by itself, without connecting its inputs and outputs.
pub fn alone(shader: &Shader, attributes: &Attributes, linkage: &Linkage) -> Outcome<Printed> {
    let mut output = Output::new(linkage);
    output.add("void _wva_emitVertex() {}\nvoid _wva_endPrimitive() {}\n");
    output.add_stage(shader, None)?;
    attributes.declare(&mut output, Names(shader), None);
    output.add(&format!("void main() {{\n{}();\n}}\n", Names(shader).run_function()));
    Ok(output.finish())
}

/// Whether a program without a geometry shader must fetch its vertices, as it reads what only such a draw can know.
pub fn must_fetch(vertex: &Shader, fragment: &Shader) -> bool {
    let needs = [(fragment, "gl_PrimitiveID"), (vertex, "gl_BaseVertex"), (vertex, "gl_BaseInstance")];
    needs.iter().any(|(shader, name)| shader.built_in(name).is_some())
}

pub fn without_geometry(parts: Parts, fetches: bool) -> Outcome<Printed> {
    let (vertex, mut output) = (parts.vertex, Output::new(parts.linkage));
    let inputs = if fetches {
        let corners = &format!("{}.z", output.state());
        let shape = fetching::Shape { input_corners: corners, corners, invocations: 1, primitives: 1 };
        fetching::add_functions(&mut output, parts.attributes, shape);
        format!(
            "_wva_findPlace();\n_wva_findVertex(_wva_outputCorner);\n{}",
            fetching::load_inputs(vertex, parts.attributes)
        )
    } else {
        if vertex.built_in("gl_DrawID").is_some() {
            output.require("GL_ANGLE_multi_draw");
        }
        parts.read_inputs()
    };
    parts.add_vertex_stage(&mut output)?;
    add_output_writer(&mut output, vertex, parts.varyings, written(vertex, "gl_PointSize"));
    // The layer and the index start with the values of the copy's viewport.
    let mut index = String::new();
    for (name, extension) in ROUTING[..2].iter().filter(|(name, _)| vertex.built_in(name).is_some()) {
        output.require(extension);
        index += &assign_built_ins(vertex, &[(name, name)]);
    }
    let choice = route(&mut output, vertex, &ROUTING);
    output.add(&format!("void main() {{\n{inputs}{index}_wva_runVertex();\n_wva_publish();\n{choice}}}\n"));
    Ok(output.finish())
}
