//! Recognizes a shader that only copies its primitive, and so can run on each vertex by itself.
//!
//! A *corner* is a vertex of the input primitive. Such a shader has one *corner section*: a loop over the corners,
//! which may be unrolled. It makes each output vertex from one corner alone, and no code outside it reads a vertex.
//! Invocations, or one loop around the section, may repeat it, provided that copy `n` goes to viewport `n` or
//! to layer `n`.

mod expressions;
mod outputs;
mod statements;

use std::collections::HashMap;

use wva_language::{Expression, Primitive, Shader, Statement};

use super::{Budget, Emission};
use outputs::{Frequency, Outputs, Writes};

/// What becomes of a statement, in the shader for one vertex of one copy.
#[derive(Clone, Copy)]
pub enum Change {
    RunOnce { counter: usize, value: &'static str },
    LeaveOut,
}

/// What the number of each of several copies chooses.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CopiesTo {
    pub viewports: bool,
    pub layers: bool,
}

pub struct Copying<'a> {
    pub copies: u32,
    pub to: CopiesTo,
    changes: Vec<(&'a Statement, Change)>,
}

impl Copying<'_> {
    pub fn change_of(&self, statement: &Statement) -> Option<Change> {
        self.changes.iter().find(|(changed, _)| std::ptr::eq(*changed, statement)).map(|&(_, change)| change)
    }
}

/// What is known of a value.
#[derive(Clone, Copy, PartialEq)]
enum ValueKind {
    CornerNumber,
    CopyNumber,
    SameForAllCorners,
    Other,
}

struct Walk<'a> {
    shader: &'a Shader,
    corners: usize,
    budget: Budget,
    result: Copying<'a>,
    frequency: Frequency,
    /// For each local, the frequency of the code that declared it, and what is known of its value.
    locals: HashMap<usize, (Frequency, ValueKind)>,
    corner_numbers: Vec<&'a Expression>,
    outputs: Outputs,
    /// How many branches are open inside the innermost loop over copies or corners.
    branches: usize,
    /// Whether a `break`, `continue` or `return` has been met within the present function or loop.
    has_jumped: bool,
    has_emitted: bool,
    /// Whether the corner section runs in each iteration of the loop around it.
    is_unconditional: bool,
    /// For each of `SELECTORS`, what is known of each value that it may have.
    selections: [Vec<ValueKind>; 2],
}

/// The outputs that choose where a whole primitive goes.
const SELECTORS: [&str; 2] = ["gl_ViewportIndex", "gl_Layer"];

pub fn copying(shader: &Shader, emission: Emission) -> Option<Copying<'_>> {
    let (primitive, invocations) = (shader.layout.input?, shader.layout.invocations.unwrap_or(1));
    if shader.layout.output != Some(primitive) || emission.has_long_strips || emission.primitives == 0 {
        return None;
    }
    let mut walk = Walk {
        shader,
        corners: primitive as usize,
        budget: Budget::new(),
        result: Copying { copies: invocations, to: CopiesTo::default(), changes: Vec::new() },
        frequency: Frequency::Once,
        locals: HashMap::new(),
        corner_numbers: Vec::new(),
        outputs: Outputs::default(),
        branches: 0,
        has_jumped: false,
        has_emitted: false,
        is_unconditional: false,
        selections: Default::default(),
    };
    shader.initializers().try_for_each(|value| walk.expression(value))?;
    walk.statement(shader.main()?)?;
    let is_uniform = walk.selections.iter().flatten().all(|&kind| kind != ValueKind::Other);
    let is_routed = is_uniform
        && (walk.result.copies == 1 || {
            let [viewports, layers] =
                walk.selections.each_ref().map(|kinds| kinds.iter().all(|&kind| kind == ValueKind::CopyNumber));
            let writes_index = shader.built_in(SELECTORS[0]).is_some_and(|index| index.writes > 0);
            walk.result.to = CopiesTo { viewports, layers };
            // Points and wide lines spill into other viewports, where the order of the copies would show.
            primitive == Primitive::Triangle && (viewports || (layers && !writes_index))
        });
    (walk.has_emitted && is_routed && walk.result.copies > 0).then_some(walk.result)
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

impl<'a> Walk<'a> {
    /// Runs `walk` on code that may be skipped, and returns the outputs that this code definitely writes if it runs.
    fn branch(&mut self, walk: impl FnOnce(&mut Self) -> Option<()>) -> Option<Writes> {
        let before = self.outputs.definite.len();
        self.branches += 1;
        walk(self)?;
        self.branches -= 1;
        Some(self.outputs.definite.split_off(before))
    }

    /// Runs `walk` on a function, a loop or a switch. In repeated code, one that jumps must not write an output or
    /// emit, as the jump could skip that.
    fn jump_target(&mut self, walk: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let before = (self.outputs.write_count(), self.has_emitted);
        let outer = std::mem::take(&mut self.has_jumped);
        walk(self)?;
        let is_harmless = self.frequency == Frequency::Once || before == (self.outputs.write_count(), self.has_emitted);
        require(!self.has_jumped || is_harmless)?;
        self.has_jumped |= outer;
        Some(())
    }
}
