//! The context's limits on layered framebuffers, and the validation of `framebufferTexture` against them.

use std::ops::Range;

use wva_boundary::{Gl, RawContext};
use wva_state::error::BadCall;

/// OpenGL has names for this many colour attachments.
const NAMED_COLOURS: u32 = 32;

#[derive(Clone, Copy)]
pub struct Limits {
    colours: u32,
    pub draw_buffers: u32,
    size_2d: u32,
    size_3d: u32,
    size_of_cube: u32,
    pub page_size: [u32; 2],
}

impl Limits {
    pub fn query(gl: &RawContext) -> Self {
        let (size_2d, [width, height, ..]) = (gl.number(Gl::MAX_TEXTURE_SIZE), gl.numbers(Gl::MAX_VIEWPORT_DIMS));
        Self {
            colours: gl.number(Gl::MAX_COLOR_ATTACHMENTS),
            draw_buffers: gl.number(Gl::MAX_DRAW_BUFFERS),
            size_2d,
            size_3d: gl.number(Gl::MAX_3D_TEXTURE_SIZE),
            size_of_cube: gl.number(Gl::MAX_CUBE_MAP_TEXTURE_SIZE),
            page_size: [width, height].map(|limit| size_2d.min(limit as u32)),
        }
    }

    pub fn colour_points(self) -> Range<u32> {
        Gl::COLOR_ATTACHMENT0..Gl::COLOR_ATTACHMENT0 + self.colours
    }

    pub fn validate_point(self, point: u32) -> Result<(), BadCall> {
        match point {
            Gl::DEPTH_ATTACHMENT | Gl::STENCIL_ATTACHMENT | Gl::DEPTH_STENCIL_ATTACHMENT => Ok(()),
            _ if self.colour_points().contains(&point) => Ok(()),
            _ if point.wrapping_sub(Gl::COLOR_ATTACHMENT0) < NAMED_COLOURS => {
                Err(BadCall::NoSuchAttachment { limit: self.colours })
            }
            value => Err(BadCall::UnknownEnum { name: "attachment", value, allowed: "an attachment point" }),
        }
    }

    pub fn validate_level(self, texture_target: u32, level: i32) -> Result<u32, BadCall> {
        let max_size = match texture_target {
            Gl::TEXTURE_3D => self.size_3d,
            Gl::TEXTURE_CUBE_MAP => self.size_of_cube,
            _ => self.size_2d,
        };
        let last = max_size.max(1).ilog2();
        u32::try_from(level).ok().filter(|&level| level <= last).ok_or(BadCall::NoSuchLevel { level, last })
    }
}
