//! Iterates over the real draws, or *steps*, that carry out one of the application's draws.

use wva_state::ViewportSet;

use crate::{EMPTY_SCISSOR, Plan, Raster, Reason};

/// One real draw.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    /// An index into the plan's passes.
    pub pass: usize,
    /// The viewports that it draws to. The instance count and the attribute divisors are multiplied by their number.
    pub copies: ViewportSet,
    pub raster: Raster,
    /// Two steps of one plan that have the same `state_id` differ only in their copies.
    pub state_id: usize,
}

impl Step {
    /// The `state_id` of a step with the first pass's own state.
    pub const FIRST_PASS: usize = 1;
}

#[derive(Clone, Copy)]
pub struct Steps {
    /// The viewports that get a copy.
    visible: ViewportSet,
    /// The viewports whose copy is a real draw of its own.
    pub(crate) replayed: ViewportSet,
    /// Whether a partly culled pass is split into steps of 1, 2, 4… copies. That limits the number of different
    /// attribute divisors.
    pub(crate) uses_power_of_two_counts: bool,
    /// The viewports that get a real scissor of their own when their copy is drawn alone.
    pub(crate) scissored: ViewportSet,
    pub(crate) reason: Option<Reason>,
    next_pass: usize,
    /// The copies that the current pass, which is `next_pass - 1`, has yet to make.
    remaining: ViewportSet,
    has_started: bool,
}

impl Steps {
    pub(crate) fn new(visible: ViewportSet) -> Self {
        let none = ViewportSet::default();
        Self {
            visible,
            replayed: none,
            uses_power_of_two_counts: false,
            scissored: none,
            reason: None,
            next_pass: 0,
            remaining: none,
            has_started: false,
        }
    }

    /// Why a pass took several steps. It is `None` if none did, and is final only after the last step.
    pub fn reason(&self) -> Option<Reason> {
        self.reason
    }

    /// Moves on to a pass that has copies left, and returns whether there is one.
    fn find_copies(&mut self, plan: &Plan) -> bool {
        while self.remaining.is_empty() {
            let Some(pass) = plan.passes().get(self.next_pass) else { return false };
            (self.remaining, self.next_pass) = (pass.copies.intersection(self.visible), self.next_pass + 1);
        }
        true
    }

    /// There is at least one step, so that the browser validates the draw and reports its errors.
    pub fn next(&mut self, plan: &Plan) -> Option<Step> {
        let step = if self.find_copies(plan) {
            self.take_copies(plan)
        } else {
            let first = plan.passes().first().filter(|_| !self.has_started)?;
            let raster = Raster { scissor: EMPTY_SCISSOR, ..first.raster };
            Step { pass: 0, copies: first.copies.lowest(), raster, state_id: 0 }
        };
        self.has_started = true;
        Some(step)
    }

    fn take_copies(&mut self, plan: &Plan) -> Step {
        let pass = &plan.passes()[self.next_pass - 1];
        let mut copies = self.remaining.without(self.replayed);
        if copies.is_empty() {
            copies = self.remaining.lowest();
        } else if self.uses_power_of_two_counts && copies != pass.copies {
            let fewer = copies.take(1 << copies.count().ilog2());
            self.reason = self.reason.or((fewer != copies).then_some(Reason::Divisor));
            copies = fewer;
        }
        self.remaining = self.remaining.without(copies);
        let mut step = Step { pass: self.next_pass - 1, copies, raster: pass.raster, state_id: self.next_pass };
        if copies == copies.lowest().intersection(self.scissored)
            && copies != pass.copies
            && let Some(index) = copies.first()
        {
            step.raster.scissor = Some(plan.footprints[index].scissor);
            step.state_id = plan.passes().len() + 1 + index;
        }
        step
    }
}
