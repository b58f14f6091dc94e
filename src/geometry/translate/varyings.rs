//! Matches one shader stage's outputs with the next one's inputs.

use wva_language::{
    Base, Error, Interpolation, Limits, Outcome, Scalar, Shader, Stage, Storage, Type, VariableQualifiers,
};

use crate::print::Names;

/// This is far more than a shader can pass on. The limit keeps the search for a match short.
const MAX_COMPONENTS: usize = 1024;

/// A shader input or output. A struct is split into one of these for each of its leaves.
#[derive(Clone)]
pub struct InterfaceVariable {
    /// Its name in the interface, such as `Block.member`.
    pub key: String,
    /// The variable's name in the translation. `path` holds the subscripts and fields that select this part of it.
    pub variable: String,
    pub path: String,
    pub ty: Type,
    pub qualities: VariableQualifiers,
    pub line: u32,
}

impl InterfaceVariable {
    pub fn expression(&self) -> String {
        format!("{}{}", self.variable, self.path)
    }

    fn matches(&self, other: &Self) -> bool {
        match (self.qualities.location, other.qualities.location) {
            (Some(location), Some(other_location)) => location == other_location,
            _ => self.key == other.key,
        }
    }

    /// Appends its leaves to `variables`.
    fn split(self, shader: &Shader, variables: &mut Vec<Self>) {
        let Base::Struct(index) = self.ty.base else { return variables.push(self) };
        let (declared, mut location) = (&shader.structs[index], self.qualities.location);
        let mut add = |key: String, path: String, ty: Type, qualities: VariableQualifiers| {
            location = qualities.location.or(location);
            let (key, path) = (self.key.clone() + &key, self.path.clone() + &path);
            Self { key, path, ty, qualities: VariableQualifiers { location, ..qualities }, ..self.clone() }
                .split(shader, variables);
            location = location.map(|first| first.saturating_add(shader.locations(ty)));
        };
        let inherited = VariableQualifiers { location: None, ..self.qualities };
        match self.ty.length {
            Some(length) => {
                (0..length).for_each(|at| add(format!("[{at}]"), format!("[{at}]"), self.ty.element(), inherited))
            }
            None => declared.fields.iter().for_each(|field| {
                let path = format!(".{}", Names(shader).field(self.ty, &field.name));
                add(
                    format!(".{}", field.name),
                    path,
                    field.ty,
                    if declared.block.is_some() { field.qualities } else { inherited },
                );
            }),
        }
    }
}

/// A shader's outputs, or the inputs that it uses.
fn interface_variables(shader: &Shader, storage: Storage) -> Outcome<Vec<InterfaceVariable>> {
    let is_per_vertex = (shader.stage, storage) == (Stage::Geometry, Storage::In);
    let (mut variables, mut room) =
        (Vec::new(), if is_per_vertex { Limits::INPUT_COMPONENTS as usize } else { MAX_COMPONENTS });
    for variable in shader.declared(storage).filter(|variable| variable.is_used || storage == Storage::Out) {
        let ty = if is_per_vertex { variable.ty.element() } else { variable.ty };
        let Some(left) = room.checked_sub(shader.components(ty)) else {
            return Error::about(
                variable.line,
                &variable.name,
                "the interface between the stages has too many components",
            );
        };
        room = left;
        let key = match variable.block.map(|block| &shader.structs[block].name) {
            Some(block) if variable.is_block_instance() => block.to_string(),
            Some(block) => format!("{block}.{}", variable.name),
            None => variable.name.to_string(),
        };
        let (qualities, line) = (variable.qualities, variable.line);
        InterfaceVariable { key, variable: Names(shader).variable(variable), path: String::new(), ty, qualities, line }
            .split(shader, &mut variables);
    }
    Ok(variables)
}

/// Pairs each input that `consumer` uses with the output that feeds it, as `(output, input)`.
pub fn connect(producer: &Shader, consumer: &Shader) -> Outcome<Vec<(InterfaceVariable, InterfaceVariable)>> {
    let outputs = interface_variables(producer, Storage::Out)?;
    let connect = |input: InterfaceVariable| {
        let (consumer_name, producer_name) = (consumer.stage.name(), producer.stage.name());
        let fault = match outputs.iter().find(|output| output.matches(&input)) {
            Some(output) if output.ty == input.ty => return Ok((output.clone(), input)),
            Some(_) => format!(
                "this input of the {consumer_name} shader is of another type than the {producer_name} shader's output"
            ),
            None => format!("this input of the {consumer_name} shader is no output of the {producer_name} shader"),
        };
        Error::about(input.line, &input.key, &fault)
    };
    interface_variables(consumer, Storage::In)?.into_iter().map(connect).collect()
}

struct Varying {
    name: String,
    output: InterfaceVariable,
    /// `None` for a varying that only transform feedback reads.
    input: Option<InterfaceVariable>,
}

