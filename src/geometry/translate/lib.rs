//! Translates a program's shaders into one vertex and one fragment shader in GLSL ES 3.00.
//!
//! Each shader stage's inputs and outputs become plain variables, and its `main` becomes a plain function. A new `main`
//! then runs the shader stages, and passes their values on.

mod analysis;
mod fragment_shader;
mod initial_values;
mod print;
mod trees;
mod varyings;
mod vertex_shader;

use std::rc::Rc;

use wva_language::{Error, Name, Outcome, Shader, Storage};
pub use wva_language::{Limits, MAX_SOURCE_LENGTH, Primitive, Scalar, Stage, needs_translation};

pub use initial_values::InitialValue;
pub use print::restore_names;
pub use trees::Trees;
use varyings::Varyings;

// These two lack the usual `_wva_` prefix, because the core does not restore uniforms with that prefix after a relink.
/// The `usampler2D` from which a fetching shader reads vertices.
pub const TEXTURE_UNIFORM: &str = "_wvaWords";
/// The array of `ivec4` that `shaders/fetch.glsl` describes.
pub const DRAW_UNIFORM: &str = "_wvaDraw[0]";

#[derive(Clone, Copy)]
pub struct Sources<'a> {
    pub vertex: &'a str,
    pub geometry: Option<&'a str>,
    pub fragment: &'a str,
}

#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub limits: Limits,
    /// The names that `transformFeedbackVaryings` was given.
    pub captured: &'a [String],
    /// The location of each of the `attributes`, when a program is relinked from `Method::Copy` to `Method::Fetch`.
    pub locations: Option<&'a [Option<u32>]>,
}

/// How a draw gets the geometry shader's output.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    /// The application's draw is used as it is. With several copies, it is broadcast to that many viewports, from 0 on.
    Copy { copies: u32 },
    /// A draw of separate primitives, `primitives` for each input primitive. Its vertices read the input from a
    /// texture.
    Fetch { primitives: u32 },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Attribute {
    pub name: Name,
    pub scalar: Scalar,
    /// Each column takes a location, and two vectors of `DRAW_UNIFORM`.
    pub columns: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct GeometryShaderInfo {
    pub input: Primitive,
    pub output: Primitive,
    pub max_vertices: u32,
    pub invocations: u32,
    pub method: Method,
    pub attributes: Vec<Attribute>,
    /// Which of `gl_VertexID` and `gl_InstanceID` the user's vertex shader does not name. Code that fetches reads both.
    pub unnamed_ids: Vec<&'static str>,
    /// The uniform blocks that the vertex shader uses, and the ones that the geometry shader uses.
    pub blocks: [Vec<Name>; 2],
}

pub struct TranslatedProgram {
    pub vertex: String,
    pub fragment: String,
    pub geometry: Option<GeometryShaderInfo>,
    pub initial_values: Vec<InitialValue>,
    pub block_bindings: Vec<(String, u32)>,
}

/// Translates one shader, which the browser compiles only to report its errors. A geometry shader becomes a vertex
/// shader. The error is our info log.
pub fn translate_alone(trees: &mut Trees, source: &str, stage: Stage, limits: Limits) -> Result<String, String> {
    let print = |shader: Rc<Shader>| match Varyings::assumed_for(&shader) {
        // Most links then produce exactly this text, and need not compile it again.
        Some(varyings) => fragment_shader::print(&shader, &varyings),
        None => print::alone(&shader),
    };
    trees.read(source, stage, limits).and_then(print).map_err(|error| error.log())
}

/// The error is the program's info log.
pub fn translate(trees: &mut Trees, sources: Sources, options: Options) -> Result<TranslatedProgram, String> {
    link(trees, sources, options).map_err(|error| error.log())
}

fn read_stage(trees: &mut Trees, source: &str, stage: Stage, limits: Limits) -> Outcome<Rc<Shader>> {
    let shader = trees.read(source, stage, limits)?;
    match shader.main() {
        Some(_) => Ok(shader),
        None => Error::about(1, "main", &format!("the {} shader does not define it", stage.name())),
    }
}

fn link(trees: &mut Trees, sources: Sources, options: Options) -> Outcome<TranslatedProgram> {
    let mut read = |source, stage| read_stage(trees, source, stage, options.limits);
    let vertex = read(sources.vertex, Stage::Vertex)?;
    let geometry = sources.geometry.map(|source| read(source, Stage::Geometry)).transpose()?;
    let fragment = read(sources.fragment, Stage::Fragment)?;
    if let (Some(geometry), Some(name)) = (&geometry, options.captured.first()) {
        let line =
            geometry.declared(Storage::Out).find(|output| *output.name == **name).map_or(1, |output| output.line);
        return Error::unsupported(
            line,
            name,
            "programs that capture a geometry shader's output by transform feedback",
        );
    }

    let varyings = Varyings::between(geometry.as_ref().unwrap_or(&vertex), &fragment, options.captured)?;
    let (vertex_text, info) = match &geometry {
        Some(geometry) => vertex_shader::with_geometry(&vertex, geometry, &varyings, options)
            .map(|(text, info)| (text, Some(info)))?,
        None => (vertex_shader::without_geometry(&vertex, &varyings)?, None),
    };
    let shaders = || [&*vertex, &*fragment].into_iter().chain(geometry.as_deref());
    Ok(TranslatedProgram {
        vertex: vertex_text,
        fragment: fragment_shader::print(&fragment, &varyings)?,
        geometry: info,
        initial_values: shaders().flat_map(initial_values::of_uniforms).collect(),
        block_bindings: shaders().flat_map(initial_values::of_blocks).collect(),
    })
}
