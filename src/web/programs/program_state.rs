//! Saves the program state that a link resets or may renumber, so that the application does not notice a relink.

use js_sys::Array;
use web_sys::{WebGlActiveInfo, WebGlProgram};
use wva_boundary::{Gl, RawContext};
use wva_glsl::{PREFIX, TABLE_BLOCK};
use wva_reflection::setter_infix;

/// Calls `visit` for each active uniform or attribute that the application has declared.
pub fn each_declared(
    gl: &RawContext,
    program: &WebGlProgram,
    list: u32,
    mut visit: impl FnMut(&str, &WebGlActiveInfo),
) {
    for index in 0..gl.program_number(program, list) {
        let info = match list {
            Gl::ACTIVE_UNIFORMS => gl.active_uniform(program, index),
            _ => gl.active_attribute(program, index),
        };
        let Some(info) = info else { continue };
        let name = info.name();
        if !name.starts_with(PREFIX) && !name.starts_with("gl_") {
            visit(&name, &info);
        }
    }
}

/// The browser's index and the name of each uniform block that the application has declared.
pub fn declared_blocks(gl: &RawContext, program: &WebGlProgram) -> impl Iterator<Item = (u32, String)> {
    let named = |block| (block, gl.block_name(program, block).unwrap_or_default());
    (0..gl.program_number(program, Gl::ACTIVE_UNIFORM_BLOCKS)).map(named).filter(|(_, name)| name != TABLE_BLOCK)
}

/// Describes all indices and locations that the application may have cached, as a string to compare.
pub fn interface(gl: &RawContext, program: &WebGlProgram) -> String {
    let mut text = String::new();
    each_declared(gl, program, Gl::ACTIVE_ATTRIBUTES, |name, _| {
        text += &format!("{name} {} ", gl.attribute_location(program, name));
    });
    each_declared(gl, program, Gl::ACTIVE_UNIFORMS, |name, info| text += &format!("{name} {} ", info.size() as u32));
    declared_blocks(gl, program).for_each(|(_, name)| text += &format!("{name} "));
    text
}

/// A uniform, or consecutive elements of an array, which one call sets.
struct Uniform {
    /// With the first element's subscript, for an array.
    name: String,
    glsl_type: u32,
    values: Array,
}

pub struct SavedState {
    uniforms: Vec<Uniform>,
    block_bindings: Vec<u32>,
    is_validated: bool,
}

impl SavedState {
    pub fn read(gl: &RawContext, program: &WebGlProgram) -> Self {
        let mut uniforms: Vec<Uniform> = Vec::new();
        each_declared(gl, program, Gl::ACTIVE_UNIFORMS, |name, info| {
            let is_matrix = setter_infix(info.type_()).starts_with("Matrix");
            let mut continues_run = false;
            for element in 0..info.size() as u32 {
                let name = name.strip_suffix("[0]").map_or(name.to_owned(), |array| format!("{array}[{element}]"));
                // A member of a block has no location.
                let Some(location) = gl.uniform_location(program, &name) else { return };
                let value = gl.uniform(program, &location);
                let values = if value.is_object() { Array::from(&value) } else { Array::of1(&value) };
                // An all-zero matrix counts as never set. It is skipped, because debugging wrappers reject it.
                let is_unset = is_matrix && values.iter().all(|number| number.is_falsy());
                match uniforms.last_mut() {
                    _ if is_unset => {}
                    Some(run) if continues_run => values.iter().for_each(|number| _ = run.values.push(&number)),
                    _ => uniforms.push(Uniform { name, glsl_type: info.type_(), values }),
                }
                continues_run = !is_unset;
            }
        });
        let binding = |(block, _)| gl.block_number(program, block, Gl::UNIFORM_BLOCK_BINDING);
        Self {
            uniforms,
            block_bindings: declared_blocks(gl, program).map(binding).collect(),
            is_validated: gl.program_flag(program, Gl::VALIDATE_STATUS),
        }
    }

    /// `program` must be current.
    pub fn write(self, gl: &RawContext, program: &WebGlProgram) {
        for Uniform { name, glsl_type, values } in self.uniforms {
            gl.set_uniform(program, &name, setter_infix(glsl_type), &values);
        }
        for ((block, _), binding) in declared_blocks(gl, program).zip(self.block_bindings) {
            gl.uniform_block_binding(program, block, binding);
        }
        if self.is_validated {
            gl.validate_program(program);
        }
    }
}
