//! Follows the flow of control, and finds the corner section and the loop over copies.

use wva_language::{Expression, ExpressionKind, Loop, Statement, StatementKind};

use super::outputs::Frequency;
use super::{Change, ValueKind, Walk, require};
use crate::analysis::{counting_loop, unrolled};

/// How many calls of `EmitVertex` an emitting loop counts as. It only needs to be more than one.
const EMITS_OF_A_LOOP: usize = 100;

impl<'a> Walk<'a> {
    fn count_emits_in_expression(&mut self, expression: &Expression) -> Option<usize> {
        self.budget.enter()?;
        let mut count = match expression.form {
            ExpressionKind::EmitVertex => 1,
            ExpressionKind::Call(function) => self.count_emits(self.shader.functions[function].body.as_ref()?)?,
            _ => 0,
        };
        for operand in &expression.operands {
            count += self.count_emits_in_expression(operand)?;
        }
        self.budget.leave();
        Some(count)
    }

    /// Counts the calls of `EmitVertex` in `statement`, and in the functions that it calls.
    fn count_emits(&mut self, statement: &Statement) -> Option<usize> {
        self.budget.enter()?;
        let (expressions, statements) = statement.parts();
        let count =
            expressions.into_iter().map(|value| self.count_emits_in_expression(value)).sum::<Option<usize>>()?
                + statements.into_iter().map(|inner| self.count_emits(inner)).sum::<Option<usize>>()?;
        self.budget.leave();
        Some(if count > 0 && matches!(statement.action, StatementKind::Loop(_)) { EMITS_OF_A_LOOP } else { count })
    }

    /// Walks the body of the loop over copies, or the corner section.
    fn repeated(&mut self, frequency: Frequency, walk: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        require(frequency > self.frequency && !self.has_emitted)?;
        if frequency == Frequency::EachCorner {
            self.is_unconditional = self.branches == 0;
        }
        let outer = (self.frequency, self.branches, self.has_jumped);
        (self.frequency, self.branches, self.has_jumped) = (frequency, 0, false);
        walk(self)?;
        require(!self.has_jumped && self.has_emitted)?;
        (self.frequency, self.branches, self.has_jumped) = outer;
        Some(())
    }

    fn emitting_loop(&mut self, statement: &'a Statement, parts: &'a Loop) -> Option<()> {
        let counting = counting_loop(self.shader, parts).filter(|counting| counting.first == 0)?;
        let is_over_corners = self.count_emits(&parts.body)? == 1 && counting.iterations == Some(self.corners as i64);
        let (kind, value) =
            if is_over_corners { (ValueKind::CornerNumber, "0") } else { (ValueKind::CopyNumber, "_wva_copy") };
        self.result.changes.push((statement, Change::RunOnce { counter: counting.counter, value }));
        self.locals.insert(counting.counter, (self.frequency, kind));
        if is_over_corners {
            return self.repeated(Frequency::EachCorner, |walk| walk.statement(&parts.body));
        }
        require(self.result.copies == 1)?;
        // The condition runs once in the translation, so it must hold for all copies up to some number.
        let bound = &parts.condition.as_ref()?.operands[1];
        require(!bound.has_any(|part| {
            part.form == ExpressionKind::Variable(counting.counter) || matches!(part.form, ExpressionKind::Call(_))
        }))?;
        self.repeated(Frequency::EachCopy, |walk| walk.expression(bound).and_then(|()| walk.statement(&parts.body)))?;
        let room = i64::from(self.shader.layout.max_vertices?) / self.corners as i64;
        let copies = counting.iterations.unwrap_or(i64::MAX);
        self.result.copies = copies.min(room) as u32;
        require(copies <= room || self.is_unconditional)
    }

    fn sequence(&mut self, statements: &'a [Statement]) -> Option<()> {
        let mut emitting = Vec::new();
        for (at, statement) in statements.iter().enumerate() {
            if self.frequency < Frequency::EachCorner
                && matches!(statement.action, StatementKind::Evaluate(_))
                && self.count_emits(statement)? == 1
            {
                emitting.push(at);
            }
        }
        if emitting.len() != self.corners {
            return statements.iter().try_for_each(|statement| self.statement(statement));
        }
        let unrolled = unrolled::find(self.shader, statements, &emitting)?;
        self.budget.spend(unrolled.corner_numbers.len().saturating_pow(2) + unrolled.end.saturating_pow(2) / 16)?;
        self.corner_numbers = unrolled.corner_numbers;
        self.result
            .changes
            .extend(statements[unrolled.first.end..unrolled.end].iter().map(|other| (other, Change::LeaveOut)));
        let walk_all =
            |walk: &mut Self, part: &'a [Statement]| part.iter().try_for_each(|statement| walk.statement(statement));
        walk_all(self, &statements[..unrolled.first.start])?;
        self.repeated(Frequency::EachCorner, |walk| walk_all(walk, &statements[unrolled.first]))?;
        walk_all(self, &statements[unrolled.end..])
    }

    pub(super) fn statement(&mut self, statement: &'a Statement) -> Option<()> {
        self.budget.enter()?;
        match &statement.action {
            StatementKind::Block(statements) => self.sequence(statements)?,
            StatementKind::Declare(declarator) => {
                let kind = declarator
                    .initializer
                    .as_ref()
                    .map_or(Some(ValueKind::SameForAllCorners), |value| self.pass_value(value))?;
                self.bind(declarator.variable, kind)?;
            }
            StatementKind::If(condition, branches) => {
                self.expression(condition)?;
                let first = self.branch(|walk| walk.statement(&branches[0]))?;
                let second = self.branch(|walk| walk.sequence(&branches[1..]))?;
                self.budget.spend(first.len() * second.len())?;
                self.outputs.definite.extend(first.into_iter().filter(|write| second.contains(write)));
            }
            StatementKind::Loop(parts) if self.count_emits(statement)? > 0 => self.emitting_loop(statement, parts)?,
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
                self.has_jumped |= matches!(action, StatementKind::Jump(..));
            }
        }
        self.budget.leave();
        Some(())
    }
}
