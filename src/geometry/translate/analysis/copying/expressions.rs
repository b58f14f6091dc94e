//! Follows what an expression reads and writes, and what is known of its value.

use wva_language::{Direction, Expression, ExpressionKind, Scalar, Storage};

use super::outputs::{Frequency, Place};
use super::{SELECTORS, ValueKind, Walk, require};

impl<'a> Walk<'a> {
    fn kind(&self, value: &Expression) -> ValueKind {
        let is_same_for_all_corners =
            |operand: &Expression| matches!(self.kind(operand), ValueKind::SameForAllCorners | ValueKind::CopyNumber);
        match &value.form {
            _ if self.corner_numbers.iter().any(|number| std::ptr::eq(*number, value)) => ValueKind::CornerNumber,
            ExpressionKind::Variable(index) => {
                match (&*self.shader.variables[*index].name, self.shader.variables[*index].storage) {
                    ("gl_InvocationID", _) if self.shader.layout.invocations > Some(1) => ValueKind::CopyNumber,
                    ("gl_InvocationID", _) => ValueKind::SameForAllCorners,
                    (_, Storage::In | Storage::Out) => ValueKind::Other,
                    _ => self.locals.get(index).map_or(ValueKind::SameForAllCorners, |&(_, kind)| kind),
                }
            }
            ExpressionKind::Construct
                if matches!(
                    (value.ty.shape(), value.operands.len()),
                    (Some((Scalar::Int | Scalar::Uint, 1, 1)), 1)
                ) =>
            {
                self.kind(&value.operands[0])
            }
            _ if self.frequency < Frequency::EachCorner => ValueKind::SameForAllCorners,
            ExpressionKind::Call(_) => ValueKind::Other,
            _ if value.operands.iter().all(is_same_for_all_corners) => ValueKind::SameForAllCorners,
            _ => ValueKind::Other,
        }
    }

    /// Declares a local or a parameter.
    pub(super) fn bind(&mut self, variable: usize, kind: ValueKind) -> Option<()> {
        let changes = self.shader.variables[variable].writes > 0;
        require(!(changes && kind == ValueKind::CornerNumber))?;
        let unknown =
            if self.frequency == Frequency::EachCorner { ValueKind::Other } else { ValueKind::SameForAllCorners };
        self.locals.insert(variable, (self.frequency, if changes { unknown } else { kind }));
        Some(())
    }

    /// Walks an initializer or an argument. Apart from an input's subscript, only these may use the corner's number.
    pub(super) fn pass_value(&mut self, value: &'a Expression) -> Option<ValueKind> {
        let kind = self.kind(value);
        if kind != ValueKind::CornerNumber {
            self.expression(value)?;
        }
        Some(kind)
    }

    fn write(&mut self, target: &'a Expression, kind: ValueKind) -> Option<()> {
        let root = target.root()?;
        let variable = &self.shader.variables[root];
        if variable.storage != Storage::Out {
            self.expression(target)?;
            return require(
                self.locals.get(&root).map_or(Frequency::Once, |&(frequency, _)| frequency) == self.frequency,
            );
        }
        require(&*variable.name != "gl_ViewportMask" && (!self.has_emitted || self.frequency == Frequency::Once))?;
        if let Some(selector) = SELECTORS.iter().position(|&name| name == &*variable.name) {
            self.selections[selector].push(if self.frequency == Frequency::EachCorner && self.branches > 0 {
                ValueKind::Other
            } else {
                kind
            });
        }
        let place = self.place(target)?;
        self.outputs.write(self.frequency, place);
        Some(())
    }

    fn place(&mut self, output: &Expression) -> Option<Place> {
        self.budget.spend(self.outputs.write_count())?;
        // In unrolled code, a literal that stands for the corner's number is not a constant subscript.
        let mut part = output;
        while let [owner, rest @ ..] = &part.operands[..] {
            require(rest.iter().all(|index| self.kind(index) == ValueKind::SameForAllCorners))?;
            part = owner;
        }
        Place::of(self.shader, output)
    }

    fn call(&mut self, function: usize, arguments: &'a [Expression]) -> Option<()> {
        let function = &self.shader.functions[function];
        let kinds: Vec<ValueKind> =
            arguments.iter().map(|argument| self.pass_value(argument)).collect::<Option<_>>()?;
        function.parameters.iter().zip(kinds).try_for_each(|(&(_, parameter), kind)| self.bind(parameter, kind))?;
        let has_jumped = self.has_jumped;
        self.jump_target(|walk| walk.statement(function.body.as_ref()?))?;
        self.has_jumped = has_jumped;
        let mut results =
            function.parameters.iter().zip(arguments).filter(|((direction, _), _)| *direction != Direction::In);
        results.try_for_each(|(_, argument)| self.write(argument, ValueKind::Other))
    }

    pub(super) fn expression(&mut self, expression: &'a Expression) -> Option<()> {
        self.budget.enter()?;
        let operands = &expression.operands;
        let root = expression.root().map(|root| &self.shader.variables[root]);
        match &expression.form {
            _ if root.is_some_and(|root| root.storage == Storage::Out) => {
                let place = self.place(expression)?;
                require(
                    self.outputs.is_written_this_iteration(self.frequency, &place)
                        && (!self.has_emitted || self.frequency > Frequency::Once),
                )?;
            }
            ExpressionKind::Index
                if matches!(operands[0].form, ExpressionKind::Variable(_)) && root?.storage == Storage::In =>
            {
                require(
                    self.frequency == Frequency::EachCorner
                        && (self.corners == 1 || self.kind(&operands[1]) == ValueKind::CornerNumber),
                )?;
                self.pass_value(&operands[1])?;
            }
            ExpressionKind::Variable(_) if root?.storage == Storage::In => require(&*root?.name == "gl_InvocationID")?,
            ExpressionKind::Variable(_) | ExpressionKind::Literal(_) => {
                require(self.kind(expression) != ValueKind::CornerNumber)?
            }
            ExpressionKind::Assign(operator) if &**operator == "=" => {
                self.expression(&operands[1])?;
                self.write(&operands[0], self.kind(&operands[1]))?;
            }
            ExpressionKind::Call(function) => self.call(*function, operands)?,
            ExpressionKind::EmitVertex => {
                self.budget.spend(self.outputs.write_count().saturating_pow(2))?;
                require(
                    self.frequency == Frequency::EachCorner
                        && self.branches == 0
                        && !self.has_emitted
                        && self.outputs.are_all_written_this_iteration(),
                )?;
                for (name, kinds) in SELECTORS.iter().zip(&mut self.selections) {
                    let is_it = |(_, place): &(Frequency, Place)| &*self.shader.variables[place.variable].name == *name;
                    if !self.outputs.definite.iter().any(is_it) {
                        // Drivers take 0 for a value that is not written, whichever copy it is.
                        kinds.push(ValueKind::SameForAllCorners);
                    }
                }
                self.has_emitted = true;
            }
            ExpressionKind::EndPrimitive => require(self.frequency < Frequency::EachCorner || self.corners == 1)?,
            _ => {
                for (at, operand) in operands.iter().enumerate() {
                    if expression.may_skip_operand(at) {
                        self.branch(|walk| walk.expression(operand)).map(drop)?
                    } else {
                        self.expression(operand)?
                    }
                }
                expression.targets().iter().try_for_each(|target| self.write(target, ValueKind::Other))?;
            }
        }
        self.budget.leave();
        Some(())
    }
}
