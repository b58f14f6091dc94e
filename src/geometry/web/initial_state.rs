//! Gives a program that has just been linked the values of its uniforms' initializers and of `layout(binding)`.

use web_sys::WebGlProgram;
use wva_boundary::{Gl, JsCast, JsValue};
use wva_translate::TranslatedProgram;

use crate::host::Host;

pub fn apply(gl: &Host, program: &WebGlProgram, translated: &TranslatedProgram) {
    for (name, binding) in &translated.block_bindings {
        let block = gl.block_index(program, name);
        if block != Gl::INVALID_INDEX {
            gl.uniform_block_binding(program, block, *binding);
        }
    }
    if translated.initial_values.is_empty() {
        return;
    }
    with_current(gl, program, || {
        for value in &translated.initial_values {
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
