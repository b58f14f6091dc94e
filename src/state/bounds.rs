//! Boxes in world space, and the frusta that may see them.

use crate::error::{Argument, BadCall};
use crate::validation::validate_number;

/// Stands in for an infinite bound, so that a plane's 0 times it is 0.
const BEYOND_ANY_WORLD: f64 = 1e100;
/// How much a shader's float32 arithmetic may miss by, as a share of its terms. Generous, as it only costs a draw.
const ROUNDING: f64 = 1e-6;

/// An axis-aligned box. Its corners are homogeneous: w is 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    min: [f64; 4],
    max: [f64; 4],
}

impl Bounds {
    /// `given` is the length of the caller's array, whose first six values these are.
    pub fn new(values: [f64; 6], given: usize) -> Result<Self, BadCall> {
        if given < values.len() {
            return Err(BadCall::ArrayTooShort { name: "bounds", given, needed: values.len() });
        }
        let mut bounds = Self { min: [1.0; 4], max: [1.0; 4] };
        for axis in 0..3 {
            let finite = |value| {
                let value = validate_number(Argument { name: "a bound", viewport: None }, value, false)?;
                Ok(value.clamp(-BEYOND_ANY_WORLD, BEYOND_ANY_WORLD))
            };
            (bounds.min[axis], bounds.max[axis]) = (finite(values[axis])?, finite(values[axis + 3])?);
        }
        Ok(bounds)
    }

    pub fn is_empty(&self) -> bool {
        (0..3).any(|axis| self.min[axis] > self.max[axis])
    }
}

/// From world space to a viewport's clip space, column-major. All zeros, as it starts, sees everything.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Frustum(pub [f64; 16]);

/// The half of clip space in which `of_axis * clip[axis] + of_w * clip.w` is at least 0.
#[derive(Clone, Copy)]
pub struct HalfSpace {
    pub axis: usize,
    pub of_axis: f64,
    pub of_w: f64,
}

impl Frustum {
    /// The most that the half-space's measure can be in `bounds`, rounding allowed for.
    fn most(&self, bounds: &Bounds, HalfSpace { axis, of_axis, of_w }: HalfSpace) -> f64 {
        let mut sum = 0.0;
        for column in 0..4 {
            let (a, b) = (of_axis * self.0[4 * column + axis], of_w * self.0[4 * column + 3]);
            let corner = if a + b > 0.0 { bounds.max[column] } else { bounds.min[column] };
            sum += (a + b) * corner + ROUNDING * (a.abs() + b.abs()) * corner.abs();
        }
        sum
    }

    /// Whether no one of `halves` has all of `bounds` outside it.
    pub fn may_see(&self, bounds: &Bounds, halves: &[HalfSpace]) -> bool {
        halves.iter().all(|&half| self.most(bounds, half) >= 0.0)
    }

    /// Whether all of `bounds` lies inside each of `halves`.
    pub fn encloses(&self, bounds: &Bounds, halves: &[HalfSpace]) -> bool {
        halves
            .iter()
            .all(|&half| self.most(bounds, HalfSpace { of_axis: -half.of_axis, of_w: -half.of_w, ..half }) < 0.0)
    }
}
