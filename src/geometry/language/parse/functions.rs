//! Prototypes and definitions of functions.

use super::{Parser, Symbol};
use crate::tokens::{Kind, Token};
use crate::{Direction, Error, Function, Item, Outcome, Statement, StatementKind, Storage, Type, Variable};

/// Bounds the work for a call, which searches all overloads of its name.
const MAX_OVERLOADS: usize = 256;
/// As in the browsers' compiler.
const MAX_PARAMETERS: usize = 255;

impl Parser {
    pub(super) fn function(&mut self, result: Type) -> Outcome<()> {
        let name = self.new_name()?;
        let (parameters, line) = (self.parameters()?, self.peek().line);
        if name.is("main") && (result != Type::VOID || !parameters.is_empty()) {
            return Error::about(name.line, "main", "it must be void main()");
        }
        let index = self.find_or_add_function(&name, result, &parameters)?;
        if self.eat(";") {
            self.shader.items.push(Item::Prototype(index));
            return Ok(());
        }
        if self.shader.functions[index].body.is_some() {
            return Error::about(name.line, &name.text, "the function already has a body");
        }
        self.result = result;
        let statements = self.scoped(|parser| {
            for &(_, parameter) in &parameters {
                let variable = &parser.shader.variables[parameter];
                parser.scopes.declare(&variable.name, variable.line, Symbol::Variable(parameter))?;
            }
            parser.braces()
        })?;
        let body = Some(Statement { action: StatementKind::Block(statements), line });
        self.shader.functions[index] = Function { name: name.text, result, line: name.line, parameters, body };
        self.shader.items.push(Item::Definition(index));
        Ok(())
    }

    fn parameters(&mut self) -> Outcome<Vec<(Direction, usize)>> {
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
            let name = if is_named { self.new_name()?.text } else { parameters.len().to_string().into() };
            let mut variable = Variable::new(name, self.brackets(ty)?, line, Storage::Local);
            variable.is_read_only = qualifiers.is_const;
            parameters.push((qualifiers.direction.unwrap_or(Direction::In), self.shader.variables.len()));
            self.shader.variables.push(variable);
        }
        Ok(parameters)
    }

    fn find_or_add_function(
        &mut self,
        name: &Token,
        result: Type,
        parameters: &[(Direction, usize)],
    ) -> Outcome<usize> {
        if let Some(Symbol::Functions(overloads)) = self.scopes.find(&name.text) {
            let (types, functions) = (self.parameter_types(parameters), &self.shader.functions);
            match overloads.iter().find(|&&other| self.parameter_types(&functions[other].parameters) == types) {
                Some(&same) if functions[same].result == result => return Ok(same),
                Some(_) => return Error::about(name.line, &name.text, "it was declared with another type of result"),
                None if overloads.len() == MAX_OVERLOADS => {
                    return Error::about(
                        name.line,
                        &name.text,
                        &format!("it may have {MAX_OVERLOADS} overloads at most"),
                    );
                }
                None => {}
            }
        }
        let (index, parameters) = (self.shader.functions.len(), parameters.to_vec());
        self.scopes.declare(&name.text, name.line, Symbol::Functions(vec![index]))?;
        self.shader.functions.push(Function {
            name: name.text.clone(),
            result,
            line: name.line,
            parameters,
            body: None,
        });
        Ok(index)
    }
}
