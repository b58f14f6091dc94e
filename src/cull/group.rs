//! Culls for four views at a time. Each vector holds one coefficient of one plane, with a lane for each view.

use std::array;

use glam::{BVec4A, Vec4};

use crate::bounds::Corners;
use crate::frustum::Plane;
use crate::{Bounds, Frustum};

const LANES: usize = 4;

/// The core builds these without SIMD and the SIMD module reads them, so both need the same memory layout.
#[repr(C, align(16))]
struct PlaneGroup {
    /// The normals are split into their positive and negative components, with 0 for the rest. So each lane picks the
    /// box's farthest corner without a branch.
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

    /// Two masks: the lanes that may see `bounds`, and the lanes among them in which it is large.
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
    /// The visible views in which the box may reach beyond the guard band.
    pub large: u128,
}

impl Visibility {
    /// A draw without bounds is visible and large in every view.
    pub const UNBOUNDED: Self = Self { visible: u128::MAX, large: u128::MAX };
}

/// `groups` starts at view 0 and has at most 32 entries. Any view beyond them has the default frustum.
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
