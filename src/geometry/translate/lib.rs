//! Translates a program's shaders into one vertex and one fragment shader in GLSL ES 3.00.
//!
//! Each shader stage's inputs and outputs become plain variables, and its `main` becomes a plain function. A new `main`
//! then runs the shader stages, and passes their values on.

mod added_uniforms;
mod analysis;
mod attributes;
mod checks;
mod colours;
mod fragment_shader;
mod initial_values;
mod matching;
mod options;
mod print;
mod trees;
mod uniform_locations;
mod varyings;
mod vertex_shader;

use wva_language::{Error, Outcome, Shader, Storage};
pub use wva_language::{
    Limits, MAX_SOURCE_LENGTH, Primitive, Scalar, Stage, SubroutineUniform, Subroutines, needs_translation,
};

pub use added_uniforms::{DRAW_UNIFORM, STATE_UNIFORM, TEXTURE_UNIFORM, subroutines_uniform};
pub use analysis::CopiesTo;
use attributes::Attributes;
pub use attributes::{Attribute, AttributeArray};
pub use initial_values::InitialValue;
pub use options::Options;
use print::Linkage;
pub use print::{Namespace, PublicNames, restore_names, split_element};
pub use trees::Trees;
pub use uniform_locations::UniformLocation;
pub use varyings::Capture;
use varyings::Varyings;
use vertex_shader::Parts;
pub use vertex_shader::{GeometryShaderInfo, Method};

/// Takes the place of a fragment shader in a program that has none.
const EMPTY_FRAGMENT_SHADER: &str = "#version 150\nvoid main() {}";

/// The sources of each stage's shader objects.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    pub vertex: &'a [&'a str],
    pub geometry: &'a [&'a str],
    pub fragment: &'a [&'a str],
}

/// Where the browser's answers about a program's names must be changed for the application.
#[derive(Default)]
pub struct Interface {
    pub names: PublicNames,
    pub attribute_arrays: Vec<AttributeArray>,
    pub captures: Vec<Capture>,
}

impl Interface {
    pub fn is_empty(&self) -> bool {
        self.names.is_empty() && self.attribute_arrays.is_empty() && self.captures.is_empty()
    }
}

pub struct TranslatedProgram {
    pub vertex: String,
    pub fragment: String,
    pub geometry: Option<GeometryShaderInfo>,
    /// Whether the real vertex shader reads its vertices from a texture.
    pub fetches: bool,
    pub attributes: Vec<Attribute>,
    /// Whether it has `STATE_UNIFORM`, and whether it reads the framebuffer's height there.
    pub reads_state: bool,
    pub reads_height: bool,
    pub has_colours: bool,
    /// The location of each output of the fragment shader, in the form of `Options::bound_colours`.
    pub colour_locations: Vec<(String, u32)>,
    /// In the order of `Stage`.
    pub subroutines: [Subroutines; 3],
    pub interface: Interface,
    /// What the application must not see among the active uniforms and attributes.
    pub added_uniforms: Vec<String>,
    pub added_attributes: Vec<String>,
    pub initial_values: Vec<InitialValue>,
    pub block_bindings: Vec<(String, u32)>,
    pub uniform_locations: Vec<UniformLocation>,
}

/// Translates one shader, which the browser compiles only to report its errors. A geometry shader becomes a vertex
/// shader. The error is our info log.
pub fn translate_alone(trees: &mut Trees, source: &str, stage: Stage, limits: Limits) -> Result<String, String> {
    let print = |shader: &Shader| {
        let linkage = Linkage::of(&[shader]);
        let attributes = match stage {
            // Most links then produce exactly this text, and need not compile it again.
            Stage::Fragment => {
                let colours = colours::place(shader, Options::new(limits))?;
                return fragment_shader::print(shader, &colours, &Varyings::assumed_for(shader), &linkage);
            }
            Stage::Vertex => Attributes::of(shader, &linkage.names, Options::new(limits))?,
            Stage::Geometry => Attributes(Vec::new()),
        };
        vertex_shader::alone(shader, &attributes, &linkage)
    };
    let printed = trees.read(&[source], stage, limits).and_then(|shader| print(&shader));
    printed.map(|printed| printed.text).map_err(|error| error.log())
}

