//! Lays the layers of a framebuffer out side by side, so that one real draw can reach them all.
//!
//! Each layer is a *tile* of an *atlas*. Layers that are too many or too large for one texture fill several *pages* of
//! the atlas. With one layer to a page there is no atlas: each page is the layer itself.

use std::ops::Range;

use crate::rect::Rect;

/// The pixels between two tiles. A line that is cut at a layer's edge may light one pixel beyond it.
const GUTTER: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tiles {
    size: [u32; 2],
    layer_count: u32,
    columns: u32,
    per_page: u32,
}

impl Tiles {
    /// Arranges layers of `size` on as few pages as `max_size` allows, in a grid that is about square.
    pub fn new(size: [u32; 2], layer_count: u32, max_size: [u32; 2]) -> Self {
        let single = Self { size, layer_count, columns: 1, per_page: 1 };
        let stride = single.stride();
        let [max_columns, max_rows] = [0, 1].map(|axis| 1 + max_size[axis].saturating_sub(size[axis]) / stride[axis]);
        let per_page = layer_count.div_ceil(layer_count.div_ceil(max_columns * max_rows));
        let rows = per_page.isqrt().max(per_page.div_ceil(max_columns)).min(max_rows);
        Self { columns: per_page.div_ceil(rows), per_page, ..single }
    }

    /// The same layers, each on a page of its own.
    pub fn without_atlas(self) -> Self {
        Self { columns: 1, per_page: 1, ..self }
    }

    pub fn has_atlas(self) -> bool {
        self.per_page > 1
    }

    /// The size of one layer.
    pub fn size(self) -> [u32; 2] {
        self.size
    }

    pub fn layer_count(self) -> u32 {
        self.layer_count
    }

    pub fn columns(self) -> u32 {
        self.columns
    }

    /// The distance between neighbouring tiles. It is even, so that derivatives use the same quads as in the layer.
    pub fn stride(self) -> [u32; 2] {
        self.size.map(|length| length.next_multiple_of(2) + GUTTER)
    }

    pub fn page_count(self) -> u32 {
        self.layer_count.div_ceil(self.per_page)
    }

    pub fn page_size(self) -> [u32; 2] {
        let (counts, stride) = ([self.columns, self.per_page.div_ceil(self.columns)], self.stride());
        [0, 1].map(|axis| (counts[axis] - 1) * stride[axis] + self.size[axis])
    }

    pub fn page_of(self, layer: u32) -> u32 {
        layer / self.per_page
    }

    pub fn layers_on(self, page: u32) -> Range<u32> {
        page * self.per_page..self.layer_count.min((page + 1) * self.per_page)
    }

    /// Where a layer's lower left corner lies on its page.
    pub fn origin(self, layer: u32) -> [i32; 2] {
        let (tile, [across, up]) = (layer % self.per_page, self.stride());
        [tile % self.columns * across, tile / self.columns * up].map(|pixels| pixels as i32)
    }

    /// The part of a layer that `scissor` lets through, in the layer's own coordinates.
    pub fn within_layer(self, scissor: Option<[i32; 4]>) -> [i32; 4] {
        let layer = Rect::of_size(self.size);
        let part = scissor.map_or(layer, |scissor| layer.intersection(Rect::from_xywh(scissor)));
        if part.is_empty() { [0; 4] } else { part.to_xywh() }
    }

    /// Moves a rectangle from a layer's own coordinates to those of its page.
    pub fn on_page(self, layer: u32, [x, y, width, height]: [i32; 4]) -> [i32; 4] {
        let [left, bottom] = self.origin(layer);
        [x + left, y + bottom, width, height]
    }
}
