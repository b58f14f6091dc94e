//! Finds the operations on floats that contribute to a `precise` variable or result.
//!
//! It ignores the order of statements, and follows values into functions too. Finding too many costs only time.

use std::collections::{HashMap, HashSet};

use wva_language::{Direction, Expression, ExpressionKind, Jump, Scalar, Shader, StatementKind, Type, Variable};

/// Something that holds a value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Holder {
    Variable(usize),
    Result(usize),
}

#[derive(Clone, Copy)]
enum Source<'a> {
    Expression(&'a Expression),
    /// An `out` parameter, for its argument.
    Parameter(usize),
}

/// For each holder, where its values may come from.
#[derive(Default)]
struct Sources<'a>(HashMap<Holder, Vec<Source<'a>>>);

impl<'a> Sources<'a> {
    fn add(&mut self, holder: Option<Holder>, source: Option<Source<'a>>) {
        if let Some((holder, source)) = holder.zip(source) {
            self.0.entry(holder).or_default().push(source);
        }
    }

    fn add_writes(&mut self, shader: &Shader, expression: &'a Expression) {
        let root = |target: &Expression| target.root().map(Holder::Variable);
        for target in expression.targets() {
            self.add(root(target), Some(Source::Expression(expression)));
        }
        let ExpressionKind::Call(function) = expression.form else { return };
        for (&(direction, parameter), argument) in
            shader.functions[function].parameters.iter().zip(&expression.operands)
        {
            self.add(
                Some(Holder::Variable(parameter)),
                (direction != Direction::Out).then_some(Source::Expression(argument)),
            );
            self.add(root(argument), (direction != Direction::In).then_some(Source::Parameter(parameter)));
        }
    }

    fn of(shader: &'a Shader) -> Self {
        let mut sources = Self::default();
        for global in shader.items.iter().filter_map(|item| item.global()) {
            sources.add(Some(Holder::Variable(global.variable)), global.initializer.as_ref().map(Source::Expression));
        }
        for (index, body) in
            shader.functions.iter().enumerate().filter_map(|(at, each)| Some((at, each.body.as_ref()?)))
        {
            body.visit(&mut |statement| {
                let (holder, value) = match &statement.action {
                    StatementKind::Declare(local) => (Holder::Variable(local.variable), &local.initializer),
                    StatementKind::Jump(Jump::Return, value) => (Holder::Result(index), value),
                    _ => return,
                };
                sources.add(Some(holder), value.as_ref().map(Source::Expression));
            });
        }
        shader.visit_expressions(&mut |expression| sources.add_writes(shader, expression));
        sources
    }
}

/// The expressions that contribute, by their address.
pub struct Precise(HashSet<*const Expression>);

impl Precise {
    pub fn of(shader: &Shader) -> Self {
        let is_precise = |variable: &&Variable| {
            variable.qualities.is_precise || shader.struct_of(variable.ty).is_some_and(|each| each.has_precise_member)
        };
        let variables = shader.variables.iter().filter(is_precise).map(|variable| Holder::Variable(variable.index));
        let results = (0..shader.functions.len()).filter(|&at| shader.functions[at].is_precise).map(Holder::Result);
        let mut holders: Vec<Holder> = variables.chain(results).collect();
        let mut sources = if holders.is_empty() { Sources::default() } else { Sources::of(shader) };
        let mut found = HashSet::new();
        while let Some(holder) = holders.pop() {
            let mut pending = sources.0.remove(&holder).unwrap_or_default();
            while let Some(source) = pending.pop() {
                match source {
                    Source::Parameter(parameter) => holders.push(Holder::Variable(parameter)),
                    Source::Expression(expression) if found.insert(std::ptr::from_ref(expression)) => {
                        pending.extend(expression.operands.iter().map(Source::Expression));
                        match expression.form {
                            ExpressionKind::Variable(variable) => holders.push(Holder::Variable(variable)),
                            ExpressionKind::Call(function) => holders.push(Holder::Result(function)),
                            _ => {}
                        }
                    }
                    Source::Expression(_) => {}
                }
            }
        }
        Self(found)
    }

    /// Whether it is such an operation. Those that only move a value need no care.
    pub fn has(&self, expression: &Expression) -> bool {
        let computes = match &expression.form {
            ExpressionKind::Binary(operator) | ExpressionKind::Assign(operator) => !matches!(&**operator, "," | "="),
            ExpressionKind::Prefix(_) | ExpressionKind::Postfix(_) => !expression.targets().is_empty(),
            form => matches!(form, ExpressionKind::BuiltIn(_) | ExpressionKind::Emulated(_)),
        };
        computes
            && !expression.is_constant
            && expression.ty.scalar() == Some(Scalar::Float)
            && self.0.contains(&std::ptr::from_ref(expression))
            && expression.operands.iter().all(|operand| operand.ty != Type::UNKNOWN)
    }
}
