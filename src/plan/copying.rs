//! Decides whether a draw's copies are made by instancing, in one real draw, or by replay.

use super::Primitive;
use wva_state::State;
use wva_variant::{Matrices, Method, VariantKey};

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
pub fn limits(state: &State, variant: VariantKey) -> Option<CopyLimits> {
    let copies = super::copies(state, variant.routing).count().min(variant.rows.into());
    (copies > 1).then(|| CopyLimits { vertices: MAX_SMALL_DRAW, divisor: MAX_DIVISOR / copies as u32 })
}

/// The variant that replays a heavy draw faster than `table` does, with the same pixels and depths.
///
/// Looking rows up and passing on the varyings for `discard` slow each vertex down, also where a draw is replayed.
pub fn stand_in(state: &State, table: VariantKey, primitive: Primitive, vertices: f64) -> Option<VariantKey> {
    let viewports = state.viewports();
    let has_one_range = || viewports.iter().all(|viewport| viewport.depth_range == viewports[0].depth_range);
    match table.method {
        // Clip distances make vertices at the edges, which shift depths, so they must stay.
        Method::Clip => Some(VariantKey { matrices: Matrices::One, rows: 1, ..table }),
        Method::Discard if primitive == Primitive::Triangles && has_one_range() => {
            Some(VariantKey::replay(table.routing))
        }
        _ => None,
    }
    .filter(|_| is_heavy(vertices))
}

pub fn is_heavy(vertices: f64) -> bool {
    vertices > MAX_SMALL_DRAW
}
