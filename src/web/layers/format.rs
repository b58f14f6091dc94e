//! What copies and clears must know of internal formats.

use wva_boundary::Gl;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Floating-point or normalized colours.
    Float,
    Int,
    Unsigned,
    Depth,
    DepthStencil,
}

impl Kind {
    pub fn of(format: u32) -> Self {
        match format {
            Gl::DEPTH_COMPONENT16 | Gl::DEPTH_COMPONENT24 | Gl::DEPTH_COMPONENT32F => Self::Depth,
            Gl::DEPTH24_STENCIL8 | Gl::DEPTH32F_STENCIL8 => Self::DepthStencil,
            // In this range, signed and unsigned formats alternate.
            Gl::R8I..=Gl::RG32UI if format % 2 == Gl::R8I % 2 => Self::Int,
            Gl::R8I..=Gl::RG32UI | Gl::RGBA32UI..=Gl::RGB8UI | Gl::RGB10_A2UI => Self::Unsigned,
            Gl::RGBA32I..=Gl::RGB8I => Self::Int,
            _ => Self::Float,
        }
    }

    /// The bits, as `clear` and `blitFramebuffer` take them, of the buffers that an image of this kind has.
    pub fn buffers(self) -> u32 {
        match self {
            Self::Depth => Gl::DEPTH_BUFFER_BIT,
            Self::DepthStencil => Gl::DEPTH_BUFFER_BIT | Gl::STENCIL_BUFFER_BIT,
            _ => Gl::COLOR_BUFFER_BIT,
        }
    }
}

/// The sized format that `texImage2D` makes of an unsized one.
pub fn sized(format: u32, data_type: u32) -> u32 {
    match (format, data_type) {
        (Gl::RGBA, Gl::UNSIGNED_SHORT_4_4_4_4) => Gl::RGBA4,
        (Gl::RGBA, Gl::UNSIGNED_SHORT_5_5_5_1) => Gl::RGB5_A1,
        (Gl::RGBA, _) => Gl::RGBA8,
        (Gl::RGB, Gl::UNSIGNED_SHORT_5_6_5) => Gl::RGB565,
        (Gl::RGB, _) => Gl::RGB8,
        _ => format,
    }
}
