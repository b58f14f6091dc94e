//! Rectangles in window coordinates.

use glam::DVec2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub min: DVec2,
    pub max: DVec2,
}

impl Rect {
    pub fn from_xywh<T: Into<f64>>(xywh: [T; 4]) -> Self {
        let [x, y, width, height] = xywh.map(Into::into);
        Self { min: DVec2::new(x, y), max: DVec2::new(x + width, y + height) }
    }

    pub fn of_size([width, height]: [u32; 2]) -> Self {
        Self::from_xywh([0, 0, width, height])
    }

    pub fn to_xywh(self) -> [i32; 4] {
        let size = self.size();
        [self.min.x as i32, self.min.y as i32, size.x as i32, size.y as i32]
    }

    pub fn size(self) -> DVec2 {
        self.max - self.min
    }

    pub fn centre(self) -> DVec2 {
        (self.min + self.max) / 2.0
    }

    pub fn is_empty(self) -> bool {
        self.min.cmpge(self.max).any()
    }

    pub fn intersection(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), max: self.max.min(other.max) }
    }

    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - margin, max: self.max + margin }
    }

    /// The pixels whose centres lie inside. A centre on the left or bottom edge counts as inside, as in Mesa.
    pub fn covered_pixels(self) -> Self {
        Self { min: (self.min - 0.5).ceil(), max: (self.max - 0.5).ceil() }
    }

    /// The pixels that may have a sample inside. An overlap of up to 1/32 pixel is taken for a rounding error.
    pub fn touched_pixels(self) -> Self {
        let inner = self.grown(-1.0 / 32.0);
        if inner.is_empty() { self.covered_pixels() } else { Self { min: inner.min.floor(), max: inner.max.ceil() } }
    }
}
