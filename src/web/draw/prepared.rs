//! A *prepared draw* is what consecutive draws share while only their copies change: the program's variant, its plan,
//! and its depth range.

use wva_boundary::{Dirty, RawContext};
use wva_context::{Context, Convention};
use wva_plan::copying::Draw;
use wva_plan::{PlanId, Primitive, Reason, Request, Tiles};
use wva_programs::{Program, Programs};
use wva_state::State;
use wva_variant::Method;

use crate::planner::{self, Planner};
use crate::reasons;

#[derive(Clone, Copy, PartialEq)]
pub struct Prepared {
    pub request: Request,
    pub plan: PlanId,
    pub convention: Convention,
    /// Whether later draws can go straight to the browser, because it draws as it would without the package.
    pub passes_through: bool,
    /// Why the plan has several passes, if it has.
    pub reason: Reason,
    /// Whether the framebuffer is multisampled, or `None` if nothing depended on that.
    is_multisampled: Option<bool>,
    /// The `relink_inputs` for which no further relink was due. `None` if no other inputs could cause a relink.
    relink_checked_for: Option<(bool, bool)>,
}

/// The properties of a draw that decide whether the single-viewport variant can still be used.
fn relink_inputs(state: &State, draw: Draw) -> (bool, bool) {
    (draw.is_heavy(), state.bounds().is_some())
}

impl Prepared {
    /// `program` must be the current one. This relinks it if that is due, and returns `None` if it then cannot draw.
    pub fn new(
        gl: &RawContext,
        (state, context, programs): (&State, &mut Context, &mut Programs),
        planner: &mut Planner,
        program: &Program,
        (primitive, draw): (Primitive, Draw),
        tiles: Option<Tiles>,
    ) -> Option<Self> {
        if tiles.is_some_and(Tiles::has_atlas) {
            programs.relink_for_layers(gl, context, program);
        }
        if state.broadcast().is_some() {
            let draws_points = matches!(primitive, Primitive::Points { .. });
            programs.relink_for_broadcast(gl, state, context, program, draws_points, |table| {
                draw.single_viewport_variant(
                    state,
                    table,
                    primitive,
                    table.method == Method::Discard && planner.is_multisampled(gl),
                )
            });
        }
        if !program.is_linked() {
            return None;
        }
        let executable = program.executable();
        let variant = executable.variant();
        let is_native = wva_plan::is_native_draw(state, variant) && tiles.is_none();
        let convention = context.choose_convention(gl, program.flat_use(is_native));
        let mut request =
            planner::request(state, context, program, (primitive, draw), context.extensions.volume(), tiles);
        let plan = planner.find(gl, state, &mut context.extensions, &mut request);
        executable.set_depth_range(gl, state.viewports()[0].float_depth_range());
        let has_passes = planner.plan(plan).passes().len() > 1;
        Some(Self {
            request,
            plan,
            convention,
            passes_through: is_native && variant.method != Method::Clip && !executable.has_depth_uniform(),
            reason: if has_passes {
                reasons::for_passes(state, (context, programs), program, &request, draw)
            } else {
                Reason::ViewportState
            },
            is_multisampled: planner.last_multisampled(),
            relink_checked_for: (state.broadcast().is_some() && program.relink().may_relink())
                .then(|| relink_inputs(state, draw)),
        })
    }

    /// Whether the prepared draw can still be used after a new list or new bounds.
    pub fn is_still_valid(&self, state: &State, planner: &Planner, draw: Draw) -> bool {
        self.relink_checked_for.is_none_or(|checked| checked == relink_inputs(state, draw))
            && planner.is_current(self.plan, state)
    }

    /// Whether new bounds may cause a relink.
    pub fn may_relink(&self) -> bool {
        self.relink_checked_for.is_some()
    }

    /// The dirty bits that invalidate the prepared draw.
    pub fn depends_on(&self) -> u32 {
        let only_if = |matters: bool, bits: u32| if matters { bits } else { 0 };
        (Dirty::Core as u32 | Dirty::Viewports as u32 | Dirty::Program as u32)
            | only_if(self.passes_through, Dirty::Divisors as u32)
            | only_if(!self.passes_through, Dirty::Viewport as u32 | Dirty::Scissor as u32)
            | only_if(self.is_multisampled.is_some(), Dirty::Framebuffer as u32 | Dirty::Attachments as u32)
    }
}
