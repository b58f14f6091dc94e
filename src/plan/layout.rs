//! The geometry of one pass: where each member lies in the frame, and where it is cut.

use glam::DVec2;

use super::frame::Frame;
use super::rect::Rect;
use super::{EMPTY_SCISSOR, Primitive, Raster, Request, pixels};
use wva_state::{State, Viewport, ViewportSet};
use wva_variant::{Method, Routing};

const EDGE_DISTANCES: u8 = 0b00_1111;
const NEAR_AND_FAR_DISTANCES: u8 = 0b11_0000;

pub struct Layout<'a> {
    state: &'a State,
    pub frame: Frame,
    pub members: ViewportSet,
    pub leader: usize,
    pub request: &'a Request,
    /// The real scissor. `None` when the frame is the members' own viewport, and the browser does all the cutting.
    bounds: Option<Rect>,
}

impl<'a> Layout<'a> {
    /// `leader` is the first of `members`.
    pub fn new(state: &'a State, frame: Frame, members: ViewportSet, leader: usize, request: &'a Request) -> Self {
        let Request { variant, primitive, .. } = *request;
        let bounds = if frame.is_own && !frame.remaps_depth && pixels::share_a_scissor(state, members) {
            None
        } else if variant.has_table() || matches!(primitive, Primitive::Points { .. }) {
            members.iter().map(|index| pixels::reachable(state, index, request)).reduce(Rect::union)
        } else {
            // Without a table, only the scissor ends a line at the viewport's edge.
            Some(pixels::within_scissor(state, leader, pixels::around(state, leader, 0.0, request)))
        };
        Self { state, frame, members, leader, request, bounds }
    }

    pub fn viewport(&self, index: usize) -> &Viewport {
        &self.state.viewports()[index]
    }

    /// What `Row::pass` holds for the members.
    pub fn number(&self) -> u8 {
        if self.request.variant.routing == Routing::Index { self.leader as u8 + 1 } else { 0 }
    }

    pub fn raster(&self) -> Raster {
        let native = pixels::nearest_native(self.viewport(self.leader));
        let clips = self.request.variant.method == Method::Clip && self.bounds.is_some();
        Raster {
            viewport: self.frame.rect.to_xywh(),
            scissor: match self.bounds {
                Some(bounds) if bounds.is_empty() => EMPTY_SCISSOR,
                Some(bounds) => Some(bounds.to_xywh()),
                None => native.scissor,
            },
            depth_range: if self.frame.remaps_depth { [0.0, 1.0] } else { native.depth_range },
            clip_distances: match (clips, self.frame.remaps_depth) {
                (false, _) => 0,
                (true, false) => EDGE_DISTANCES,
                (true, true) => EDGE_DISTANCES | NEAR_AND_FAR_DISTANCES,
            },
        }
    }

    /// The scale and offset that take x and y from a viewport's clip space to the frame's.
    pub fn placement(&self, index: usize) -> (DVec2, DVec2) {
        let area = Rect::from_xywh(self.viewport(index).area);
        let frame = self.frame.rect;
        (area.size() / frame.size(), (area.centre() - frame.centre()) / self.pixels_per_unit())
    }

    /// How far in the window a step in normalized x and y goes.
    pub fn pixels_per_unit(&self) -> DVec2 {
        self.frame.rect.size() * DVec2::new(0.5, if self.request.volume.y_down { -0.5 } else { 0.5 })
    }

    /// The scale and offset that do the same for z.
    pub fn depth_mapping(&self, index: usize) -> (f64, f64) {
        let viewport = self.viewport(index);
        let [near, far] = viewport.depth_range;
        let zero_to_one = self.request.volume.zero_to_one;
        match (self.frame.remaps_depth, pixels::is_reversed(viewport)) {
            (true, _) => (far - near, if zero_to_one { near } else { near + far - 1.0 }),
            (false, true) => (-1.0, f64::from(zero_to_one)),
            (false, false) => (1.0, 0.0),
        }
    }

    /// Where the shader must cut a viewport's primitives, if the browser does not.
    pub fn cut(&self, index: usize) -> Option<Rect> {
        let bounds = self.bounds?;
        let Request { variant, primitive, is_multisampled, .. } = *self.request;
        let (area, clips) = (Rect::from_xywh(self.viewport(index).area), variant.method == Method::Clip);
        // A cut between pixels is half a pixel from every centre, so rounding cannot move it.
        let between_pixels = |margin| pixels::around(self.state, index, margin, self.request);
        let own = match primitive {
            Primitive::Lines { .. } if clips || primitive.is_wide_lines() => area,
            Primitive::Triangles if clips && is_multisampled => area,
            Primitive::Lines { .. } | Primitive::Triangles => between_pixels(0.0),
            Primitive::Points { .. } => between_pixels(pixels::spill(primitive)),
        };
        // Clip distances make new vertices, which shift depths a little, so the real scissor does what it can.
        let scissored = pixels::within_scissor(self.state, index, own);
        let is_left_to_scissor =
            self.request.needs_real_scissor() || scissored.intersection(bounds) == own.intersection(bounds);
        Some(if is_left_to_scissor { own } else { scissored })
    }
}
