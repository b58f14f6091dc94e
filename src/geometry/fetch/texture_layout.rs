//! How the words of an atlas lie in a texture: row after row.

use std::ops::Range;

/// With this many words in a row, the largest texture stays within what a shader can address in bytes.
const MAX_ROW_SHIFT: u32 = 12;
const MAX_ROWS: u32 = 1 << 15;

/// A rectangle of texels that holds part of a range of words.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rectangle {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
    /// How many words of the range precede this rectangle.
    pub skipped: u32,
}

#[derive(Clone, Copy)]
pub struct TextureLayout {
    pub row_shift: u32,
    /// The words of the largest texture.
    pub max_words: u32,
}

impl TextureLayout {
    pub fn new(max_texture_size: u32) -> Self {
        let row_shift = max_texture_size.max(1).ilog2().min(MAX_ROW_SHIFT);
        Self { row_shift, max_words: max_texture_size.min(MAX_ROWS) << row_shift }
    }

    /// The width and the height of a texture for this many words.
    pub fn size(self, words: u32) -> (u32, u32) {
        (1 << self.row_shift, words.div_ceil(1 << self.row_shift))
    }

    /// The rectangles that cover `words`. There are at most three: the end of a row, whole rows, and the start of a
    /// row.
    pub fn rectangles(self, words: Range<u32>) -> impl Iterator<Item = Rectangle> {
        let (row, mut at) = (1 << self.row_shift, words.start);
        std::iter::from_fn(move || {
            let (left, x) = (words.end.checked_sub(at).filter(|&left| left > 0)?, at % row);
            let (width, height) = if x == 0 && left >= row { (row, left / row) } else { (left.min(row - x), 1) };
            let rectangle = Rectangle { x, y: at / row, width, height, skipped: at - words.start };
            at += width * height;
            Some(rectangle)
        })
    }
}
