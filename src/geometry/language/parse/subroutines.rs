//! Subroutines. Each subroutine type becomes a function that takes a subroutine's index, and calls that subroutine.

use std::collections::HashMap;

use super::converting::add_local;
use super::qualifiers::Qualifiers;
use super::{Parser, Symbol};
use crate::tokens::Token;
use crate::{
    Direction, Error, Expression, ExpressionKind, Function, Item, Jump, Limits, Name, Outcome, Shader, Statement,
    StatementKind, Storage, Subroutine, SubroutineUniform, Type, Variable,
};

/// A subroutine or a subroutine uniform.
struct Entry {
    /// The index of its function or variable in the shader.
    own: usize,
    /// Its `layout(index)` or `layout(location)`.
    number: Option<u32>,
    /// The functions that stand for its types.
    types: Vec<usize>,
}

/// What the shader objects of one stage have declared.
#[derive(Default)]
pub struct SubroutineTable {
    types: HashMap<Name, usize>,
    functions: Vec<Entry>,
    uniforms: Vec<Entry>,
}

impl Parser<'_> {
    /// Reads the name of a subroutine type.
    pub(super) fn subroutine_type(&mut self) -> Outcome<usize> {
        let name = self.word()?;
        match self.scopes.find(&name.text) {
            Some(&Symbol::SubroutineType(function)) => Ok(function),
            _ => Error::about(name.line, &name.text, "it is no subroutine type"),
        }
    }

    /// Reads a declaration that has the qualifier `subroutine`, which has listed `types`.
    pub(super) fn subroutine_declaration(&mut self, qualifiers: &Qualifiers, types: &[usize]) -> Outcome<()> {
        if qualifiers.is_uniform {
            return self.subroutine_uniforms(qualifiers);
        }
        let result = self.type_name()?;
        if types.is_empty() {
            return self.declare_subroutine_type(result);
        }
        let own = self.function(result, qualifiers)?;
        let Function { name, line, body, .. } = &self.shader.functions[own];
        let is_overloaded = matches!(self.scopes.find(name), Some(Symbol::Functions(all)) if all.len() > 1);
        if body.is_none() || is_overloaded {
            return Error::about(*line, name, "a subroutine needs its body here, and cannot be overloaded");
        }
        if types.iter().any(|&ty| self.signature(ty, 1) != self.signature(own, 0)) {
            return Error::about(*line, name, "it differs from its subroutine type");
        }
        if self.subroutines.functions.len() == Limits::SUBROUTINES as usize {
            return too_many(*line, name, "subroutines", Limits::SUBROUTINES);
        }
        self.subroutines.functions.push(Entry { own, number: qualifiers.index, types: types.to_vec() });
        Ok(())
    }

    /// The result, and the parameters but for the first `skipped`.
    fn signature(&self, function: usize, skipped: usize) -> (Type, Vec<(Direction, Type)>) {
        let Function { result, parameters, .. } = &self.shader.functions[function];
        let typed = |&(direction, variable): &(Direction, usize)| (direction, self.shader.variables[variable].ty);
        (*result, parameters[skipped..].iter().map(typed).collect())
    }

    fn declare_subroutine_type(&mut self, result: Type) -> Outcome<()> {
        let (Token { text: name, line, .. }, mut parameters) = (self.new_name()?, self.parameters()?);
        self.expect(";")?;
        parameters.insert(0, (Direction::In, add_local(self.shader, Type::INT, line).0));
        let index = self.shader.functions.len();
        let function = format!("{index}{name}").into();
        self.shader.functions.push(Function {
            name: function,
            result,
            line,
            parameters,
            body: None,
            is_precise: false,
        });
        let first = *self.subroutines.types.entry(name.clone()).or_insert(index);
        if self.signature(first, 1) != self.signature(index, 1) {
            return Error::about(line, &name, "it differs from an earlier declaration in this stage");
        }
        self.shader.items.push(Item::Prototype(first));
        self.scopes.declare(&name, line, Symbol::SubroutineType(first))
    }

    fn subroutine_uniforms(&mut self, qualifiers: &Qualifiers) -> Outcome<()> {
        let (function, base) = (self.subroutine_type()?, self.brackets(Type::INT)?);
        loop {
            let (name, ty) = (self.new_name()?, self.brackets(base)?);
            if self.subroutines.uniforms.len() == Limits::SUBROUTINE_UNIFORM_LOCATIONS as usize {
                return too_many(name.line, &name.text, "subroutine uniforms", Limits::SUBROUTINE_UNIFORM_LOCATIONS);
            }
            let own = self.add_variable(Variable::new(name.text, ty, name.line, Storage::Subroutine))?;
            if self.subroutines.uniforms.iter().all(|uniform| uniform.own != own) {
                let number = qualifiers.qualities.location;
                self.subroutines.uniforms.push(Entry { own, number, types: vec![function] });
            }
            if !self.eat(",") {
                return self.expect(";");
            }
        }
    }

    /// Reads what follows `uniform`, an expression that names a subroutine uniform.
    pub(super) fn subroutine_call(&mut self, mut uniform: Expression) -> Outcome<Expression> {
        let (line, variable) = (uniform.line, uniform.root());
        if self.peek().is(".") && self.ahead(1).is("length") {
            return Ok(uniform);
        }
        if self.eat("[") {
            uniform = self.subscript(uniform, line)?;
        }
        let entry = self.subroutines.uniforms.iter().find(|entry| Some(entry.own) == variable);
        let function = entry.expect("each subroutine uniform is listed").types[0];
        let arguments: Vec<Expression> = [uniform].into_iter().chain(self.arguments()?).collect();
        let types: Vec<Type> = arguments.iter().map(|argument| argument.ty).collect();
        if self.distance_to(function, &types).is_none() {
            return self.unmatched_call(ExpressionKind::Call(function), arguments, line);
        }
        self.own_call(function, arguments, line)
    }
}

