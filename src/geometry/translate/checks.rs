//! What a whole shader stage must have before it can link.

use wva_language::{Error, Expression, ExpressionKind, Outcome, Shader};

pub fn is_complete(shader: &Shader) -> Outcome<()> {
    let stage = shader.stage.name();
    let Some(main) = shader.main() else {
        return Error::about(1, "main", &format!("the {stage} shader does not define it"));
    };
    if let Some(uniform) = shader.subroutines.uniforms.iter().find(|uniform| uniform.compatible.is_empty()) {
        return Error::about(shader.variables[uniform.variable].line, &uniform.name, "no subroutine has its type");
    }
    // Only the functions that can run need a body.
    let (mut is_reached, mut reached) = (vec![false; shader.functions.len()], Vec::new());
    shader.initializers().for_each(|value| value.visit(&mut |part| reached.extend(callee(part))));
    main.visit_expressions(&mut |part| reached.extend(callee(part)));
    while let Some(index) = reached.pop() {
        let function = &shader.functions[index];
        match &function.body {
            _ if std::mem::replace(&mut is_reached[index], true) => {}
            Some(body) => body.visit_expressions(&mut |part| reached.extend(callee(part))),
            None => {
                return Error::about(function.line, &function.name, &format!("the {stage} shader does not define it"));
            }
        }
    }
    Ok(())
}

fn callee(expression: &Expression) -> Option<usize> {
    if let ExpressionKind::Call(function) = expression.form { Some(function) } else { None }
}
