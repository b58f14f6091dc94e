//! Gathers what a draw's plan depends on, and finds the plan.

use wva_boundary::RawContext;
use wva_context::{Extension, Extensions};
use wva_plan::{ClipVolume, Plan, PlanCache, PlanId, Primitive, Request, copying};
use wva_programs::Program;
use wva_state::State;

use crate::samples::Samples;

/// The application's draw call.
#[derive(Clone, Copy)]
pub struct Call {
    pub primitive: Primitive,
    /// Those of all instances. NaN for a call that has no instanced equal.
    pub vertices: f64,
}

/// `largest_divisor` is asked only where copies could be instanced.
pub fn request(
    state: &State,
    program: &Program,
    Call { primitive, vertices }: Call,
    volume: ClipVolume,
    largest_divisor: &dyn Fn() -> u32,
) -> Request {
    let variant = program.executable().variant();
    let limits = copying::limits(state, variant);
    Request {
        variant,
        primitive,
        stands_in_for_table: primitive == Primitive::Triangles && program.relink().stands_in(),
        may_instance: limits.is_some_and(|limits| vertices <= limits.vertices && largest_divisor() <= limits.divisor),
        volume,
        is_multisampled: false,
    }
}

#[derive(Default)]
pub struct Planner {
    plans: PlanCache,
    samples: Samples,
    asked_for_samples: bool,
}

impl Planner {
    pub fn sync(&mut self, dirty_bits: u32) {
        self.samples.sync(dirty_bits);
    }

    /// Completes `request`. Each of the two questions costs a query, so it waits for a plan that depends on it.
    pub fn find(
        &mut self,
        gl: &RawContext,
        state: &State,
        extensions: &mut Extensions,
        request: &mut Request,
    ) -> PlanId {
        let id = self.plans.find(state, request);
        let (plan, assumed) = (self.plans.plan(id), *request);
        if plan.remaps_depth() {
            extensions.enable_privately(gl, Extension::DepthClamp);
            request.volume = extensions.volume();
        }
        self.asked_for_samples = plan.has_fractions();
        request.is_multisampled = self.asked_for_samples && self.samples.is_multisampled(gl);
        if *request == assumed { id } else { self.plans.find(state, request) }
    }

    /// Whether the last plan that was found depends on the framebuffer.
    pub fn asked_for_samples(&self) -> bool {
        self.asked_for_samples
    }

    pub fn plan(&self, id: PlanId) -> &Plan {
        self.plans.plan(id)
    }
}
