//! Turns a stage's translation of a program into the units that its link compiles.

use js_sys::JsString;
use wva_boundary::{JsCast, RawContext, Translation};
use wva_context::Context;

use crate::records::Unit;
use crate::shaders::{Attached, FAILING_SOURCE, read_unit};

/// For a failed translation, it returns units that make the link fail too.
pub fn units_of(
    gl: &RawContext,
    context: &mut Context,
    attached: &Attached,
    translation: &Translation,
) -> [Option<Unit>; 2] {
    for (object, shader) in attached.iter().flatten() {
        // The link will compile other code in this shader. One from before `install` needs a unit first, so that its
        // original code can be compiled again.
        if shader.unit().get().is_none() {
            shader.unit().set(gl.shader_source(object).map(|source| read_unit(gl, context, source)));
        }
    }
    let Some(sources) = translation.sources() else {
        return [Some(read_unit(gl, context, FAILING_SOURCE.into())), None];
    };
    [0, 1].map(|stage: usize| {
        let source: JsString = sources.get(stage as u32).unchecked_into();
        let compiled = attached[stage].as_ref().and_then(|(_, shader)| shader.compiled_unit().get());
        Some(compiled.filter(|unit| unit.has_source(&source)).unwrap_or_else(|| read_unit(gl, context, source)))
    })
}
