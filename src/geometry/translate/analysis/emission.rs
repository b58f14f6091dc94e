//! Finds the most primitives that one invocation can emit. A fetching draw pays for each of them, emitted or not.
//!
//! It follows every path through the shader at once, and takes any condition to go both ways.

use wva_language::{Expression, ExpressionKind, Jump, Loop, Primitive, Shader, Statement, StatementKind};

use super::{Budget, counting_loop};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Emission {
    pub primitives: u32,
    /// Whether a strip may have more than one primitive.
    pub has_long_strips: bool,
}

/// What one path through the shader has emitted so far.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct PathState {
    vertices: u32,
    /// The number of vertices in the open strip, capped at the size of one primitive.
    strip: u32,
    primitives: u32,
}

/// The states that may reach a point in the code, sorted. Among states that differ only in `primitives`, only the
/// greatest is kept.
type Paths = Vec<PathState>;

/// Paths that have jumped, and wait for their target.
#[derive(Default)]
struct Jumped {
    breaks: Paths,
    continues: Paths,
    returns: Paths,
}

struct Counter<'a> {
    shader: &'a Shader,
    corners: u32,
    max_vertices: u32,
    budget: Budget,
    jumped: Jumped,
    has_long_strips: bool,
    /// How many calls of `EmitVertex` and `EndPrimitive` the analysis has seen.
    emit_calls_seen: usize,
    /// For each function, whether it is known to call neither. That is true of most, which are then read only once.
    never_emits: Vec<bool>,
}

pub fn emission(shader: &Shader, output: Primitive, max_vertices: u32) -> Emission {
    let corners = output as u32;
    let mut counter = Counter {
        shader,
        corners,
        max_vertices,
        budget: Budget::new(),
        jumped: Jumped::default(),
        has_long_strips: false,
        emit_calls_seen: 0,
        never_emits: vec![false; shader.functions.len()],
    };
    let start =
        shader.initializers().try_fold(vec![PathState::default()], |paths, value| counter.expression(value, paths));
    match start.and_then(|paths| counter.function(shader.main()?, paths)) {
        Some(paths) => {
            let primitives = paths.iter().map(|path| path.primitives).max().unwrap_or(0);
            Emission { primitives, has_long_strips: counter.has_long_strips }
        }
        None => Emission { primitives: (max_vertices + 1).saturating_sub(corners), has_long_strips: true },
    }
}

