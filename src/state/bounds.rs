//! Boxes in world space, and the frusta that may see them.

use crate::error::{Argument, BadCall};
use crate::validation::validate_number;

/// Stands in for an infinite bound, so that a plane's 0 times it is 0.
const BEYOND_ANY_WORLD: f64 = 1e100;
/// How much a shader's float32 arithmetic may miss by, as a share of its terms. Generous, as it only costs a draw.
const ROUNDING: f64 = 1e-6;

/// An axis-aligned box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    min: [f64; 3],
    max: [f64; 3],
}

impl Bounds {
    /// `given` is the length of the caller's array, whose first six values these are.
    pub fn new(values: [f64; 6], given: usize) -> Result<Self, BadCall> {
        if given < values.len() {
            return Err(BadCall::ArrayTooShort { name: "bounds", given, needed: values.len() });
        }
        let mut bounds = Self { min: [0.0; 3], max: [0.0; 3] };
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

/// A linear measure of points in world space.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Plane {
    factors: [f64; 4],
    /// How much a shader may miss each of them by.
    errors: [f64; 4],
}

impl Plane {
    /// `of_axis * clip[axis] + of_w * clip.w`, where `matrix` leads to clip space.
    fn new(matrix: &[f64; 16], axis: usize, of_axis: f64, of_w: f64) -> Self {
        let mut plane = Self::default();
        for column in 0..4 {
            let (a, b) = (of_axis * matrix[4 * column + axis], of_w * matrix[4 * column + 3]);
            (plane.factors[column], plane.errors[column]) = (a + b, ROUNDING * (a.abs() + b.abs()));
        }
        plane
    }

    /// The most that `sign` times the measure can be in `bounds`, rounding allowed for.
    pub fn most(&self, bounds: &Bounds, sign: f64) -> f64 {
        let mut sum = sign * self.factors[3] + self.errors[3];
        for axis in 0..3 {
            let factor = sign * self.factors[axis];
            let corner = if factor > 0.0 { bounds.max[axis] } else { bounds.min[axis] };
            sum += factor * corner + self.errors[axis] * corner.abs();
        }
        sum
    }
}

/// The planes of a viewport's clip volume. Each is at least 0 inside. All zeros, as it starts, sees everything.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Frustum {
    /// Left, bottom, right and top.
    pub sides: [Plane; 4],
    /// Where clip space's z starts at -w, and where it starts at 0.
    pub near: [Plane; 2],
    pub far: Plane,
    pub w: Plane,
}

impl Frustum {
    /// `matrix` leads from world space to clip space, and is column-major.
    pub fn new(matrix: &[f64; 16]) -> Self {
        let plane = |axis, of_axis, of_w| Plane::new(matrix, axis, of_axis, of_w);
        Self {
            sides: [plane(0, 1.0, 1.0), plane(1, 1.0, 1.0), plane(0, -1.0, 1.0), plane(1, -1.0, 1.0)],
            near: [plane(2, 1.0, 1.0), plane(2, 1.0, 0.0)],
            far: plane(2, -1.0, 1.0),
            w: plane(2, 0.0, 1.0),
        }
    }
}
