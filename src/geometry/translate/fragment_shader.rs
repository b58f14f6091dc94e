//! Puts the real fragment shader together.

use wva_language::{Error, Jump, Outcome, Shader, StatementKind};

use crate::colours::{self, Colour};
use crate::matching::InterfaceVariable;
use crate::print::{Linkage, Names, Namespace, Output, Printed, is_real_built_in, layout, mangle};
use crate::varyings::Varyings;

/// Declares the real outputs, and returns statements that write them. GLSL ES requires locations if there are several.
fn declare_colours(output: &mut Output, fragment: &Shader, colours: &[Colour]) -> String {
    let mut writes = String::new();
    for &Colour { variable, ty, ref locations } in colours {
        let real = match variable.is_built_in() {
            true => mangle(9, &variable.name),
            false => output.linkage.names.real(Namespace::Output, &variable.name),
        };
        let (own, declaration) = (Names(fragment).variable(variable), Names(fragment).declaration(ty, &real));
        output.declare(variable.line, &format!("{}out {declaration};", layout(Some(locations.start))));
        match ty.length {
            Some(length) => writes.extend((0..length).map(|at| format!("{real}[{at}] = {own}[{at}];\n"))),
            None => writes += &format!("{real} = {own};\n"),
        }
    }
    // WebGL wants a value for each draw buffer, so an output that the code never names is written too. A shader that
    // names none is drawn without draw buffers.
    if colours::are_written(fragment) { writes } else { String::new() }
}

/// Returns a statement that gives `gl_FragCoord` the conventions that its redeclaration asks for.
fn convert_coordinates(output: &mut Output, fragment: &Shader) -> Option<String> {
    let variable = fragment.built_in("gl_FragCoord").filter(|variable| !is_real_built_in(fragment, variable))?;
    let conventions = fragment.layout.coordinates?;
    let y = match conventions.has_origin_upper_left {
        true => format!("float({}.y) - gl_FragCoord.y", output.state()),
        false => "gl_FragCoord.y".to_owned(),
    };
    let shift = if conventions.has_pixel_center_integer { " - 0.5" } else { "" };
    Some(format!("{} = vec4(vec2(gl_FragCoord.x, {y}){shift}, gl_FragCoord.zw);\n", Names(fragment).variable(variable)))
}

/// A fragment that is discarded after early tests must still write its depth and stencil value, which WebGL2 cannot do.
/// Nothing else that WebGL2 has can show when the tests run.
fn check_early_tests(fragment: &Shader) -> Outcome<()> {
    let mut line = None;
    for body in fragment.functions.iter().filter_map(|function| function.body.as_ref()) {
        body.visit(&mut |statement| {
            if matches!(statement.action, StatementKind::Jump(Jump::Discard, _)) {
                line = Some(statement.line);
            }
        });
    }
    line.map_or(Ok(()), |line| Error::unsupported(line, "discard", "early fragment tests in a shader that discards"))
}

pub fn print(fragment: &Shader, colours: &[Colour], varyings: &Varyings, linkage: &Linkage) -> Outcome<Printed> {
    if fragment.layout.has_early_fragment_tests {
        check_early_tests(fragment)?;
    }
    let mut output = Output::new(linkage);
    output.add_stage(fragment, None)?;
    if fragment.built_in("gl_ViewportIndex").is_some() {
        output.require("GL_OES_viewport_array");
    }
    let mut reads = varyings.reads() + &convert_coordinates(&mut output, fragment).unwrap_or_default();
    // Where no shader stage writes the layer, the viewport chooses it.
    if let Some(layer) = InterfaceVariable::built_in(fragment, "gl_Layer").filter(|layer| !varyings.feeds(layer)) {
        output.require("GL_ARB_fragment_layer_viewport");
        reads += &format!("{} = gl_Layer;\n", layer.expression());
    }
    let writes = declare_colours(&mut output, fragment, colours);
    output.add(&varyings.input_declarations());
    output.add(&format!("void main() {{\n{reads}_wva_runFragment();\n{writes}}}\n"));
    Ok(output.finish())
}
