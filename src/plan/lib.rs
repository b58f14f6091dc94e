//! Decides how a draw is carried out: the viewport state, a program's variant and the primitives give a list of passes.
//!
//! A pass is one real draw. Its real viewport, the *frame*, takes in the viewports of the pass, its *members*, and the
//! vertex shader moves each primitive to its place in the frame. Replay is the case of one viewport state per pass.
//!
//! A broadcast or a mask makes a *copy* of the draw for each viewport. A pass makes several copies by instancing.

mod cache;
pub mod copying;
mod frame;
mod layout;
mod pixels;
mod rect;
mod request;
pub mod uniforms;

use std::ops::Range;

pub use cache::{PlanCache, PlanId};
pub use request::{ClipVolume, Primitive, Request};

use frame::Frame;
use layout::Layout;
use wva_state::{State, Viewport, ViewportSet};
use wva_variant::layout::MEMBER_BITS;
use wva_variant::{Matrices, Method, Routing, VariantKey};

/// Lets no fragment through.
pub const EMPTY_SCISSOR: Option<[i32; 4]> = Some([0; 4]);

/// The fixed-function state of one real draw.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Raster {
    pub viewport: [i32; 4],
    pub scissor: Option<[i32; 4]>,
    pub depth_range: [f32; 2],
    /// A bit for each clip distance to enable. Only `Method::Clip` has any.
    pub clip_distances: u8,
}

pub struct Pass {
    pub raster: Raster,
    /// The factor for the draw's instance count and its attribute divisors.
    pub copies: u32,
    uniforms: Range<usize>,
}

/// The viewports that get a copy of each draw.
fn copies(state: &State, routing: Routing) -> ViewportSet {
    let all = ViewportSet::below(state.viewport_count());
    state.broadcast().unwrap_or(if routing == Routing::Mask { all } else { ViewportSet::ONLY_FIRST })
}

/// The passes of a draw. There is always one, so that the browser validates the draw and reports its errors.
#[derive(Default)]
pub struct Plan {
    passes: Vec<Pass>,
    uniforms: Vec<f32>,
    moves_vertices: bool,
    is_plain: bool,
    is_approximate: bool,
    has_fractions: bool,
    remaps_depth: bool,
}

impl Plan {
    /// Replaces the plan, reusing its memory.
    pub fn make(&mut self, state: &State, request: &Request) {
        self.passes.clear();
        self.uniforms.clear();
        (self.moves_vertices, self.has_fractions, self.remaps_depth) = (false, false, false);
        let variant = request.variant;
        let viewports = state.viewports();
        let first = &viewports[0];
        let targets = match variant.routing {
            Routing::Index => ViewportSet::below(viewports.len()),
            routing => copies(state, routing),
        };
        self.is_approximate = targets.iter().any(|index| {
            (variant.matrices == Matrices::None && viewports[index].has_transform())
                || (variant.method == Method::AsWritten && !pixels::is_native(&viewports[index]))
        });

        let is_unrouted = variant.routing == Routing::Given && state.broadcast().is_none();
        self.is_plain = is_unrouted && pixels::is_native(first) && !first.has_transform();
        if variant.method == Method::AsWritten || self.is_plain {
            targets.iter().for_each(|index| self.push_unplaced(pixels::nearest_native(&viewports[index]), variant));
        } else {
            let reachable = targets.select(usize::MAX, &|index| !pixels::reachable(state, index, request).is_empty());
            self.has_fractions = targets.iter().any(|index| !pixels::has_whole_pixels(&viewports[index]));
            self.push_placed(
                state,
                request,
                reachable,
                !is_unrouted && (variant.has_table() || request.stands_in_for_table),
            );
        }
        if self.passes.is_empty() {
            self.push_unplaced(Raster { scissor: EMPTY_SCISSOR, ..pixels::nearest_native(first) }, variant);
        }
    }

