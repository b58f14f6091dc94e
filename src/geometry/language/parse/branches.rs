//! `if` and its chain of `else if`.

use super::Parser;
use super::converting::add_local;
use crate::typing::literal;
use crate::{Declarator, Expression, ExpressionKind, Outcome, Statement, StatementKind, Type};

/// Each `else if` nests, and the browsers' compiler limits nesting. So a longer chain is cut into parts of this length.
const MAX_ARMS: usize = 32;

type Arm = (Expression, Statement);

fn chain(arms: Vec<Arm>, otherwise: Option<Statement>) -> Option<Statement> {
    arms.into_iter().rfold(otherwise, |otherwise, (condition, branch)| {
        let line = condition.line;
        Some(Statement { action: StatementKind::If(condition, [branch].into_iter().chain(otherwise).collect()), line })
    })
}

impl Parser<'_> {
    /// Reads what follows the word `if`.
    pub(super) fn if_statement(&mut self) -> Outcome<StatementKind> {
        let (mut parts, depth): (Vec<Vec<Arm>>, _) = (Vec::new(), self.depth);
        let otherwise = loop {
            let mut arms = parts.pop_if(|arms| arms.len() < MAX_ARMS).unwrap_or_default();
            self.depth = depth + arms.len();
            arms.push((self.in_parentheses()?, self.body()?));
            parts.push(arms);
            if !self.eat("else") {
                break None;
            }
            if !self.eat("if") {
                break Some(self.body()?);
            }
        };
        self.depth = depth;
        let last = parts.pop().and_then(|arms| chain(arms, otherwise)).expect("an `if` has an arm");
        if parts.is_empty() { Ok(last.action) } else { self.join_parts(parts, last) }
    }

    /// Each part runs only if a flag says that no arm of the part before it was taken.
    fn join_parts(&mut self, parts: Vec<Vec<Arm>>, last: Statement) -> Outcome<StatementKind> {
        let line = parts[0][0].0.line;
        let (variable, flag) = add_local(self.shader, Type::BOOL, line);
        let statement = |action| Statement { action, line };
        let set = |value: &str| {
            let operands = vec![flag.clone(), literal(value.into(), line)?];
            let assignment = Expression::new(ExpressionKind::Assign("=".into()), operands, Type::BOOL, line)?;
            Ok(statement(StatementKind::Evaluate(assignment)))
        };
        let if_pending =
            |inner| statement(StatementKind::If(flag.clone(), vec![statement(StatementKind::Block(inner))]));
        let initializer = Some(literal("true".into(), line)?);
        let mut statements = vec![statement(StatementKind::Declare(Declarator { variable, initializer }))];
        for arms in parts {
            statements.push(if_pending([set("false")?].into_iter().chain(chain(arms, Some(set("true")?))).collect()));
        }
        statements.push(if_pending(vec![last]));
        Ok(StatementKind::Block(statements))
    }
}
