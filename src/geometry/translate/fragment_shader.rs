//! Puts the real fragment shader together.

use wva_language::{Outcome, Shader};

use crate::print::Output;
use crate::varyings::Varyings;

pub fn print(fragment: &Shader, varyings: &Varyings) -> Outcome<String> {
    let mut output = Output::default();
    output.add_stage(fragment, None, None)?;
    output.add(&varyings.input_declarations());
    output.add(&format!("void main() {{\n{}_wva_runFragment();\n}}\n", varyings.reads()));
    Ok(output.finish())
}
