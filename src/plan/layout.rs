//! The geometry of one pass: where each member lies in the bounding viewport, and where its primitives are cut.

use glam::DVec2;

use super::bounding_viewport::BoundingViewport;
use super::rect::Rect;
use super::{EMPTY_SCISSOR, Primitive, Raster, Request, pixels};
use wva_state::{State, Viewport, ViewportSet};
use wva_variant::{Method, Routing};

const EDGE_DISTANCES: u8 = 0b00_1111;
const NEAR_AND_FAR_DISTANCES: u8 = 0b11_0000;

pub struct Layout<'a> {
    pub state: &'a State,
    pub bounding: BoundingViewport,
    pub members: ViewportSet,
    pub first_member: usize,
    pub request: &'a Request,
    /// `None` when the bounding viewport fits exactly and the members share a scissor, so the browser does all the
    /// cutting.
    real_scissor: Option<Rect>,
}

impl<'a> Layout<'a> {
    pub fn new(
        state: &'a State,
        bounding: BoundingViewport,
        members: ViewportSet,
        first_member: usize,
        request: &'a Request,
    ) -> Self {
        let Request { variant, primitive, .. } = *request;
        let real_scissor = if bounding.fits_exactly && !bounding.remaps_depth && pixels::share_a_scissor(state, members)
        {
            None
        } else if let Some(page) = request.spanned_page() {
            Some(page)
        } else if variant.has_table() || matches!(primitive, Primitive::Points { .. }) {
            members.iter().map(|index| pixels::reachable(state, index, request)).reduce(Rect::union)
        } else {
            // Without a table, only the scissor ends a line at the viewport's edge.
            Some(pixels::within_scissor(state, first_member, pixels::with_margin(state, first_member, 0.0, request)))
        };
        Self { state, bounding, members, first_member, request, real_scissor }
    }

    pub fn viewport(&self, index: usize) -> &Viewport {
        &self.state.viewports()[index]
    }

    /// What `Row::pass` holds for the members.
    pub fn pass_id(&self) -> u8 {
        if self.request.variant.routing == Routing::Index { self.first_member as u8 + 1 } else { 0 }
    }

    /// The layer of viewport `index`, as the shader may read it. No texture has a layer beyond the limit here.
    pub fn layer(&self, index: usize) -> i32 {
        self.request.layering.map_or(0, |_| self.viewport(index).layer.min(u16::MAX.into()) as i32)
    }

    pub fn raster(&self) -> Raster {
        let native = pixels::nearest_native(self.viewport(self.first_member));
        let clips = self.request.variant.method == Method::Clip && self.real_scissor.is_some();
        Raster {
            viewport: self.bounding.rect.to_xywh(),
            scissor: match self.real_scissor {
                Some(scissor) if scissor.is_empty() => EMPTY_SCISSOR,
                Some(scissor) => Some(scissor.to_xywh()),
                None => native.scissor,
            },
            depth_range: if self.bounding.remaps_depth { [0.0, 1.0] } else { native.depth_range },
            clip_distances: match (clips, self.bounding.remaps_depth) {
                (false, _) => 0,
                (true, false) => EDGE_DISTANCES,
                (true, true) => EDGE_DISTANCES | NEAR_AND_FAR_DISTANCES,
            },
            page: 0,
        }
    }

    /// The scale and offset that take x and y from the clip space of viewport `index` to that of the bounding viewport.
    pub fn placement(&self, index: usize) -> (DVec2, DVec2) {
        let rect = Rect::from_xywh(self.viewport(index).rect);
        let bounding = self.bounding.rect;
        (rect.size() / bounding.size(), (rect.centre() - bounding.centre()) / self.pixels_per_unit())
    }

    /// Pixels per unit of normalized device coordinates.
    pub fn pixels_per_unit(&self) -> DVec2 {
        self.bounding.rect.size() * DVec2::new(0.5, if self.request.volume.y_down { -0.5 } else { 0.5 })
    }

    /// The scale and offset that take z from the depth range of viewport `index` to the real one.
    pub fn depth_mapping(&self, index: usize) -> (f64, f64) {
        let viewport = self.viewport(index);
        let [near, far] = viewport.depth_range;
        let zero_to_one = self.request.volume.zero_to_one;
        match (self.bounding.remaps_depth, pixels::is_reversed(viewport)) {
            (true, _) => (far - near, if zero_to_one { near } else { near + far - 1.0 }),
            (false, true) => (-1.0, f64::from(zero_to_one)),
            (false, false) => (1.0, 0.0),
        }
    }

    /// Where the shader must cut a viewport's primitives, if the browser does not.
    pub fn cut(&self, index: usize) -> Option<Rect> {
        let real_scissor = self.real_scissor.filter(|_| !self.request.has_points_without_discard())?;
        let Request { variant, primitive, is_multisampled, .. } = *self.request;
        let (rect, clips) = (Rect::from_xywh(self.viewport(index).rect), variant.method == Method::Clip);
        // A cut between pixels is half a pixel from every centre, so rounding cannot move it.
        let between_pixels = |margin| pixels::with_margin(self.state, index, margin, self.request);
        let own = match primitive {
            Primitive::Lines { .. } if clips || primitive.is_wide_lines() => rect,
            Primitive::Triangles if clips && is_multisampled => rect,
            Primitive::Lines { .. } | Primitive::Triangles => between_pixels(0.0),
            Primitive::Points { .. } => between_pixels(pixels::half_width(primitive)),
        };
        // Clip distances make new vertices, which shift depths a little, so the real scissor does what it can.
        let scissored = pixels::within_scissor(self.state, index, own);
        let cuts_alike = scissored.intersection(real_scissor) == own.intersection(real_scissor);
        let is_left_to_scissor =
            self.request.needs_real_scissor() || (cuts_alike && self.request.spanned_page().is_none());
        Some(if is_left_to_scissor { own } else { scissored })
    }
}
