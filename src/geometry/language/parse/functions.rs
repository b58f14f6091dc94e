//! Prototypes and definitions of functions.

use super::qualifiers::Qualifiers;
use super::{Parser, Symbol};
use crate::tokens::{Kind, Token};
use crate::{Direction, Error, Function, Item, Outcome, Statement, StatementKind, Storage, Type, Variable};

/// Bounds the work for a call, which searches all overloads of its name.
const MAX_OVERLOADS: usize = 256;
/// As in the browsers' compiler.
const MAX_PARAMETERS: usize = 255;

impl Parser<'_> {
    pub(super) fn function(&mut self, result: Type, qualifiers: &Qualifiers) -> Outcome<usize> {
        let name = self.new_name()?;
        let (parameters, line) = (self.parameters()?, self.peek().line);
        if name.is("main") && (result != Type::VOID || !parameters.is_empty()) {
            return Error::about(name.line, "main", "it must be void main()");
        }
        let index = self.find_or_add_function(&name, result, &parameters)?;
        self.shader.functions[index].is_precise |= qualifiers.qualities.is_precise;
        if self.eat(";") {
            self.shader.items.push(Item::Prototype(index));
            return Ok(index);
        }
        if self.shader.functions[index].body.is_some() {
            return Error::about(name.line, &name.text, "the function already has a body");
        }
        self.function = Some(index);
        let statements = self.scoped(|parser| {
            for &(_, parameter) in &parameters {
                let variable = &parser.shader.variables[parameter];
                parser.scopes.declare(&variable.name, variable.line, Symbol::Variable(parameter))?;
            }
            parser.braces()
        })?;
        self.function = None;
        let body = Some(Statement { action: StatementKind::Block(statements), line });
        let function = &mut self.shader.functions[index];
        (function.line, function.parameters, function.body) = (name.line, parameters, body);
        self.shader.items.push(Item::Definition(index));
        Ok(index)
    }

    pub(super) fn parameters(&mut self) -> Outcome<Vec<(Direction, usize)>> {
        self.expect("(")?;
        if self.peek().is("void") && self.ahead(1).is(")") {
            self.advance();
        }
        let mut parameters = Vec::new();
        while !self.eat(")") {
            if !parameters.is_empty() && !self.eat(",") {
                return self.unexpected("',' or ')'");
            }
            let (qualifiers, ty, line) = (self.qualifiers()?, self.type_name()?, self.peek().line);
            if parameters.len() == MAX_PARAMETERS {
                return Error::at(line, format!("a function may have {MAX_PARAMETERS} parameters at most"));
            }
            let is_named = self.peek().kind == Kind::Word;
            let name = if is_named { self.new_name()?.text } else { format!("_wva{}", parameters.len()).into() };
            let mut variable = Variable::new(name, self.brackets(ty)?, line, Storage::Local);
            variable.is_read_only = qualifiers.is_const;
            if variable.ty.length == Some(0) {
                return Error::about(line, &variable.name, "an array that is a parameter needs a size");
            }
            variable.qualities.is_precise = qualifiers.qualities.is_precise;
            parameters.push((qualifiers.direction.unwrap_or(Direction::In), self.shader.add_variable(variable)));
        }
        Ok(parameters)
    }

    fn find_or_add_function(
        &mut self,
        name: &Token,
        result: Type,
        parameters: &[(Direction, usize)],
    ) -> Outcome<usize> {
        let own = match self.scopes.find(&name.text) {
            Some(Symbol::Functions(own)) => &own[..],
            _ => &[],
        };
        let (types, earlier) = (self.parameter_types(parameters), self.earlier.overloads(&name.text));
        let is_same = |&&other: &&usize| self.parameter_types(&self.shader.functions[other].parameters) == types;
        let index = match own.iter().chain(earlier).find(is_same) {
            Some(&same) if self.shader.functions[same].result != result => {
                return Error::about(name.line, &name.text, "it was declared with another type of result");
            }
            Some(same) if own.contains(same) => return Ok(*same),
            Some(&same) => same,
            None if own.len().max(earlier.len()) >= MAX_OVERLOADS => {
                return Error::about(name.line, &name.text, &format!("it may have {MAX_OVERLOADS} overloads at most"));
            }
            None => {
                let (name, line, parameters) = (name.text.clone(), name.line, parameters.to_vec());
                self.shader.functions.push(Function { name, result, line, parameters, body: None, is_precise: false });
                self.shader.functions.len() - 1
            }
        };
        self.scopes.declare(&name.text, name.line, Symbol::Functions(vec![index]))?;
        Ok(index)
    }
}
