//! Plans a draw: turns the viewport array, a program's variant and the kind of primitive into a list of passes.
//!
//! A pass is one setting of the real GL state and the added uniforms, and serves a set of viewports, its *members*. Its
//! real viewport is a *bounding viewport* around them, and the vertex shader *places* each primitive: it scales and
//! offsets it to its own viewport's position in there. Replay is the case of one viewport state per pass.
//!
//! A broadcast or a mask makes a *copy* of the draw for each viewport. A pass makes several copies by instancing. A
//! plan covers every copy that its draws may need, and `steps` picks the copies for one draw.

mod bounding_viewport;
mod cache;
pub mod copying;
pub mod culling;
mod layering;
mod layout;
mod pixels;
mod raster;
mod reason;
mod rect;
mod request;
mod steps;
mod tiles;
pub mod uniforms;

use std::ops::Range;

pub use cache::{PlanCache, PlanId};
pub use layering::Layering;
pub use pixels::are_disjoint;
pub use raster::{EMPTY_SCISSOR, Raster};
pub use reason::Reason;
pub use request::{ClipVolume, Primitive, Request};
pub use steps::{Step, Steps};
pub use tiles::Tiles;

use bounding_viewport::BoundingViewport;
use layout::Layout;
use wva_state::{State, Viewport, ViewportSet};
use wva_variant::layout::{ListHeader, MEMBER_BITS};
use wva_variant::{Matrices, Method, Routing, VariantKey};

pub struct Pass {
    pub raster: Raster,
    /// The viewports that this pass can draw a copy for.
    pub copies: ViewportSet,
    /// This pass's range of `Plan::uniforms`.
    pub uniforms: Range<usize>,
    /// The header of `_wva_list`, which only a variant with a table reads.
    pub header: ListHeader,
}

/// The viewports that get a copy of a draw. `listed` is the broadcast's list, if there is a broadcast.
pub fn copies(state: &State, listed: Option<ViewportSet>, routing: Routing) -> ViewportSet {
    let unlisted =
        || if routing == Routing::Mask { ViewportSet::below(state.viewport_count()) } else { ViewportSet::ONLY_FIRST };
    listed.unwrap_or_else(unlisted)
}

/// Whether a draw goes to viewport 0 alone, and WebGL's own calls can express that.
pub fn is_native_draw(state: &State, variant: VariantKey) -> bool {
    let first = &state.viewports()[0];
    variant.routing == Routing::Application
        && state.broadcast().is_none()
        && pixels::is_native(first)
        && !first.has_transform()
}

/// The pixels that one viewport's copy can touch.
#[derive(Clone, Copy, Default)]
struct Footprint {
    scissor: [i32; 4],
    /// The other viewports that can touch any of these pixels.
    overlaps: ViewportSet,
}

/// The passes of a draw. There is at least one, so that the browser validates the draw and reports its errors.
#[derive(Default)]
pub struct Plan {
    passes: Vec<Pass>,
    uniforms: Vec<f32>,
    /// The start of the uniform block, as far as the passes read it.
    table: Vec<f32>,
    /// Indexed by viewport. It is empty if each pass makes only one copy, or if the shader writes `gl_ViewportIndex`.
    footprints: Vec<Footprint>,
    /// The layers that the passes can draw to, if the framebuffer is layered. One may appear more than once.
    layers: Vec<u32>,
    has_overlaps: bool,
    moves_vertices: bool,
    is_approximate: bool,
    has_fractional_edges: bool,
    remaps_depth: bool,
}

