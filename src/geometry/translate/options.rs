//! What a link depends on, other than the sources.

use wva_language::Limits;

#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub limits: Limits,
    /// The names that `transformFeedbackVaryings` was given, and whether its mode was `SEPARATE_ATTRIBS`.
    pub captured: &'a [String],
    pub captures_separately: bool,
    /// The arguments of `bindAttribLocation`.
    pub bound: &'a [(String, u32)],
    /// The arguments of `bindFragDataLocation`, with the latest last.
    pub bound_colours: &'a [(String, u32)],
    /// The location of each real attribute, when a program is relinked from `Method::Copy` to `Method::Fetch`.
    pub locations: Option<&'a [Option<u32>]>,
}

impl Options<'_> {
    pub fn new(limits: Limits) -> Self {
        Self { limits, captured: &[], captures_separately: false, bound: &[], bound_colours: &[], locations: None }
    }
}
