//! The layout of the two arrays of `vec4` through which a plan reaches the added code.
//!
//! This is their only definition. The planner fills these structs, and the shaders read GLSL structs with the same
//! fields, which `src/glsl/build.rs` writes from them.
//!
//! | Array | Holds |
//! |---|---|
//! | `_wva_views`, without a table | `Single`, and a `Transform` if the variant has one |
//! | `_wva_views`, with a table | The list of copies; `TablePass`; and a `Transform` if all rows share one |
//! | `_wva_table` | Each `Row`, followed by a `Transform` if each has its own |
//!
//! `_wva_views` lies in the default uniform block, and holds what changes from one real draw to the next. `_wva_table`
//! lies in a uniform block, and serves all passes of a plan. A program without room for that block has the table at the
//! end of `_wva_views`, where each pass sets it. Viewport `n` has row `n` modulo the number of rows.
//!
//! The list changes most often, so it comes first, and can be set alone. The low byte of its first float is the number
//! of real instances for each of the application's, or 0 where the only copy is viewport 0's. The next byte is the
//! `Row::pass` of the rows that the draw may reach. Each later float holds the viewports of `COPIES_PER_FLOAT` copies, a
//! byte for each, the lowest first.
//!
//! All zeros in `_wva_views`, which is how a program starts, leaves `gl_Position` and `gl_InstanceID` alone.

use crate::packing::{Mat4, Vec2, Vec4, glsl_enums, glsl_structs};

/// How many consecutive viewports `Single::members` can name: a float32 has 24 bits, and the first viewport takes 7.
pub const MEMBER_BITS: usize = 16;
pub const COPIES_PER_FLOAT: usize = 3;

/// The vectors that a list of `copies` takes.
pub const fn list_vectors(copies: usize) -> usize {
    (1 + copies.div_ceil(COPIES_PER_FLOAT)).div_ceil(4)
}

/// The constants that a shader may `#include`.
pub const CONSTANTS: [(&str, usize); 2] = [("MEMBER_BITS", MEMBER_BITS), ("COPIES_PER_FLOAT", COPIES_PER_FLOAT)];

glsl_enums! {
    /// What the shader moves into its viewport.
    pub enum Placing { Nothing, Shapes, WideLines, Points }

    /// The range of z in clip space, where the shader needs to know it.
    pub enum ClipDepth { Unused, NegativeOneToOne, ZeroToOne }
}

glsl_structs! {
    /// A pass with one viewport state. Between viewports of one size, only the first vector changes.
    pub struct Single {
        /// This and `scale` take x and y from the viewport's clip space to the real viewport's.
        offset: Vec2,
        /// What `gl_ViewportIndex` starts as.
        copy_viewport: i32,
        /// The pass's first viewport, and in the low `MEMBER_BITS` a bit for each of its viewports from that one on.
        members: i32,
        scale: Vec2,
        placing: Placing,
        /// Set where z is mirrored for a reversed depth range.
        mirrored_depth: ClipDepth,
    }

    /// What holds for all rows of a pass.
    pub struct TablePass {
        placing: Placing,
        /// False where the browser does all the cutting.
        cuts_edges: bool,
        has_transforms: bool,
        /// Set where the shader applies the depth ranges, and so must cut at the near and far planes.
        remapped_depth: ClipDepth,
    }

    /// One viewport of a table.
    pub struct Row {
        /// As in `Single`.
        scale: Vec2,
        offset: Vec2,
        /// The distances to the cuts at the least x and y, and then at the greatest. For clip distances they are from
        /// the real viewport's centre, in its normalized coordinates. For `discard` they are from the window's origin,
        /// in pixels.
        edges: Vec4,
        depth_scale: f32,
        depth_offset: f32,
        viewport: i32,
        /// Names the passes that draw this viewport, for a shader that writes the index. It is 0 if none does.
        pass: i32,
    }

    pub struct Transform {
        matrix: Mat4,
    }
}
