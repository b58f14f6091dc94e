//! Links the application's program object from a translation, and leaves its shaders as they were.

use js_sys::{Array, JsString};
use web_sys::{WebGlProgram, WebGlShader};
use wva_boundary::{Gl, JsCast, JsValue};
use wva_translate::{Translation, restore_names};

use crate::host::Host;
use crate::shaders::{FAILING_TEXT, Shader, Shaders, compile_text};

const REAL_TYPES: [u32; 2] = [Gl::VERTEX_SHADER, Gl::FRAGMENT_SHADER];

/// A program's real shaders, in the order of `REAL_TYPES`.
pub type Attached = [Option<(WebGlShader, Shader)>; 2];

/// For a deleted or foreign program, this raises the error that linking would.
pub fn attached_to(gl: &Host, shaders: &Shaders, program: &WebGlProgram) -> Option<Attached> {
    let mut attached = Attached::default();
    for object in gl.attached_shaders(program)?.iter().map(JsCast::unchecked_into) {
        let shader = shaders.get_or_adopt(gl, &object);
        let place = usize::from(shader.shader_type().get() == Gl::FRAGMENT_SHADER);
        attached[place] = Some((object, shader));
    }
    Some(attached)
}

/// Compiles `texts` in the attached shaders, or in ones of our own, and links. Gives the log of a failure.
///
/// Attaching a shader in place of the application's would free one that it has deleted.
fn link_texts(gl: &Host, program: &WebGlProgram, attached: &Attached, texts: [&str; 2]) -> Result<(), String> {
    let mut objects = Vec::new();
    for ((shader_type, attached), text) in REAL_TYPES.into_iter().zip(attached).zip(texts) {
        let stand_in = || gl.create_shader(shader_type).inspect(|object| gl.attach_shader(program, object));
        let object = attached.as_ref().map(|(object, _)| object.clone()).or_else(stand_in).ok_or("")?;
        compile_text(gl, &object, &text.into());
        objects.push(object);
    }
    gl.link_program(program);
    let outcome = if gl.program_flag(program, Gl::LINK_STATUS) {
        Ok(())
    } else {
        let logs = objects.iter().map(|object| gl.shader_log(object)).chain([gl.program_log(program)]);
        Err(restore_names(&logs.flatten().map(String::from).collect::<String>()))
    };
    for (object, attached) in objects.iter().zip(attached) {
        match attached {
            Some((_, own)) => {
                compile_text(gl, object, &own.translation().get().or(own.source().get()).unwrap_or("".into()))
            }
            None => {
                gl.detach_shader(program, object);
                gl.delete_shader(object);
            }
        }
    }
    outcome
}

pub fn link(gl: &Host, program: &WebGlProgram, attached: &Attached, translation: &Translation) -> Result<(), String> {
    link_texts(gl, program, attached, [&translation.vertex, &translation.fragment])
}

/// Makes the browser's own status say that the link has failed.
pub fn fail(gl: &Host, program: &WebGlProgram, attached: &Attached) {
    if attached.iter().all(Option::is_some) {
        _ = link_texts(gl, program, attached, [FAILING_TEXT; 2]);
    } else {
        gl.link_program(program);
    }
}

/// The source of a shader that has compiled, or else the program's log.
pub fn compiled_source(gl: &Host, shader: Option<&(WebGlShader, Shader)>, stage: &str) -> Result<JsString, String> {
    let (object, shader) = shader.ok_or_else(|| format!("ERROR: the program has no {stage} shader\n"))?;
    let source = shader.source().get().filter(|_| gl.shader_parameter(object, Gl::COMPILE_STATUS).is_truthy());
    source.ok_or_else(|| format!("ERROR: the {stage} shader has not been compiled successfully\n"))
}

/// After the application's own link.
pub fn initialize(gl: &Host, program: &WebGlProgram, translation: &Translation) {
    for (name, binding) in &translation.block_bindings {
        let block = gl.block_index(program, name);
        if block != Gl::INVALID_INDEX {
            gl.uniform_block_binding(program, block, *binding);
        }
    }
    if translation.initial_values.is_empty() {
        return;
    }
    with_current(gl, program, || {
        for value in &translation.initial_values {
            let arguments = Array::of1(&gl.uniform_location(program, &value.name).into());
            if value.setter_infix.starts_with("Matrix") {
                arguments.push(&JsValue::FALSE);
            }
            arguments.push(&value.components.iter().map(|&component| JsValue::from(component)).collect::<Array>());
            gl.set_uniform(&format!("uniform{}v", value.setter_infix), &arguments);
        }
    });
}

fn with_current(gl: &Host, program: &WebGlProgram, act: impl FnOnce()) {
    let is_capturing = gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE) && !gl.flag(Gl::TRANSFORM_FEEDBACK_PAUSED);
    let current = gl.parameter(Gl::CURRENT_PROGRAM);
    // A deleted program goes as soon as it is no longer current.
    let can_return = current.is_object() && {
        let current = current.unchecked_ref();
        !gl.program_flag(current, Gl::DELETE_STATUS) && gl.program_flag(current, Gl::LINK_STATUS)
    };
    if is_capturing {
        gl.pause_transform_feedback();
    }
    gl.use_program(program);
    act();
    gl.use_program(&if can_return { current } else { JsValue::NULL });
    if is_capturing {
        gl.resume_transform_feedback();
    }
}
