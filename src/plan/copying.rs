//! Decides whether a draw's copies are made by instancing, in one real draw, or by replay.

use wva_cull::Visibility;
use wva_state::{State, ViewportSet};
use wva_variant::{Matrices, Method, Routing, VariantKey};
use wva_workarounds::Workaround;

use crate::{Plan, Primitive, Reason, Request, Steps};

/// From about this many vertices on, the calls that instancing saves no longer show in a frame's time.
pub const MAX_INSTANCED_VERTICES: f64 = 100_000.0;
/// The limit of `Workaround::ReplayLargeDivisors`.
const MAX_DIVISOR: u32 = 255;

/// What may differ between two draws of one plan.
#[derive(Clone, Copy)]
pub struct Draw {
    /// The vertex count over all instances. For a multi-draw it is the count of the largest sub-draw, and for a call
    /// that cannot be instanced it is NaN.
    pub vertices: f64,
    /// Whether the application promises that its triangles stay near their viewports.
    pub forces_single_pass: bool,
}

impl Draw {
    /// Whether the draw has so many vertices that it is replayed instead of instanced.
    pub fn is_heavy(self) -> bool {
        self.vertices > MAX_INSTANCED_VERTICES
    }

    /// Whether nothing says that the draw stays near its viewports.
    pub fn is_unbounded(self, state: &State) -> bool {
        !self.forces_single_pass && (state.bounds().is_none() || !state.has_frusta())
    }

    /// Whether copies that may reach far beyond their viewports must be replayed, each with a real scissor.
    ///
    /// `discard` cuts a triangle only after it has been rasterized over all viewports of the pass. For a ground or a
    /// sky, that cost grows with the square of the number of views. A scissor cuts before rasterization.
    fn must_limit_overdraw(self, state: &State, variant: VariantKey, primitive: Primitive) -> bool {
        (variant.method, primitive) == (Method::Discard, Primitive::Triangles)
            && !variant.routes_primitives()
            && state.broadcast().is_some()
            && !self.forces_single_pass
    }

    /// Whether each copy is replayed with its own real viewport, which rejects what lies outside sooner than a scissor
    /// does. That is best until a frustum is set, because without one no bounds can make a single pass safe.
    fn replays_with_own_viewports(self, state: &State, variant: VariantKey, primitive: Primitive) -> bool {
        self.must_limit_overdraw(state, variant, primitive) && !state.has_frusta()
    }

    /// Whether all copies use one bounding viewport, so that instanced and replayed copies get the same pixels.
    /// `is_single_viewport` is the answer of `Relink::is_single_viewport` for the program.
    pub fn shares_bounding_viewport(
        self,
        state: &State,
        variant: VariantKey,
        primitive: Primitive,
        is_single_viewport: bool,
    ) -> bool {
        let method = if variant.has_table() { variant.method } else { Method::Discard };
        (variant.has_table() || (is_single_viewport && primitive == Primitive::Triangles))
            && !self.replays_with_own_viewports(state, VariantKey { method, ..variant }, primitive)
    }

    /// A variant that draws one viewport at a time, and so replays this draw faster than `table` does, with the same
    /// pixels and depths. It is `None` if the draw may be instanced, or if no such variant matches `table` exactly.
    ///
    /// A table slows each vertex down even in a replayed draw, as the shader looks up a row and passes on the varyings
    /// for `discard`.
    pub fn single_viewport_variant(
        self,
        state: &State,
        table: VariantKey,
        primitive: Primitive,
        is_multisampled: bool,
    ) -> Option<VariantKey> {
        let viewports = state.viewports();
        let has_one_range = || viewports.iter().all(|viewport| viewport.depth_range == viewports[0].depth_range);
        let is_replayed =
            self.is_heavy() || (self.must_limit_overdraw(state, table, primitive) && state.bounds().is_none());
        let must_discard = is_multisampled && Workaround::KeepDiscardWhenMultisampled.is_on();
        match table.method {
            _ if self.replays_with_own_viewports(state, table, primitive) => Some(table.without_table()),
            _ if !is_replayed => None,
            // The variant below has no uniform block for the viewport uniforms.
            Method::Clip if table.has_viewport_uniforms() => None,
            // Clip distances create vertices at the edges, which shifts depths slightly. They must stay for depths to
            // match.
            Method::Clip => Some(VariantKey { matrices: Matrices::One, rows: 1, in_block: false, ..table }),
            Method::Discard if primitive == Primitive::Triangles && !must_discard && has_one_range() => {
                Some(table.without_table())
            }
            _ => None,
        }
    }

