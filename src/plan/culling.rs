//! Which of a broadcast's viewports a draw's bounds lie in.

use wva_state::{HalfSpace, State, ViewportSet};

use crate::ClipVolume;

/// What lies within this many times a view's width and height is small in it. Without clip distances, all of that is
/// rasterized, and then discarded.
const MAX_OVERHANG: f64 = 2.0;

fn sides(x: f64, y: f64) -> [HalfSpace; 4] {
    [(0, 1.0, x), (0, -1.0, x), (1, 1.0, y), (1, -1.0, y)].map(|(axis, of_axis, of_w)| HalfSpace {
        axis,
        of_axis,
        of_w,
    })
}

/// The listed viewports whose frustum may see the bounds. `None` without a broadcast.
pub fn seen(state: &State, volume: ClipVolume, line_width: f32) -> Option<ViewportSet> {
    let listed = state.broadcast()?;
    let Some(bounds) = state.bounds() else { return Some(listed) };
    if bounds.is_empty() {
        return Some(ViewportSet::default());
    }
    let near_and_far = [
        HalfSpace { axis: 2, of_axis: 1.0, of_w: f64::from(!volume.zero_to_one) },
        HalfSpace { axis: 2, of_axis: -1.0, of_w: 1.0 },
    ];
    // A line or an outline just outside may reach in by half its width, and a pixel on a fractional edge is filled whole.
    // A point is kept or dropped by its centre.
    let margin = f64::from(line_width) + 2.0;
    let mut widened = sides(1.0, 1.0);
    let mut seen = ViewportSet::default();
    for index in listed.iter() {
        let area = state.viewports()[index].area;
        for half in &mut widened {
            half.of_w = 1.0 + margin / (f64::from(area[2 + half.axis]) + f64::EPSILON);
        }
        let may_see = state.frustum(index).is_none_or(|frustum| {
            frustum.may_see(bounds, &widened) && (volume.clamps_depth || frustum.may_see(bounds, &near_and_far))
        });
        if may_see {
            seen = seen.with(index);
        }
    }
    Some(seen)
}

/// Those of `seen` in which the draw may reach far beyond the edges. Without bounds, that is all.
pub fn large_in(state: &State, seen: ViewportSet) -> ViewportSet {
    let (Some(bounds), overhang) = (state.bounds(), sides(MAX_OVERHANG, MAX_OVERHANG)) else { return seen };
    seen.select(usize::MAX, &|index| state.frustum(index).is_none_or(|frustum| !frustum.encloses(bounds, &overhang)))
}
