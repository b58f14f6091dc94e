//! Which of a broadcast's viewports a draw's bounds lie in.

use wva_state::{Bounds, Frustum, State, ViewportSet};

use crate::ClipVolume;

/// What lies within this many times a view's width and height is small in it. Without clip distances, all of that is
/// rasterized, and then discarded.
const MAX_OVERHANG: f64 = 2.0;

/// `margin` is in pixels, of a viewport whose size is in `area`.
fn may_see(frustum: &Frustum, bounds: &Bounds, volume: ClipVolume, margin: f64, area: &[f32; 4]) -> bool {
    for side in 0..4 {
        let most = frustum.sides[side].most(bounds, 1.0);
        let widening = || margin / (f64::from(area[2 + side % 2]) + f64::EPSILON);
        if most < 0.0 && most + widening() * frustum.w.most(bounds, 1.0) < 0.0 {
            return false;
        }
    }
    let near = &frustum.near[usize::from(volume.zero_to_one)];
    volume.clamps_depth || (near.most(bounds, 1.0) >= 0.0 && frustum.far.most(bounds, 1.0) >= 0.0)
}

/// The listed viewports whose frustum may see the bounds. `None` without a broadcast.
pub fn seen(state: &State, volume: ClipVolume, line_width: f32) -> Option<ViewportSet> {
    let listed = state.broadcast()?;
    let Some(bounds) = state.bounds() else { return Some(listed) };
    if bounds.is_empty() {
        return Some(ViewportSet::default());
    }
    // A line or an outline just outside may reach in by half its width, and a pixel on a fractional edge is filled whole.
    // A point is kept or dropped by its centre.
    let margin = f64::from(line_width) + 2.0;
    Some(listed.select(usize::MAX, &|index| {
        let area = &state.viewports()[index].area;
        state.frustum(index).is_none_or(|frustum| may_see(frustum, bounds, volume, margin, area))
    }))
}

fn is_small_in(frustum: &Frustum, bounds: &Bounds) -> bool {
    let allowed = (MAX_OVERHANG - 1.0) * -frustum.w.most(bounds, -1.0);
    frustum.sides.iter().all(|side| side.most(bounds, -1.0) < allowed)
}

/// Those of `seen` in which the draw may reach far beyond the edges. Without bounds, that is all.
pub fn large_in(state: &State, seen: ViewportSet) -> ViewportSet {
    let Some(bounds) = state.bounds() else { return seen };
    seen.select(usize::MAX, &|index| state.frustum(index).is_none_or(|frustum| !is_small_in(frustum, bounds)))
}
