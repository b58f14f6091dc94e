//! The state of one viewport index, and the parameter names by which it is set and queried.

use glam::Mat4;

use crate::error::BadCall;

/// The state of one index. Rectangles are `[x, y, width, height]`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Viewport {
    pub rect: [f32; 4],
    pub scissor_box: [i32; 4],
    pub scissor_test: bool,
    pub depth_range: [f64; 2],
    /// Applied to `gl_Position` before clipping.
    pub transform: Mat4,
    /// The layer of a layered framebuffer that it draws to, unless the shader writes `gl_Layer`.
    pub layer: u32,
}

impl Viewport {
    pub fn scissor(&self) -> Option<[i32; 4]> {
        self.scissor_test.then_some(self.scissor_box)
    }

    /// The depth range in float32, as WebGL and shaders hold it.
    pub fn float_depth_range(&self) -> [f32; 2] {
        self.depth_range.map(|depth| depth as f32)
    }

    /// Whether near equals far.
    pub fn has_constant_depth(&self) -> bool {
        let [near, far] = self.float_depth_range();
        near == far
    }

    pub fn has_transform(&self) -> bool {
        self.transform != Mat4::IDENTITY
    }

    /// Whether a primitive gives the same fragments in both viewports.
    pub fn draws_like(&self, other: &Self) -> bool {
        self.rect == other.rect
            && self.scissor() == other.scissor()
            && self.depth_range == other.depth_range
            && self.transform == other.transform
            && self.layer == other.layer
    }

    /// The values of `property`, padded with zeros.
    pub fn get(&self, property: Property) -> [f64; 4] {
        match property {
            Property::Viewport => self.rect.map(f64::from),
            Property::ScissorBox => self.scissor_box.map(f64::from),
            Property::DepthRange => [self.depth_range[0], self.depth_range[1], 0.0, 0.0],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Property {
    Viewport = 0x0BA2,
    ScissorBox = 0x0C10,
    DepthRange = 0x0B70,
}

impl Property {
    pub const ALL: [Self; 3] = [Self::Viewport, Self::ScissorBox, Self::DepthRange];

    pub fn from_pname(pname: u32) -> Result<Self, BadCall> {
        let unknown =
            BadCall::UnknownEnum { name: "pname", value: pname, allowed: "VIEWPORT, SCISSOR_BOX or DEPTH_RANGE" };
        Self::ALL.into_iter().find(|&property| property as u32 == pname).ok_or(unknown)
    }

    pub fn components(self) -> &'static [&'static str] {
        match self {
            Self::Viewport | Self::ScissorBox => &["x", "y", "width", "height"],
            Self::DepthRange => &["near", "far"],
        }
    }
}
