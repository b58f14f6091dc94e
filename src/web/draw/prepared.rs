//! What all draws share while only their copies change: the program's variant, its plan, and its depth range.

use wva_boundary::{Dirty, RawContext};
use wva_context::Context;
use wva_plan::copying::Draw;
use wva_plan::{PlanId, Primitive, Request};
use wva_programs::{Programs, Views};
use wva_state::State;
use wva_variant::Method;

use crate::planner::{self, Planner};
use crate::shortfalls::Shortfalls;

pub struct Prepared {
    pub request: Request,
    pub plan: PlanId,
    /// What the program's `_wva_views` holds.
    pub views: Views,
    /// What was last written to the program's own record of that.
    pub record: Option<Views>,
    /// Known once `record` is.
    pub has_location: bool,
    pub may_pass_through: bool,
    /// Whether the browser is sure to take the program again after another. It may not during a capture, or if deleted.
    pub can_return: bool,
    mode: u32,
    /// While a link of ours may yet follow: the kind of draw that has not called for one.
    relink_awaits: Option<(bool, bool)>,
}

/// What decides whether a stand-in serves a draw.
fn kind(state: &State, draw: Draw) -> (bool, bool) {
    (draw.is_heavy(), state.bounds().is_some())
}

impl Prepared {
    /// `None` where the browser rejects a draw with the current program.
    pub fn new(
        gl: &RawContext,
        (state, context, programs): (&State, &mut Context, &mut Programs),
        (planner, shortfalls): (&mut Planner, &mut Shortfalls),
        (mode, primitive, draw): (u32, Primitive, Draw),
    ) -> Option<Self> {
        let object = gl.bound_program();
        if state.broadcast().is_some() {
            programs.relink_for_broadcast(gl, state, context, &programs.linked(&object)?, &mut |table| {
                draw.stand_in(state, table, primitive, table.method == Method::Discard && planner.is_multisampled(gl))
            });
        }
        let program = programs.linked(&object)?;
        let mut request = planner::request(state, &program, (primitive, draw), context.extensions.volume());
        let id = planner.find(gl, state, &mut context.extensions, &mut request);
        let (plan, executable) = (planner.plan(id), program.executable());
        shortfalls.warn(gl, (state, context, programs), &program, &request, plan);
        executable.set_depth_range(gl, state.viewports()[0].float_depth_range());
        Some(Self {
            request,
            plan: id,
            views: executable.views(),
            record: None,
            has_location: false,
            may_pass_through: plan.is_plain()
                && request.variant.method != Method::Clip
                && !executable.has_depth_uniform(),
            can_return: !context.feedback.may_be_capturing() && program.is_usable(),
            mode,
            relink_awaits: (state.broadcast().is_some() && program.relink().is_open()).then(|| kind(state, draw)),
        })
    }

    pub fn serves(&self, state: &State, planner: &Planner, dirty_bits: u32, mode: u32, draw: Draw) -> bool {
        dirty_bits & !(Dirty::Copies as u32 | Dirty::Steps as u32 | Dirty::Divisors as u32) == 0
            && mode == self.mode
            && self.relink_awaits.is_none_or(|served| served == kind(state, draw))
            && planner.is_current(self.plan, state)
    }

    /// Whether any draw's size may call for a link, so that Rust must see each.
    pub fn may_relink(&self) -> bool {
        self.relink_awaits.is_some()
    }
}
