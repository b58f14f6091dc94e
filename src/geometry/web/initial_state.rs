//! Gives a program that has just been linked the values of its uniforms' initializers, of `layout(binding)`, and of
//! the uniforms that the translation has added.

use web_sys::WebGlProgram;
use wva_boundary::{Gl, JsCast, JsValue};
use wva_translate::{InitialValue, Limits, STATE_UNIFORM, TEXTURE_UNIFORM, TranslatedProgram};

use crate::host::Host;
use crate::subroutines;

fn of_added_uniforms(translated: &TranslatedProgram, limits: Limits) -> Vec<InitialValue> {
    let value = |name: &str, infix: &str, components| InitialValue {
        name: name.into(),
        setter_infix: infix.into(),
        components,
    };
    // Left on unit 0, our sampler would fail `validateProgram` if a sampler of another type used that unit too.
    let unit = translated
        .fetches
        .then(|| value(TEXTURE_UNIFORM, "1i", vec![f64::from(limits.combined_texture_image_units) - 1.0]));
    // Debugging wrappers reject a draw while a uniform has never been set.
    let state = translated.reads_state.then(|| value(STATE_UNIFORM, "4i", vec![0.0; 4]));
    unit.into_iter().chain(state).chain(subroutines::initial_values(&translated.subroutines)).collect()
}

/// Returns the values that must wait until the application makes the program current.
pub fn apply(
    gl: &Host,
    program: &WebGlProgram,
    translated: &mut TranslatedProgram,
    limits: Limits,
) -> Vec<InitialValue> {
    for (name, binding) in &translated.block_bindings {
        let block = gl.block_index(program, name);
        if block != Gl::INVALID_INDEX {
            gl.uniform_block_binding(program, block, *binding);
        }
    }
    let mut values = of_added_uniforms(translated, limits);
    values.append(&mut translated.initial_values);
    if values.is_empty() {
        return values;
    }
    // The browser would not make such a program current again. A deleted one is destroyed as soon as it no longer is.
    let current: WebGlProgram = gl.parameter(Gl::CURRENT_PROGRAM).unchecked_into();
    if current.is_object()
        && (gl.program_flag(&current, Gl::DELETE_STATUS) || !gl.program_flag(&current, Gl::LINK_STATUS))
    {
        return values;
    }
    let is_capturing = gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE) && !gl.flag(Gl::TRANSFORM_FEEDBACK_PAUSED);
    if is_capturing {
        gl.pause_transform_feedback();
    }
    gl.use_program(program);
    set_values(gl, program, values);
    gl.use_program(&current);
    if is_capturing {
        gl.resume_transform_feedback();
    }
    Vec::new()
}

/// `program` must be current.
pub fn set_values(gl: &Host, program: &WebGlProgram, values: Vec<InitialValue>) {
    for InitialValue { name, setter_infix, components } in values {
        gl.set_uniform(program, &name, &setter_infix, &components.into_iter().map(JsValue::from).collect());
    }
}