    fn push_placed(&mut self, state: &State, request: &Request, mut pending: ViewportSet, shares_frame: bool) {
        let Request { variant, may_instance, volume, .. } = *request;
        let viewports = state.viewports();
        let max_copies = if may_instance { usize::from(variant.rows).max(1) } else { 1 };
        let (max_members, max_span) = match variant.routing {
            Routing::Index if variant.has_table() => (usize::MAX, variant.rows.into()),
            Routing::Index => (usize::MAX, MEMBER_BITS),
            Routing::Given | Routing::Mask => (max_copies, usize::MAX),
        };
        let can_mix = variant.has_table() && (!request.needs_real_scissor() || pixels::share_a_scissor(state, pending));
        let shared_frame = pending.first().filter(|_| shares_frame).map(|any| Frame::around_all(state, any, request));
        // Only a table's code can cut at the near and far planes.
        let shared_frame = shared_frame.filter(|frame| variant.has_table() || !frame.remaps_depth);
        // Only the real depth range can clamp, or give every fragment the very same depth.
        let can_remap = |viewport: &Viewport| !volume.clamps_depth && !viewport.has_flat_depth();

        while let Some(leader) = pending.first() {
            let leading = &viewports[leader];
            let members = pending.select(max_members, &|index| {
                let has_matrix =
                    variant.matrices == Matrices::EachRow || viewports[index].transform == leading.transform;
                let has_depth = (can_remap(leading) && can_remap(&viewports[index]))
                    || viewports[index].depth_range == leading.depth_range;
                index - leader < max_span
                    && ((can_mix && has_matrix && has_depth) || viewports[index].draws_like(leading))
            });
            pending = pending.without(members);
            let mut frame = shared_frame.unwrap_or_else(|| Frame::around_one(state, leader, request));
            frame.remaps_depth &= can_remap(leading);
            self.moves_vertices = true;
            self.remaps_depth |= frame.remaps_depth;
            let layout = Layout::new(state, frame, members, leader, request);

            // Where the shader writes the index, any copy may end up among these members.
            let mut unmade = if variant.routing == Routing::Index { copies(state, variant.routing) } else { members };
            while unmade.first().is_some() {
                let batch = unmade.select(max_copies, &|_| true);
                unmade = unmade.without(batch);
                let start = self.uniforms.len();
                uniforms::write(&mut self.uniforms, &layout, batch);
                self.push(layout.raster(), batch.count(), start);
            }
        }
    }

    fn push_unplaced(&mut self, raster: Raster, variant: VariantKey) {
        let start = self.uniforms.len();
        self.uniforms.resize(start + uniforms::neutral_length(variant), 0.0);
        self.push(raster, 1, start);
    }

    fn push(&mut self, raster: Raster, copies: usize, first_uniform: usize) {
        self.passes.push(Pass { raster, copies: copies as u32, uniforms: first_uniform..self.uniforms.len() });
    }

    pub fn passes(&self) -> &[Pass] {
        &self.passes
    }

    /// The start of `_wva_views`, as far as the pass reads it.
    pub fn uniforms(&self, pass: &Pass) -> &[f32] {
        &self.uniforms[pass.uniforms.clone()]
    }

    /// Whether the vertex shader changes `gl_Position`. If not, the uniforms are neutral and no pass makes copies.
    pub fn moves_vertices(&self) -> bool {
        self.moves_vertices
    }

    /// Whether the draw goes to viewport 0 alone, and WebGL's own calls can express that.
    pub fn is_plain(&self) -> bool {
        self.is_plain
    }

    /// Whether a viewport has a fraction, a reversed depth range or a transform that the variant cannot apply.
    pub fn is_approximate(&self) -> bool {
        self.is_approximate
    }

    /// Whether a placed viewport has an edge inside a pixel.
    pub fn has_fractions(&self) -> bool {
        self.has_fractions
    }

    /// Whether the shader applies the depth ranges, which it cannot under a depth clamp.
    pub fn remaps_depth(&self) -> bool {
        self.remaps_depth
    }
}
