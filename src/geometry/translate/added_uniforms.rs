//! The uniforms that a translation may add.
//!
//! Their names lack the usual `_wva_` prefix, because the core does not restore uniforms with that prefix after a relink.

use wva_language::{Shader, Stage, Variable};

/// The `usampler2D` from which a fetching shader reads vertices.
pub const TEXTURE_UNIFORM: &str = "_wvaWords";
/// The array of `ivec4` that `shaders/fetch.glsl` describes.
pub const DRAW_UNIFORM: &str = "_wvaDraw[0]";
/// An `ivec4` of zero, the framebuffer's height, and the number of vertices in each of the draw's primitives.
pub const STATE_UNIFORM: &str = "_wvaState";

fn subroutines_name(stage: Stage) -> String {
    format!("_wvaSubroutines{}", stage as u8)
}

/// The array of `ivec4` that holds the index of a subroutine for each of the stage's locations.
pub fn subroutines_uniform(stage: Stage) -> String {
    subroutines_name(stage) + "[0]"
}

pub(crate) fn list(shaders: &[&Shader], fetches: bool, reads_state: bool) -> Vec<String> {
    let fixed = [(TEXTURE_UNIFORM, fetches), (DRAW_UNIFORM, fetches), (STATE_UNIFORM, reads_state)];
    let fixed = fixed.into_iter().filter(|&(_, is_added)| is_added).map(|(name, _)| name.to_owned());
    let with_subroutines = shaders.iter().filter(|shader| !shader.subroutines.uniforms.is_empty());
    fixed.chain(with_subroutines.map(|shader| subroutines_uniform(shader.stage))).collect()
}

pub(crate) fn declare_subroutines(shader: &Shader) -> String {
    match shader.subroutines.location_count().div_ceil(4) {
        0 => String::new(),
        vectors => format!("uniform ivec4 {}[{vectors}];\n", subroutines_name(shader.stage)),
    }
}

/// Returns statements that give each subroutine uniform its value.
pub(crate) fn read_subroutines(shader: &Shader, name_of: impl Fn(&Variable) -> String) -> String {
    let (mut statements, array) = (String::new(), subroutines_name(shader.stage));
    for uniform in &shader.subroutines.uniforms {
        let name = name_of(&shader.variables[uniform.variable]);
        for (element, location) in uniform.locations().enumerate() {
            let subscript = uniform.length.map(|_| format!("[{element}]")).unwrap_or_default();
            statements += &format!("{name}{subscript} = {array}[{}][{}]; ", location / 4, location % 4);
        }
    }
    statements
}
