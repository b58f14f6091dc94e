//! Recognizes a shader that only copies its primitive, and so can run on each vertex by itself.
//!
//! Such a shader has one *corner section*: a loop over the input's corners, or the same written out. It makes each
//! corner's vertex from that corner alone, and nothing outside it reads a vertex. Invocations, or one loop around the
//! section, may repeat it, if copy `n` goes to viewport `n`.

use std::collections::HashMap;

use wva_language::{Action, Direction, Expression, Form, Loop, Primitive, Scalar, Shader, Statement, Storage};

use super::outputs::{Outputs, Place, Writes};
use super::{Effort, Emission, counting_loop, unrolled};

/// What becomes of a statement, in the shader for one vertex of one copy.
#[derive(Clone, Copy)]
pub enum Change {
    RunOnce { counter: usize, value: &'static str },
    LeaveOut,
}

pub struct Copying<'a> {
    pub copies: u32,
    changes: Vec<(&'a Statement, Change)>,
}

impl Copying<'_> {
    pub fn change_of(&self, statement: &Statement) -> Option<Change> {
        self.changes.iter().find(|(changed, _)| std::ptr::eq(*changed, statement)).map(|&(_, change)| change)
    }
}

/// How often code runs in one invocation.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub enum Level {
    #[default]
    Once,
    EachCopy,
    EachCorner,
}

/// What is known of a value.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    CornerNumber,
    CopyNumber,
    /// The same for all corners.
    Steady,
    Other,
}

/// A loop, as a count of `EmitVertex`.
const MANY: usize = 100;

struct Walk<'a> {
    shader: &'a Shader,
    corners: usize,
    effort: Effort,
    result: Copying<'a>,
    level: Level,
    /// The level at which each local was declared, and its role.
    locals: HashMap<usize, (Level, Role)>,
    corner_numbers: Vec<&'a Expression>,
    outputs: Outputs,
    /// How many branches are open, within the present level.
    branches: usize,
    /// Whether a `break`, `continue` or `return` has been met within the present function or loop.
    has_jumped: bool,
    has_emitted: bool,
    /// Whether the corner section runs in each trip of the loop around it.
    is_unconditional: bool,
    /// The role of each value that `gl_ViewportIndex` gets.
    indices: Vec<Role>,
}

pub fn copying(shader: &Shader, emission: Emission) -> Option<Copying<'_>> {
    let (primitive, invocations) = (shader.layout.input?, shader.layout.invocations.unwrap_or(1));
    if shader.layout.output != Some(primitive) || emission.has_long_strips || emission.primitives == 0 {
        return None;
    }
    let mut walk = Walk {
        shader,
        corners: primitive as usize,
        effort: Effort::new(),
        result: Copying { copies: invocations, changes: Vec::new() },
        level: Level::Once,
        locals: HashMap::new(),
        corner_numbers: Vec::new(),
        outputs: Outputs::default(),
        branches: 0,
        has_jumped: false,
        has_emitted: false,
        is_unconditional: false,
        indices: Vec::new(),
    };
    shader.items.iter().filter_map(|item| item.initializer()).try_for_each(|value| walk.expression(value))?;
    walk.statement(shader.main()?)?;
    let is_routed = match walk.result.copies {
        1 => !walk.indices.contains(&Role::Other),
        // Points and wide lines spill into other viewports, where the order of the copies would show.
        _ => primitive == Primitive::Triangle && walk.indices.iter().all(|&role| role == Role::CopyNumber),
    };
    (walk.has_emitted && is_routed && walk.result.copies > 0).then_some(walk.result)
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

impl<'a> Walk<'a> {
    fn emits_in_expression(&mut self, expression: &Expression) -> Option<usize> {
        self.effort.enter()?;
        let mut count = match expression.form {
            Form::EmitVertex => 1,
            Form::Call(function) => self.emits(self.shader.functions[function].body.as_ref()?)?,
            _ => 0,
        };
        for operand in &expression.operands {
            count += self.emits_in_expression(operand)?;
        }
        self.effort.leave();
        Some(count)
    }

    /// How many times `statement` has `EmitVertex`, also through calls.
    fn emits(&mut self, statement: &Statement) -> Option<usize> {
        self.effort.enter()?;
        let (expressions, statements) = statement.parts();
        let count = expressions.into_iter().map(|value| self.emits_in_expression(value)).sum::<Option<usize>>()?
            + statements.into_iter().map(|inner| self.emits(inner)).sum::<Option<usize>>()?;
        self.effort.leave();
        Some(if count > 0 && matches!(statement.action, Action::Loop(_)) { MANY } else { count })
    }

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
    fn bind(&mut self, variable: usize, role: Role) -> Option<()> {
        let changes = self.shader.variables[variable].writes > 0;
        require(!(changes && role == Role::CornerNumber))?;
        let unknown = if self.level == Level::EachCorner { Role::Other } else { Role::Steady };
        self.locals.insert(variable, (self.level, if changes { unknown } else { role }));
        Some(())
    }

    /// Only here, and as the subscript of an input, may the corner's number be used.
    fn handed_on(&mut self, value: &'a Expression) -> Option<Role> {
        let role = self.role(value);
        if role != Role::CornerNumber {
            self.expression(value)?;
        }
        Some(role)
    }

    /// Runs `walk` on code that may be skipped, and gives the outputs that it has surely set.
    fn branch(&mut self, walk: impl FnOnce(&mut Self) -> Option<()>) -> Option<Writes> {
        let before = self.outputs.sure.len();
        self.branches += 1;
        walk(self)?;
        self.branches -= 1;
        Some(self.outputs.sure.split_off(before))
    }

