//! Writes GLSL ES 3.00, with the user's line numbers.

mod code;
mod interface;
mod names;
mod text;

use std::collections::{HashMap, HashSet};

use wva_language::{Error, Field, Name, Outcome, SAMPLERS, Scalar, Shader, Stage, Type};

use crate::analysis::Copying;
use code::Code;
pub use names::{Names, restore_names};
use text::{MAX_LENGTH, Text};

/// A real shader that is being assembled.
#[derive(Default)]
pub struct Output {
    /// Directives, which must precede all code.
    head: String,
    required: Vec<&'static str>,
    /// The built-in functions that must be emulated, each as its template and the type to instantiate that for.
    emulated: Vec<(&'static str, Type)>,
    /// The declarations that shader stages may share, by name.
    shared: HashMap<Name, String>,
    /// The user's names that are not mangled. One may hide a built-in function from code that could call it before.
    kept_names: HashSet<Name>,
    /// Functions that call the hidden built-in functions. They come before all declarations, where nothing is hidden
    /// yet.
    wrappers: String,
    body: Text,
}

/// Leaves out the comments.
fn append_template(text: &mut String, template: &str) {
    for line in template.lines().map(str::trim_start).filter(|line| !line.starts_with("//")) {
        *text += line;
        *text += "\n";
    }
}

impl Output {
    pub fn require(&mut self, extension: &'static str) {
        if !self.required.contains(&extension) {
            self.required.push(extension);
            self.head += &format!("#extension {extension} : require\n");
        }
    }

    /// Adds whole lines of generated code.
    pub fn add(&mut self, lines: &str) {
        self.body.add_lines(lines);
    }

    pub fn add_template(&mut self, template: &str) {
        let mut lines = String::new();
        append_template(&mut lines, template);
        self.add(&lines);
    }

    /// Adds a shader stage's declarations, its functions, and a function that runs it, such as `_wva_runVertex`.
    /// Returns the members of `gl_in` that it uses. `locations` fixes the locations of its attributes.
    pub fn add_stage<'a>(
        &mut self,
        shader: &'a Shader,
        copying: Option<&Copying>,
        locations: Option<&[Option<u32>]>,
    ) -> Outcome<Vec<&'a Field>> {
        for extension in &shader.foreign_extensions {
            self.head +=
                &format!("#line {}\n#extension {} : {}\n", extension.line, extension.name, extension.behaviour);
        }
        names::required_extensions(shader).for_each(|extension| self.require(extension));
        if shader.is_all_invariant && shader.stage != Stage::Fragment {
            self.head += "#pragma STDGL invariant(all)\n";
        }
        self.kept_names.extend(names::kept(shader));
        let Code { text, emulated, vertex_members, wrappers, .. } = Code::of(shader, copying, &self.kept_names);
        for wrapper in wrappers {
            if self.shared.insert((*wrapper).into(), String::new()).is_none() {
                self.wrappers += &wrapper;
            }
        }
        for emulated in emulated {
            if !self.emulated.contains(&emulated) {
                self.emulated.push(emulated);
            }
        }
        interface::declare(self, shader, &vertex_members, locations)?;
        self.add(&text.finish());
        if self.body.is_full() {
            return Error::at(1, format!("the translation is too long: it may have {MAX_LENGTH} bytes at most"));
        }
        Ok(vertex_members)
    }

    pub fn finish(self) -> String {
        let mut text = format!("#version 300 es\n{}", self.head);
        text.extend(["float", "int"].iter().chain(&SAMPLERS).map(|name| format!("precision highp {name};\n")));
        for (template, ty) in self.emulated {
            let (int, uint, bool) =
                (ty.with_scalar(Scalar::Int), ty.with_scalar(Scalar::Uint), ty.with_scalar(Scalar::Bool));
            let macros = [("T", ty), ("I", int), ("U", uint), ("B", bool)];
            text.extend(macros.map(|(name, ty)| format!("#define {name} {}\n", ty.base.keyword().unwrap_or_default())));
            append_template(&mut text, template);
            text.extend(macros.map(|(name, _)| format!("#undef {name}\n")));
        }
        text + &self.wrappers + &self.body.finish()
    }
}

/// Prints one shader by itself, without connecting its inputs and outputs.
pub fn alone(shader: &Shader) -> Outcome<String> {
    let mut output = Output::default();
    output.add("void _wva_emitVertex() {}\nvoid _wva_endPrimitive() {}\n");
    output.add_stage(shader, None, None)?;
    output.add(&format!("void main() {{\n{}();\n}}\n", Names(shader).run_function()));
    Ok(output.finish())
}
