//! Puts the real fragment shader together.

use wva_language::{Error, Jump, Outcome, Shader, StatementKind, Storage, Variable};

use crate::matching::InterfaceVariable;
use crate::print::{Linkage, Names, Namespace, Output, Printed, is_real_built_in, layout, mangle};
use crate::varyings::Varyings;

/// The outputs that go to draw buffers.
fn colours(fragment: &Shader) -> impl Iterator<Item = &Variable> {
    fragment.variables.iter().filter(|output| match &*output.name {
        "gl_FragColor" | "gl_FragData" => output.is_used,
        _ => output.storage == Storage::Out && !output.is_built_in(),
    })
}

pub fn writes_colours(fragment: &Shader) -> bool {
    colours(fragment).any(|colour| colour.is_used)
}

/// Declares the real outputs, and returns statements that write them. GLSL ES requires locations if there are several.
/// Desktop drivers assign the free locations in order.
fn declare_colours(output: &mut Output, fragment: &Shader) -> String {
    let ty_of = |colour: &Variable| match colour.extent.used_length {
        length @ 1.. if colour.is_built_in() => colour.ty.array(length),
        _ => colour.ty,
    };
    let span = |colour: &Variable, first: u32| {
        let below = |count: u32| 1u32.checked_shl(count).map_or(u32::MAX, |bit| bit - 1);
        below(first.saturating_add(ty_of(colour).length.unwrap_or(1))) & !below(first)
    };
    let explicit = colours(fragment).filter_map(|colour| Some(span(colour, colour.qualities.location?)));
    let (mut taken, mut writes) = (explicit.fold(0, |all, one| all | one), String::new());
    for colour in colours(fragment) {
        let location = colour.qualities.location.or_else(|| (0..32).find(|&first| span(colour, first) & taken == 0));
        taken |= span(colour, location.unwrap_or(0));
        let real = match colour.is_built_in() {
            true => mangle(9, &colour.name),
            false => output.linkage.names.real(Namespace::Output, &colour.name),
        };
        let (ty, own) = (ty_of(colour), Names(fragment).variable(colour));
        output.declare(colour.line, &format!("{}out {};", layout(location), Names(fragment).declaration(ty, &real)));
        match ty.length {
            // The browser refuses a longer array.
            Some(length) => writes.extend((0..length.min(32)).map(|at| format!("{real}[{at}] = {own}[{at}];\n"))),
            None => writes += &format!("{real} = {own};\n"),
        }
    }
    // WebGL wants a value for each draw buffer, so an output that the code never names is written too. A shader that
    // names none is drawn without draw buffers.
    if writes_colours(fragment) { writes } else { String::new() }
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

pub fn print(fragment: &Shader, varyings: &Varyings, linkage: &Linkage) -> Outcome<Printed> {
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
    let writes = declare_colours(&mut output, fragment);
    output.add(&varyings.input_declarations());
    output.add(&format!("void main() {{\n{reads}_wva_runFragment();\n{writes}}}\n"));
    Ok(output.finish())
}
