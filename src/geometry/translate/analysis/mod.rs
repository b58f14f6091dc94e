//! Finds out what a shader can do. An analysis that only makes a geometry shader cheaper may give up, which is safe.

mod copying;
mod emission;
mod precise;
mod unrolled;

use wva_language::{Expression, ExpressionKind, Loop, MAX_NESTING, Shader, Statement, StatementKind};

pub use copying::{Change, CopiesTo, Copying, copying};
pub use emission::{Emission, emission};
pub use precise::Precise;

/// Limits the work and the recursion of an analysis, which follows calls and so may visit the same code many times.
struct Budget {
    left: usize,
    depth: usize,
}

impl Budget {
    fn new() -> Self {
        Self { left: 300_000, depth: 0 }
    }

    fn spend(&mut self, amount: usize) -> Option<()> {
        self.left = self.left.checked_sub(amount)?;
        Some(())
    }

    /// Call this before recursing, and `leave` afterwards. It gives `None` once the budget is used up.
    fn enter(&mut self) -> Option<()> {
        self.depth += 1;
        self.spend(1).filter(|()| self.depth < MAX_NESTING)
    }

    fn leave(&mut self) {
        self.depth -= 1;
    }
}

/// A loop of the form `for (int i = first; i < bound; i++)`, whose body leaves `i` alone.
struct CountingLoop {
    counter: usize,
    first: i64,
    /// Known only if the loop's bound is constant.
    iterations: Option<i64>,
}

fn counting_loop(shader: &Shader, parts: &Loop) -> Option<CountingLoop> {
    let [Statement { action: StatementKind::Declare(declarator), .. }] = &parts.start[..] else { return None };
    let (counter, first) = (declarator.variable, shader.integer(declarator.initializer.as_ref()?)?);
    let (condition, step) = (parts.condition.as_ref()?, parts.step.as_ref()?);
    let is_counter =
        |operand: Option<&Expression>| operand.is_some_and(|operand| operand.form == ExpressionKind::Variable(counter));
    let adds_one = match &step.form {
        ExpressionKind::Prefix(operator) | ExpressionKind::Postfix(operator) => &**operator == "++",
        ExpressionKind::Assign(operator) => &**operator == "+=" && shader.integer(&step.operands[1]) == Some(1),
        _ => false,
    };
    let ExpressionKind::Binary(comparison) = &condition.form else { return None };
    let past_bound = ["<", "<="].iter().position(|known| *known == &**comparison)? as i64;
    let counts = adds_one && is_counter(step.operands.first()) && is_counter(condition.operands.first());
    let iterations = shader.integer(&condition.operands[1]).map(|bound| (bound + past_bound - first).max(0));
    (counts && shader.variables[counter].writes == 1).then_some(CountingLoop { counter, first, iterations })
}
