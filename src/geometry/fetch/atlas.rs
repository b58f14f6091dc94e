//! Allocates the 32-bit words of one texture, row after row. When the texture is full it is emptied, and usually grows.

use std::ops::Range;

/// With this many words in a row, the largest texture stays within what a shader can address in bytes.
const MAX_ROW_SHIFT: u32 = 12;
const MAX_ROWS: u32 = 1 << 15;
const MIN_ROWS: u32 = 16;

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

pub struct Atlas {
    pub row_shift: u32,
    pub rows: u32,
    max_rows: u32,
    used: u64,
    /// How many of the used words are no longer needed.
    abandoned: u64,
}

impl Atlas {
    pub fn new(max_texture_size: u32) -> Self {
        let row_shift = max_texture_size.max(1).ilog2().min(MAX_ROW_SHIFT);
        Self { row_shift, rows: 0, max_rows: max_texture_size.min(MAX_ROWS), used: 0, abandoned: 0 }
    }

    pub fn has_room(&self, words: u64) -> bool {
        self.rows > 0 && self.used + words <= u64::from(self.rows) << self.row_shift
    }

    /// Frees all words, and picks a size for the words that were still needed plus `words`. It returns false if `words`
    /// alone cannot fit.
    pub fn reset(&mut self, words: u64) -> bool {
        if words > u64::from(self.max_rows) << self.row_shift {
            return false;
        }
        let wanted = (3 * (self.used - self.abandoned + words) / 2).div_ceil(1 << self.row_shift);
        self.rows = wanted.max(MIN_ROWS.into()).min(self.max_rows.into()) as u32;
        (self.used, self.abandoned) = (0, 0);
        true
    }

    /// Allocates `words` and returns the first one's index. The caller must have checked `has_room`.
    pub fn take(&mut self, words: u32) -> u32 {
        self.used += u64::from(words);
        self.used as u32 - words
    }

    pub fn abandon(&mut self, words: u64) {
        self.abandoned += words;
    }

    /// The rectangles that cover `words`. There are at most three: the end of a row, whole rows, and the start of a
    /// row.
    pub fn rectangles(&self, words: Range<u32>) -> impl Iterator<Item = Rectangle> + use<> {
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
