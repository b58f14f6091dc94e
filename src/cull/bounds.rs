//! Boxes in world space.

/// Stands in for an infinite bound, so that a plane's 0 times it is 0, and a sum of three products stays finite.
const BEYOND_ANY_WORLD: f32 = f32::MAX / 8.0;

/// An axis-aligned box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub(crate) min: [f32; 3],
    pub(crate) max: [f32; 3],
    is_empty: bool,
}

impl Bounds {
    /// From the minima and then the maxima. `None` if one is NaN.
    #[inline]
    pub fn new(values: [f64; 6]) -> Option<Self> {
        if values.iter().any(|value| value.is_nan()) {
            return None;
        }
        let is_empty = values[0] > values[3] || values[1] > values[4] || values[2] > values[5];
        let [a, b, c, d, e, f] = values.map(|value| (value as f32).clamp(-BEYOND_ANY_WORLD, BEYOND_ANY_WORLD));
        Some(Self { min: [a, b, c], max: [d, e, f], is_empty })
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.is_empty
    }
}
