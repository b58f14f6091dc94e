//! The outputs of the real vertex shader: for the real fragment shader, and for transform feedback.

use wva_language::{Error, Interpolation, Outcome, Scalar, Shader, Stage, Storage, Type, VariableQualifiers};

use crate::matching::{InterfaceVariable, connect, copy, interface_variables};
use crate::options::Options;
use crate::print::split_element;

/// One of the names that `transformFeedbackVaryings` was given.
#[derive(Clone, Debug, PartialEq)]
pub struct Capture {
    pub name: String,
    /// What the browser must capture for it: several names for an array, whose elements are captured one by one.
    pub real_names: Vec<String>,
}

struct Varying {
    name: String,
    ty: Type,
    output: InterfaceVariable,
    /// `None` for a varying that only transform feedback reads.
    input: Option<InterfaceVariable>,
}

impl Varying {
    fn qualities(&self) -> VariableQualifiers {
        self.input.as_ref().unwrap_or(&self.output).qualities
    }

    fn declaration(&self, direction: &str) -> String {
        let is_flat =
            self.qualities().interpolation == Interpolation::Flat || self.ty.element().scalar() != Some(Scalar::Float);
        let invariance = if direction == "out" && self.output.qualities.is_invariant { "invariant " } else { "" };
        let interpolation = if is_flat {
            "flat "
        } else if self.qualities().is_centroid {
            "centroid "
        } else {
            ""
        };
        let length = self.ty.length.map(|length| format!("[{length}]")).unwrap_or_default();
        let keyword = self.ty.base.keyword().unwrap_or_default();
        format!("{invariance}{interpolation}{direction} {keyword} {}{length};\n", self.name)
    }

    /// WebGL2 has no `noperspective`. Multiplying by w before the interpolation, and by 1 / w after it, is the same.
    fn is_scaled(&self) -> bool {
        self.input.as_ref().is_some_and(|input| input.qualities.interpolation == Interpolation::NoPerspective)
    }
}

#[derive(Default)]
pub struct Varyings {
    varyings: Vec<Varying>,
    pub captures: Vec<Capture>,
}

/// The output, or the element of one, that transform feedback knows by `name`.
fn find_captured(outputs: &[InterfaceVariable], name: &str) -> Option<InterfaceVariable> {
    // A member of a block without an instance name goes without the block's name.
    let find = |name: &str| {
        let is_member = |output: &&InterfaceVariable| output.key.split_once('.').is_some_and(|(_, rest)| rest == name);
        outputs.iter().find(|output| output.key == name).or_else(|| outputs.iter().find(is_member))
    };
    find(name).cloned().or_else(|| split_element(name).and_then(|(array, index)| find(array)?.element(index)))
}

impl Varyings {
    pub fn between(producer: &Shader, fragment: &Shader, options: Options) -> Outcome<Self> {
        let built_in =
            |name: &&str| InterfaceVariable::built_in(producer, name).zip(InterfaceVariable::built_in(fragment, name));
        let built_ins =
            ["gl_PrimitiveID", "gl_Layer", "gl_ClipDistance", "gl_CullDistance"].iter().filter_map(built_in);
        let mut varyings = Self::default();
        for (output, input) in connect(producer, fragment)?.into_iter().chain(built_ins) {
            varyings.add(output, Some(input));
        }
        if let Some(id) =
            InterfaceVariable::built_in(fragment, "gl_PrimitiveID").filter(|_| producer.stage == Stage::Vertex)
        {
            varyings.add(id.renamed("_wva_inputPrimitive"), Some(id));
        }
        let mut outputs = interface_variables(producer, Storage::Out)?;
        let built_ins = ["gl_ClipDistance", "gl_CullDistance", "gl_Layer", "gl_ViewportIndex"];
        outputs.extend(built_ins.iter().filter_map(|name| InterfaceVariable::built_in(producer, name)));
        for name in options.captured {
            let real_names = varyings.capture(&outputs, name, options.captures_separately)?;
            varyings.captures.push(Capture { name: name.clone(), real_names });
        }
        Ok(varyings)
    }

    /// The varyings that a fragment shader has if all of its inputs are fed, and there are any that could be.
    pub fn assumed_for(fragment: &Shader) -> Self {
        let (mut varyings, inputs) = (Self::default(), interface_variables(fragment, Storage::In).unwrap_or_default());
        if inputs.iter().all(|input| input.ty.element().scalar() != Some(Scalar::Bool)) {
            inputs.into_iter().for_each(|input| _ = varyings.add(input.clone(), Some(input)));
        }
        varyings
    }

    /// Returns the varying's name.
    fn add(&mut self, output: InterfaceVariable, input: Option<InterfaceVariable>) -> String {
        let name = format!("_wva_varying{}", self.varyings.len());
        let ty = Type { length: output.ty.length.min(input.as_ref().unwrap_or(&output).ty.length), ..output.ty };
        self.varyings.push(Varying { name: name.clone(), ty, output, input });
        name
    }

    /// Returns the real names to capture for `name`.
    fn capture(&mut self, outputs: &[InterfaceVariable], name: &str, separately: bool) -> Outcome<Vec<String>> {
        let output = match find_captured(outputs, name) {
            Some(output) => output,
            None if matches!(name, "gl_Position" | "gl_PointSize") => return Ok(vec![name.to_owned()]),
            None if name == "gl_NextBuffer" || name.starts_with("gl_SkipComponents") => {
                return Error::unsupported(1, name, "gaps and changes of buffer among captured outputs");
            }
            None => return Error::about(1, name, "it is to be captured, but is no output of the vertex shader"),
        };
        // Some browsers capture no arrays.
        let parts = match output.ty.length {
            Some(length) if !separately => (0..length).filter_map(|at| output.element(at)).collect(),
            _ => vec![output],
        };
        let real_name = |part: InterfaceVariable| {
            let holds_it = |known: &&Varying| {
                !known.is_scaled() && known.ty == part.ty && known.output.expression() == part.expression()
            };
            self.varyings.iter().find(holds_it).map(|known| known.name.clone()).unwrap_or_else(|| self.add(part, None))
        };
        Ok(parts.into_iter().map(real_name).collect())
    }

    pub fn feeds(&self, input: &InterfaceVariable) -> bool {
        self.varyings.iter().any(|each| each.input.as_ref().is_some_and(|fed| fed.expression() == input.expression()))
    }

    pub fn output_declarations(&self) -> String {
        self.varyings.iter().map(|varying| varying.declaration("out")).collect()
    }

    /// The statements that write the varyings. They must come after the real `gl_Position` is set.
    pub fn writes(&self) -> String {
        let write = |varying: &Varying| {
            let factor = if varying.is_scaled() { " * gl_Position.w" } else { "" };
            copy((&varying.name, varying.ty), (&varying.output.expression(), varying.output.ty), factor)
        };
        self.varyings.iter().map(write).collect()
    }

    pub fn input_declarations(&self) -> String {
        self.varyings
            .iter()
            .filter(|varying| varying.input.is_some())
            .map(|varying| varying.declaration("in"))
            .collect()
    }

    pub fn reads(&self) -> String {
        let read = |varying: &Varying| {
            let (input, factor) = (varying.input.as_ref()?, if varying.is_scaled() { " * gl_FragCoord.w" } else { "" });
            Some(copy((&input.expression(), input.ty), (&varying.name, varying.ty), factor))
        };
        self.varyings.iter().filter_map(read).collect()
    }
}
