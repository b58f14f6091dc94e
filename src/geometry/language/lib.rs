//! Reads desktop GLSL and GLSL ES 3.x, of any stage, into a tree with types.
//!
//! It checks only what the browser's compiler could not see in a translation. Any other mistake gets
//! `Type::UNKNOWN` and stays in the tree, for that compiler to report.

mod built_in_functions;
mod built_in_variables;
mod constants;
mod dialect;
mod error;
mod limits;
mod parse;
mod preprocess;
mod tokens;
mod tree;
mod types;
mod typing;
mod version;

pub use built_in_functions::is_built_in_function;
pub use error::{Error, Outcome};
pub use limits::Limits;
pub use tokens::Name;
pub use tree::*;
pub use types::{Base, SAMPLERS, Scalar, Type, is_type_keyword};
pub use version::{Version, needs_translation};

/// The limit on the bytes of one stage's sources, which bounds the time and the memory that a shader takes.
pub const MAX_SOURCE_LENGTH: usize = 1 << 20;
/// The limit on the nesting of statements, expressions and macros, which bounds every recursion over a tree.
pub const MAX_NESTING: usize = 256;

/// Reads the sources of one stage's shader objects, and links them into one tree.
pub fn read(sources: &[&str], stage: Stage, limits: Limits) -> Outcome<Shader> {
    if sources.iter().map(|source| source.len()).sum::<usize>() > MAX_SOURCE_LENGTH {
        return Error::at(1, format!("the shader is too long: it may have {MAX_SOURCE_LENGTH} bytes at most"));
    }
    let read_with = |rules| parse::parse(sources, stage, limits, rules);
    match read_with(dialect::Rules::OfVersion) {
        // Many drivers give every version the latest overloads, and shaders count on that. So a shader that is invalid
        // by its own version's rules gets those too.
        (_, true) => read_with(dialect::Rules::Latest).0,
        (shader, false) => shader,
    }
}
