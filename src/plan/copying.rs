//! Decides whether a draw's copies are made by instancing, in one real draw, or by replay.

use wva_cull::Visibility;
use wva_state::{State, ViewportSet};
use wva_variant::{Matrices, Method, Routing, VariantKey};

use crate::{Plan, Primitive, Reason, Request, Steps};

/// From about this many vertices on, the calls that instancing saves no longer show in a frame's time.
pub const MAX_SMALL_DRAW: f64 = 100_000.0;
/// ANGLE on Vulkan emulates a larger attribute divisor by copying the buffer.
const MAX_DIVISOR: u32 = 255;

/// What may differ between two draws of one plan.
#[derive(Clone, Copy)]
pub struct Draw {
    /// Those of all instances, and for a multi-draw those of its largest part. NaN for a call that cannot be instanced.
    pub vertices: f64,
    /// Whether the application vouches that its triangles stay near their viewports.
    pub forces_single_pass: bool,
}

impl Draw {
    pub fn is_heavy(self) -> bool {
        self.vertices > MAX_SMALL_DRAW
    }

    /// Whether nothing says that the draw stays near its viewports.
    pub fn is_unbounded(self, state: &State) -> bool {
        !self.forces_single_pass && (state.bounds().is_none() || !state.has_frusta())
    }

    /// `discard` cuts a triangle only after it has been rasterized, over all viewports of the pass. For a ground or a
    /// sky, that cost grows with the square of the views. A real scissor cuts before.
    fn fears_overdraw(self, state: &State, variant: VariantKey, primitive: Primitive) -> bool {
        (variant.method, variant.routing, primitive) == (Method::Discard, Routing::Given, Primitive::Triangles)
            && state.broadcast().is_some()
            && !self.forces_single_pass
    }

    /// Until a frustum is set, no bounds can make a single pass safe. Each copy then gets its own real viewport, which
    /// rejects what lies outside sooner than a scissor does.
    fn is_plain_replay(self, state: &State, variant: VariantKey, primitive: Primitive) -> bool {
        self.fears_overdraw(state, variant, primitive) && !state.has_frusta()
    }

    /// Whether all copies are placed in one real viewport, so that instanced and replayed ones get the same pixels.
    pub fn shares_frame(self, state: &State, variant: VariantKey, primitive: Primitive, stands_in: bool) -> bool {
        let method = if variant.has_table() { variant.method } else { Method::Discard };
        (variant.has_table() || (stands_in && primitive == Primitive::Triangles))
            && !self.is_plain_replay(state, VariantKey { method, ..variant }, primitive)
    }

    /// The variant that replays the draw faster than `table` does, with the same pixels and depths. `None` where it may
    /// be instanced.
    ///
    /// Looking rows up and passing on the varyings for `discard` slow each vertex down, also where a draw is replayed.
    pub fn stand_in(
        self,
        state: &State,
        table: VariantKey,
        primitive: Primitive,
        is_multisampled: bool,
    ) -> Option<VariantKey> {
        let viewports = state.viewports();
        let has_one_range = || viewports.iter().all(|viewport| viewport.depth_range == viewports[0].depth_range);
        let is_replayed = self.is_heavy() || (self.fears_overdraw(state, table, primitive) && state.bounds().is_none());
        match table.method {
            _ if self.is_plain_replay(state, table, primitive) => Some(table.replayed()),
            _ if !is_replayed => None,
            // Clip distances make vertices at the edges, which shift depths, so they must stay.
            Method::Clip => Some(VariantKey { matrices: Matrices::One, rows: 1, in_block: false, ..table }),
            // With multisampling, llvmpipe's scissor lets half a pixel through, so `discard` must stay.
            Method::Discard if primitive == Primitive::Triangles && !is_multisampled && has_one_range() => {
                Some(table.replayed())
            }
            _ => None,
        }
    }

    /// A shortcut for the usual broadcast, without divisors: the copies, where `steps` would give only one step, with
    /// `Step::FIRST_PASS` as its state. `None` leaves the answer to `steps`.
    pub fn only_step(
        self,
        state: &State,
        (plan, request): (&Plan, &Request),
        visibility: Visibility,
    ) -> Option<ViewportSet> {
        let (Request { variant, primitive, .. }, [pass]) = (*request, plan.passes()) else { return None };
        let copies = pass.copies.intersection(state.broadcast()?).intersection(ViewportSet::from_bits(visibility.seen));
        let stays_together = variant.method == Method::Clip
            || (self.fears_overdraw(state, variant, primitive)
                && !plan.has_overlaps
                && copies.intersection(ViewportSet::from_bits(visibility.large)).is_empty());
        // Only a plan whose copies stay where the list sends them has footprints.
        let can_cull = !plan.footprints.is_empty();
        (can_cull && stays_together && self.vertices <= MAX_SMALL_DRAW && !copies.is_empty()).then_some(copies)
    }

    /// `visibility` is that of the state's bounds, and `divisor` the bound vertex array's largest.
    ///
    /// Bounds never change the order of two viewports that overlap, so they never change a pixel.
    pub fn steps(
        self,
        state: &State,
        (plan, request): (&Plan, &Request),
        visibility: Visibility,
        divisor: u32,
    ) -> Steps {
        let Request { variant, primitive, .. } = *request;
        let listed = crate::copies(state, state.broadcast(), variant.routing);
        // A shader that writes the index may send a copy anywhere. A browser may keep a point whose centre is outside.
        let can_cull = state.broadcast().is_some()
            && variant.routing != Routing::Index
            && !(variant.method == Method::AsWritten && matches!(primitive, Primitive::Points { .. }));
        let seen = if can_cull { listed.intersection(ViewportSet::from_bits(visibility.seen)) } else { listed };
        let mut steps = Steps::new(seen);
        let fears_overdraw = self.fears_overdraw(state, variant, primitive);
        let large = if fears_overdraw { seen.intersection(ViewportSet::from_bits(visibility.large)) } else { seen };
        // A change of scissor costs more than it saves for what is known to be small.
        if variant.method == Method::Discard && !plan.footprints.is_empty() {
            steps.scissored = large;
        }
        let copies = listed.count().min(variant.rows.into()) as u32;
        if copies < 2 {
            return steps;
        }
        let overlapping = plan.overlapping(listed);
        steps.has_few_counts = divisor > 0 && overlapping.is_empty();
        (steps.apart, steps.reason) = if self.vertices.is_nan() {
            (seen, Some(Reason::Arguments))
        } else if self.is_heavy() {
            (seen, Some(Reason::Heavy))
        } else if divisor.saturating_mul(copies) > MAX_DIVISOR {
            (seen, Some(Reason::Divisor))
        } else if fears_overdraw && !large.is_empty() {
            let reason = if self.is_unbounded(state) { Reason::NoClipDistances } else { Reason::LargeBounds };
            (large.union(overlapping), Some(reason))
        } else if fears_overdraw && !overlapping.intersection(seen).is_empty() {
            (overlapping, Some(Reason::Overlap))
        } else {
            (ViewportSet::default(), None)
        };
        steps
    }
}