    /// For a function, a loop or a switch. Where it jumps, it must not matter how far it has got.
    fn jump_target(&mut self, walk: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let before = (self.outputs.write_count(), self.has_emitted);
        let outer = std::mem::take(&mut self.has_jumped);
        walk(self)?;
        let is_harmless = self.level == Level::Once || before == (self.outputs.write_count(), self.has_emitted);
        require(!self.has_jumped || is_harmless)?;
        self.has_jumped |= outer;
        Some(())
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

    fn expression(&mut self, expression: &'a Expression) -> Option<()> {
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

    /// Walks the body of the loop over copies, or the corner section.
    fn repeated(&mut self, level: Level, walk: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        require(level > self.level && !self.has_emitted)?;
        if level == Level::EachCorner {
            self.is_unconditional = self.branches == 0;
        }
        let outer = (self.level, self.branches, self.has_jumped);
        (self.level, self.branches, self.has_jumped) = (level, 0, false);
        walk(self)?;
        require(!self.has_jumped && self.has_emitted)?;
        (self.level, self.branches, self.has_jumped) = outer;
        Some(())
    }

    fn emitting_loop(&mut self, statement: &'a Statement, parts: &'a Loop) -> Option<()> {
        let counting = counting_loop(self.shader, parts).filter(|counting| counting.first == 0)?;
        let is_over_corners = self.emits(&parts.body)? == 1 && counting.trips == Some(self.corners as i64);
        let (role, value) = if is_over_corners { (Role::CornerNumber, "0") } else { (Role::CopyNumber, "_wva_copy") };
        self.result.changes.push((statement, Change::RunOnce { counter: counting.counter, value }));
        self.locals.insert(counting.counter, (self.level, role));
        if is_over_corners {
            return self.repeated(Level::EachCorner, |walk| walk.statement(&parts.body));
        }
        require(self.result.copies == 1)?;
        // The condition runs once in the translation, so it must hold for all copies up to some number.
        let bound = &parts.condition.as_ref()?.operands[1];
        require(
            !bound.has_any(&|part| part.form == Form::Variable(counting.counter) || matches!(part.form, Form::Call(_))),
        )?;
        self.repeated(Level::EachCopy, |walk| walk.expression(bound).and_then(|()| walk.statement(&parts.body)))?;
        let room = i64::from(self.shader.layout.max_vertices?) / self.corners as i64;
        let copies = counting.trips.unwrap_or(i64::MAX);
        self.result.copies = copies.min(room) as u32;
        require(copies <= room || self.is_unconditional)
    }

    fn sequence(&mut self, statements: &'a [Statement]) -> Option<()> {
        let mut emitting = Vec::new();
        for (at, statement) in statements.iter().enumerate() {
            if self.level < Level::EachCorner
                && matches!(statement.action, Action::Evaluate(_))
                && self.emits(statement)? == 1
            {
                emitting.push(at);
            }
        }
        if emitting.len() != self.corners {
            return statements.iter().try_for_each(|statement| self.statement(statement));
        }
        let unrolled = unrolled::find(self.shader, statements, &emitting)?;
        self.effort.spend(unrolled.corner_numbers.len().saturating_pow(2) + unrolled.end.saturating_pow(2) / 16)?;
        self.corner_numbers = unrolled.corner_numbers;
        self.result
            .changes
            .extend(statements[unrolled.first.end..unrolled.end].iter().map(|other| (other, Change::LeaveOut)));
        let walk_all =
            |walk: &mut Self, part: &'a [Statement]| part.iter().try_for_each(|statement| walk.statement(statement));
        walk_all(self, &statements[..unrolled.first.start])?;
        self.repeated(Level::EachCorner, |walk| walk_all(walk, &statements[unrolled.first]))?;
        walk_all(self, &statements[unrolled.end..])
    }

    fn statement(&mut self, statement: &'a Statement) -> Option<()> {
        self.effort.enter()?;
        match &statement.action {
            Action::Block(statements) => self.sequence(statements)?,
            Action::Declare(declarator) => {
                let role = declarator.initializer.as_ref().map_or(Some(Role::Steady), |value| self.handed_on(value))?;
                self.bind(declarator.variable, role)?;
            }
            Action::If(condition, branches) => {
                self.expression(condition)?;
                let first = self.branch(|walk| walk.statement(&branches[0]))?;
                let second = self.branch(|walk| walk.sequence(&branches[1..]))?;
                self.effort.spend(first.len() * second.len())?;
                self.outputs.sure.extend(first.into_iter().filter(|write| second.contains(write)));
            }
            Action::Loop(parts) if self.emits(statement)? > 0 => self.emitting_loop(statement, parts)?,
            action => {
                let (expressions, statements) = statement.parts();
                let walk_parts = |walk: &mut Self| {
                    // A loop's own declarations come first. Each case of a switch may be skipped.
                    statements.iter().try_for_each(|inner| walk.branch(|walk| walk.statement(inner)).map(drop))?;
                    expressions.iter().try_for_each(|value| walk.expression(value))
                };
                if statements.is_empty() {
                    walk_parts(self)?;
                } else {
                    self.branch(|walk| walk.jump_target(walk_parts))?;
                }
                self.has_jumped |= matches!(action, Action::Jump(..));
            }
        }
        self.effort.leave();
        Some(())
    }
}