/// Whether `bound` moves an output of a fragment shader that WebGL can compile as it is. Its program must then be
/// translated.
pub fn moves_colours(trees: &mut Trees, source: &str, bound: &[(String, u32)], limits: Limits) -> bool {
    // Most programs bind only location 0, and their source need not be read.
    bound.iter().any(|&(_, location)| location > 0)
        && trees.read(&[source], Stage::Fragment, limits).is_ok_and(|shader| colours::any_is_moved(&shader, bound))
}

/// The error is the program's info log.
pub fn translate(trees: &mut Trees, sources: Sources, options: Options) -> Result<TranslatedProgram, String> {
    let mut read = |sources, stage| {
        let shader = trees.read(sources, stage, options.limits)?;
        checks::is_complete(&shader).map(|()| shader)
    };
    let fragment = if sources.fragment.is_empty() { &[EMPTY_FRAGMENT_SHADER] } else { sources.fragment };
    let mut read_and_link = || {
        let vertex = read(sources.vertex, Stage::Vertex)?;
        let geometry = (!sources.geometry.is_empty()).then(|| read(sources.geometry, Stage::Geometry)).transpose()?;
        link(&vertex, geometry.as_deref(), &*read(fragment, Stage::Fragment)?, options)
    };
    read_and_link().map_err(|error| error.log())
}

fn link(vertex: &Shader, geometry: Option<&Shader>, fragment: &Shader, options: Options) -> Outcome<TranslatedProgram> {
    if let (Some(geometry), Some(name)) = (geometry, options.captured.first()) {
        let line =
            geometry.declared(Storage::Out).find(|output| *output.name == **name).map_or(1, |output| output.line);
        return Error::unsupported(
            line,
            name,
            "programs that capture a geometry shader's output by transform feedback",
        );
    }
    let stages = [Some(vertex), geometry, Some(fragment)];
    let shaders: Vec<&Shader> = stages.into_iter().flatten().collect();
    let (linkage, varyings) =
        (Linkage::of(&shaders), Varyings::between(geometry.unwrap_or(vertex), fragment, options)?);
    let attributes = Attributes::of(vertex, &linkage.names, options)?;
    let parts = Parts { vertex, attributes: &attributes, varyings: &varyings, linkage: &linkage, options };
    let (real_vertex, info, fetches) = match geometry {
        Some(geometry) => {
            let (printed, info) = vertex_shader::with_geometry(parts, geometry, fragment)?;
            let fetches = matches!(info.method, Method::Fetch { .. });
            (printed, Some(info), fetches)
        }
        None => {
            let fetches = vertex_shader::must_fetch(vertex, fragment);
            (vertex_shader::without_geometry(parts, fetches)?, None, fetches)
        }
    };
    let colours = colours::place(fragment, options)?;
    let real_fragment = fragment_shader::print(fragment, &colours, &varyings, &linkage)?;
    let reads_state = real_vertex.reads_state || real_fragment.reads_state;
    // Code that fetches reads both of these, and some browsers list them as attributes.
    let ids = ["gl_VertexID", "gl_InstanceID"].into_iter().filter(|name| fetches && vertex.built_in(name).is_none());
    Ok(TranslatedProgram {
        vertex: real_vertex.text,
        fragment: real_fragment.text,
        geometry: info,
        fetches,
        attributes: attributes.to_fetch(),
        reads_state,
        reads_height: fragment.layout.coordinates.is_some_and(|each| each.has_origin_upper_left)
            && fragment.built_in("gl_FragCoord").is_some(),
        has_colours: colours::are_written(fragment),
        colour_locations: colours::to_bindings(&colours),
        subroutines: stages.map(|shader| shader.map(|shader| shader.subroutines.clone()).unwrap_or_default()),
        added_uniforms: added_uniforms::list(&shaders, fetches, reads_state),
        added_attributes: ids.map(String::from).chain(attributes.later_elements()).collect(),
        initial_values: shaders.iter().flat_map(|shader| initial_values::of_uniforms(shader, &linkage.names)).collect(),
        block_bindings: shaders.iter().flat_map(|shader| initial_values::of_blocks(shader, &linkage.names)).collect(),
        uniform_locations: uniform_locations::list(&shaders, &linkage),
        interface: Interface {
            attribute_arrays: attributes.arrays(),
            captures: varyings.captures,
            names: linkage.names,
        },
    })
}
