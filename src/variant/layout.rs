//! The layout of `_wva_views`, the array of `vec4` through which a pass reaches the added code.
//!
//! This is its only definition. The planner fills these structs, and the shaders read GLSL structs with the same
//! fields, which `src/glsl/build.rs` writes from them.
//!
//! | Variant | The array holds |
//! |---|---|
//! | Without a table | `Single`, and a `Transform` if it has one |
//! | With a table | `Table`, and a `Transform` if it has one; then each `Row`, with a `Transform` if each has its own |
//!
//! All zeros, which is how a program starts, leaves `gl_Position` and `gl_InstanceID` alone.

use crate::packing::{Mat4, Vec2, Vec4, glsl_enums, glsl_structs};

/// How many consecutive viewports `Single::members` can name: a float32 has 24 bits, and the first viewport takes 7.
pub const MEMBER_BITS: usize = 16;

glsl_enums! {
    /// What the shader moves into its viewport.
    pub enum Placing { Nothing, Shapes, WideLines, Points }

    /// The range of z in clip space, where the shader needs to know it.
    pub enum ClipDepth { Unused, NegativeOneToOne, ZeroToOne }
}

glsl_structs! {
    /// A pass with one viewport state.
    pub struct Single {
        placing: Placing,
        /// What `gl_ViewportIndex` starts as.
        copy_viewport: i32,
        /// Set where z is mirrored for a reversed depth range.
        mirrored_depth: ClipDepth,
        /// The pass's first viewport, and in the low `MEMBER_BITS` a bit for each of its viewports from that one on.
        members: i32,
        /// These two take x and y from the viewport's clip space to the real viewport's.
        scale: Vec2,
        offset: Vec2,
    }

    /// What holds for all rows of a pass.
    pub struct Table {
        placing: Placing,
        /// The real instances for each of the application's. 0 where the only copy is for viewport 0.
        copies: i32,
        /// Pixels for each unit of normalized x and y. Zero where the browser does all the cutting.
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
        /// What `gl_ViewportIndex` starts as, for the copy with this row's number.
        copy_viewport: i32,
    }

    pub struct Transform {
        matrix: Mat4,
    }
}
