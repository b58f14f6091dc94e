//! Converts the values of `out` parameters. An expression has no place for that, so the call goes through a wrapper.

use super::Parser;
use crate::{
    Declarator, Expression, ExpressionKind, Function, Item, Jump, Outcome, Statement, StatementKind, Storage, Type,
    Variable,
};

impl Parser {
    /// Gives a new local, and an expression that names it.
    fn add_local(&mut self, ty: Type, line: u32) -> Outcome<(usize, Expression)> {
        let index = self.shader.variables.len();
        self.shader
            .variables
            .push(Variable { writes: 1, ..Variable::new(index.to_string().into(), ty, line, Storage::Local) });
        Ok((index, Expression::new(ExpressionKind::Variable(index), Vec::new(), ty, line)?))
    }

    /// Adds a function with parameters of `types`, which calls `inner`.
    pub(super) fn add_converting_function(&mut self, inner: usize, types: &[Type], line: u32) -> Outcome<usize> {
        let Function { name, result, parameters: own, .. } = &self.shader.functions[inner];
        let (index, result, own) = (self.shader.functions.len(), *result, own.clone());
        let name = format!("{index}{name}").into();
        let (mut parameters, mut arguments, mut actions, mut conversions) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for ((&(direction, _), own_type), &ty) in own.iter().zip(self.parameter_types(&own)).zip(types) {
            let (parameter, outer) = self.add_local(ty, line)?;
            parameters.push((direction, parameter));
            if ty == own_type {
                arguments.push(outer);
                continue;
            }
            let (variable, value) = self.add_local(own_type, line)?;
            actions.push(StatementKind::Declare(Declarator { variable, initializer: None }));
            arguments.push(value.clone());
            conversions.push(StatementKind::Evaluate(self.typing.assign("=".into(), outer, value, line)?));
        }
        let call = Expression::new(ExpressionKind::Call(inner), arguments, result, line)?;
        if result == Type::VOID {
            actions.push(StatementKind::Evaluate(call));
        } else {
            let (variable, value) = self.add_local(result, line)?;
            actions.push(StatementKind::Declare(Declarator { variable, initializer: Some(call) }));
            conversions.push(StatementKind::Jump(Jump::Return, Some(value)));
        }
        let statements = actions.into_iter().chain(conversions).map(|action| Statement { action, line }).collect();
        let body = Some(Statement { action: StatementKind::Block(statements), line });
        self.shader.functions.push(Function { name, result, line, parameters, body });
        self.shader.items.push(Item::Definition(index));
        Ok(index)
    }
}