impl Plan {
    /// Replaces the plan, reusing its memory.
    pub fn make(&mut self, state: &State, request: &Request) {
        self.passes.clear();
        self.uniforms.clear();
        self.table.clear();
        self.footprints.clear();
        self.layers.clear();
        (self.has_overlaps, self.moves_vertices, self.has_fractional_edges, self.remaps_depth) = Default::default();
        let state_on_pages = request.state_on_pages(state);
        let (state, variant) = (state_on_pages.as_ref().unwrap_or(state), request.variant);
        let viewports = state.viewports();
        let first = &viewports[0];
        let targets = match variant.routing {
            Routing::Index => ViewportSet::below(viewports.len()),
            routing => copies(state, state.viewports_to_plan(), routing),
        };
        self.is_approximate = targets.iter().any(|index| {
            (variant.matrices == Matrices::None && viewports[index].has_transform())
                || (variant.method == Method::AsWritten && !pixels::is_native(&viewports[index]))
        });

        let reachable = targets.filter(|index| !pixels::reachable(state, index, request).is_empty());
        if let Some(tiles) = request.tiles_for_shader() {
            self.layers.extend(0..tiles.layer_count());
        } else if request.layering.is_some() {
            self.layers.extend(reachable.iter().map(|index| viewports[index].layer));
        }

        let goes_to_first_only =
            variant.routing == Routing::Application && state.broadcast().is_none() && request.spanned_page().is_none();
        let needs_tiles = variant.knows_layers() && request.layering.is_some();
        if variant.method == Method::AsWritten || (is_native_draw(state, variant) && !needs_tiles) {
            for index in targets.iter() {
                let page = request.page_of(&viewports[index]);
                self.push_native_pass(Raster { page, ..pixels::nearest_native(&viewports[index]) }, index, variant);
            }
        } else {
            self.has_fractional_edges = targets.iter().any(|index| !pixels::has_whole_pixels(&viewports[index]));
            self.push_placing_passes(
                state,
                request,
                reachable,
                !goes_to_first_only && request.shares_bounding_viewport,
            );
            if variant.has_copies() && variant.routing != Routing::Index {
                self.find_footprints(state, request, reachable);
            }
        }
        if self.passes.is_empty() {
            self.push_native_pass(Raster { scissor: EMPTY_SCISSOR, ..pixels::nearest_native(first) }, 0, variant);
        }
    }

    /// Groups the `pending` viewports into passes in which the vertex shader places each primitive.
    fn push_placing_passes(
        &mut self,
        state: &State,
        request: &Request,
        mut pending: ViewportSet,
        shares_bounding_viewport: bool,
    ) {
        let Request { variant, volume, .. } = *request;
        let viewports = state.viewports();
        let max_copies = usize::from(variant.rows).max(1);
        let (max_members, max_span) = match variant.routing {
            // No two viewports within this span share a row.
            _ if variant.has_table() => (usize::MAX, variant.rows.into()),
            Routing::Index => (usize::MAX, MEMBER_BITS),
            Routing::Application | Routing::Mask => (1, usize::MAX),
        };
        let can_mix_states = shares_bounding_viewport
            && variant.has_table()
            && (!request.needs_real_scissor() || pixels::share_a_scissor(state, pending));
        let shared = pending
            .first()
            .filter(|_| shares_bounding_viewport)
            .map(|any| BoundingViewport::around_all(state, any, request));
        // Remapping depth needs a cut at the original near and far planes, which only a variant with a table can make.
        let shared = shared.filter(|bounding| variant.has_table() || !bounding.remaps_depth);
        // The shader cannot emulate a depth clamp, or give every fragment exactly the same depth. Both need the real
        // depth range.
        let can_remap = |viewport: &Viewport| !volume.clamps_depth && !viewport.has_constant_depth();

        while let Some(first_member) = pending.first() {
            let first_viewport = &viewports[first_member];
            let members = pending.filter(|index| {
                let suits_transform =
                    variant.matrices == Matrices::EachRow || viewports[index].transform == first_viewport.transform;
                let suits_depth_range = (can_remap(first_viewport) && can_remap(&viewports[index]))
                    || viewports[index].depth_range == first_viewport.depth_range;
                index - first_member < max_span
                    && request.page_of(&viewports[index]) == request.page_of(first_viewport)
                    && ((can_mix_states && suits_transform && suits_depth_range)
                        || viewports[index].draws_like(first_viewport))
            });
            let members = members.take(max_members);
            pending = pending.without(members);
            let mut bounding = shared.unwrap_or_else(|| BoundingViewport::around_one(state, first_member, request));
            bounding.remaps_depth &= can_remap(first_viewport);
            self.moves_vertices = true;
            self.remaps_depth |= bounding.remaps_depth;
            let layout = Layout::new(state, bounding, members, first_member, request);
            if variant.in_block {
                uniforms::write_block(&mut self.table, &layout);
            }

            // Where the shader writes the index, any copy may end up among these members.
            let mut remaining = if variant.routing == Routing::Index {
                copies(state, state.viewports_to_plan(), Routing::Index)
            } else {
                members
            };
            while !remaining.is_empty() {
                let batch = remaining.take(max_copies);
                remaining = remaining.without(batch);
                for layers in request.layers_of_passes(first_viewport) {
                    let (start, raster) =
                        (self.uniforms.len(), request.raster_for_layers(layout.raster(), layers.start));
                    uniforms::write_views(&mut self.uniforms, &layout, batch, layers);
                    let (uniforms, header) = (start..self.uniforms.len(), uniforms::list_header(&layout));
                    self.passes.push(Pass { raster, copies: batch, uniforms, header });
                }
            }
        }
    }

