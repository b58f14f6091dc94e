//! Chooses a pass's real viewport, which bounds the viewports of the pass, and decides whether depth is remapped.
//!
//! The choice ignores scissors, transforms, the broadcast's list and how a draw is split into passes. So two draws of
//! one triangle give its vertices exactly the same positions, as a depth pre-pass needs.

use glam::DVec2;

use super::rect::Rect;
use super::{Primitive, Request, pixels};
use wva_state::{State, Viewport};
use wva_workarounds::Workaround;

#[derive(Clone, Copy)]
pub struct BoundingViewport {
    pub rect: Rect,
    /// Whether `rect` equals the viewport of every member.
    pub fits_exactly: bool,
    /// Whether the shader applies the depth ranges, while the real one is [0, 1]. It must if they differ, not counting
    /// ranges whose near equals far.
    pub remaps_depth: bool,
}

/// A rectangle around `pixels`. As far as `max_size` allows, it has a margin for the vertices of points and wide lines
/// that reach in from outside.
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

    /// `any` must be a viewport that has pixels. The result is the same whichever one it is.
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
        let needs_margin = matches!(request.primitive, Primitive::Points { .. })
            && Workaround::KeepViewportEdgesAwayFromPoints.is_on();
        let own = Rect::from_xywh(first_viewport.rect);
        let page = request.spanned_page();
        let fits_exactly = has_one_rect
            && page.is_none()
            && pixels::has_whole_pixels(first_viewport)
            && !needs_margin
            && !own.is_empty();
        let extent = page.unwrap_or(extent);
        let rect = if fits_exactly { own } else { rect_around(extent, margin, pixels::largest_surface(state).size()) };
        Self { rect, fits_exactly, remaps_depth: remaps_depth && !request.volume.clamps_depth }
    }
}
