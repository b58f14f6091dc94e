//! Puts the real vertex shader together, from the application's vertex shader and geometry shader.

use wva_language::{Error, Field, Limits, Name, Outcome, Primitive, Scalar, Shader, Storage, Type, Variable};

use crate::analysis::{self, Copying};
use crate::print::{Names, Output};
use crate::varyings::{Varyings, connect};
use crate::{Attribute, GeometryShaderInfo, Method, Options};

const DISTANCES: [&str; 2] = ["gl_ClipDistance", "gl_CullDistance"];
const DRAW_INPUTS: [&str; 3] = ["gl_DrawID", "gl_BaseVertex", "gl_BaseInstance"];

/// The translation's name for a built-in that the shader uses.
fn used(shader: &Shader, name: &str) -> Option<String> {
    shader.built_in(name).map(|variable| Names(shader).variable(variable))
}

fn written(shader: &Shader, name: &str) -> Option<String> {
    shader.built_in(name).filter(|variable| variable.writes > 0).and(used(shader, name))
}

/// Returns statements that assign `values` to the named built-ins, skipping any that the shader does not use.
fn assign_built_ins(shader: &Shader, values: &[(&str, &str)]) -> String {
    values.iter().filter_map(|(name, value)| Some(format!("{} = {value};\n", used(shader, name)?))).collect()
}

fn attributes_of(vertex: &Shader) -> impl Iterator<Item = &Variable> {
    vertex.declared(Storage::In).filter(|attribute| attribute.is_used)
}

fn read_attributes(vertex: &Shader) -> String {
    attributes_of(vertex).map(|each| format!("{} = {};\n", Names(vertex).variable(each), each.name)).collect()
}

/// Adds `_wva_publish`, which copies the outputs of the `last` shader stage to the real outputs. The viewport index and
/// mask are left to `choose_viewports`.
fn add_output_writer(output: &mut Output, last: &Shader, varyings: &Varyings, point_size: Option<String>) {
    let mut body = format!("gl_Position = {};\n", used(last, "gl_Position").unwrap_or("vec4(0.0)".to_owned()));
    body.extend(point_size.map(|size| format!("gl_PointSize = {size};\n")));
    for distances in DISTANCES.iter().filter_map(|name| last.built_in(name)) {
        output.require("GL_ANGLE_clip_cull_distance");
        let translated = Names(last).variable(distances);
        let count = distances.used_length.min(Limits::CLIP_DISTANCES);
        body.extend((0..count).map(|at| format!("{}[{at}] = {translated}[{at}];\n", distances.name)));
    }
    if last.variables.iter().any(|variable| &*variable.name == "gl_Position" && variable.qualities.is_invariant) {
        output.add("invariant gl_Position;\n");
    }
    output.add(&format!("{}void _wva_publish() {{\n{body}{}}}\n", varyings.output_declarations(), varyings.writes()));
}

/// Returns statements that copy the `last` shader stage's viewport index or mask to the real one.
fn choose_viewports(output: &mut Output, last: &Shader) -> String {
    let mut statements = String::new();
    for (name, extension) in
        [("gl_ViewportIndex", "GL_OES_viewport_array"), ("gl_ViewportMask", "GL_NV_viewport_array2")]
    {
        if let Some(translated) = written(last, name) {
            output.require(extension);
            statements += &format!("{name} = {translated};\n");
        }
    }
    statements
}

pub fn without_geometry(vertex: &Shader, varyings: &Varyings) -> Outcome<String> {
    let mut output = Output::default();
    output.add_stage(vertex, None, None)?;
    add_output_writer(&mut output, vertex, varyings, written(vertex, "gl_PointSize"));
    if vertex.built_in("gl_ViewportIndex").is_some() {
        output.require("GL_OES_viewport_array");
    }
    if vertex.built_in("gl_DrawID").is_some() {
        output.require("GL_ANGLE_multi_draw");
    }
    let real = ["gl_VertexID", "gl_InstanceID", "gl_ViewportIndex", "gl_DrawID"].map(|name| (name, name));
    let (inputs, choice) =
        (read_attributes(vertex) + &assign_built_ins(vertex, &real), choose_viewports(&mut output, vertex));
    if let Some(base) = vertex.built_in("gl_BaseVertex").or(vertex.built_in("gl_BaseInstance")) {
        return Error::about(base.line, &base.name, "on WebGL2, only a program with a geometry shader has it");
    }
    output.add(&format!("void main() {{\n{inputs}_wva_runVertex();\n_wva_publish();\n{choice}}}\n"));
    Ok(output.finish())
}