fn too_many<T>(line: u32, name: &str, what: &str, limit: u32) -> Outcome<T> {
    Error::about(line, name, &format!("a stage has room for {limit} {what}, and no two may share a number"))
}

/// Gives each entry the first of `count(entry)` consecutive numbers below `limit`: its own, or the lowest that are
/// free. The error is an entry that finds no room.
fn assign_numbers(entries: &[Entry], limit: u32, count: impl Fn(&Entry) -> u32) -> Result<Vec<u32>, &Entry> {
    let (mut is_taken, mut numbers) = (vec![false; limit as usize], vec![0; entries.len()]);
    let (explicit, implicit): (Vec<_>, Vec<_>) =
        entries.iter().enumerate().partition(|(_, each)| each.number.is_some());
    for (at, entry) in explicit.into_iter().chain(implicit) {
        let range = |first: u32| first as usize..first.saturating_add(count(entry)) as usize;
        let is_free = |&first: &u32| is_taken.get(range(first)).is_some_and(|taken| !taken.contains(&true));
        numbers[at] = entry.number.map_or(0..=limit, |own| own..=own).find(is_free).ok_or(entry)?;
        is_taken[range(numbers[at])].fill(true);
    }
    Ok(numbers)
}

/// Gives the function of a subroutine type its body. `choices` holds the function and the index of each subroutine.
fn define_type(shader: &mut Shader, function: usize, choices: &[(usize, u32)]) -> Outcome<()> {
    let Function { result, line, ref parameters, .. } = shader.functions[function];
    let named =
        |&(_, at): &(Direction, usize)| Expression::leaf(ExpressionKind::Variable(at), shader.variables[at].ty, line);
    let (selector, arguments) = (named(&parameters[0]), parameters[1..].iter().map(named).collect::<Vec<_>>());
    let mut statements = Vec::new();
    for (at, &(subroutine, index)) in choices.iter().enumerate() {
        let call = Expression::new(ExpressionKind::Call(subroutine), arguments.clone(), result, line)?;
        let mut action = if result == Type::VOID {
            StatementKind::Evaluate(call)
        } else {
            StatementKind::Jump(Jump::Return, Some(call))
        };
        // A function with a result must end in a `return`.
        if result == Type::VOID || at + 1 < choices.len() {
            let operands = vec![selector.clone(), Expression::integer(index as i32, line)];
            let is_selected = Expression::new(ExpressionKind::Binary("==".into()), operands, Type::BOOL, line)?;
            action = StatementKind::If(is_selected, vec![Statement { action, line }]);
        }
        statements.push(Statement { action, line });
    }
    for &(direction, parameter) in &shader.functions[function].parameters {
        shader.variables[parameter].writes = u32::from(direction != Direction::In);
    }
    shader.functions[function].body = Some(Statement { action: StatementKind::Block(statements), line });
    shader.items.push(Item::Definition(function));
    Ok(())
}

impl SubroutineTable {
    /// Runs once all code has been read.
    pub fn finish(self, shader: &mut Shader) -> Outcome<()> {
        let indices = assign_numbers(&self.functions, Limits::SUBROUTINES, |_| 1).or_else(|entry| {
            let function = &shader.functions[entry.own];
            too_many(function.line, &function.name, "subroutines", Limits::SUBROUTINES)
        })?;
        let (limit, length) =
            (Limits::SUBROUTINE_UNIFORM_LOCATIONS, |entry: &Entry| shader.variables[entry.own].ty.length);
        let locations = assign_numbers(&self.uniforms, limit, |entry| length(entry).unwrap_or(1)).or_else(|entry| {
            let variable = &shader.variables[entry.own];
            too_many(variable.line, &variable.name, "subroutine uniform locations", limit)
        })?;
        for (entry, &index) in self.functions.iter().zip(&indices) {
            shader.subroutines.functions.push(Subroutine { name: shader.functions[entry.own].name.clone(), index });
        }
        for (Entry { own, types, .. }, location) in self.uniforms.iter().zip(locations) {
            let suitable = self.functions.iter().zip(&indices).filter(|(entry, _)| entry.types.contains(&types[0]));
            let choices: Vec<(usize, u32)> = suitable.map(|(entry, &index)| (entry.own, index)).collect();
            if !choices.is_empty() && shader.functions[types[0]].body.is_none() {
                define_type(shader, types[0], &choices)?;
            }
            let Variable { name, ty, .. } = &shader.variables[*own];
            shader.subroutines.uniforms.push(SubroutineUniform {
                name: name.clone(),
                variable: *own,
                location,
                length: ty.length,
                compatible: choices.into_iter().map(|(_, index)| index).collect(),
            });
        }
        Ok(())
    }
}
