//! The result of scanning a shader: what it uses, and where it may need edits.

use std::borrow::Cow;
use std::ops::Range;

use wva_reflection::ViewportUniform;
use wva_variant::ShaderUsage;

use crate::viewport_uniforms::Mentions;

/// The marks are in source order.
pub type Marks = Vec<(Range<usize>, Mark)>;

/// The kind of a place in the source that may need an edit.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    /// Text that is always replaced by this string.
    Replace(&'static str),
    /// A built-in of the extension, with its new name.
    BuiltIn(&'static str),
    /// `gl_DepthRange` or its type, with its new name.
    DepthRange(&'static str),
    InstanceId,
    FragCoord,
    /// A name of the clip distance extension, which the package may have enabled without the application's knowledge.
    ClipName,
    Main {
        before_parenthesis: bool,
    },
    /// The start of code that may be the first to be compiled, and so the place for declarations.
    FirstCode {
        line: u32,
    },
    /// Just after the `#` of a `#define` or `#undef` of one of `declaration_words`, if it may precede the declarations.
    ClashingMacroStart,
    /// The start of the line after such a directive.
    ClashingMacroEnd {
        word: &'static str,
        line: u32,
    },
    /// What may be a viewport uniform, with its index among the `Mentions`.
    ViewportUniform(usize),
    /// The start of a line that needs a `#line`, in case the preprocessor has skipped a branch with added lines.
    Renumber {
        line: u32,
    },
}

#[derive(Default)]
pub struct ShaderScan<'a> {
    pub usage: ShaderUsage,
    pub(super) source: &'a str,
    /// The rest of the source, from the NUL that ends it. It must stay last, so that each browser treats it as it would
    /// without the package.
    pub(super) tail: &'a str,
    pub(super) is_tail_in_comment: bool,
    pub(super) marks: Marks,
    pub(super) uniforms: &'a [ViewportUniform],
    pub(super) mentions: Mentions<'a>,
    pub(super) macros: Vec<Cow<'a, str>>,
    /// Whether a variable or a field is also called `main`.
    pub(super) has_variable_named_main: bool,
}

impl ShaderScan<'_> {
    /// The viewport uniforms that the scan has looked for.
    pub fn viewport_uniforms(&self) -> &[ViewportUniform] {
        self.uniforms
    }

    /// A bit for each of those that the shader declares.
    pub fn declared_uniforms(&self) -> u32 {
        self.mentions.declared_uniforms
    }

    /// A bit for each of those that a macro may declare or use in a way that the rewrite misses.
    pub fn hidden_uniforms(&self) -> u32 {
        self.mentions.hidden_uniforms
    }
}
