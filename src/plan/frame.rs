//! Chooses a pass's real viewport and depth mapping.
//!
//! Scissors, transforms and the broadcast's list have no say here, nor how a draw is split into passes. So two draws
//! of one triangle place its vertices alike, as a depth pre-pass needs.

use glam::DVec2;

use super::rect::Rect;
use super::{Primitive, Request, pixels};
use wva_state::{State, Viewport};

#[derive(Clone, Copy)]
pub struct Frame {
    pub rect: Rect,
    /// Whether `rect` is the members' own viewport.
    pub is_own: bool,
    /// Whether the depth ranges that are not flat differ, so that the real one is [0, 1].
    pub remaps_depth: bool,
}

/// A frame around `pixels`, with room for the vertices that spill into them where the limit allows.
fn rect_around(pixels: Rect, margin: f64, max_size: DVec2) -> Rect {
    let wanted = pixels.grown(margin);
    // With a power of two as the size, the shader's scale and offset are exact for common fractions of a pixel.
    let size = wanted.size().map(|length| f64::from((length.max(1.0) as u32).next_power_of_two())).min(max_size);
    let min = wanted.min.max(pixels.max - size);
    Rect { min, max: min + size }
}

impl Frame {
    pub fn around_one(state: &State, index: usize, request: &Request) -> Self {
        Self::around(state, index, &[], request)
    }

    /// `any` is a viewport that has pixels. The result is the same for each.
    pub fn around_all(state: &State, any: usize, request: &Request) -> Self {
        Self::around(state, any, state.viewports(), request)
    }

    fn around(state: &State, leader: usize, others: &[Viewport], request: &Request) -> Self {
        let leading = &state.viewports()[leader];
        let margin = pixels::spill(request.primitive);
        let mut extent = pixels::around(state, leader, margin, request);
        let (mut has_one_area, mut remaps_depth, mut first_range) = (true, false, None);
        for (index, viewport) in others.iter().enumerate() {
            let pixels = pixels::around(state, index, margin, request);
            if !pixels.is_empty() {
                extent = extent.union(pixels);
                has_one_area &= viewport.area == leading.area;
                remaps_depth |= !viewport.has_flat_depth()
                    && *first_range.get_or_insert(viewport.depth_range) != viewport.depth_range;
            }
        }
        // Browsers differ on points at a viewport's edge, so points always get a frame that has no edge there.
        let is_points = matches!(request.primitive, Primitive::Points { .. });
        let area = Rect::from_xywh(leading.area);
        let is_own = has_one_area && pixels::has_whole_pixels(leading) && !is_points && !area.is_empty();
        let rect = if is_own { area } else { rect_around(extent, margin, pixels::largest_surface(state).size()) };
        Self { rect, is_own, remaps_depth: remaps_depth && !request.volume.clamps_depth }
    }
}
