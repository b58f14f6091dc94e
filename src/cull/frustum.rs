//! The planes of one view, and the definition of what it may see.

use glam::{DMat4, DVec4};

use crate::Bounds;

/// How much float32 arithmetic may miss by, as a share of its terms: the shader's, and then ours. So the margin grows
/// with the coordinates. It is generous, as too much only costs a draw.
const ROUNDING: f64 = 1.5e-6;
/// What lies within this many times a view's width and height is small in it. Without clip distances, all of that is
/// rasterized, and then discarded.
const MAX_OVERHANG: f64 = 2.0;

/// The plane `ax + by + cz + d = 0`. The default one is at distance 0 from every point.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Plane {
    pub(crate) coefficients: [f32; 4],
    /// How much rounding may change each of them by.
    pub(crate) errors: [f32; 4],
}

impl Plane {
    /// The plane whose distance is the sum of two rows of a matrix. It is scaled so that no coefficient exceeds 1.
    fn sum_of(a: DVec4, b: DVec4) -> Self {
        let magnitudes = a.abs() + b.abs();
        let scale = magnitudes.max_element().max(f64::MIN_POSITIVE).recip();
        Self {
            coefficients: ((a + b) * scale).as_vec4().to_array(),
            errors: (magnitudes * scale * ROUNDING).as_vec4().to_array(),
        }
    }

    /// The greatest signed distance that a point of `bounds` can have, with the margin for rounding.
    fn max_distance(&self, bounds: &Bounds) -> f32 {
        let mut sum = self.coefficients[3] + self.errors[3];
        for axis in 0..3 {
            let corner = if self.coefficients[axis] > 0.0 { bounds.max[axis] } else { bounds.min[axis] };
            sum += self.coefficients[axis] * corner + self.errors[axis] * corner.abs();
        }
        sum
    }
}

/// How far a view's clip volume reaches.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ClipLimits {
    /// The greatest normalized x and y from which a primitive can still reach a pixel of the view.
    pub reach: [f64; 2],
    /// Whether clip space's z starts at 0, and not at -w.
    pub zero_to_one: bool,
    /// A depth clamp removes the near and far planes.
    pub clamps_depth: bool,
}

/// The default one sees everything, and nothing is small in it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Frustum {
    /// The clip volume's planes, which face inwards.
    pub(crate) inner: [Plane; 6],
    /// The sides at `MAX_OVERHANG`, which face outwards.
    pub(crate) outer: [Plane; 4],
}

impl Frustum {
    /// `matrix` leads from world space to clip space, and is column-major.
    pub fn new(matrix: &[f64; 16], limits: ClipLimits) -> Self {
        let [x, y, z, w] = [0, 1, 2, 3].map(|row| DMat4::from_cols_array(matrix).row(row));
        let sides = |[across, up]: [f64; 2]| {
            [(x, across), (-x, across), (y, up), (-y, up)].map(|(row, reach)| Plane::sum_of(row, w * reach))
        };
        let [left, right, bottom, top] = sides(limits.reach);
        let [near, far] = if limits.clamps_depth {
            Default::default()
        } else {
            [Plane::sum_of(z, if limits.zero_to_one { DVec4::ZERO } else { w }), Plane::sum_of(-z, w)]
        };
        Self { inner: [left, right, bottom, top, near, far], outer: sides([-MAX_OVERHANG; 2]) }
    }

    /// False only if the view is sure to show nothing of `bounds`.
    pub fn may_see(&self, bounds: &Bounds) -> bool {
        !bounds.is_empty() && self.inner.iter().all(|plane| plane.max_distance(bounds) >= 0.0)
    }

    /// Whether `bounds` may reach far beyond the view's sides.
    pub fn is_large(&self, bounds: &Bounds) -> bool {
        self.outer.iter().any(|plane| plane.max_distance(bounds) >= 0.0)
    }
}
