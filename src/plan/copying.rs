//! Decides whether a draw's copies are made by instancing, in one real draw, or by replay.

use super::Primitive;
use crate::form::{Form, Method};
use crate::state::State;

/// From about this many vertices on, the calls that instancing saves no longer show in a frame's time.
const MAX_SMALL_DRAW: f64 = 100_000.0;
/// ANGLE on Vulkan emulates a larger attribute divisor by copying the buffer.
const MAX_DIVISOR: u32 = 255;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CopyLimits {
    /// Counted over all of the application's instances.
    pub vertices: f64,
    /// The largest divisor that the application's attributes may have.
    pub divisor: u32,
}

/// The draws that are worth instancing, or `None` where there is nothing to gain.
pub fn limits(state: &State, form: Form) -> Option<CopyLimits> {
    let copies = super::copies(state, form.routing).count().min(form.rows.into());
    (copies > 1).then(|| CopyLimits { vertices: MAX_SMALL_DRAW, divisor: MAX_DIVISOR / copies as u32 })
}

/// Whether a draw is better served by replay without the `table` form, and gets the same pixels and depths from that.
///
/// The varyings for `discard` slow a heavy mesh down by a third, even where it is replayed. Clip distances cost little,
/// and make vertices at the edges that replay would not.
pub fn prefers_no_table(state: &State, table: Form, primitive: Primitive, vertices: f64) -> bool {
    let viewports = state.viewports();
    vertices > MAX_SMALL_DRAW
        && primitive == Primitive::Triangles
        && table.method == Method::Discard
        && viewports.iter().all(|viewport| viewport.depth_range == viewports[0].depth_range)
}
