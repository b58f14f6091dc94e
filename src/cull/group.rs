//! Culls for four views at a time. Each vector holds one coefficient of one plane, with a lane for each view.

use std::array;

use glam::{BVec4A, Vec4};

use crate::bounds::Corners;
use crate::frustum::Plane;
use crate::{Bounds, Frustum};

const LANES: usize = 4;

/// The core builds these without SIMD, and the SIMD module reads them, so both must lay them out alike.
#[repr(C, align(16))]
struct PlaneGroup {
    /// The normals' positive components and their negative ones, with 0 for the others, so that no lane needs a choice.
    positive: [[f32; LANES]; 3],
    negative: [[f32; LANES]; 3],
    offsets: [f32; LANES],
}

impl PlaneGroup {
    fn new(planes: [&Plane; LANES]) -> Self {
        Self {
            positive: array::from_fn(|axis| planes.map(|plane| plane.normal[axis].max(0.0))),
            negative: array::from_fn(|axis| planes.map(|plane| plane.normal[axis].min(0.0))),
            offsets: planes.map(|plane| plane.offset),
        }
    }

    /// `Plane::faces` for each lane.
    #[inline]
    fn face(&self, bounds: &Corners) -> BVec4A {
        let max_distances = (0..3).fold(Vec4::from(self.offsets), |sum, axis| {
            sum + (Vec4::from(self.positive[axis]) * bounds.max[axis]
                + Vec4::from(self.negative[axis]) * bounds.min[axis])
        });
        max_distances.cmpge(Vec4::splat(-bounds.margin))
    }
}

/// The frusta of four consecutive views.
#[repr(C)]
pub struct FrustumGroup {
    clip_planes: [PlaneGroup; 6],
    guard_planes: [PlaneGroup; 4],
}

impl FrustumGroup {
    pub const VIEWS: usize = LANES;

    pub fn new(frusta: &[Frustum; LANES]) -> Self {
        Self {
            clip_planes: array::from_fn(|at| {
                PlaneGroup::new(frusta.each_ref().map(|frustum| &frustum.clip_planes[at]))
            }),
            guard_planes: array::from_fn(|at| {
                PlaneGroup::new(frusta.each_ref().map(|frustum| &frustum.guard_planes[at]))
            }),
        }
    }

    /// The lanes that may see `bounds`, and those of them in which it is large.
    #[inline]
    fn cull(&self, bounds: &Corners) -> (u32, u32) {
        let visible = self.clip_planes.iter().fold(BVec4A::TRUE, |visible, planes| visible & planes.face(bounds));
        if !visible.any() {
            return (0, 0);
        }
        let large = self.guard_planes.iter().fold(BVec4A::FALSE, |large, planes| large | planes.face(bounds));
        (visible.bitmask(), (visible & large).bitmask())
    }
}

/// A bit for each view.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Visibility {
    /// The views that may see a box.
    pub visible: u128,
    /// Those of them whose sides it may reach far beyond.
    pub large: u128,
}

impl Visibility {
    /// That of a draw without bounds.
    pub const UNBOUNDED: Self = Self { visible: u128::MAX, large: u128::MAX };
}

/// `groups` start at view 0, and are 32 at the most. A view beyond them has the default frustum.
#[inline]
pub fn cull(groups: &[FrustumGroup], bounds: &Bounds) -> Visibility {
    if bounds.is_empty() {
        return Visibility { visible: 0, large: 0 };
    }
    let corners = Corners::of(bounds);
    groups.iter().rev().fold(Visibility::UNBOUNDED, |higher, group| {
        let (visible, large) = group.cull(&corners);
        Visibility {
            visible: higher.visible << LANES | u128::from(visible),
            large: higher.large << LANES | u128::from(large),
        }
    })
}
