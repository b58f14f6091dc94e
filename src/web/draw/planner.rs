//! Gathers what a draw's plan depends on, and finds the plan.

use wva_boundary::RawContext;
use wva_context::{Context, Extension, Extensions};
use wva_plan::copying::Draw;
use wva_plan::{ClipVolume, Layering, Plan, PlanCache, PlanId, Primitive, Request, Tiles};
use wva_programs::Program;
use wva_state::State;
use wva_variant::{FlatVaryings, Method};

use crate::samples::Samples;

/// Whether the driver ignores the program's clip distances under the current provoking vertex. That happens if the
/// application has switched back to the last vertex since the link.
pub fn loses_clip_distances(context: &Context, program: &Program) -> bool {
    program.executable().variant().method == Method::Clip
        && !context.clips_with_flat_varyings(context.extensions.conventions().real)
        && program.flat_varyings() != FlatVaryings::None
}

pub fn request(
    state: &State,
    context: &Context,
    program: &Program,
    (primitive, draw): (Primitive, Draw),
    volume: ClipVolume,
    tiles: Option<Tiles>,
) -> Request {
    let variant = program.executable().variant();
    let shares_bounding_viewport =
        draw.shares_bounding_viewport(state, variant, primitive, program.relink().is_single_viewport())
            && !loses_clip_distances(context, program);
    let reads_uniforms = variant.has_viewport_uniforms() && state.is_application_broadcasting();
    let layering = tiles.map(|tiles| Layering {
        tiles: if program.may_see_tiles() { tiles.without_atlas() } else { tiles },
        destination: state.destination(),
    });
    Request { variant, primitive, shares_bounding_viewport, volume, is_multisampled: false, reads_uniforms, layering }
}

#[derive(Default)]
pub struct Planner {
    plans: PlanCache,
    samples: Samples,
    last_multisampled: Option<bool>,
}

impl Planner {
    /// This must run before each draw is prepared.
    pub fn sync(&mut self, dirty_bits: u32) {
        self.last_multisampled = None;
        self.samples.sync(dirty_bits);
    }

    /// Finds the plan, and completes `request`. Depth clamping and multisampling each cost a query, so they are looked
    /// up only if the plan depends on them.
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
        request.is_multisampled = plan.has_fractional_edges() && self.is_multisampled(gl);
        if *request == assumed { id } else { self.plans.find(state, request) }
    }

    pub fn is_multisampled(&mut self, gl: &RawContext) -> bool {
        *self.last_multisampled.insert(self.samples.is_multisampled(gl))
    }

    /// The result of `is_multisampled`, if it was called since `sync`.
    pub fn last_multisampled(&self) -> Option<bool> {
        self.last_multisampled
    }

    pub fn is_current(&self, id: PlanId, state: &State) -> bool {
        self.plans.is_current(id, state)
    }

    pub fn plan(&self, id: PlanId) -> &Plan {
        self.plans.plan(id)
    }
}
