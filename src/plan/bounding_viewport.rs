//! Chooses a pass's real viewport and depth mapping.
//!
//! Scissors, transforms and the broadcast's list have no say here, nor how a draw is split into passes. So two draws
//! of one triangle place its vertices alike, as a depth pre-pass needs.

use glam::DVec2;

use super::rect::Rect;
use super::{Primitive, Request, pixels};
use wva_state::{State, Viewport};

#[derive(Clone, Copy)]
pub struct BoundingViewport {
    pub rect: Rect,
    /// Whether `rect` is the members' own viewport.
    pub fits_exactly: bool,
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

impl BoundingViewport {
    pub fn around_one(state: &State, index: usize, request: &Request) -> Self {
        Self::around(state, index, &[], request)
    }

    /// `any` is a viewport that has pixels. The result is the same for each.
    pub fn around_all(state: &State, any: usize, request: &Request) -> Self {
        Self::around(state, any, state.viewports(), request)
    }

    fn around(state: &State, first_member: usize, others: &[Viewport], request: &Request) -> Self {
        let first_viewport = &state.viewports()[first_member];
        let margin = pixels::half_width(request.primitive);
        let mut extent = pixels::with_margin(state, first_member, margin, request);
        let (mut has_one_rect, mut remaps_depth, mut first_range) = (true, false, None);
        for (index, viewport) in others.iter().enumerate() {
            let pixels = pixels::with_margin(state, index, margin, request);
            if !pixels.is_empty() {
                extent = extent.union(pixels);
                has_one_rect &= viewport.rect == first_viewport.rect;
                remaps_depth |= !viewport.has_constant_depth()
                    && *first_range.get_or_insert(viewport.depth_range) != viewport.depth_range;
            }
        }
        // Browsers differ on points at a viewport's edge, so points always get a frame that has no edge there.
        let is_points = matches!(request.primitive, Primitive::Points { .. });
        let own = Rect::from_xywh(first_viewport.rect);
        let fits_exactly = has_one_rect && pixels::has_whole_pixels(first_viewport) && !is_points && !own.is_empty();
        let rect = if fits_exactly { own } else { rect_around(extent, margin, pixels::largest_surface(state).size()) };
        Self { rect, fits_exactly, remaps_depth: remaps_depth && !request.volume.clamps_depth }
    }
}
