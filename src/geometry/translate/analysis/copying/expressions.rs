//! Follows what an expression reads and writes, and what is known of its value.

use wva_language::{Direction, Expression, Form, Scalar, Storage};

use super::outputs::{Level, Place};
use super::{Role, Walk, require};

impl<'a> Walk<'a> {
    fn role(&self, value: &Expression) -> Role {
        let is_steady = |operand: &Expression| matches!(self.role(operand), Role::Steady | Role::CopyNumber);
        match &value.form {
            _ if self.corner_numbers.iter().any(|number| std::ptr::eq(*number, value)) => Role::CornerNumber,
            Form::Variable(index) => {
                match (&*self.shader.variables[*index].name, self.shader.variables[*index].storage) {
                    ("gl_InvocationID", _) if self.shader.layout.invocations > Some(1) => Role::CopyNumber,
                    ("gl_InvocationID", _) => Role::Steady,
                    (_, Storage::In | Storage::Out) => Role::Other,
                    _ => self.locals.get(index).map_or(Role::Steady, |&(_, role)| role),
                }
            }
            Form::Construct
                if matches!(
                    (value.ty.shape(), value.operands.len()),
                    (Some((Scalar::Int | Scalar::Uint, 1, 1)), 1)
                ) =>
            {
                self.role(&value.operands[0])
            }
            _ if self.level < Level::EachCorner => Role::Steady,
            Form::Call(_) => Role::Other,
            _ if value.operands.iter().all(is_steady) => Role::Steady,
            _ => Role::Other,
        }
    }

    /// Declares a local or a parameter.
    pub(super) fn bind(&mut self, variable: usize, role: Role) -> Option<()> {
        let changes = self.shader.variables[variable].writes > 0;
        require(!(changes && role == Role::CornerNumber))?;
        let unknown = if self.level == Level::EachCorner { Role::Other } else { Role::Steady };
        self.locals.insert(variable, (self.level, if changes { unknown } else { role }));
        Some(())
    }

    /// Only here, and as the subscript of an input, may the corner's number be used.
    pub(super) fn handed_on(&mut self, value: &'a Expression) -> Option<Role> {
        let role = self.role(value);
        if role != Role::CornerNumber {
            self.expression(value)?;
        }
        Some(role)
    }

    fn write(&mut self, target: &'a Expression, role: Role) -> Option<()> {
        let root = target.root()?;
        let variable = &self.shader.variables[root];
        if variable.storage != Storage::Out {
            self.expression(target)?;
            return require(self.locals.get(&root).map_or(Level::Once, |&(level, _)| level) == self.level);
        }
        require(&*variable.name != "gl_ViewportMask" && (!self.has_emitted || self.level == Level::Once))?;
        if &*variable.name == "gl_ViewportIndex" {
            self.indices.push(if self.level == Level::EachCorner && self.branches > 0 { Role::Other } else { role });
        }
        let place = self.place(target)?;
        self.outputs.write(self.level, place);
        Some(())
    }

    fn place(&mut self, output: &Expression) -> Option<Place> {
        self.effort.spend(self.outputs.write_count())?;
        // A constant that gives the corner's number is none.
        let mut part = output;
        while let [owner, rest @ ..] = &part.operands[..] {
            require(rest.iter().all(|index| self.role(index) == Role::Steady))?;
            part = owner;
        }
        Place::of(self.shader, output)
    }

    fn call(&mut self, function: usize, arguments: &'a [Expression]) -> Option<()> {
        let function = &self.shader.functions[function];
        let roles: Vec<Role> = arguments.iter().map(|argument| self.handed_on(argument)).collect::<Option<_>>()?;
        function.parameters.iter().zip(roles).try_for_each(|(&(_, parameter), role)| self.bind(parameter, role))?;
        let has_jumped = self.has_jumped;
        self.jump_target(|walk| walk.statement(function.body.as_ref()?))?;
        self.has_jumped = has_jumped;
        let mut results =
            function.parameters.iter().zip(arguments).filter(|((direction, _), _)| *direction != Direction::In);
        results.try_for_each(|(_, argument)| self.write(argument, Role::Other))
    }

    pub(super) fn expression(&mut self, expression: &'a Expression) -> Option<()> {
        self.effort.enter()?;
        let operands = &expression.operands;
        let root = expression.root().map(|root| &self.shader.variables[root]);
        match &expression.form {
            _ if root.is_some_and(|root| root.storage == Storage::Out) => {
                let place = self.place(expression)?;
                require(self.outputs.is_fresh(self.level, &place) && (!self.has_emitted || self.level > Level::Once))?;
            }
            Form::Index if matches!(operands[0].form, Form::Variable(_)) && root?.storage == Storage::In => {
                require(
                    self.level == Level::EachCorner
                        && (self.corners == 1 || self.role(&operands[1]) == Role::CornerNumber),
                )?;
                self.handed_on(&operands[1])?;
            }
            Form::Variable(_) if root?.storage == Storage::In => require(&*root?.name == "gl_InvocationID")?,
            Form::Variable(_) | Form::Literal(_) => require(self.role(expression) != Role::CornerNumber)?,
            Form::Assign(operator) if &**operator == "=" => {
                self.expression(&operands[1])?;
                self.write(&operands[0], self.role(&operands[1]))?;
            }
            Form::Call(function) => self.call(*function, operands)?,
            Form::EmitVertex => {
                self.effort.spend(self.outputs.write_count().saturating_pow(2))?;
                require(
                    self.level == Level::EachCorner
                        && self.branches == 0
                        && !self.has_emitted
                        && self.outputs.are_all_fresh(),
                )?;
                let is_index =
                    |(_, place): &(Level, Place)| &*self.shader.variables[place.variable].name == "gl_ViewportIndex";
                if !self.outputs.sure.iter().any(is_index) {
                    // Drivers send a primitive without an index to viewport 0, whichever copy it is.
                    self.indices.push(Role::Steady);
                }
                self.has_emitted = true;
            }
            Form::EndPrimitive => require(self.level < Level::EachCorner || self.corners == 1)?,
            _ => {
                for (at, operand) in operands.iter().enumerate() {
                    if expression.may_skip_operand(at) {
                        self.branch(|walk| walk.expression(operand)).map(drop)?
                    } else {
                        self.expression(operand)?
                    }
                }
                expression.targets().iter().try_for_each(|target| self.write(target, Role::Other))?;
            }
        }
        self.effort.leave();
        Some(())
    }
}
