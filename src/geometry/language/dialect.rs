//! Which conversions and built-in functions a source has, by its version and its extensions.

use crate::{Name, Scalar, Type, Version};

#[derive(Clone, Copy, PartialEq)]
pub enum Rules {
    OfVersion,
    Latest,
}

#[derive(Clone)]
pub struct Dialect {
    pub version: Version,
    /// The extensions that directives have enabled, without their `GL_`.
    pub extensions: Vec<Name>,
    pub rules: Rules,
}

const GPU_SHADER5: &str = "ARB_gpu_shader5";
const INTEGER_FUNCTIONS: &str = "MESA_shader_integer_functions";
const PACKING: &str = "ARB_shading_language_packing";

impl Dialect {
    fn enables(&self, extension: &str) -> bool {
        self.extensions.iter().any(|enabled| **enabled == *extension)
    }

    /// Whether it has a feature that came with these versions of GLSL and GLSL ES, or with any of `extensions`.
    fn has(&self, desktop: u32, es: u32, extensions: &[&str]) -> bool {
        self.rules == Rules::Latest
            || self.version.number >= if self.version.is_es { es } else { desktop }
            || extensions.iter().any(|extension| self.enables(extension))
    }

    pub fn converts_implicitly(&self) -> bool {
        !self.version.is_es || self.enables("EXT_shader_implicit_conversions")
    }

    pub fn converts_int_to_uint(&self) -> bool {
        self.has(400, 300, &[GPU_SHADER5, INTEGER_FUNCTIONS])
    }

    /// Whether any overload of the shader's own that fits a call wins over the built-in ones of that name.
    pub fn hides_built_ins(&self) -> bool {
        !self.version.is_es && self.rules == Rules::OfVersion
    }

    /// Whether it has the overload of a built-in function that gives `result`.
    pub fn has_function(&self, name: &str, result: Type) -> bool {
        match name {
            "inverse" => self.has(140, 300, &[]),
            "determinant" => self.has(150, 300, &[]),
            "mix" if result.scalar() != Some(Scalar::Float) => self.has(450, 310, &["EXT_shader_integer_mix"]),
            "fma" => self.has(400, 320, &[GPU_SHADER5, "EXT_gpu_shader5", "OES_gpu_shader5"]),
            "dFdxCoarse" | "dFdyCoarse" | "fwidthCoarse" => self.has(450, u32::MAX, &["ARB_derivative_control"]),
            _ if name.starts_with("noise") => self.has(110, u32::MAX, &[]),
            _ if name.contains("BitsTo") => self.has(330, 300, &[GPU_SHADER5, "ARB_shader_bit_encoding"]),
            _ if name.ends_with("packUnorm2x16") => self.has(400, 300, &[GPU_SHADER5, PACKING]),
            _ if name.ends_with("2x16") => self.has(420, 300, &[PACKING]),
            _ if name.ends_with("4x8") => self.has(400, 310, &[GPU_SHADER5, PACKING]),
            _ if crate::built_in_functions::is_supplied(name, result) => {
                self.has(400, 310, &[GPU_SHADER5, INTEGER_FUNCTIONS])
            }
            _ => true,
        }
    }
}