impl Counter<'_> {
    fn join(&mut self, mut paths: Paths, more: &[PathState]) -> Option<Paths> {
        paths.extend(more);
        self.budget.spend(paths.len())?;
        paths.sort_unstable_by(|a, b| b.cmp(a));
        paths.dedup_by_key(|path| (path.vertices, path.strip));
        Some(paths)
    }

    fn function(&mut self, body: &Statement, paths: Paths) -> Option<Paths> {
        let outer = std::mem::take(&mut self.jumped);
        let ended = self.statement(body, paths)?;
        let inner = std::mem::replace(&mut self.jumped, outer);
        self.join(ended, &inner.returns)
    }

    fn call(&mut self, function: usize, paths: Paths) -> Option<Paths> {
        if self.never_emits[function] {
            return Some(paths);
        }
        let seen_before = self.emit_calls_seen;
        let paths = self.function(self.shader.functions[function].body.as_ref()?, paths)?;
        self.never_emits[function] = self.emit_calls_seen == seen_before;
        Some(paths)
    }

    fn emit(&mut self, mut paths: Paths) -> Option<Paths> {
        for path in paths.iter_mut().filter(|path| path.vertices < self.max_vertices) {
            self.has_long_strips |= path.strip == self.corners && self.corners > 1;
            path.vertices += 1;
            path.strip = self.corners.min(path.strip + 1);
            path.primitives += u32::from(path.strip == self.corners);
        }
        self.join(paths, &[])
    }

    fn expression(&mut self, expression: &Expression, mut paths: Paths) -> Option<Paths> {
        self.budget.enter()?;
        for (at, operand) in expression.operands.iter().enumerate() {
            paths = if expression.may_skip_operand(at) {
                let taken = self.expression(operand, paths.clone())?;
                self.join(paths, &taken)?
            } else {
                self.expression(operand, paths)?
            };
        }
        self.emit_calls_seen +=
            usize::from(matches!(expression.form, ExpressionKind::EmitVertex | ExpressionKind::EndPrimitive));
        paths = match expression.form {
            ExpressionKind::EmitVertex => self.emit(paths)?,
            ExpressionKind::EndPrimitive => {
                self.join(paths.iter().map(|&path| PathState { strip: 0, ..path }).collect(), &[])?
            }
            ExpressionKind::Call(function) => self.call(function, paths)?,
            _ => paths,
        };
        self.budget.leave();
        Some(paths)
    }

    fn optional(&mut self, expression: &Option<Expression>, paths: Paths) -> Option<Paths> {
        expression.iter().try_fold(paths, |paths, expression| self.expression(expression, paths))
    }

    fn sequence(&mut self, statements: &[Statement], paths: Paths) -> Option<Paths> {
        statements.iter().try_fold(paths, |paths, statement| self.statement(statement, paths))
    }

    fn statement(&mut self, statement: &Statement, paths: Paths) -> Option<Paths> {
        self.budget.enter()?;
        let paths = match &statement.action {
            StatementKind::Block(statements) => self.sequence(statements, paths)?,
            StatementKind::Declare(declarator) => self.optional(&declarator.initializer, paths)?,
            StatementKind::Evaluate(value) => self.expression(value, paths)?,
            StatementKind::If(condition, branches) => {
                let paths = self.expression(condition, paths)?;
                let (first, second) =
                    (self.statement(&branches[0], paths.clone())?, self.sequence(&branches[1..], paths)?);
                self.join(first, &second)?
            }
            StatementKind::Loop(parts) => self.loop_statement(parts, paths)?,
            StatementKind::Switch(value, statements) => {
                let paths = self.expression(value, paths)?;
                self.switch(statements, &paths)?
            }
            StatementKind::Label(_) => paths,
            StatementKind::Jump(jump, value) => {
                let paths = self.optional(value, paths)?;
                self.budget.spend(paths.len())?;
                match jump {
                    Jump::Break => self.jumped.breaks.extend(paths),
                    Jump::Continue => self.jumped.continues.extend(paths),
                    Jump::Return | Jump::Discard => self.jumped.returns.extend(paths),
                }
                Paths::new()
            }
        };
        self.budget.leave();
        Some(paths)
    }

    fn switch(&mut self, statements: &[Statement], entering: &[PathState]) -> Option<Paths> {
        let (outer, mut paths) = (std::mem::take(&mut self.jumped.breaks), Paths::new());
        for statement in statements {
            paths = match statement.action {
                StatementKind::Label(_) => self.join(paths, entering)?,
                _ => self.statement(statement, paths)?,
            };
        }
        paths.extend(std::mem::replace(&mut self.jumped.breaks, outer));
        self.join(paths, entering)
    }

    fn loop_statement(&mut self, parts: &Loop, paths: Paths) -> Option<Paths> {
        let iterations = counting_loop(self.shader, parts).and_then(|counting| counting.iterations);
        // Charge the budget for the step, which a loop without iterations would never reach.
        self.optional(&parts.step, Paths::new())?;
        let mut paths = self.sequence(&parts.start, paths)?;
        let outer = (std::mem::take(&mut self.jumped.breaks), std::mem::take(&mut self.jumped.continues));
        for _ in 0..iterations.unwrap_or(i64::MAX) {
            let mut next =
                if parts.tests_first { self.optional(&parts.condition, paths.clone())? } else { paths.clone() };
            next = self.statement(&parts.body, next)?;
            next.append(&mut self.jumped.continues);
            next = self.optional(if parts.tests_first { &parts.step } else { &parts.condition }, next)?;
            // If the number of iterations is unknown, the loop may have ended after any of them.
            next = self.join(next, if iterations.is_none() { &paths } else { &[] })?;
            if next == std::mem::replace(&mut paths, next.clone()) {
                break;
            }
        }
        if parts.tests_first {
            paths = self.optional(&parts.condition, paths)?;
        }
        let breaks = std::mem::take(&mut self.jumped.breaks);
        (self.jumped.breaks, self.jumped.continues) = outer;
        self.join(paths, &breaks)
    }
}
