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

pub fn apply(gl: &Host, program: &WebGlProgram, translated: &TranslatedProgram, limits: Limits) {
    for (name, binding) in &translated.block_bindings {
        let block = gl.block_index(program, name);
        if block != Gl::INVALID_INDEX {
            gl.uniform_block_binding(program, block, *binding);
        }
    }
    let added = of_added_uniforms(translated, limits);
    if translated.initial_values.is_empty() && added.is_empty() {
        return;
    }
    with_current(gl, program, || {
        for value in translated.initial_values.iter().chain(&added) {
            let components = value.components.iter().copied().map(JsValue::from).collect();
            gl.set_uniform(program, &value.name, &value.setter_infix, &components);
        }
    });
}

fn with_current(gl: &Host, program: &WebGlProgram, act: impl FnOnce()) {
    let is_capturing = gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE) && !gl.flag(Gl::TRANSFORM_FEEDBACK_PAUSED);
    let current = gl.parameter(Gl::CURRENT_PROGRAM);
    // A deleted program is destroyed as soon as it is no longer current, so it cannot be restored.
    let can_restore = current.is_object() && {
        let current = current.unchecked_ref();
        !gl.program_flag(current, Gl::DELETE_STATUS) && gl.program_flag(current, Gl::LINK_STATUS)
    };
    if is_capturing {
        gl.pause_transform_feedback();
    }
    gl.use_program(program);
    act();
    gl.use_program(&if can_restore { current } else { JsValue::NULL });
    if is_capturing {
        gl.resume_transform_feedback();
    }
}
