//! The layout of the three uniform arrays through which a plan reaches the added code.
//!
//! This file is their only definition. The planner fills these structs, and the shaders read GLSL structs with the same
//! fields, which `src/glsl/build.rs` generates from them.
//!
//! | Array | Lies in | Without a table | With a table |
//! |---|---|---|---|
//! | `uvec4 _wva_list[]` | The default block | | `ListHeader`, and then each copy's viewport |
//! | `vec4 _wva_views[]` | The default block | `Single` | |
//! | `vec4 _wva_table[]` | A uniform block | Each viewport's `Transform` | Each `Row`, with its `Transform` |
//!
//! The default block holds only what changes from one real draw to the next, and the uniform block serves all passes of
//! a plan. A program without the uniform block keeps the current pass's data at the end of `_wva_views` instead: first
//! a `Transform`, if all viewports share one, and then any rows. Viewport `n` has row `n` modulo the number of rows.
//!
//! A program that knows its layers has a `Layers` in `_wva_views`, after any `Single` and `Transform`.
//!
//! A program with viewport uniforms and no table has a `Broadcast` after all of those. The values of
//! all viewports lie in the uniform block, after the room for a whole table. A program without that block has no table,
//! and `_wva_views` ends with the values of the current pass's viewport.
//!
//! Each viewport in the list takes one byte, starting from the low byte of each `uint`. A newly linked program has all
//! zeros in its default block, which leaves `gl_Position` and `gl_InstanceID` unchanged.

use crate::packing::{Mat4, Packed, Vec2, Vec3, Vec4, glsl_enums, glsl_structs};

/// How many consecutive viewports `Single::members` can name: a float32 has 24 bits, and the first viewport takes 7.
pub const MEMBER_BITS: usize = 16;

/// How many bits of `Row::pass` name the pass. That leaves 16 bits of a float32 for the layer.
pub const PASS_BITS: usize = 8;

/// How many `uvec4`s a list of `copies` viewports takes.
pub const fn list_vectors(copies: usize) -> usize {
    (size_of::<u32>() + copies).div_ceil(size_of::<[u32; 4]>())
}

/// How many vectors the uniform block has, with viewport uniforms that take `uniform_vectors` for each viewport.
pub const fn block_vectors(viewport_count: usize, uniform_vectors: u8) -> usize {
    viewport_count * (Row::VECTORS + Transform::VECTORS + uniform_vectors as usize)
}

/// The constants that a shader may `#include`.
pub const CONSTANTS: [(&str, usize); 2] = [("MEMBER_BITS", MEMBER_BITS), ("PASS_BITS", PASS_BITS)];

/// The settings that all copies of a real draw share. They take the list's first `uint`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ListHeader {
    /// The number of real instances for each of the application's instances. 0 counts as 1.
    pub copies: u8,
    /// The `Row::pass` of the rows that the draw may reach.
    pub pass: u8,
    pub placing: Placing,
    /// Set where the shader applies the depth ranges, and so must cut at the near and far planes.
    pub remapped_depth: ClipDepth,
    /// False where the browser does all the cutting.
    pub cuts_edges: bool,
    pub has_transforms: bool,
    /// As in `Broadcast`.
    pub reads_uniforms: bool,
}

impl ListHeader {
    pub const NEUTRAL: Self = Self {
        copies: 0,
        pass: 0,
        placing: Placing::Nothing,
        remapped_depth: ClipDepth::Unused,
        cuts_edges: false,
        has_transforms: false,
        reads_uniforms: false,
    };
    /// Each field's name, GLSL type and number of bits, from the lowest bit on.
    pub const FIELDS: [(&str, &str, u32); 7] = [
        ("copies", "int", 8),
        ("pass", "int", 8),
        ("placing", "int", 2),
        ("remapped_depth", "int", 2),
        ("cuts_edges", "bool", 1),
        ("has_transforms", "bool", 1),
        ("reads_uniforms", "bool", 1),
    ];

    #[inline]
    pub fn to_bits(self) -> u32 {
        let Self { copies, pass, placing, remapped_depth, cuts_edges, has_transforms, reads_uniforms } = self;
        let values = [
            copies,
            pass,
            placing as u8,
            remapped_depth as u8,
            cuts_edges.into(),
            has_transforms.into(),
            reads_uniforms.into(),
        ];
        values
            .into_iter()
            .zip(Self::FIELDS)
            .rev()
            .fold(0, |bits, (value, (.., width))| bits << width | u32::from(value))
    }
}

glsl_enums! {
    /// The kind of primitive that the shader moves into its viewport. `Shapes` are triangles and thin lines.
    pub enum Placing { Nothing, Shapes, WideLines, Points }

    /// The range of z in clip space, where the shader needs to know it.
    pub enum ClipDepth { Unused, NegativeOneToOne, ZeroToOne }
}

glsl_structs! {
    /// The uniforms of a pass with one viewport state. Between viewports of equal size, only the first vector changes.
    pub struct Single {
        /// This and `scale` take x and y from the viewport's clip space to the real viewport's.
        offset: Vec2,
        /// What `gl_ViewportIndex` starts as.
        copy_viewport: i32,
        /// The low `MEMBER_BITS` are a mask of the pass's viewports, counted from the first. The bits above them hold
        /// the index of that first viewport.
        members: i32,
        scale: Vec2,
        placing: Placing,
        /// Set where z is mirrored for a reversed depth range.
        mirrored_depth: ClipDepth,
    }

    pub struct Broadcast {
        /// Whether viewport uniforms have the values of the copy's viewport, rather than the application's own.
        reads_uniforms: bool,
        padding: Vec3,
    }

    /// The layers of a pass, and where their tiles lie. All is zero for a framebuffer without layers.
    pub struct Layers {
        /// The distance between neighbouring tiles, in pixels.
        stride: Vec2,
        /// The same in the real viewport's normalized coordinates, if the pass spans a page. Otherwise it is zero.
        step: Vec2,
        columns: i32,
        /// The layer whose tile lies at the page's origin.
        first_on_page: i32,
        /// The pass draws the layers from `first` on, and below `end`.
        first: i32,
        end: i32,
        /// The viewports' own layer, for a variant without a table.
        of_viewport: i32,
        padding: Vec3,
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
        /// For a shader that writes the index: the `ListHeader::pass` of the passes that draw this viewport, or 0 if
        /// none does. In a program that knows its layers, the bits above `PASS_BITS` hold the viewport's layer.
        pass: i32,
    }

    pub struct Transform {
        matrix: Mat4,
    }
}
