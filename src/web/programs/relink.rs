//! Links the current program again without the application noticing. `wva_variant::Relink` or a stage decides when.
//!
//! The link uses the application's program object, so it invalidates the uniform locations that the application holds.
//! Each of those locations therefore has a *forwarding* to its replacement, which the hooks follow.

use js_sys::{Array, JsString, Object};
use wva_boundary::{Forwarding, Gl, JsCast, JsValue, RawContext};
use wva_context::Context;
use wva_reflection::INVALID_INDEX;
use wva_variant::VariantKey;

use crate::introspection::{INSTANCE_ID, attribute_index, hidden_instance_id};
use crate::linking::{link_as, resolve_link};
use crate::program_state::{self, SavedState};
use crate::records::{Link, Program};
use crate::shaders::{Attached, Shaders};

/// Returns the forwarding that all locations of the uniform `name` share. `None` if no relink can follow.
pub fn forwarding(program: &Program, name: &JsString) -> Option<JsValue> {
    let forwardings = program.forwardings().get()?;
    if !forwardings.has(name) {
        forwardings.set(name, &Object::new());
    }
    Some(forwardings.get(name))
}

/// Runs `link` on the current program. Afterwards its uniforms have their values again, and their old locations work.
pub fn preserving_uniforms<T>(gl: &RawContext, program: &Program, link: impl FnOnce() -> T) -> T {
    let (object, forwardings) = (program.object(), program.forwardings().get().unwrap_or_default());
    let saved = SavedState::read(gl, &object);
    let result = link();
    saved.write(gl, &object);
    for entry in Array::from(&forwardings).iter().map(JsCast::unchecked_into::<Array>) {
        let name = entry.get(0).as_string().unwrap_or_default();
        entry.get(1).unchecked_into::<Forwarding>().set_to(gl.uniform_location(&object, &name));
    }
    result
}

/// Links the program's units as `variant`, and waits for the outcome.
pub fn link_again(
    gl: &RawContext,
    context: &Context,
    (shaders, attached): (&Shaders, &Attached),
    program: &Program,
    variant: VariantKey,
) {
    link_as(gl, shaders, program, attached, variant);
    program.set_link(Link::Pending);
    resolve_link(gl, context, shaders, program);
}

/// Returns whether any link was made. The program keeps its variant if `wanted` would move an attribute or an index.
pub fn relink(gl: &RawContext, context: &Context, shaders: &Shaders, program: &Program, wanted: VariantKey) -> bool {
    let object = program.object();
    // The browser refuses to link a program that a transform feedback object is using, even an unbound one.
    if !program.is_usable() || gl.program_number(&object, Gl::TRANSFORM_FEEDBACK_VARYINGS) != 0 {
        return false;
    }
    let Some(attached) = shaders.attached_to(gl, &object) else { return false };

    let interface = program_state::interface(gl, &object);
    let instance_id_index = || attribute_index(gl, &object, INSTANCE_ID);
    let listed_instance_id = instance_id_index() != hidden_instance_id(gl, program);
    preserving_uniforms(gl, program, || {
        for variant in [wanted, program.executable().variant()] {
            link_again(gl, context, (shaders, &attached), program, variant);
            if program_state::interface(gl, &object) == interface {
                break;
            }
        }
    });
    let hidden = if listed_instance_id { INVALID_INDEX } else { instance_id_index() };
    program.executable().hidden_instance_id().set(Some(hidden.into()));
    true
}
