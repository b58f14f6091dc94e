//! The rasterizer state that a real draw sets.

/// A scissor that lets no fragment through.
pub const EMPTY_SCISSOR: Option<[i32; 4]> = Some([0; 4]);

/// The fixed-function state of one real draw.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Raster {
    pub viewport: [i32; 4],
    pub scissor: Option<[i32; 4]>,
    pub depth_range: [f32; 2],
    /// A bit for each clip distance to enable. Only `Method::Clip` has any.
    pub clip_distances: u8,
    /// The page of `Tiles` to draw on, if the framebuffer is layered.
    pub page: u32,
}
