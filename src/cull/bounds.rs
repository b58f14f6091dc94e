//! Boxes in world space.

use glam::{DVec3, Vec3A};

/// Infinite bounds are clamped to this, so that multiplying by 0 gives no NaN and a plane's distance stays finite.
pub(crate) const MAX_COORDINATE: f32 = f32::MAX / 8.0;
/// The relative error that is allowed for float32 arithmetic, in the shader and here together. It is generous, as too
/// large a margin only costs a draw.
pub(crate) const ROUNDING_ERROR: f32 = 1.5e-6;

/// An axis-aligned box: its minima, and then its maxima.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds([f64; 6]);

impl Bounds {
    /// `None` if a value is NaN.
    #[inline]
    pub fn new(values: [f64; 6]) -> Option<Self> {
        (!values.iter().any(|value| value.is_nan())).then_some(Self(values))
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        let [a, b, c, d, e, f] = self.0;
        a > d || b > e || c > f
    }
}

/// A box in the form in which it is tested against planes.
pub(crate) struct Corners {
    pub min: Vec3A,
    pub max: Vec3A,
    /// How far outside a plane rounding alone could put the box. It grows with the coordinates.
    pub margin: f32,
}

impl Corners {
    #[inline]
    pub fn of(&Bounds([a, b, c, d, e, f]): &Bounds) -> Self {
        let (min, max) = (DVec3::new(a, b, c).as_vec3a(), DVec3::new(d, e, f).as_vec3a());
        // An infinite side needs no margin, as it passes the test of any plane that faces it.
        let limit = Vec3A::splat(MAX_COORDINATE);
        let finite = |corner: Vec3A| Vec3A::select(corner.abs().cmplt(limit), corner.abs(), Vec3A::ZERO);
        let [x, y, z] = finite(min).max(finite(max)).to_array();
        Self { min: min.clamp(-limit, limit), max: max.clamp(-limit, limit), margin: ROUNDING_ERROR * (x + y + z) }
    }
}