impl Varying {
    fn qualities(&self) -> VariableQualifiers {
        self.input.as_ref().unwrap_or(&self.output).qualities
    }

    fn declaration(&self, direction: &str) -> String {
        let is_flat = self.qualities().interpolation == Interpolation::Flat
            || self.output.ty.element().scalar() != Some(Scalar::Float);
        let invariance = if direction == "out" && self.output.qualities.is_invariant { "invariant " } else { "" };
        let interpolation = if is_flat {
            "flat "
        } else if self.qualities().is_centroid {
            "centroid "
        } else {
            ""
        };
        let length = self.output.ty.length.map(|length| format!("[{length}]")).unwrap_or_default();
        let keyword = self.output.ty.base.keyword().unwrap_or_default();
        format!("{invariance}{interpolation}{direction} {keyword} {}{length};\n", self.name)
    }

    /// WebGL2 has no `noperspective`. Multiplying by w before the interpolation, and by 1 / w after it, is the same.
    fn copy(&self, to: &str, from: &str, factor: &str) -> String {
        match self.output.ty.length {
            _ if self.input.is_none() || self.qualities().interpolation != Interpolation::NoPerspective => {
                format!("{to} = {from};\n")
            }
            Some(length) => (0..length).map(|at| format!("{to}[{at}] = {from}[{at}] * {factor};\n")).collect(),
            None => format!("{to} = {from} * {factor};\n"),
        }
    }
}

/// The varyings between the real vertex shader and the real fragment shader.
pub struct Varyings(Vec<Varying>);

fn varying_name(index: usize) -> String {
    format!("_wva_varying{index}")
}

fn built_in_variable(shader: &Shader, name: &str) -> Option<InterfaceVariable> {
    let variable = shader.built_in(name)?;
    let (key, qualities, line) = (name.to_owned(), VariableQualifiers::default(), variable.line);
    Some(InterfaceVariable {
        key,
        variable: Names(shader).variable(variable),
        path: String::new(),
        ty: Type::INT,
        qualities,
        line,
    })
}

impl Varyings {
    pub fn between(producer: &Shader, fragment: &Shader, captured: &[String]) -> Outcome<Self> {
        let mut pairs = connect(producer, fragment)?;
        if let (Stage::Vertex, Some(id)) = (producer.stage, fragment.built_in("gl_PrimitiveID")) {
            return Error::about(id.line, &id.name, "on WebGL2, it needs a geometry shader that writes it");
        }
        let built_in = |name: &&str| built_in_variable(producer, name).zip(built_in_variable(fragment, name));
        pairs.extend(["gl_PrimitiveID", "gl_Layer"].iter().filter_map(built_in));

        // A user's name may mean something else in the other shader, so it is kept only if transform feedback needs it.
        let is_captured = |output: &InterfaceVariable| {
            output.path.is_empty() && !output.key.contains('.') && captured.contains(&output.key)
        };
        let mut varyings = Vec::new();
        for (at, (output, input)) in pairs.into_iter().enumerate() {
            let name = if is_captured(&output) { output.key.clone() } else { varying_name(at) };
            varyings.push(Varying { name, output, input: Some(input) });
        }
        for output in interface_variables(producer, Storage::Out)?.into_iter().filter(is_captured) {
            if !varyings.iter().any(|varying| varying.name == output.key) {
                varyings.push(Varying { name: output.key.clone(), output, input: None });
            }
        }
        Ok(Self(varyings))
    }

    /// The varyings that a fragment shader has if all of its inputs are fed. `None` for any other shader stage, and for
    /// inputs that no shader could feed.
    pub fn assumed_for(fragment: &Shader) -> Option<Self> {
        let inputs = (fragment.stage == Stage::Fragment).then(|| interface_variables(fragment, Storage::In).ok())??;
        if inputs.iter().any(|input| input.ty.element().scalar() == Some(Scalar::Bool)) {
            return None;
        }
        let varying = |(at, input): (usize, InterfaceVariable)| Varying {
            name: varying_name(at),
            output: input.clone(),
            input: Some(input),
        };
        Some(Self(inputs.into_iter().enumerate().map(varying).collect()))
    }

    pub fn output_declarations(&self) -> String {
        self.0.iter().map(|varying| varying.declaration("out")).collect()
    }

    /// The statements that write the varyings. They must come after the real `gl_Position` is set.
    pub fn writes(&self) -> String {
        self.0
            .iter()
            .map(|varying| varying.copy(&varying.name, &varying.output.expression(), "gl_Position.w"))
            .collect()
    }

    pub fn input_declarations(&self) -> String {
        self.0.iter().filter(|varying| varying.input.is_some()).map(|varying| varying.declaration("in")).collect()
    }

    pub fn reads(&self) -> String {
        let read = |varying: &Varying| {
            Some(varying.copy(&varying.input.as_ref()?.expression(), &varying.name, "gl_FragCoord.w"))
        };
        self.0.iter().filter_map(read).collect()
    }
}
