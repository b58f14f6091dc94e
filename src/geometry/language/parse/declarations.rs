//! Declarations of variables, inside and outside of functions.

use super::interface::set_once;
use super::qualifiers::Qualifiers;
use super::{Parser, Symbol};
use crate::constants::MAX_COPIED_COMPONENTS;
use crate::tokens::{Kind, Token};
use crate::{
    Base, Declarator, Direction, Error, Expression, Item, Outcome, Storage, Type, Variable, VariableQualifiers,
};

impl Parser<'_> {
    /// Tells a declaration from an expression, which may start with a constructor.
    pub(super) fn is_at_declaration(&self) -> Outcome<bool> {
        if self.peek().kind != Kind::Word {
            return Ok(false);
        }
        if self.is_at_qualifier() || self.peek().is("struct") || self.peek().is("precision") {
            return Ok(true);
        }
        if self.next_type()?.is_none() {
            return Ok(false);
        }
        let mut depth = 0;
        let follows_brackets = |token: &&Token| {
            let was_inside = depth > 0;
            depth += i32::from(token.is("[")) - i32::from(token.is("]"));
            !was_inside && depth == 0
        };
        Ok(self.tokens[self.position + 1..].iter().find(follows_brackets).is_none_or(|token| !token.is("(")))
    }

    /// Precision statements are ignored, as the translation uses `highp` throughout.
    fn skip_precision_statement(&mut self) -> Outcome<bool> {
        let is_found = self.eat("precision");
        if is_found {
            let (_, _, ()) = (self.word()?, self.word()?, self.expect(";")?);
        }
        Ok(is_found)
    }

    fn is_at_variable(&self) -> bool {
        matches!(self.scopes.find(&self.peek().text), Some(Symbol::Variable(_)))
    }

    pub(super) fn local_declaration(&mut self) -> Outcome<Vec<Declarator>> {
        if self.skip_precision_statement()? {
            return Ok(Vec::new());
        }
        let first = self.peek().clone();
        let qualifiers = self.qualifiers()?;
        if qualifiers.is_uniform || qualifiers.direction.is_some() || qualifiers.subroutine_types.is_some() {
            return Error::about(first.line, &first.text, "only a global variable may have this storage");
        }
        if self.is_at_variable() {
            return self.requalify(&qualifiers).map(|()| Vec::new());
        }
        let ty = self.type_name()?;
        self.declarators(&qualifiers, ty, Storage::Local)
    }

    pub(super) fn global_declaration(&mut self) -> Outcome<()> {
        if self.eat(";") || self.skip_precision_statement()? {
            return Ok(());
        }
        let line = self.peek().line;
        let qualifiers = self.qualifiers()?;
        if let Some(types) = &qualifiers.subroutine_types {
            return self.subroutine_declaration(&qualifiers, types);
        }
        if qualifiers.index > Some(0) {
            return Error::unsupported(line, "index", "second colours for blending");
        }
        let storage = match qualifiers.direction {
            None if qualifiers.is_uniform => Storage::Uniform,
            None => Storage::Global,
            Some(Direction::In) if !qualifiers.is_uniform => Storage::In,
            Some(Direction::Out) if !qualifiers.is_uniform => Storage::Out,
            _ => return Error::at(line, "a global variable cannot have this storage"),
        };
        if self.eat(";") {
            return self.default_qualifiers(&qualifiers, storage);
        }
        if let Some(word) = qualifiers.stage_word.as_ref().filter(|_| !self.ahead(1).is("gl_FragCoord")) {
            return Error::about(word.line, &word.text, "this layout cannot qualify a variable");
        }
        if storage != Storage::Global && self.ahead(1).is("{") && !self.peek().is("struct") {
            return self.block(&qualifiers, storage);
        }
        if storage == Storage::Global && self.is_at_variable() {
            return self.requalify(&qualifiers);
        }
        let ty = self.type_name()?;
        if self.ahead(1).is("(") {
            return self.function(ty, &qualifiers).map(drop);
        }
        if self.peek().text.starts_with("gl_") && storage != Storage::Global {
            let (name, ty, ()) = (self.advance(), self.brackets(ty)?, self.expect(";")?);
            if name.is("gl_FragCoord") {
                let conventions = qualifiers.stage_layout.coordinates.unwrap_or_default();
                set_once(&mut self.shader.layout.coordinates, Some(conventions), &name)?;
            }
            return self.redeclare_built_in(&name.text, name.line, ty, qualifiers.qualities);
        }
        let declarators = self.declarators(&qualifiers, ty, storage)?;
        if storage == Storage::Global {
            self.shader.items.extend(declarators.into_iter().map(Item::Global));
        }
        Ok(())
    }

    fn declarators(&mut self, qualifiers: &Qualifiers, base: Type, storage: Storage) -> Outcome<Vec<Declarator>> {
        let mut declarators = Vec::new();
        while !self.eat(";") {
            if !declarators.is_empty() && !self.eat(",") {
                return self.unexpected("',' or ';'");
            }
            declarators.push(self.declarator(qualifiers, base, storage)?);
        }
        Ok(declarators)
    }

    pub(super) fn declarator(&mut self, qualifiers: &Qualifiers, base: Type, storage: Storage) -> Outcome<Declarator> {
        let (name, ty) = (self.new_name()?, self.brackets(base)?);
        let initializer = if self.eat("=") { Some(self.initializer(ty)?) } else { None };
        let mut variable = Variable::new(name.text, ty, name.line, storage);
        variable.qualities = qualifiers.qualities;
        variable.is_read_only |= qualifiers.is_const;
        match &initializer {
            Some(initializer) => self.initialize(&mut variable, initializer)?,
            None if qualifiers.is_const => {
                return Error::about(name.line, &variable.name, "it needs an initializer");
            }
            None => {}
        }
        Ok(Declarator { variable: self.add_variable(variable)?, initializer })
    }

    fn initialize(&mut self, variable: &mut Variable, initializer: &Expression) -> Outcome<()> {
        if variable.ty.length == Some(0) {
            variable.ty.length = initializer.ty.length.or(Some(0));
        }
        let refuse = |message| Error::about(variable.line, &variable.name, message);
        match variable.storage {
            Storage::In | Storage::Out => return refuse("an input or an output cannot have an initializer"),
            Storage::Uniform if initializer.ty != variable.ty => return refuse("its initializer is of another type"),
            Storage::Uniform => {
                let Some(value) = self.shader.value(initializer) else {
                    return refuse("its initializer is not constant, or is too large to be worked out");
                };
                variable.value = Some(value);
            }
            _ => {
                variable.is_constant = variable.is_read_only && initializer.is_constant;
                let components = self.shader.components(variable.ty);
                let needed_room = if components > MAX_COPIED_COMPONENTS { components } else { 0 };
                if variable.is_constant && initializer.ty == variable.ty && needed_room <= self.room_for_constants {
                    self.room_for_constants -= needed_room;
                    variable.value = self.shader.value(initializer);
                }
            }
        }
        Ok(())
    }

    pub(super) fn add_variable(&mut self, mut variable: Variable) -> Outcome<usize> {
        if !self.scopes.is_global() || variable.storage == Storage::Global {
            variable.qualities = VariableQualifiers { is_precise: variable.qualities.is_precise, ..Default::default() };
        }
        self.check_interface(&mut variable)?;
        let (name, line) = (variable.name.clone(), variable.line);
        // An array may be declared again, to give it its size.
        if let Some(index) = self.scopes.own_variable(&name)
            && self.shader.variables[index].ty.length == Some(0)
        {
            return self.merge_variable(index, variable).map(|()| index);
        }
        let index = match self.earlier.variable(&variable).filter(|_| self.scopes.is_global()) {
            Some(index) => self.merge_variable(index, variable).map(|()| index)?,
            None => self.shader.add_variable(variable),
        };
        self.scopes.declare(&name, line, Symbol::Variable(index))?;
        Ok(index)
    }

    /// A list in braces becomes a constructor.
    fn initializer(&mut self, ty: Type) -> Outcome<Expression> {
        let line = self.peek().line;
        if !self.eat("{") {
            let value = self.assignment()?;
            return self.typing.convert(value, ty);
        }
        let mut values = Vec::new();
        while values.is_empty() || !self.eat("}") {
            let wanted = match ty {
                Type { base: Base::Struct(index), length: None } => {
                    self.shader.structs[index].fields.get(values.len()).map_or(Type::UNKNOWN, |field| field.ty)
                }
                _ => ty.indexed(),
            };
            values.push(self.nested(|parser| parser.initializer(wanted))?);
            if !self.peek().is("}") {
                self.expect(",")?;
            }
        }
        if ty.count().is_some_and(|count| count as usize != values.len()) {
            return Error::about(line, "{", "the list has the wrong number of values");
        }
        self.typing.construct(self.shader, ty, values, line)
    }
}