    /// A shortcut for the usual broadcast, which has no attribute divisors. If `steps` would give a single step whose
    /// state is `Step::FIRST_PASS`, this gives that step's copies. After `None`, the caller must use `steps`.
    pub fn single_step_copies(
        self,
        state: &State,
        (plan, request): (&Plan, &Request),
        visibility: Visibility,
    ) -> Option<ViewportSet> {
        let (Request { variant, primitive, .. }, [pass]) = (*request, plan.passes()) else { return None };
        let copies =
            pass.copies.intersection(state.broadcast()?).intersection(ViewportSet::from_bits(visibility.visible));
        let is_instanced = variant.method == Method::Clip
            || (self.must_limit_overdraw(state, variant, primitive)
                && !plan.has_overlaps
                && copies.intersection(ViewportSet::from_bits(visibility.large)).is_empty());
        // A plan has footprints only if its shader cannot redirect a copy, which is also when culling is safe.
        let can_cull = !plan.footprints.is_empty();
        (can_cull && is_instanced && self.vertices <= MAX_INSTANCED_VERTICES && !copies.is_empty()).then_some(copies)
    }

    /// Splits the draw into real draws. `visibility` is the result of culling the state's bounds, and `divisor` is the
    /// largest attribute divisor of the bound vertex array.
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
        let may_keep_outside_points = variant.method == Method::AsWritten
            && matches!(primitive, Primitive::Points { .. })
            && Workaround::KeepPointsOfUnchangedPrograms.is_on();
        // A shader that writes the index may send a copy anywhere.
        let can_cull = state.broadcast().is_some() && variant.routing != Routing::Index && !may_keep_outside_points;
        let visible = if can_cull { listed.intersection(ViewportSet::from_bits(visibility.visible)) } else { listed };
        let mut steps = Steps::new(visible);
        let limits_overdraw = self.must_limit_overdraw(state, variant, primitive);
        let large =
            if limits_overdraw { visible.intersection(ViewportSet::from_bits(visibility.large)) } else { visible };
        // For a copy that is known to be small, changing the scissor costs more than it saves.
        if variant.method == Method::Discard && !plan.footprints.is_empty() && request.tiles_for_shader().is_none() {
            steps.scissored = large;
        }
        let copies = listed.count().min(variant.rows.into()) as u32;
        if copies < 2 {
            return steps;
        }
        let overlapping = plan.overlapping(listed);
        steps.uses_power_of_two_counts =
            divisor > 0 && overlapping.is_empty() && Workaround::ScaleDivisorsByPowersOfTwo.is_on();
        (steps.replayed, steps.reason) = if self.vertices.is_nan() {
            (visible, Some(Reason::Arguments))
        } else if self.is_heavy() {
            (visible, Some(Reason::Heavy))
        } else if divisor.saturating_mul(copies) > MAX_DIVISOR && Workaround::ReplayLargeDivisors.is_on() {
            (visible, Some(Reason::Divisor))
        } else if limits_overdraw && !large.is_empty() {
            let reason = if self.is_unbounded(state) { Reason::NoClipDistances } else { Reason::LargeBounds };
            (large.union(overlapping), Some(reason))
        } else if limits_overdraw && !overlapping.intersection(visible).is_empty() {
            (overlapping, Some(Reason::Overlap))
        } else {
            (ViewportSet::default(), None)
        };
        steps
    }
}
