//! Expressions.

use super::{Parser, Symbol};
use crate::built_in_variables::{current_name, unsupported_feature};
use crate::tokens::{Kind, Token, precedence};
use crate::typing::literal;
use crate::{Error, Expression, ExpressionKind, Outcome, Scalar, Storage, Type};

fn is_assignment(operator: &str) -> bool {
    operator.ends_with('=') && precedence(operator).is_none()
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Outcome<Expression> {
        let mut left = self.assignment()?;
        while self.peek().is(",") {
            let (comma, right) = (self.advance(), self.assignment()?);
            left = self.typing.binary(comma.text, left, right, comma.line)?;
        }
        Ok(left)
    }

    /// An expression without a comma.
    pub(super) fn assignment(&mut self) -> Outcome<Expression> {
        self.nested(|parser| {
            let left = parser.binary(1)?;
            if parser.eat("?") {
                let (first, (), second) = (parser.expression()?, parser.expect(":")?, parser.assignment()?);
                return parser.typing.choice(left, first, second);
            }
            if !is_assignment(&parser.peek().text) {
                return Ok(left);
            }
            let (operator, value) = (parser.advance(), parser.assignment()?);
            parser.note_write(&left)?;
            parser.typing.assign(operator.text, left, value, operator.line)
        })
    }

    /// A whole number that is not negative, for a layout or the size of an array.
    pub(super) fn count(&mut self) -> Outcome<u32> {
        let expression = self.assignment()?;
        match self.shader.integer(&expression).map(i32::try_from) {
            Some(Ok(count @ 0..)) => Ok(count as u32),
            _ => Error::at(expression.line, "a constant integer is needed here, and not a negative one"),
        }
    }

    /// The browser cannot see a write to an input, as the translation makes that a plain variable.
    pub(super) fn note_write(&mut self, target: &Expression) -> Outcome<()> {
        let Some(variable) = target.root().map(|root| &mut self.shader.variables[root]) else { return Ok(()) };
        if variable.is_read_only {
            return Error::about(target.line, &variable.name, "l-value required: it is read-only");
        }
        variable.writes += 1;
        Ok(())
    }

    fn binary(&mut self, lowest: u8) -> Outcome<Expression> {
        let mut left = self.unary()?;
        while let Some(level) = precedence(&self.peek().text).filter(|&level| level >= lowest) {
            let (operator, right) = (self.advance(), self.nested(|parser| parser.binary(level + 1))?);
            left = self.typing.binary(operator.text, left, right, operator.line)?;
        }
        Ok(left)
    }

    fn unary(&mut self) -> Outcome<Expression> {
        if !matches!(self.peek().text.as_bytes(), b"+" | b"-" | b"!" | b"~" | b"++" | b"--") {
            return self.postfix();
        }
        let (operator, operand) = (self.advance(), self.nested(Self::unary)?);
        self.with_one_operand(ExpressionKind::Prefix(operator.text), operand, operator.line)
    }

    fn with_one_operand(&mut self, form: ExpressionKind, operand: Expression, line: u32) -> Outcome<Expression> {
        let ty = operand.ty;
        self.noting_writes(Expression::new(form, vec![operand], ty, line)?)
    }

    pub(super) fn noting_writes(&mut self, expression: Expression) -> Outcome<Expression> {
        expression.targets().iter().try_for_each(|target| self.note_write(target))?;
        Ok(expression)
    }

    fn postfix(&mut self) -> Outcome<Expression> {
        let mut value = self.primary()?;
        while matches!(self.peek().text.as_bytes(), b"[" | b"." | b"++" | b"--") {
            let operator = self.advance();
            value = match &*operator.text {
                "[" => self.subscript(value, operator.line)?,
                "." => self.member(value)?,
                _ => self.with_one_operand(ExpressionKind::Postfix(operator.text), value, operator.line)?,
            };
        }
        self.note_used_length(&value, None)?;
        Ok(value)
    }

    pub(super) fn subscript(&mut self, array: Expression, line: u32) -> Outcome<Expression> {
        let (index, ()) = (self.expression()?, self.expect("]")?);
        self.note_used_length(&array, Some(&index))?;
        self.typing.expect_integer(&index);
        let ty = array.ty.indexed();
        Expression::new(ExpressionKind::Index, vec![array, index], ty, line)
    }

    fn member(&mut self, value: Expression) -> Outcome<Expression> {
        let name = self.word()?;
        if !(name.is("length") && self.eat("(")) {
            return self.typing.field(self.shader, value, name.text, name.line);
        }
        self.expect(")")?;
        match value.ty.count() {
            Some(count) => Ok(Expression::integer(count as i32, name.line)),
            None => Error::about(name.line, "length", "it needs a vector, a matrix or an array whose size is known"),
        }
    }

    fn primary(&mut self) -> Outcome<Expression> {
        if self.eat("(") {
            let (inner, ()) = (self.expression()?, self.expect(")")?);
            return Ok(inner);
        }
        let line = self.peek().line;
        match (self.peek().kind, &*self.peek().text) {
            (Kind::Number, _) | (_, "true" | "false") => literal(self.advance().text, line),
            (Kind::Symbol, _) => self.unexpected("an expression"),
            _ if self.next_type()?.is_some() => {
                let (ty, arguments) = (self.type_name()?, self.arguments()?);
                self.typing.construct(self.shader, ty, arguments, line)
            }
            (_, name) if self.is_subroutine_uniform(name) => {
                let name = self.advance();
                let uniform = self.variable(name)?;
                self.subroutine_call(uniform)
            }
            _ if self.ahead(1).is("(") => self.call(),
            _ => {
                let name = self.advance();
                self.variable(name)
            }
        }
    }

    fn is_subroutine_uniform(&self, name: &str) -> bool {
        matches!(self.scopes.find(name), Some(&Symbol::Variable(at)) if self.shader.variables[at].storage == Storage::Subroutine)
    }

    fn variable(&mut self, Token { text: name, line, .. }: Token) -> Outcome<Expression> {
        if let Some(&Symbol::Variable(index)) = self.scopes.find(current_name(&name)) {
            let variable = &mut self.shader.variables[index];
            if !std::mem::replace(&mut variable.is_used, true) && variable.is_built_in() {
                variable.line = line;
            }
            let expression = Expression::leaf(ExpressionKind::Variable(index), variable.ty, line);
            return Ok(Expression { is_constant: variable.is_constant, ..expression });
        }
        if let Some(components) = self.limits.constant(&name) {
            let ty = Type::vector(Scalar::Int, components.len() as u8);
            let components = components.into_iter().map(|value| Expression::integer(value, line)).collect();
            return Expression::new(ExpressionKind::Construct, components, ty, line);
        }
        if let Some(feature) = unsupported_feature(&name) {
            return Error::unsupported(line, &name, feature);
        }
        // One of the browser's extensions may have it.
        let is_constant = name.starts_with("gl_Max");
        let ty = if is_constant { Type::INT } else { Type::UNKNOWN };
        Ok(Expression { is_constant, ..Expression::leaf(ExpressionKind::Undeclared(name), ty, line) })
    }
}
