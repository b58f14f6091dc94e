//! The names that desktop GLSL allows, in some version, and WebGL does not.

use wva_language::{is_built_in_function, is_type_keyword};

/// A longer name is cut, as WebGL's limit of 1,024 letters also applies to mangled names and to paths such as `a.b`.
pub const MAX_NAME_LENGTH: usize = 128;

const WORDS: &[&str] = &[
    "active",
    "asm",
    "atomic_uint",
    "attribute",
    "buffer",
    "cast",
    "centroid",
    "class",
    "coherent",
    "common",
    "enum",
    "extern",
    "external",
    "filter",
    "fixed",
    "fvec2",
    "fvec3",
    "fvec4",
    "goto",
    "half",
    "hvec2",
    "hvec3",
    "hvec4",
    "inline",
    "input",
    "interface",
    "layout",
    "long",
    "namespace",
    "noinline",
    "noperspective",
    "output",
    "packed",
    "partition",
    "patch",
    "precise",
    "public",
    "readonly",
    "resource",
    "restrict",
    "sample",
    "shared",
    "short",
    "sizeof",
    "static",
    "subroutine",
    "superp",
    "template",
    "this",
    "typedef",
    "union",
    "unsigned",
    "using",
    "varying",
    "volatile",
    "writeonly",
    "samplerExternalOES",
    "samplerExternal2DY2YEXT",
    "samplerVideoWEBGL",
    "yuvCscStandardEXT",
    "itu_601",
    "itu_601_full_range",
    "itu_709",
    "pixelLocalANGLE",
    "ipixelLocalANGLE",
    "upixelLocalANGLE",
];

pub fn is_reserved(name: &str) -> bool {
    name.len() > MAX_NAME_LENGTH
        || name.contains("__")
        || name.contains("_wva")
        || ["webgl_", "_webgl_", "GL_"].iter().any(|prefix| name.starts_with(prefix))
        || WORDS.contains(&name)
        || is_type_keyword(name)
}

/// The translation declares a global variable before all code, from which it would hide a built-in function.
pub fn is_reserved_for_variables(name: &str) -> bool {
    is_reserved(name) || is_built_in_function(name)
}
