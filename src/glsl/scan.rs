//! What one reading of a shader has found: what it uses, and where it may need edits.

use std::borrow::Cow;
use std::ops::Range;

use wva_variant::ShaderUsage;

/// What stands at a place that may need an edit.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    /// Text that always gives way to this.
    Replace(&'static str),
    /// A built-in of the extension, with its new name.
    BuiltIn(&'static str),
    /// `gl_DepthRange` or its type, with its new name.
    DepthRange(&'static str),
    InstanceId,
    /// A name that we may have made known by turning clip distances on.
    ClipName,
    Main {
        before_parenthesis: bool,
    },
    /// The start of code that may be the first to be compiled, and so the place for declarations.
    FirstCode {
        line: u32,
    },
    /// Just after the `#` of a `#define` or `#undef` of one of our declarations' words, which may precede them.
    ClashingMacroStart,
    /// The start of the line after that.
    ClashingMacroEnd {
        word: &'static str,
        line: u32,
    },
    /// The start of a line whose number is off if the browser has skipped over declarations.
    Renumber {
        line: u32,
    },
}

#[derive(Default)]
pub struct ShaderScan<'a> {
    pub usage: ShaderUsage,
    pub(super) source: &'a str,
    /// What follows from a closing NUL on. It must stay last, so that each browser makes of it what it would anyway.
    pub(super) tail: &'a str,
    pub(super) is_tail_in_comment: bool,
    /// In the order of the source.
    pub(super) marks: Vec<(Range<usize>, Mark)>,
    pub(super) macros: Vec<Cow<'a, str>>,
    /// Whether a variable or a field is called `main`, too.
    pub(super) has_variable_named_main: bool,
}
