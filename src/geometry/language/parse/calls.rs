//! Calls of functions, and the choice among their overloads.

use super::{Parser, Symbol};
use crate::built_in_functions::{current_name, is_supplied, signatures, unsupported_feature};
use crate::tokens::Token;
use crate::{Direction, Error, Expression, ExpressionKind, Outcome, Stage, Type};

impl Parser<'_> {
    pub(super) fn arguments(&mut self) -> Outcome<Vec<Expression>> {
        self.expect("(")?;
        if self.peek().is("void") && self.ahead(1).is(")") {
            self.advance();
        }
        let mut arguments = Vec::new();
        while !self.eat(")") {
            if !arguments.is_empty() && !self.eat(",") {
                return self.unexpected("',' or ')'");
            }
            arguments.push(self.assignment()?);
        }
        Ok(arguments)
    }

    pub(super) fn parameter_types(&self, parameters: &[(Direction, usize)]) -> Vec<Type> {
        parameters.iter().map(|&(_, variable)| self.shader.variables[variable].ty).collect()
    }

    pub(super) fn call(&mut self) -> Outcome<Expression> {
        let (name, arguments) = (self.advance(), self.arguments()?);
        let types: Vec<Type> = arguments.iter().map(|argument| argument.ty).collect();
        let own: &[usize] = match self.scopes.find(&name.text) {
            Some(Symbol::Functions(own)) => own,
            Some(_) => return Error::about(name.line, &name.text, "it is not a function"),
            None => &[],
        };
        let distance_to = |&function: &usize| Some((self.distance_to(function, &types)?, function));
        let built_in = (signatures(current_name(&name.text), &types).into_iter())
            .filter(|signature| self.dialect.has_function(&name.text, signature.result))
            .filter_map(|signature| Some((self.typing.distance(&types, &signature.parameters)?, signature)))
            .min_by_key(|(distance, _)| *distance);
        // No function can call itself, so one that seems to do so means the built-in of its name.
        let hides_built_ins = |function| self.dialect.hides_built_ins() && self.function != Some(function);
        match (own.iter().filter_map(distance_to).min(), built_in) {
            (Some((distance, function)), other)
                if hides_built_ins(function) || other.as_ref().is_none_or(|other| distance <= other.0) =>
            {
                self.own_call(function, arguments, name.line)
            }
            (_, Some((_, signature))) => {
                let form = if is_supplied(&name.text, signature.result) {
                    ExpressionKind::Emulated
                } else {
                    ExpressionKind::BuiltIn
                };
                let arguments = self.typing.convert_all(arguments, signature.parameters)?;
                self.noting_writes(Expression::new(
                    form(current_name(&name.text).into()),
                    arguments,
                    signature.result,
                    name.line,
                )?)
            }
            _ => match own.first() {
                Some(&function) => self.unmatched_call(ExpressionKind::Call(function), arguments, name.line),
                None => self.other_call(name, arguments),
            },
        }
    }

    /// Leaves the error to the browser, which will report either that no overload fits or that an argument is invalid.
    pub(super) fn unmatched_call(
        &self,
        form: ExpressionKind,
        arguments: Vec<Expression>,
        line: u32,
    ) -> Outcome<Expression> {
        self.typing.has_mismatch.set(true);
        Expression::new(form, arguments, Type::UNKNOWN, line)
    }

    /// The cost of calling one of the shader's own functions with arguments of these types.
    pub(super) fn distance_to(&self, function: usize, types: &[Type]) -> Option<usize> {
        let parameters = Some(&self.shader.functions[function].parameters).filter(|own| own.len() == types.len())?;
        let (mut from, mut to) = (types.to_vec(), self.parameter_types(parameters));
        // An `out` parameter converts in the other direction, from the parameter to the argument.
        for ((from, to), _) in from.iter_mut().zip(&mut to).zip(parameters).filter(|(_, own)| own.0 == Direction::Out) {
            std::mem::swap(from, to);
        }
        self.typing.distance(&from, &to)
    }

    pub(super) fn own_call(
        &mut self,
        mut function: usize,
        arguments: Vec<Expression>,
        line: u32,
    ) -> Outcome<Expression> {
        let parameters = self.shader.functions[function].parameters.clone();
        let mut types = self.parameter_types(&parameters);
        for ((&(direction, _), argument), ty) in parameters.iter().zip(&arguments).zip(&mut types) {
            if direction != Direction::In {
                self.note_write(argument)?;
            }
            if direction == Direction::Out {
                *ty = argument.ty;
            }
        }
        if types != self.parameter_types(&parameters) {
            function = self.add_converting_function(function, &types, line)?;
        }
        let arguments = self.typing.convert_all(arguments, types)?;
        Expression::new(ExpressionKind::Call(function), arguments, self.shader.functions[function].result, line)
    }

    fn other_call(&self, name: Token, arguments: Vec<Expression>) -> Outcome<Expression> {
        let form = match (self.shader.stage, &*name.text, &arguments[..]) {
            (Stage::Geometry, "EmitVertex", []) => ExpressionKind::EmitVertex,
            (Stage::Geometry, "EndPrimitive", []) => ExpressionKind::EndPrimitive,
            (Stage::Geometry, "EmitStreamVertex", [stream]) if self.shader.integer(stream) == Some(0) => {
                ExpressionKind::EmitVertex
            }
            (Stage::Geometry, "EndStreamPrimitive", [stream]) if self.shader.integer(stream) == Some(0) => {
                ExpressionKind::EndPrimitive
            }
            (Stage::Geometry, "EmitStreamVertex" | "EndStreamPrimitive", _) => {
                return Error::unsupported(name.line, &name.text, "vertex streams other than 0");
            }
            _ => {
                if let Some(feature) = unsupported_feature(&name.text) {
                    return Error::unsupported(name.line, &name.text, feature);
                }
                return self.unmatched_call(ExpressionKind::BuiltIn(name.text), arguments, name.line);
            }
        };
        Expression::new(form, Vec::new(), Type::VOID, name.line)
    }
}
