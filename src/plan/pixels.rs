//! Which pixels a viewport has, and how close WebGL's own calls come to it.

use super::rect::Rect;
use super::{Primitive, Raster, Request};
use wva_state::{State, Viewport, ViewportSet};

pub fn has_whole_pixels(viewport: &Viewport) -> bool {
    viewport.rect.iter().all(|value| value.fract() == 0.0)
}

pub fn is_reversed(viewport: &Viewport) -> bool {
    viewport.depth_range[0] > viewport.depth_range[1]
}

/// Whether WebGL's own calls can express the viewport's rectangle and depth range.
pub fn is_native(viewport: &Viewport) -> bool {
    has_whole_pixels(viewport) && !is_reversed(viewport)
}

pub fn nearest_native(viewport: &Viewport) -> Raster {
    let [near, far] = viewport.float_depth_range();
    Raster {
        viewport: Rect::from_xywh(viewport.rect).covered_pixels().to_xywh(),
        scissor: viewport.scissor(),
        depth_range: if is_reversed(viewport) { [far, near] } else { [near, far] },
        clip_distances: 0,
        page: 0,
    }
}

/// How far a primitive's pixels may lie from its vertices. OpenGL clips points and lines before it widens them, so they
/// can reach this far beyond their viewport.
pub fn half_width(primitive: Primitive) -> f64 {
    match primitive {
        Primitive::Triangles => 0.0,
        Primitive::Lines { width: size } | Primitive::Points { max_size: size } => f64::from(size / 2.0).ceil(),
    }
}

/// No framebuffer is larger than the largest viewport, so the framebuffer's true size need not be tracked.
pub fn largest_surface(state: &State) -> Rect {
    let [width, height] = state.max_size();
    Rect::from_xywh([0.0, 0.0, width, height])
}

pub fn within_scissor(state: &State, index: usize, rect: Rect) -> Rect {
    state.viewports()[index].scissor().map_or(rect, |scissor| rect.intersection(Rect::from_xywh(scissor)))
}

pub fn share_a_scissor(state: &State, indices: ViewportSet) -> bool {
    let mut scissors = indices.iter().map(|index| state.viewports()[index].scissor());
    scissors.next().is_none_or(|first| scissors.all(|scissor| scissor == first))
}

/// The pixels of viewport `index`, grown by `margin` on each side. Its scissor is ignored.
pub fn with_margin(state: &State, index: usize, margin: f64, request: &Request) -> Rect {
    let rect = Rect::from_xywh(state.viewports()[index].rect).grown(margin);
    let pixels = if request.is_multisampled { rect.touched_pixels() } else { rect.covered_pixels() };
    pixels.intersection(largest_surface(state))
}

/// The pixels that a primitive sent to viewport `index` can touch.
pub fn reachable(state: &State, index: usize, request: &Request) -> Rect {
    within_scissor(state, index, with_margin(state, index, half_width(request.primitive), request))
}

/// Whether no pixel has its centre in two of the first `count` viewports.
pub fn are_disjoint(state: &State, count: usize) -> bool {
    let pixels = |index: usize| Rect::from_xywh(state.viewports()[index].rect).covered_pixels();
    (0..count).all(|index| {
        let own = pixels(index);
        (0..index).all(|other| own.intersection(pixels(other)).is_empty())
    })
}
