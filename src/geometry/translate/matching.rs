//! Matches one shader stage's outputs with the next one's inputs.

use wva_language::{Base, Error, Limits, Outcome, Shader, Stage, Storage, Type, Variable, VariableQualifiers};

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
    /// Whether it is an array that has taken its size from its use, and so fits any longer array.
    is_implicit: bool,
    pub qualities: VariableQualifiers,
    pub line: u32,
}

impl InterfaceVariable {
    fn of(shader: &Shader, variable: &Variable, key: String, ty: Type) -> Self {
        let Variable { qualities, line, extent, .. } = *variable;
        let (variable, is_implicit) = (Names(shader).variable(variable), extent.is_implicit);
        Self { key, variable, path: String::new(), ty, is_implicit, qualities, line }
    }

    /// `None` unless the shader's code names it. An array has only the elements that the code may reach.
    pub fn built_in(shader: &Shader, name: &str) -> Option<Self> {
        let variable = shader.built_in(name)?;
        let length = variable.ty.length.map(|length| length.min(variable.extent.used_length).max(1));
        Some(Self::of(shader, variable, name.to_owned(), Type { length, ..variable.ty }))
    }

    pub fn expression(&self) -> String {
        format!("{}{}", self.variable, self.path)
    }

    pub fn renamed(&self, variable: &str) -> Self {
        Self { variable: variable.to_owned(), ..self.clone() }
    }

    /// `None` unless it is an array that has this element.
    pub fn element(&self, at: u32) -> Option<Self> {
        (at < self.ty.length?).then(|| Self {
            path: format!("{}[{at}]", self.path),
            ty: self.ty.element(),
            ..self.clone()
        })
    }

    fn matches(&self, other: &Self) -> bool {
        match (self.qualities.location, other.qualities.location) {
            (Some(location), Some(other_location)) => location == other_location,
            _ => self.key == other.key,
        }
    }

    fn has_type_of(&self, other: &Self) -> bool {
        let grows_to = |short: &Self, long: &Self| {
            short.is_implicit && short.ty.base == long.ty.base && short.ty.length < long.ty.length
        };
        self.ty == other.ty || grows_to(self, other) || grows_to(other, self)
    }

    /// Appends its leaves to `variables`.
    fn split(self, shader: &Shader, variables: &mut Vec<Self>) {
        let Base::Struct(index) = self.ty.base else { return variables.push(self) };
        let (declared, mut location) = (&shader.structs[index], self.qualities.location);
        let mut add = |key: String, path: String, ty: Type, is_implicit: bool, qualities: VariableQualifiers| {
            location = qualities.location.or(location);
            let (key, path) = (self.key.clone() + &key, self.path.clone() + &path);
            Self {
                key,
                path,
                ty,
                is_implicit,
                qualities: VariableQualifiers { location, ..qualities },
                ..self.clone()
            }
            .split(shader, variables);
            location = location.map(|first| first.saturating_add(shader.locations(ty)));
        };
        let inherited = VariableQualifiers { location: None, ..self.qualities };
        match self.ty.length {
            Some(length) => (0..length)
                .for_each(|at| add(format!("[{at}]"), format!("[{at}]"), self.ty.element(), false, inherited)),
            None => declared.fields.iter().for_each(|field| {
                let path = format!(".{}", Names(shader).field(self.ty, &field.name));
                add(
                    format!(".{}", field.name),
                    path,
                    field.ty,
                    field.extent.is_implicit,
                    if declared.block.is_some() { field.qualities } else { inherited },
                );
            }),
        }
    }
}

/// A shader's outputs, or the inputs that it uses.
pub fn interface_variables(shader: &Shader, storage: Storage) -> Outcome<Vec<InterfaceVariable>> {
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
        InterfaceVariable::of(shader, variable, key, ty).split(shader, &mut variables);
    }
    Ok(variables)
}

/// Pairs each input that `consumer` uses with the output that feeds it, as `(output, input)`.
pub fn connect(producer: &Shader, consumer: &Shader) -> Outcome<Vec<(InterfaceVariable, InterfaceVariable)>> {
    let outputs = interface_variables(producer, Storage::Out)?;
    let connect = |input: InterfaceVariable| {
        let (consumer_name, producer_name) = (consumer.stage.name(), producer.stage.name());
        let fault = match outputs.iter().find(|output| output.matches(&input)) {
            Some(output) if output.has_type_of(&input) => return Ok((output.clone(), input)),
            Some(_) => format!(
                "this input of the {consumer_name} shader is of another type than the {producer_name} shader's output"
            ),
            None => format!("this input of the {consumer_name} shader is no output of the {producer_name} shader"),
        };
        Error::about(input.line, &input.key, &fault)
    };
    interface_variables(consumer, Storage::In)?.into_iter().map(connect).collect()
}

/// Returns statements that copy a value, with `suffix` after it. Of two arrays, they copy the elements that both have.
pub fn copy((to, to_type): (&str, Type), (from, from_type): (&str, Type), suffix: &str) -> String {
    match to_type.length.min(from_type.length) {
        Some(length) => (0..length).map(|at| format!("{to}[{at}] = {from}[{at}]{suffix};\n")).collect(),
        None => format!("{to} = {from}{suffix};\n"),
    }
}
