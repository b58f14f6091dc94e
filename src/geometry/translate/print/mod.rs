//! Writes GLSL ES 3.00, with the user's line numbers.

mod code;
mod expressions;
mod helpers;
mod indexing;
mod interface;
mod linkage;
mod names;
mod public_names;
mod reserved;
mod text;

use std::collections::HashMap;

use wva_language::{Error, Field, Name, Outcome, SAMPLERS, Scalar, Shader, Stage};

use crate::added_uniforms::STATE_UNIFORM;
use crate::analysis::Copying;
use code::Code;
use helpers::Helpers;
pub use linkage::{Linkage, key_of};
pub use names::{Names, is_real_built_in, layout, mangle, restore_names};
pub use public_names::{Namespace, PublicNames, split_element};
use text::{MAX_LENGTH, Text};

/// A real shader that is being assembled.
pub struct Output<'a> {
    pub linkage: &'a Linkage,
    /// Directives, which must precede all code.
    head: String,
    required: Vec<&'static str>,
    /// The declarations that shader stages may share, by name.
    shared: HashMap<Name, String>,
    helpers: Helpers,
    body: Text,
}

/// The text of a real shader.
pub struct Printed {
    pub text: String,
    pub reads_state: bool,
}

/// Leaves out the comments.
fn append_template(text: &mut String, template: &str) {
    for line in template.lines().map(str::trim_start).filter(|line| !line.starts_with("//")) {
        *text += line;
        *text += "\n";
    }
}

impl<'a> Output<'a> {
    pub fn new(linkage: &'a Linkage) -> Self {
        let (head, required, shared, helpers, body) = Default::default();
        Self { linkage, head, required, shared, helpers, body }
    }

    /// Declares `STATE_UNIFORM`, and gives its name.
    pub fn state(&mut self) -> &'static str {
        self.helpers.state()
    }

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

    /// Adds a declaration that stands for one on this line of the user's source.
    pub fn declare(&mut self, line: u32, declaration: &str) {
        self.body.go_to(line);
        self.body.add(declaration);
    }

    pub fn add_template(&mut self, template: &str) {
        let mut lines = String::new();
        append_template(&mut lines, template);
        self.add(&lines);
    }

    /// Adds a shader stage's declarations, its functions, and a function that runs it, such as `_wva_runVertex`.
    /// Returns the members of `gl_in` that it uses.
    pub fn add_stage<'b>(&mut self, shader: &'b Shader, copying: Option<&Copying>) -> Outcome<Vec<&'b Field>> {
        for extension in &shader.foreign_extensions {
            self.head +=
                &format!("#line {}\n#extension {} : {}\n", extension.line, extension.name, extension.behaviour);
        }
        if shader.is_all_invariant && shader.stage != Stage::Fragment {
            self.head += "#pragma STDGL invariant(all)\n";
        }
        let Code { text, vertex_members, error, .. } = Code::of(shader, copying, &mut self.helpers);
        error.map_or(Ok(()), Err)?;
        interface::declare(self, shader, &vertex_members)?;
        let helpers = self.helpers.take_definitions();
        self.add(&helpers);
        self.add(&text.finish());
        if self.body.is_full() {
            return Error::at(1, format!("the translation is too long: it may have {MAX_LENGTH} bytes at most"));
        }
        Ok(vertex_members)
    }

    pub fn finish(self) -> Printed {
        let mut text = format!("#version 300 es\n{}", self.head);
        text.extend(["float", "int"].iter().chain(&SAMPLERS).map(|name| format!("precision highp {name};\n")));
        if self.helpers.reads_state {
            text += &format!("uniform ivec4 {STATE_UNIFORM};\n");
        }
        for (template, ty) in self.helpers.emulated {
            let (int, uint, bool) =
                (ty.with_scalar(Scalar::Int), ty.with_scalar(Scalar::Uint), ty.with_scalar(Scalar::Bool));
            let macros = [("T", ty), ("I", int), ("U", uint), ("B", bool)];
            text.extend(macros.map(|(name, ty)| format!("#define {name} {}\n", ty.base.keyword().unwrap_or_default())));
            append_template(&mut text, template);
            text.extend(macros.map(|(name, _)| format!("#undef {name}\n")));
        }
        Printed { text: text + &self.body.finish(), reads_state: self.helpers.reads_state }
    }
}
