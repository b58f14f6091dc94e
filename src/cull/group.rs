//! Culls for four views at a time. Each vector holds one coefficient of one plane, with a lane for each view.

use std::array;

use glam::Vec4;

use crate::frustum::Plane;
use crate::{Bounds, Frustum};

const LANES: usize = 4;
const ALL_LANES: u32 = (1 << LANES) - 1;

/// The core builds these without SIMD, and the SIMD module reads them, so both must lay them out alike.
#[repr(C, align(16))]
struct PlaneGroup {
    coefficients: [[f32; LANES]; 4],
    errors: [[f32; LANES]; 4],
}

impl PlaneGroup {
    fn new(planes: [&Plane; LANES]) -> Self {
        Self {
            coefficients: array::from_fn(|at| planes.map(|plane| plane.coefficients[at])),
            errors: array::from_fn(|at| planes.map(|plane| plane.errors[at])),
        }
    }

    /// A bit for each lane whose `Plane::max_distance` is at least 0.
    #[inline]
    fn reaches(&self, bounds: &Bounds) -> u32 {
        let mut sum = Vec4::from(self.coefficients[3]) + Vec4::from(self.errors[3]);
        for axis in 0..3 {
            let (coefficient, error) = (Vec4::from(self.coefficients[axis]), Vec4::from(self.errors[axis]));
            let (min, max) = (Vec4::splat(bounds.min[axis]), Vec4::splat(bounds.max[axis]));
            let corner = Vec4::select(coefficient.cmpgt(Vec4::ZERO), max, min);
            sum += coefficient * corner + error * corner.abs();
        }
        sum.cmpge(Vec4::ZERO).bitmask()
    }
}

/// The frusta of four consecutive views.
#[repr(C)]
pub struct FrustumGroup {
    inner: [PlaneGroup; 6],
    outer: [PlaneGroup; 4],
}

impl FrustumGroup {
    pub const VIEWS: usize = LANES;

    pub fn new(frusta: &[Frustum; LANES]) -> Self {
        Self {
            inner: array::from_fn(|at| PlaneGroup::new(frusta.each_ref().map(|frustum| &frustum.inner[at]))),
            outer: array::from_fn(|at| PlaneGroup::new(frusta.each_ref().map(|frustum| &frustum.outer[at]))),
        }
    }

    /// The lanes that may see `bounds`, and those of them in which it is large.
    #[inline]
    fn cull(&self, bounds: &Bounds) -> (u32, u32) {
        let mut seen = ALL_LANES;
        for plane in &self.inner {
            seen &= plane.reaches(bounds);
            if seen == 0 {
                return (0, 0);
            }
        }
        (seen, seen & self.outer.iter().fold(0, |large, plane| large | plane.reaches(bounds)))
    }
}

/// A bit for each view.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Visibility {
    /// The views that may see a box.
    pub seen: u128,
    /// Those of them whose sides it may reach far beyond.
    pub large: u128,
}

impl Visibility {
    /// That of a draw without bounds.
    pub const UNBOUNDED: Self = Self { seen: u128::MAX, large: u128::MAX };
}

/// `groups` start at view 0, and are 32 at the most. A view beyond them has the default frustum.
#[inline]
pub fn cull(groups: &[FrustumGroup], bounds: &Bounds) -> Visibility {
    if bounds.is_empty() {
        return Visibility { seen: 0, large: 0 };
    }
    groups.iter().rev().fold(Visibility::UNBOUNDED, |higher, group| {
        let (seen, large) = group.cull(bounds);
        Visibility { seen: higher.seen << LANES | u128::from(seen), large: higher.large << LANES | u128::from(large) }
    })
}
