//! Turns a stage's translation of a program into the units that its link compiles.

use js_sys::JsString;
use wva_boundary::{Gl, JsCast, RawContext, Translation};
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
    for (object, shader) in attached.iter().flatten().filter(|(_, shader)| shader.unit().get().is_none()) {
        // A shader that was never compiled must stay so, and it fails the link by itself.
        if gl.shader_parameter(object, Gl::COMPILE_STATUS).is_falsy() {
            return [None, None];
        }
        // The link will compile other code in this shader from before `install`, whose original code must be able to return.
        shader.unit().set(gl.shader_source(object).map(|source| read_unit(gl, context, source)));
    }
    let Some(sources) = translation.sources() else {
        return [Some(read_unit(gl, context, FAILING_SOURCE.into())), None];
    };
    [0, 1].map(|stage: usize| {
        let source: JsString = sources.get(stage as u32).unchecked_into();
        // The shader's own unit may have been compiled already, for its status.
        let own = attached[stage].as_ref().and_then(|(_, shader)| shader.unit().get());
        Some(own.filter(|unit| unit.has_source(&source)).unwrap_or_else(|| read_unit(gl, context, source)))
    })
}
