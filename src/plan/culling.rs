//! Keeps the frusta of the viewports in the form in which bounds are tested against them.

use wva_cull::{ClipLimits, Frustum, FrustumGroup};
use wva_state::State;

use crate::ClipVolume;

/// The frustum of viewport `index`, widened so that culling never removes a pixel.
pub fn frustum(state: &State, index: usize, volume: ClipVolume, line_width: f32) -> Frustum {
    let Some(matrix) = state.frusta().get(index) else { return Frustum::default() };
    // A line or an outline just outside may reach in by half its width, and a pixel on a fractional edge is filled whole.
    // A point is kept or dropped by its centre.
    let margin = f64::from(line_width) + 2.0;
    let [.., width, height] = state.viewports()[index].rect;
    let reach = [width, height].map(|size| 1.0 + margin / (f64::from(size) + f64::EPSILON));
    Frustum::new(matrix, ClipLimits { reach, zero_to_one: volume.zero_to_one, clamps_depth: volume.clamps_depth })
}

/// Everything that the frusta depend on.
#[derive(PartialEq)]
struct Key {
    generations: [u64; 2],
    volume: ClipVolume,
    line_width: f32,
}

#[derive(Default)]
pub struct FrustumCache {
    key: Option<Key>,
    groups: Vec<FrustumGroup>,
}

impl FrustumCache {
    /// Rebuilds the groups if they are outdated, and returns whether it did.
    pub fn update(&mut self, state: &State, volume: ClipVolume, line_width: f32) -> bool {
        let key = Some(Key { generations: [state.generation(), state.frusta_generation()], volume, line_width });
        if self.key == key {
            return false;
        }
        self.key = key;
        self.groups.clear();
        self.groups.extend((0..state.frusta().len()).step_by(FrustumGroup::VIEWS).map(|first| {
            FrustumGroup::new(&std::array::from_fn(|lane| frustum(state, first + lane, volume, line_width)))
        }));
        true
    }

    pub fn groups(&self) -> &[FrustumGroup] {
        &self.groups
    }
}
