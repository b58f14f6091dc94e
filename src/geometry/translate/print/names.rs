//! Mangles the user's names.
//!
//! Names that the application can query stay as they are. Any other name gets `_wva_` and its shader stage's digit in
//! front, so that it cannot collide with a name in another shader, a word that only GLSL ES reserves, or a built-in.
//! Names that shaders share get the digit 9.

use wva_language::{Base, Name, Shader, Stage, Storage, Type, Variable};

const PREFIX: &str = "_wva_";
/// WebGL reserves names with two underscores in a row.
const UNDERSCORE: &str = "_wvaU";

#[derive(Clone, Copy)]
pub struct Names<'a>(pub &'a Shader);

/// Whether the variable stays one of the browser's built-ins in the translation.
pub fn is_real_built_in(shader: &Shader, variable: &Variable) -> bool {
    match (shader.stage, &*variable.name) {
        (Stage::Fragment, "gl_PrimitiveID" | "gl_Layer" | "gl_FragColor" | "gl_FragData") => false,
        (Stage::Fragment, _) => variable.is_built_in(),
        (_, name) => name == "gl_DepthRange",
    }
}

/// The extensions that a shader's real built-ins need.
pub fn required_extensions(shader: &Shader) -> impl Iterator<Item = &'static str> {
    let needs = [("gl_ViewportIndex", "GL_OES_viewport_array"), ("gl_ClipDistance", "GL_ANGLE_clip_cull_distance")];
    let is_real = |name: &str| shader.built_in(name).is_some_and(|variable| is_real_built_in(shader, variable));
    needs.into_iter().filter(move |(name, _)| is_real(name)).map(|(_, extension)| extension)
}

/// The names of the shader's variables that are not mangled.
pub fn kept(shader: &Shader) -> impl Iterator<Item = Name> {
    let is_kept = |variable: &&Variable| match variable.storage {
        Storage::Uniform => !variable.is_block_instance(),
        Storage::In => shader.stage == Stage::Vertex && variable.is_used,
        storage => (shader.stage, storage) == (Stage::Fragment, Storage::Out),
    };
    shader.variables.iter().filter(is_kept).map(|variable| variable.name.clone())
}

impl Names<'_> {
    pub fn mangle(self, name: &str) -> String {
        let mut text = String::with_capacity(name.len() + PREFIX.len() + 1);
        text += PREFIX;
        text.push(char::from(b'0' + self.0.stage as u8));
        if !name.as_bytes().contains(&b'_') {
            return text + name;
        }
        for letter in name.chars() {
            if letter == '_' && text.ends_with('_') {
                text += UNDERSCORE.trim_start_matches('_')
            } else {
                text.push(letter)
            }
        }
        text
    }

    pub fn run_function(self) -> &'static str {
        ["_wva_runVertex", "_wva_runGeometry", "_wva_runFragment"][self.0.stage as usize]
    }

    pub fn variable(self, variable: &Variable) -> String {
        match (variable.storage, variable.block) {
            // Each shader may use a different instance name for the same block.
            (Storage::Uniform, Some(block)) if variable.is_block_instance() => {
                format!("{PREFIX}9{}", self.0.structs[block].name)
            }
            (Storage::Uniform, _) => variable.name.to_string(),
            (Storage::Out, _) if self.0.stage == Stage::Fragment && !variable.is_built_in() => {
                variable.name.to_string()
            }
            _ if is_real_built_in(self.0, variable) => variable.name.to_string(),
            _ => self.mangle(&variable.name),
        }
    }

    /// The name of a field or a swizzle in a value of type `owner`.
    pub fn field(self, owner: Type, name: &str) -> String {
        match owner.base {
            Base::Struct(index) if !self.0.structs[index].is_in_uniform => self.mangle(name),
            _ => name.to_owned(),
        }
    }

    pub fn base(self, base: Base) -> String {
        match base {
            Base::Struct(index) if self.0.structs[index].is_in_uniform => self.0.structs[index].name.to_string(),
            // Local structs become global, so the index keeps two of the same name apart.
            Base::Struct(index) => self.mangle(&format!("{index}{}", self.0.structs[index].name)),
            _ => base.keyword().unwrap_or_default(),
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

pub fn brackets(ty: Type) -> String {
    match ty.length {
        Some(0) => "[]".to_owned(),
        Some(length) => format!("[{length}]"),
        None => String::new(),
    }
}

/// Replaces the mangled names in a compiler's log with the names that the user wrote.
pub fn restore_names(log: &str) -> String {
    let log = log.replace(UNDERSCORE, "__");
    let mut pieces = log.split(PREFIX);
    let mut restored = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let name = piece.trim_start_matches(|letter: char| letter.is_ascii_digit());
        restored += if name.len() < piece.len() { "" } else { PREFIX };
        restored += name;
    }
    restored
}
