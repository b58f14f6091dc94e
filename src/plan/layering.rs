//! Turns a draw to a layered framebuffer into one to viewports on the pages of `Tiles`.
//!
//! If the viewports choose the layers, each viewport moves to its layer's tile, and planning goes on as for any
//! framebuffer. If the shader chooses, the viewports stay in the layers' own coordinates. Then either a pass *spans* a
//! page, and the shader moves each primitive to its tile, or the pass is repeated on each tile.

use std::ops::Range;

use wva_state::{Destination, State, Viewport};
use wva_variant::LayerRouting;

use crate::rect::Rect;
use crate::{Primitive, Raster, Request, Tiles};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layering {
    pub tiles: Tiles,
    /// As `State::destination` has it.
    pub destination: Destination,
}

impl Request {
    pub(crate) fn tiles(&self) -> Option<Tiles> {
        self.layering.map(|layering| layering.tiles)
    }

    /// The tiles, if the shader chooses among them.
    pub(crate) fn tiles_for_shader(&self) -> Option<Tiles> {
        self.tiles().filter(|_| self.variant.layers == LayerRouting::Shader)
    }

    /// A page's rectangle, if each pass spans one.
    pub(crate) fn spanned_page(&self) -> Option<Rect> {
        let can_span = self.variant.has_table() && self.shares_bounding_viewport && !self.needs_real_scissor();
        self.tiles_for_shader()
            .filter(|tiles| can_span && tiles.has_atlas())
            .map(|tiles| Rect::of_size(tiles.page_size()))
    }

    /// Whether the layers alone make a draw take several passes.
    pub fn is_split_by_layers(&self) -> bool {
        self.tiles().is_some_and(|tiles| tiles.page_count() > 1)
            || self.tiles_for_shader().is_some_and(|tiles| tiles.has_atlas() && self.spanned_page().is_none())
    }

    /// The page that a viewport lies on. It is 0 for all if the shader chooses.
    pub(crate) fn page_of(&self, viewport: &Viewport) -> u32 {
        self.tiles().filter(|_| self.tiles_for_shader().is_none()).map_or(0, |tiles| tiles.page_of(viewport.layer))
    }

    /// The layers of each pass that draws to `viewport`. Without layers there is one pass, and its range is empty.
    pub(crate) fn layers_of_passes(&self, viewport: &Viewport) -> impl Iterator<Item = Range<u32>> + use<> {
        let own = self.page_of(viewport);
        let (pages, wanted) = match self.tiles_for_shader() {
            None => (self.tiles(), own..own + 1),
            Some(tiles) if self.spanned_page().is_some() => (Some(tiles), 0..tiles.page_count()),
            Some(tiles) => (Some(tiles.without_atlas()), 0..tiles.layer_count()),
        };
        wanted.map(move |page| pages.map_or(0..0, |pages| pages.layers_on(page)))
    }

    /// Completes the raster state of the pass whose layers start at `first`.
    pub(crate) fn raster_for_layers(&self, raster: Raster, first: u32) -> Raster {
        let raster = Raster { page: self.tiles().map_or(0, |tiles| tiles.page_of(first)), ..raster };
        let Some(tiles) = self.tiles_for_shader() else { return raster };
        let moved = |rect| tiles.on_page(first, rect);
        Raster { viewport: moved(raster.viewport), scissor: raster.scissor.map(moved), ..raster }
    }

    /// The state to plan with, if the framebuffer is layered.
    pub(crate) fn state_on_pages(&self, state: &State) -> Option<State> {
        let Layering { tiles, destination } = self.layering?;
        Some(state.with_viewports(|index| {
            let viewport = self.cut_to_layer(tiles, destination.viewport_of_copy(state, index));
            if self.tiles_for_shader().is_some() { viewport } else { move_to_tile(tiles, viewport) }
        }))
    }

    /// Gives a viewport the scissor that keeps it out of other tiles. One that needs none saves a call when replayed.
    fn cut_to_layer(&self, tiles: Tiles, viewport: Viewport) -> Viewport {
        let is_thin = !matches!(self.primitive, Primitive::Points { .. }) && !self.primitive.is_wide_lines();
        let rect = Rect::from_xywh(viewport.rect);
        let stays_inside =
            is_thin && !self.volume.is_wireframe && rect.intersection(Rect::of_size(tiles.size())) == rect;
        Viewport {
            scissor_box: tiles.within_layer(viewport.scissor()),
            scissor_test: viewport.scissor_test || !stays_inside,
            ..viewport
        }
    }
}

fn move_to_tile(tiles: Tiles, viewport: Viewport) -> Viewport {
    if viewport.layer >= tiles.layer_count() {
        return Viewport { scissor_box: [0; 4], scissor_test: true, layer: 0, ..viewport };
    }
    let ([x, y, width, height], [left, bottom]) = (viewport.rect, tiles.origin(viewport.layer));
    Viewport {
        rect: [x + left as f32, y + bottom as f32, width, height],
        scissor_box: tiles.on_page(viewport.layer, viewport.scissor_box),
        ..viewport
    }
}