fn used_blocks(shader: &Shader) -> Vec<Name> {
    let used = shader.declared(Storage::Uniform).filter(|uniform| uniform.is_used);
    used.filter_map(|uniform| Some(shader.structs[uniform.block?].name.clone())).collect()
}

fn attribute(variable: &Variable) -> Attribute {
    let (scalar, columns, _) = variable.ty.shape().unwrap_or((Scalar::Float, 1, 1));
    Attribute { name: variable.name.clone(), scalar, columns: columns.into() }
}

pub fn with_geometry(
    vertex: &Shader,
    geometry: &Shader,
    varyings: &Varyings,
    options: Options,
) -> Outcome<(String, GeometryShaderInfo)> {
    let layout = geometry.layout;
    let lacks = |what: &str| Error { line: 1, message: format!("the geometry shader has no layout that gives {what}") };
    let input = layout.input.ok_or_else(|| lacks("its input primitive"))?;
    let primitive = layout.output.ok_or_else(|| lacks("its output primitive"))?;
    let max_vertices = layout.max_vertices.ok_or_else(|| lacks("max_vertices"))?;
    let invocations = layout.invocations.unwrap_or(1);

    let emission = analysis::emission(geometry, primitive, max_vertices);
    let may_copy = options.locations.is_none() && DRAW_INPUTS.iter().all(|name| vertex.built_in(name).is_none());
    let copying = may_copy.then(|| analysis::copying(geometry, emission)).flatten();
    let info = GeometryShaderInfo {
        input,
        output: primitive,
        max_vertices,
        invocations,
        method: match &copying {
            Some(copying) => Method::Copy { copies: copying.copies.min(options.limits.viewports) },
            None => Method::Fetch { primitives: emission.primitives * invocations },
        },
        attributes: attributes_of(vertex).map(attribute).collect(),
        unnamed_ids: ["gl_VertexID", "gl_InstanceID"]
            .into_iter()
            .filter(|name| vertex.built_in(name).is_none())
            .collect(),
        blocks: [vertex, geometry].map(used_blocks),
    };

    let mut output = Output::default();
    match &copying {
        Some(_) => output.add("int _wva_copy;\nvoid _wva_emitVertex();\nvoid _wva_endPrimitive() {}\n"),
        None => add_fetch_functions(&mut output, &info, emission.primitives),
    }
    output.add_stage(vertex, None, options.locations)?;
    let members = output.add_stage(geometry, copying.as_ref(), None)?;
    let point_size =
        (primitive == Primitive::Point).then(|| written(geometry, "gl_PointSize").unwrap_or("1.0".to_owned()));
    add_output_writer(&mut output, geometry, varyings, point_size);
    let stages = Stages { vertex, geometry, members };
    match &copying {
        Some(copying) => stages.add_copying_main(&mut output, copying, primitive)?,
        None => stages.add_fetching_main(&mut output, &info)?,
    }
    Ok((output.finish(), info))
}

fn add_fetch_functions(output: &mut Output, info: &GeometryShaderInfo, primitives: u32) {
    let columns: u32 = info.attributes.iter().map(|attribute| attribute.columns).sum();
    output.add(&format!(
        "const int _wva_INPUT_CORNERS = {}, _wva_CORNERS = {}, _wva_MAX_VERTICES = {}, _wva_INVOCATIONS = {}, \
        _wva_PRIMITIVES = {}, _wva_ATTRIBUTES = {columns};\n",
        info.input as u32,
        info.output as u32,
        info.max_vertices,
        info.invocations,
        primitives.max(1),
    ));
    output.add_template(include_str!("shaders/fetch.glsl"));
    output.add_template(include_str!("shaders/emit.glsl"));
}

struct Stages<'a> {
    vertex: &'a Shader,
    geometry: &'a Shader,
    /// The members of `gl_in` that the geometry shader uses.
    members: Vec<&'a Field>,
}

