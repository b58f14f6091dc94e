//! The frustum of one view, and the scalar code that defines what is visible in it.

use glam::{DMat4, DVec4};

use crate::Bounds;
use crate::bounds::{Corners, MAX_COORDINATE, ROUNDING_ERROR};

/// A box counts as small in a view if it stays within this multiple of the view's width and height. Without clip
/// distances, whatever lies in this band outside the view is rasterized and then discarded.
const GUARD_BAND: f64 = 2.0;

/// The plane `normal · point + offset = 0`. The default one is at distance 0 from every point.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Plane {
    pub(crate) normal: [f32; 3],
    pub(crate) offset: f32,
}

impl Plane {
    /// The plane whose coefficients are the sum of two rows of a matrix, moved outwards by its offset's rounding error.
    /// It is scaled so that no coordinate is multiplied by more than 1 in total, as `Corners::margin` assumes.
    fn sum_of(a: DVec4, b: DVec4) -> Self {
        let (sum, magnitudes) = (a + b, a.abs() + b.abs());
        let scale = magnitudes.truncate().max_element().max(f64::MIN_POSITIVE);
        let offset = (sum.w + f64::from(ROUNDING_ERROR) * magnitudes.w) / scale;
        Self {
            normal: (sum.truncate() / scale).as_vec3().to_array(),
            offset: (offset as f32).clamp(-MAX_COORDINATE, MAX_COORDINATE),
        }
    }

    /// The greatest signed distance that a point of `bounds` has.
    fn max_distance(&self, bounds: &Corners) -> f32 {
        (0..3).fold(self.offset, |sum, axis| {
            let corner = if self.normal[axis] > 0.0 { bounds.max[axis] } else { bounds.min[axis] };
            sum + self.normal[axis] * corner
        })
    }

    /// Whether any of `bounds` may lie on the side that the plane faces.
    fn faces(&self, bounds: &Corners) -> bool {
        self.max_distance(bounds) >= -bounds.margin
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

/// The default frustum culls nothing, and every box is large in it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Frustum {
    /// The clip volume's planes, which face inwards.
    pub(crate) clip_planes: [Plane; 6],
    /// The sides of the guard band, which face outwards.
    pub(crate) guard_planes: [Plane; 4],
}

impl Frustum {
    /// `matrix` maps world space to clip space, and is column-major.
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
        Self { clip_planes: [left, right, bottom, top, near, far], guard_planes: sides([-GUARD_BAND; 2]) }
    }

    /// False only if the view is sure to show nothing of `bounds`.
    pub fn may_see(&self, bounds: &Bounds) -> bool {
        !bounds.is_empty() && self.clip_planes.iter().all(|plane| plane.faces(&Corners::of(bounds)))
    }

    /// Whether `bounds` may reach far beyond the view's sides.
    pub fn is_large(&self, bounds: &Bounds) -> bool {
        self.guard_planes.iter().any(|plane| plane.faces(&Corners::of(bounds)))
    }
}
