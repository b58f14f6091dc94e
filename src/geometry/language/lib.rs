//! Reads desktop GLSL and GLSL ES 3.x, of any stage, into a tree with types.
//!
//! It checks only what the browser's compiler could not see in a translation. Any other mistake gets
//! `Type::UNKNOWN` and stays in the tree, for that compiler to report.

mod built_in_functions;
mod built_in_variables;
mod constants;
mod error;
mod parse;
mod preprocess;
mod tokens;
mod tree;
mod types;
mod typing;
mod version;

pub use error::{Error, Outcome};
pub use tokens::Name;
pub use tree::*;
pub use types::{Base, SAMPLERS, Scalar, Type};
pub use version::{Version, needs_translation};

/// The limit on a source's bytes, which bounds the time and the memory that a shader takes.
pub const MAX_SOURCE_LENGTH: usize = 1 << 20;
/// The limit on the nesting of statements, expressions and macros, which bounds every recursion over a tree.
pub const MAX_NESTING: usize = 256;

/// What the `gl_Max…` constants say.
#[derive(Clone, Copy, PartialEq)]
pub struct Limits {
    pub viewports: u32,
}

impl Limits {
    pub const OUTPUT_VERTICES: u32 = 256;
    /// No shader can exceed this limit, as the output is never stored.
    pub const TOTAL_OUTPUT_COMPONENTS: u32 = Self::OUTPUT_VERTICES * 128;
    pub const INVOCATIONS: u32 = 32;
    pub const INPUT_COMPONENTS: u32 = 128;
    pub const CLIP_DISTANCES: u32 = 8;
}

pub fn read(source: &str, stage: Stage, limits: Limits) -> Outcome<Shader> {
    if source.len() > MAX_SOURCE_LENGTH {
        return Error::at(1, format!("the shader is too long: it may have {MAX_SOURCE_LENGTH} bytes at most"));
    }
    parse::parse(preprocess::preprocess(source)?, stage, limits)
}