    fn find_footprints(&mut self, state: &State, request: &Request, reachable: ViewportSet) {
        self.footprints.resize(reachable.end(), Footprint::default());
        for index in reachable.iter() {
            self.footprints[index].scissor = pixels::reachable(state, index, request).to_xywh();
        }
        for index in reachable.iter() {
            let own = self.footprints[index].scissor;
            let meets = |other: [i32; 4], axis: usize| {
                own[axis] < other[axis] + other[axis + 2] && other[axis] < own[axis] + own[axis + 2]
            };
            let page_of = |index: usize| request.page_of(&state.viewports()[index]);
            let overlaps = reachable.filter(|other| {
                other != index
                    && page_of(other) == page_of(index)
                    && meets(self.footprints[other].scissor, 0)
                    && meets(self.footprints[other].scissor, 1)
            });
            self.footprints[index].overlaps = overlaps;
            self.has_overlaps |= !overlaps.is_empty();
        }
    }

    /// Adds a pass that leaves vertices alone, so that only `raster` positions them.
    fn push_native_pass(&mut self, raster: Raster, index: usize, variant: VariantKey) {
        let start = self.uniforms.len();
        self.uniforms.resize(start + uniforms::neutral_length(variant), 0.0);
        let (copies, uniforms) = (ViewportSet::default().with(index), start..self.uniforms.len());
        self.passes.push(Pass { raster, copies, uniforms, header: ListHeader::NEUTRAL });
    }

    /// The viewports in `listed` that share a pixel with another one in `listed`.
    fn overlapping(&self, listed: ViewportSet) -> ViewportSet {
        let overlaps =
            |index: usize| self.footprints.get(index).is_some_and(|own| !own.overlaps.intersection(listed).is_empty());
        if self.has_overlaps { listed.filter(overlaps) } else { ViewportSet::default() }
    }

    /// The viewports of which any subset is drawn in one step, whose state is `Step::FIRST_PASS`. This holds for a draw
    /// that is not heavy and has no attribute divisors.
    pub fn single_step_viewports(&self, request: &Request) -> ViewportSet {
        match &self.passes[..] {
            [pass] if request.variant.method == Method::Clip && !self.footprints.is_empty() => pass.copies,
            _ => ViewportSet::default(),
        }
    }

    /// What the uniform block must start with. It is empty where no pass reads it.
    pub fn table(&self) -> &[f32] {
        &self.table
    }

    pub fn layers(&self) -> &[u32] {
        &self.layers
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

    /// Whether a viewport has a fraction, a reversed depth range or a transform that the variant cannot apply.
    pub fn is_approximate(&self) -> bool {
        self.is_approximate
    }

    /// Whether a viewport that the shader places primitives in has an edge inside a pixel.
    pub fn has_fractional_edges(&self) -> bool {
        self.has_fractional_edges
    }

    /// Whether the shader applies the depth ranges, which it cannot under a depth clamp.
    pub fn remaps_depth(&self) -> bool {
        self.remaps_depth
    }
}
