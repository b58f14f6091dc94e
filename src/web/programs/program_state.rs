//! What a link resets or may renumber in a program, so that a link of ours can go unnoticed.

use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::{WebGlActiveInfo, WebGlProgram};

use crate::glsl::PREFIX;
use crate::reflection::setter_infix;
use crate::web::{Gl, Host};

#[wasm_bindgen]
extern "C" {
    type Setter;

    #[wasm_bindgen(method, indexing_getter)]
    fn setter(this: &Host, name: &str) -> Setter;
    #[wasm_bindgen(method)]
    fn apply(this: &Setter, gl: &Host, arguments: &Array);
    #[wasm_bindgen(method, js_name = getActiveUniformBlockParameter)]
    fn block_number(this: &Host, program: &WebGlProgram, block: u32, pname: u32) -> u32;
}

/// Calls `visit` for each active uniform or attribute that the application has declared.
fn each_own(gl: &Host, program: &WebGlProgram, list: u32, visit: &mut dyn FnMut(&str, &WebGlActiveInfo)) {
    for index in 0..gl.program_number(program, list) {
        let info = match list {
            Gl::ACTIVE_UNIFORMS => gl.get_active_uniform(program, index),
            _ => gl.get_active_attrib(program, index),
        };
        let Some(info) = info else { continue };
        let name = info.name();
        if !name.starts_with(PREFIX) && !name.starts_with("gl_") {
            visit(&name, &info);
        }
    }
}

/// All indices and locations that the application may have noted, as a text to compare.
pub fn interface(gl: &Host, program: &WebGlProgram) -> String {
    let mut text = String::new();
    each_own(gl, program, Gl::ACTIVE_ATTRIBUTES, &mut |name, _| {
        text += &format!("{name} {} ", gl.get_attrib_location(program, name) as u32);
    });
    each_own(gl, program, Gl::ACTIVE_UNIFORMS, &mut |name, info| text += &format!("{name} {} ", info.size() as u32));
    for block in 0..gl.program_number(program, Gl::ACTIVE_UNIFORM_BLOCKS) {
        text += &gl.get_active_uniform_block_name(program, block).unwrap_or_default();
        text += " ";
    }
    text
}

struct Uniform {
    /// With the subscript, for an array's element.
    name: String,
    glsl_type: u32,
    value: JsValue,
}

pub struct SavedState {
    uniforms: Vec<Uniform>,
    block_bindings: Vec<u32>,
    is_validated: bool,
}

impl SavedState {
    pub fn read(gl: &Host, program: &WebGlProgram) -> Self {
        let mut uniforms = Vec::new();
        each_own(gl, program, Gl::ACTIVE_UNIFORMS, &mut |name, info| {
            for element in 0..info.size() as u32 {
                let name = name.strip_suffix("[0]").map_or(name.to_owned(), |array| format!("{array}[{element}]"));
                // A member of a block has no location.
                let Some(location) = gl.get_uniform_location(program, &name) else { return };
                uniforms.push(Uniform { name, glsl_type: info.type_(), value: gl.get_uniform(program, &location) });
            }
        });
        let binding = |block| gl.block_number(program, block, Gl::UNIFORM_BLOCK_BINDING);
        Self {
            uniforms,
            block_bindings: (0..gl.program_number(program, Gl::ACTIVE_UNIFORM_BLOCKS)).map(binding).collect(),
            is_validated: gl.program_flag(program, Gl::VALIDATE_STATUS),
        }
    }

    /// `program` must be current.
    pub fn write(self, gl: &Host, program: &WebGlProgram) {
        for Uniform { name, glsl_type, value } in self.uniforms {
            let infix = setter_infix(glsl_type);
            let arguments = Array::of1(&gl.get_uniform_location(program, &name).into());
            if infix.starts_with("Matrix") {
                // Such a matrix was never set, and debugging wrappers reject it.
                if value.is_null() || Array::from(&value).iter().all(|element| element.is_falsy()) {
                    continue;
                }
                arguments.push(&JsValue::FALSE);
            }
            arguments.push(&if value.is_object() { value } else { Array::of1(&value).into() });
            gl.setter(&format!("uniform{infix}v")).apply(gl, &arguments);
        }
        for (block, binding) in (0..).zip(self.block_bindings) {
            gl.uniform_block_binding(program, block, binding);
        }
        if self.is_validated {
            gl.validate_program(program);
        }
    }
}
