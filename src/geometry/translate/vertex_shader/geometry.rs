//! Runs the geometry shader inside the real vertex shader.

use wva_language::{Error, Field, Outcome, Primitive, Shader, Storage, Variable};

use super::built_ins::{ROUTING, add_output_writer, assign_built_ins, route, written};
use super::{Parts, fetching};
use crate::analysis::{self, CopiesTo, Copying};
use crate::matching::{connect, copy};
use crate::print::{Names, Namespace, Output, Printed};

const DRAW_INPUTS: [&str; 3] = ["gl_DrawID", "gl_BaseVertex", "gl_BaseInstance"];

/// How a draw gets the geometry shader's output.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    /// The application's draw is used as it is. With several copies, it is broadcast to that many viewports or layers.
    Copy { copies: u32 },
    /// A draw of separate primitives, `primitives` for each input primitive. Its vertices read the input from a
    /// texture.
    Fetch { primitives: u32 },
}

#[derive(Clone, Debug, PartialEq)]
pub struct GeometryShaderInfo {
    pub input: Primitive,
    pub output: Primitive,
    pub max_vertices: u32,
    pub invocations: u32,
    pub method: Method,
    pub copies_to: CopiesTo,
    /// The real names of the uniform blocks that the vertex shader uses, and of those that the geometry shader uses.
    pub blocks: [Vec<String>; 2],
}

pub fn with_geometry(parts: Parts, geometry: &Shader, fragment: &Shader) -> Outcome<(Printed, GeometryShaderInfo)> {
    let (Parts { vertex, options, linkage, .. }, layout) = (parts, geometry.layout);
    let lacks = |what: &str| Error { line: 1, message: format!("the geometry shader has no layout that gives {what}") };
    let input = layout.input.ok_or_else(|| lacks("its input primitive"))?;
    let primitive = layout.output.ok_or_else(|| lacks("its output primitive"))?;
    let max_vertices = layout.max_vertices.ok_or_else(|| lacks("max_vertices"))?;
    let invocations = layout.invocations.unwrap_or(1);

    let emission = analysis::emission(geometry, primitive, max_vertices);
    let may_copy = options.locations.is_none() && DRAW_INPUTS.iter().all(|name| vertex.built_in(name).is_none());
    let copying = may_copy.then(|| analysis::copying(geometry, emission)).flatten();
    // A broadcast to layers takes a viewport for each, and the fragment shader would read that one's index.
    let suits_layers = |copies| copies <= options.limits.viewports && fragment.built_in("gl_ViewportIndex").is_none();
    let copying = copying.filter(|each| each.copies == 1 || each.to.viewports || suits_layers(each.copies));
    let used_blocks = |shader: &Shader| {
        let used = shader.declared(Storage::Uniform).filter(|uniform| uniform.is_used);
        used.filter_map(|uniform| Some(linkage.names.real(Namespace::Block, &shader.structs[uniform.block?].name)))
            .collect()
    };
    let info = GeometryShaderInfo {
        input,
        output: primitive,
        max_vertices,
        invocations,
        method: match &copying {
            Some(copying) => Method::Copy { copies: copying.copies.min(options.limits.viewports) },
            None => Method::Fetch { primitives: emission.primitives * invocations },
        },
        copies_to: copying.as_ref().map(|copying| copying.to).unwrap_or_default(),
        blocks: [vertex, geometry].map(used_blocks),
    };

    let mut output = Output::new(linkage);
    if copying.is_some() {
        output.add("int _wva_copy;\nvoid _wva_emitVertex();\nvoid _wva_endPrimitive() {}\n");
    } else {
        let [input_corners, corners] = &[input, primitive].map(|each| (each as u32).to_string());
        let shape = fetching::Shape { input_corners, corners, invocations, primitives: emission.primitives.max(1) };
        fetching::add_functions(&mut output, parts.attributes, shape);
        output.add(&format!("const int _wva_MAX_VERTICES = {max_vertices};\n"));
        output.add_template(include_str!("../shaders/emit.glsl"));
    }
    parts.add_vertex_stage(&mut output)?;
    let members = output.add_stage(geometry, copying.as_ref())?;
    let point_size =
        (primitive == Primitive::Point).then(|| written(geometry, "gl_PointSize").unwrap_or("1.0".to_owned()));
    add_output_writer(&mut output, geometry, parts.varyings, point_size);
    let stages = Stages { parts, geometry, members };
    match &copying {
        Some(copying) => stages.add_copying_main(&mut output, copying, primitive)?,
        None => stages.add_fetching_main(&mut output, &info)?,
    }
    Ok((output.finish(), info))
}

