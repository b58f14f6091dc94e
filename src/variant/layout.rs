//! The layout of `_wva_views`, the array of `vec4` through which a pass reaches the added code.
//!
//! This is its only definition. The planner fills these structs, and the shaders read GLSL structs with the same
//! fields, which `src/glsl/build.rs` writes from them.
//!
//! | Variant | The array holds |
//! |---|---|
//! | Without a table | `Single`, and a `Transform` if it has one |
//! | With a table | The list of copies; `Table`, and a `Transform` if it has one; then each `Row`, with a `Transform` if each has its own |
//!
//! The list is all that changes from draw to draw, so it comes first, and can be set alone. Its first float is the number
//! of real instances for each of the application's, or 0 where the only copy is the first row's. Each later float holds
//! the rows of `COPIES_PER_FLOAT` copies, a byte for each, the lowest first.
//!
//! All zeros, which is how a program starts, leaves `gl_Position` and `gl_InstanceID` alone.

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
    pub struct Table {
        placing: Placing,
        /// False where the browser does all the cutting.
        cuts_edges: bool,
        /// Pixels for each unit of normalized x and y.
        pixels_per_unit: Vec2,
        /// Where the shader writes the index, the rows are consecutive viewports from this one on.
        /// Otherwise each copy has its own row.
        first_viewport: i32,
        row_count: i32,
        has_transforms: bool,
        /// Set where the shader applies the depth ranges, and so must cut at the near and far planes.
        remapped_depth: ClipDepth,
    }

    /// One viewport of a table.
    pub struct Row {
        /// As in `Single`.
        scale: Vec2,
        offset: Vec2,
        /// Pixels to the left, bottom, right and top cut: from the real viewport's centre for clip distances,
        /// and from the window's origin for `discard`.
        edges: Vec4,
        depth_scale: f32,
        depth_offset: f32,
        /// Whether this pass draws the viewport.
        is_member: bool,
        /// What `gl_ViewportIndex` starts as, for a copy that the list gives this row.
        copy_viewport: i32,
    }

    pub struct Transform {
        matrix: Mat4,
    }
}
