//! Asks the browser for a program's uniforms, to find a viewport uniform whose values the program does not read.

use wva_boundary::{Gl, RawContext};
use wva_reflection::ViewportUniform;
use wva_variant::ShaderUsage;

use crate::program_state::{declared_blocks, each_declared};
use crate::records::{Program, SHADER_STAGES};

/// A bit for each viewport uniform that the added code has taken care of.
fn served_uniforms(program: &Program) -> u32 {
    let units = || SHADER_STAGES.into_iter().filter_map(|stage| program.unit(stage));
    let has_given_up = !program.executable().variant().has_viewport_uniforms()
        && units().any(|unit| unit.usage().contains(ShaderUsage::VIEWPORT_UNIFORMS));
    let declared = units().fold(0, |bits, unit| bits | unit.declared_uniforms().get());
    if has_given_up { 0 } else { units().fold(declared, |bits, unit| bits & !unit.hidden_uniforms().get()) }
}

/// Returns the name of such a uniform. It looks at each declaration only once for a program.
pub fn find_missed_uniform<'a>(gl: &RawContext, program: &Program, declared: &'a [ViewportUniform]) -> Option<&'a str> {
    let checked = program.checked_uniforms().get() as usize;
    if checked == declared.len() {
        return None;
    }
    program.checked_uniforms().set(declared.len() as u32);
    let (object, served, mut missed) = (program.object(), served_uniforms(program), None);
    let blocks: Vec<_> = declared_blocks(gl, &object).map(|(_, name)| name).collect();
    each_declared(gl, &object, Gl::ACTIVE_UNIFORMS, |path, info| {
        let name = blocks
            .iter()
            .find_map(|block| path.strip_prefix(block.trim_end_matches("[0]"))?.strip_prefix('.'))
            .unwrap_or(path);
        let is_missed = |&(index, uniform): &(usize, &ViewportUniform)| {
            served >> index & 1 == 0 && uniform.name == name && uniform.value_type.gl_enum == info.type_()
        };
        missed = missed.or(declared.iter().enumerate().skip(checked).find(is_missed));
    });
    missed.map(|(_, uniform)| &*uniform.name)
}