struct Stages<'a> {
    parts: Parts<'a>,
    geometry: &'a Shader,
    /// The members of `gl_in` that the geometry shader uses.
    members: Vec<&'a Field>,
}

impl Stages<'_> {
    /// Returns statements that run the vertex shader, and copy its outputs to the geometry shader's inputs for one
    /// corner.
    fn run_vertex(&self, corner: u32) -> Outcome<String> {
        let (vertex, mut statements) = (self.parts.vertex, String::from("_wva_runVertex();\n"));
        for (output, input) in connect(vertex, self.geometry)? {
            let to = format!("{}[{corner}]{}", input.variable, input.path);
            statements += &copy((&to, input.ty), (&output.expression(), output.ty), "");
        }
        for member in &self.members {
            let (Some(inputs), Some(output)) = (self.geometry.built_in("gl_in"), vertex.built_in(&member.name)) else {
                continue;
            };
            let names = Names(self.geometry);
            let to = format!("{}[{corner}].{}", names.variable(inputs), names.field(inputs.ty, &member.name));
            statements += &copy((&to, member.ty), (&Names(vertex).variable(output), output.ty), "");
        }
        Ok(statements)
    }

    /// Returns statements that undo what a run of the vertex shader has written, as each vertex must start afresh.
    /// WebGL makes a variable without an initializer zero.
    fn reset_vertex(&self) -> String {
        let (vertex, names) = (self.parts.vertex, Names(self.parts.vertex));
        let is_written = |each: &&Variable| matches!(each.storage, Storage::Global | Storage::Out) && each.writes > 0;
        let reset = |each: &Variable| {
            format!("{{ {}; {} = _wva_zero; }}\n", names.declaration(each.ty, "_wva_zero"), names.variable(each))
        };
        vertex.variables.iter().filter(is_written).map(reset).collect()
    }

    /// Returns statements that discard a vertex which the geometry shader has not emitted.
    fn drop_vertex(output: &mut Output, geometry: &Shader, primitive: Primitive) -> String {
        let mut statements = String::from("gl_Position = vec4(-9.0, -9.0, -9.0, -1.0);\n");
        // A viewport's transform could bring a point back into view. Other primitives are degenerate, and stay
        // invisible.
        if primitive == Primitive::Point && written(geometry, "gl_ViewportMask").is_none() {
            output.require("GL_OES_viewport_array");
            statements += "gl_ViewportIndex = -1;\n";
        }
        statements
    }

    fn add_copying_main(&self, output: &mut Output, copying: &Copying, primitive: Primitive) -> Outcome<()> {
        let geometry = self.geometry;
        let (copy, choice) = if copying.copies > 1 {
            output.require("GL_OES_viewport_array");
            ("gl_ViewportIndex", route(output, geometry, if copying.to.layers { &[] } else { &ROUTING[..1] }))
        } else {
            ("0", route(output, geometry, &ROUTING))
        };
        let invocation = if geometry.layout.invocations > Some(1) { "_wva_copy" } else { "0" };
        let inputs = self.parts.read_inputs() + &assign_built_ins(geometry, &[("gl_InvocationID", invocation)]);
        let (run_vertex, drop) = (self.run_vertex(0)?, Self::drop_vertex(output, geometry, primitive));
        output.add(&format!(
            "bool _wva_isEmitted = false;\n\
            void _wva_emitVertex() {{\n_wva_publish();\n{choice}_wva_isEmitted = true;\n}}\n\
            void main() {{\n_wva_copy = {copy};\n{inputs}{run_vertex}_wva_runGeometry();\nif (!_wva_isEmitted) {{\n{drop}}}\n}}\n"
        ));
        Ok(())
    }

    fn add_fetching_main(&self, output: &mut Output, info: &GeometryShaderInfo) -> Outcome<()> {
        let (inputs, mut corners) = (fetching::load_inputs(self.parts.vertex, self.parts.attributes), String::new());
        for corner in 0..info.input as u32 {
            let reset = if corner > 0 { self.reset_vertex() } else { String::new() };
            corners += &format!("{reset}_wva_findVertex({corner});\n{inputs}{}", self.run_vertex(corner)?);
        }
        let ids = assign_built_ins(
            self.geometry,
            &[("gl_InvocationID", "_wva_invocation"), ("gl_PrimitiveIDIn", "_wva_inputPrimitive")],
        );
        let (choice, drop) =
            (route(output, self.geometry, &ROUTING), Self::drop_vertex(output, self.geometry, info.output));
        output.add(&format!(
            "void _wva_chooseViewports() {{\n{choice}}}\n\
            void main() {{\n_wva_findPlace();\n{corners}{ids}_wva_runGeometry();\nif (!_wva_isEmitted) {{\n{drop}}}\n}}\n"
        ));
        Ok(())
    }
}
