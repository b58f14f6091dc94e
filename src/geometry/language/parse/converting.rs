//! Converts the values of `out` parameters. An expression has no place for that, so the call goes through a wrapper.

use super::Parser;
use crate::{
    Declarator, Expression, ExpressionKind, Function, Item, Jump, Outcome, Shader, Statement, StatementKind, Storage,
    Type, Variable,
};

/// Gives a new local, and an expression that names it.
pub fn add_local(shader: &mut Shader, ty: Type, line: u32) -> (usize, Expression) {
    let index = shader.add_variable(Variable { writes: 1, ..Variable::new("value".into(), ty, line, Storage::Local) });
    (index, Expression::leaf(ExpressionKind::Variable(index), ty, line))
}

impl Parser<'_> {
    /// Adds a function with parameters of `types`, which calls `inner`.
    pub(super) fn add_converting_function(&mut self, inner: usize, types: &[Type], line: u32) -> Outcome<usize> {
        let Function { name, result, parameters: own, .. } = &self.shader.functions[inner];
        let (index, result, own) = (self.shader.functions.len(), *result, own.clone());
        let name = format!("{index}{name}").into();
        let (mut parameters, mut arguments, mut actions, mut conversions) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for ((&(direction, _), own_type), &ty) in own.iter().zip(self.parameter_types(&own)).zip(types) {
            let (parameter, outer) = add_local(self.shader, ty, line);
            parameters.push((direction, parameter));
            if ty == own_type {
                arguments.push(outer);
                continue;
            }
            let (variable, value) = add_local(self.shader, own_type, line);
            actions.push(StatementKind::Declare(Declarator { variable, initializer: None }));
            arguments.push(value.clone());
            conversions.push(StatementKind::Evaluate(self.typing.assign("=".into(), outer, value, line)?));
        }
        let call = Expression::new(ExpressionKind::Call(inner), arguments, result, line)?;
        if result == Type::VOID {
            actions.push(StatementKind::Evaluate(call));
        } else {
            let (variable, value) = add_local(self.shader, result, line);
            actions.push(StatementKind::Declare(Declarator { variable, initializer: Some(call) }));
            conversions.push(StatementKind::Jump(Jump::Return, Some(value)));
        }
        let statements = actions.into_iter().chain(conversions).map(|action| Statement { action, line }).collect();
        let body = Some(Statement { action: StatementKind::Block(statements), line });
        self.shader.functions.push(Function { name, result, line, parameters, body, is_precise: false });
        self.shader.items.push(Item::Definition(index));
        Ok(index)
    }
}
