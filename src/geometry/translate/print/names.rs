//! Mangles the user's names.
//!
//! A name gets `_wva_` and some digits in front, so that it cannot collide with a name in another shader, a word that
//! only GLSL ES reserves, or a built-in. The first digit is the shader stage's, or 6 to 9 for a name that stages share.
//! `public_names` has the names that the application can query.

use std::fmt::Display;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use wva_language::{Base, Shader, Stage, Storage, Type, Variable};

use super::reserved::{MAX_NAME_LENGTH, is_reserved, is_reserved_for_variables};

const PREFIX: &str = "_wva_";
/// The core hides a uniform whose name starts with `_wva`, so a name that the application can query starts with this.
const PUBLIC_PREFIX: &str = "x_wva_";
/// WebGL reserves names with two underscores in a row.
const UNDERSCORE: &str = "_wvaU";

#[derive(Clone, Copy)]
pub struct Names<'a>(pub &'a Shader);

pub fn mangle(digits: impl Display, name: &str) -> String {
    let mut text = format!("{PREFIX}{digits}");
    if name.len() > MAX_NAME_LENGTH || name.contains(UNDERSCORE) {
        text += &BuildHasherDefault::<DefaultHasher>::new().hash_one(name).to_string();
    }
    for letter in name.chars().take(MAX_NAME_LENGTH) {
        if letter == '_' && text.ends_with('_') { text += &UNDERSCORE[1..] } else { text.push(letter) }
    }
    text
}

pub fn mangle_public(digit: u8, name: &str) -> String {
    mangle(digit, name).replacen(PREFIX, PUBLIC_PREFIX, 1)
}

/// The real name of a uniform, or of a member of a uniform block without an instance name.
pub fn uniform_name(name: &str) -> String {
    if is_reserved_for_variables(name) { mangle_public(0, name) } else { name.to_owned() }
}

/// The real name of any other member of a struct or a block that is in a uniform.
pub fn member_name(name: &str) -> String {
    if is_reserved(name) { mangle_public(0, name) } else { name.to_owned() }
}

/// Whether the variable stays one of the browser's built-ins in the translation.
pub fn is_real_built_in(shader: &Shader, variable: &Variable) -> bool {
    let layout = shader.layout;
    match (shader.stage, &*variable.name) {
        (_, "gl_DepthRange") | (Stage::Fragment, "gl_FrontFacing" | "gl_PointCoord" | "gl_ViewportIndex") => true,
        (Stage::Fragment, "gl_FragCoord") => layout.coordinates.unwrap_or_default() == Default::default(),
        // A depth that is written after the tests has no effect.
        (Stage::Fragment, "gl_FragDepth") => !layout.has_early_fragment_tests,
        _ => false,
    }
}

impl Names<'_> {
    /// `kind` keeps apart the names of variables, functions, structs and members.
    fn mangle(self, kind: u8, number: impl Display, name: &str) -> String {
        mangle(format_args!("{}{kind}{number}", self.0.stage as u8), name)
    }

    pub fn function(self, name: &str) -> String {
        self.mangle(1, "", name)
    }

    pub fn run_function(self) -> &'static str {
        ["_wva_runVertex", "_wva_runGeometry", "_wva_runFragment"][self.0.stage as usize]
    }

    pub fn variable(self, variable: &Variable) -> String {
        match (variable.storage, variable.block) {
            // Each shader may use a different instance name for the same block.
            (Storage::Uniform, Some(block)) if variable.is_block_instance() => mangle(6, &self.0.structs[block].name),
            _ if is_real_built_in(self.0, variable) => variable.name.to_string(),
            (Storage::Uniform, _) => uniform_name(&variable.name),
            // Two shader objects of one stage may each have a constant of the same name.
            _ => self.mangle(0, variable.index, &variable.name),
        }
    }

    /// The name of a field or a swizzle in a value of type `owner`.
    pub fn field(self, owner: Type, name: &str) -> String {
        match self.0.struct_of(owner) {
            Some(declared) if declared.is_in_uniform => member_name(name),
            Some(_) => self.mangle(3, "", name),
            None => name.to_owned(),
        }
    }

    /// Structs get the same name if they have the same name and members. So stages may share one, or each have their
    /// own, and an input block can be assigned to an output block.
    pub fn base(self, base: Base) -> String {
        match self.0.struct_of(Type::of(base)) {
            Some(declared) if &*declared.name == "gl_DepthRangeParameters" => declared.name.to_string(),
            Some(declared) if declared.is_in_uniform => mangle(format_args!("9{}", declared.hash), &declared.name),
            Some(declared) => self.mangle(2, declared.hash, &declared.name),
            None => base.keyword().unwrap_or_default(),
        }
    }

    /// The type as it is written in a constructor or as a function's return type.
    pub fn ty(self, ty: Type) -> String {
        self.base(ty.base) + &brackets(ty)
    }

    pub fn declaration(self, ty: Type, name: &str) -> String {
        [&self.base(ty.base), " ", name, &brackets(ty)].concat()
    }
}

pub fn layout(location: Option<u32>) -> String {
    location.map(|location| format!("layout(location = {location}) ")).unwrap_or_default()
}

pub fn brackets(ty: Type) -> String {
    match ty.length {
        Some(0) => "[]".to_owned(),
        Some(length) => format!("[{length}]"),
        None => String::new(),
    }
}

/// Replaces the mangled names in a compiler's log with the names that the user wrote.
pub fn restore_names(log: &str) -> String {
    let log = log.replace(UNDERSCORE, "__").replace(PUBLIC_PREFIX, PREFIX);
    let mut pieces = log.split(PREFIX);
    let mut restored = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let name = piece.trim_start_matches(|letter: char| letter.is_ascii_digit());
        restored += if name.len() < piece.len() { "" } else { PREFIX };
        restored += name;
    }
    restored
}