impl Stages<'_> {
    /// Returns statements that run the vertex shader, and copy its outputs to the geometry shader's inputs for one
    /// corner.
    fn run_vertex(&self, corner: u32) -> Outcome<String> {
        let mut statements = String::from("_wva_runVertex();\n");
        for (output, input) in connect(self.vertex, self.geometry)? {
            statements += &format!("{}[{corner}]{} = {};\n", input.variable, input.path, output.expression());
        }
        for member in &self.members {
            let (Some(inputs), Some(output)) = (self.geometry.built_in("gl_in"), self.vertex.built_in(&member.name))
            else {
                continue;
            };
            let names = Names(self.geometry);
            let to = format!("{}[{corner}].{}", names.variable(inputs), names.field(inputs.ty, &member.name));
            let from = Names(self.vertex).variable(output);
            match output.ty.length.min(member.ty.length) {
                Some(length) => statements.extend((0..length).map(|at| format!("{to}[{at}] = {from}[{at}];\n"))),
                None => statements += &format!("{to} = {from};\n"),
            }
        }
        Ok(statements)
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
        let (vertex, geometry) = (self.vertex, self.geometry);
        let (copy, choice) = if copying.copies > 1 {
            output.require("GL_OES_viewport_array");
            ("gl_ViewportIndex", String::new())
        } else {
            ("0", choose_viewports(output, geometry))
        };
        let invocation = if geometry.layout.invocations > Some(1) { "_wva_copy" } else { "0" };
        let inputs = read_attributes(vertex)
            + &assign_built_ins(vertex, &["gl_VertexID", "gl_InstanceID"].map(|name| (name, name)))
            + &assign_built_ins(geometry, &[("gl_InvocationID", invocation)]);
        let (run_vertex, drop) = (self.run_vertex(0)?, Self::drop_vertex(output, geometry, primitive));
        output.add(&format!(
            "bool _wva_isEmitted = false;\n\
            void _wva_emitVertex() {{\n_wva_publish();\n{choice}_wva_isEmitted = true;\n}}\n\
            void main() {{\n_wva_copy = {copy};\n{inputs}{run_vertex}_wva_runGeometry();\nif (!_wva_isEmitted) {{\n{drop}}}\n}}\n"
        ));
        Ok(())
    }

    /// Returns statements that load the vertex shader's inputs for the vertex `_wva_vertex`.
    fn fetch_inputs(&self) -> String {
        let ids = [("gl_VertexID", "_wva_vertex"), ("gl_InstanceID", "_wva_drawnInstance")];
        let of_draw = [
            ("gl_DrawID", "_wva_drawId"),
            ("gl_BaseVertex", "_wva_baseVertex"),
            ("gl_BaseInstance", "_wva_baseInstance"),
        ];
        let mut statements = assign_built_ins(self.vertex, &ids) + &assign_built_ins(self.vertex, &of_draw);
        let mut slot = 0;
        for variable in attributes_of(self.vertex) {
            let Some((scalar, columns, rows)) = variable.ty.shape() else { continue };
            let keyword = |rows| Type::vector(scalar, rows).base.keyword().unwrap_or_default();
            let fetch = if scalar == Scalar::Float { "_wva_fetchFloats" } else { "_wva_fetchIntegers" };
            for column in 0..columns {
                let part = if columns > 1 { format!("[{column}]") } else { String::new() };
                let (translated, real) =
                    (Names(self.vertex).variable(variable) + &part, variable.name.to_string() + &part);
                // The real attribute is disabled in the draw, and so has the application's constant value.
                statements +=
                    &format!("{translated} = _wva_isArray({slot}) ? {}({fetch}({slot})) : {real};\n", keyword(rows));
                slot += 1;
            }
        }
        statements
    }

    fn add_fetching_main(&self, output: &mut Output, info: &GeometryShaderInfo) -> Outcome<()> {
        let (inputs, mut corners) = (self.fetch_inputs(), String::new());
        for corner in 0..info.input as u32 {
            corners += &format!("_wva_findVertex({corner});\n{inputs}{}", self.run_vertex(corner)?);
        }
        let ids = assign_built_ins(
            self.geometry,
            &[("gl_InvocationID", "_wva_invocation"), ("gl_PrimitiveIDIn", "_wva_inputPrimitive")],
        );
        let (choice, drop) =
            (choose_viewports(output, self.geometry), Self::drop_vertex(output, self.geometry, info.output));
        output.add(&format!(
            "void _wva_chooseViewports() {{\n{choice}}}\n\
            void main() {{\n_wva_findPlace();\n{corners}{ids}_wva_runGeometry();\nif (!_wva_isEmitted) {{\n{drop}}}\n}}\n"
        ));
        Ok(())
    }
}
