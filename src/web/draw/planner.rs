//! Gathers what a draw's plan depends on, and finds the plan.

use wva_boundary::RawContext;
use wva_context::{Extension, Extensions};
use wva_plan::copying::Draw;
use wva_plan::{ClipVolume, Plan, PlanCache, PlanId, Primitive, Request};
use wva_programs::Program;
use wva_state::State;

use crate::samples::Samples;

pub fn request(state: &State, program: &Program, (primitive, draw): (Primitive, Draw), volume: ClipVolume) -> Request {
    let variant = program.executable().variant();
    let shares_frame = draw.shares_frame(state, variant, primitive, program.relink().stands_in());
    Request { variant, primitive, shares_frame, volume, is_multisampled: false }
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

    pub fn is_multisampled(&mut self, gl: &RawContext) -> bool {
        self.samples.is_multisampled(gl)
    }

    /// Whether the last plan that was found depends on the framebuffer.
    pub fn asked_for_samples(&self) -> bool {
        self.asked_for_samples
    }

    pub fn is_current(&self, id: PlanId, state: &State) -> bool {
        self.plans.is_current(id, state)
    }

    pub fn plan(&self, id: PlanId) -> &Plan {
        self.plans.plan(id)
    }
}
