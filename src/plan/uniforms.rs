//! Fills `_wva_views` for a pass. `wva_variant::layout` defines the structs.

use glam::DVec2;
use wva_state::ViewportSet;
use wva_variant::layout::{
    COPIES_PER_FLOAT, ClipDepth, MEMBER_BITS, Placing, Row, Single, Table, Transform, list_vectors,
};
use wva_variant::{Matrices, Method, Packed, Routing, VariantKey};

use crate::Primitive;
use crate::layout::Layout;

const BEYOND_ANY_SURFACE: [f32; 4] = [1e6; 4];

/// How many zeros leave vertices alone. The shader reads no further than the first row then.
pub fn neutral_length(variant: VariantKey) -> usize {
    4 * (variant.header_vectors() + if variant.has_table() { variant.row_vectors() } else { 0 })
}

/// The start of a table's uniforms: which of its pass's copies one real draw makes.
pub struct CopyList {
    floats: [f32; 4 * list_vectors(ViewportSet::CAPACITY)],
    length: usize,
}

impl CopyList {
    pub fn new(of_pass: ViewportSet, made: ViewportSet) -> Self {
        let (mut floats, mut count) = ([0.0; 4 * list_vectors(ViewportSet::CAPACITY)], 0);
        // Without a broadcast, the shader is spared the division.
        let mut left =
            if of_pass == ViewportSet::ONLY_FIRST { ViewportSet::default() } else { of_pass.intersection(made) };
        while !left.is_empty() {
            let row = of_pass.count_below(left);
            floats[1 + count / COPIES_PER_FLOAT] += (row << (8 * (count % COPIES_PER_FLOAT))) as f32;
            (left, count) = (left.without(left.lowest()), count + 1);
        }
        floats[0] = count as f32;
        Self { floats, length: 4 * list_vectors(count) }
    }

    /// Whole vectors.
    pub fn floats(&self) -> &[f32] {
        &self.floats[..self.length]
    }
}

fn floats(vector: DVec2) -> [f32; 2] {
    vector.as_vec2().to_array()
}

fn pack_transform(out: &mut Vec<f32>, layout: &Layout, index: usize, place: Matrices) {
    if layout.request.variant.matrices == place {
        Transform { matrix: layout.viewport(index).transform.to_cols_array() }.pack(out);
    }
}

fn clip_depth(layout: &Layout, is_needed: bool) -> ClipDepth {
    match (is_needed, layout.request.volume.zero_to_one) {
        (false, _) => ClipDepth::Unused,
        (true, false) => ClipDepth::NegativeOneToOne,
        (true, true) => ClipDepth::ZeroToOne,
    }
}

/// `copies` are the viewports that `gl_ViewportIndex` starts as.
pub(crate) fn write(out: &mut Vec<f32>, layout: &Layout, copies: ViewportSet) {
    let placing = match layout.request.primitive {
        Primitive::Points { .. } => Placing::Points,
        primitive if primitive.is_wide_lines() => Placing::WideLines,
        _ => Placing::Shapes,
    };
    if layout.request.variant.has_table() {
        return write_table(out, layout, copies, placing);
    }
    let leader = layout.leader;
    let (scale, offset) = layout.placement(leader);
    let members = layout.members.iter().fold(leader << MEMBER_BITS, |bits, index| bits | 1 << (index - leader));
    let single = Single {
        placing,
        copy_viewport: copies.first().unwrap_or(0) as i32,
        mirrored_depth: clip_depth(layout, layout.depth_mapping(leader).0 < 0.0),
        members: members as i32,
        scale: floats(scale),
        offset: floats(offset),
    };
    single.pack(out);
    pack_transform(out, layout, leader, Matrices::One);
}

fn write_table(out: &mut Vec<f32>, layout: &Layout, copies: ViewportSet, placing: Placing) {
    let Layout { members, leader, request, .. } = *layout;
    let rows = match request.variant.routing {
        Routing::Index => ViewportSet::below(members.end()).without(ViewportSet::below(leader)),
        Routing::Given | Routing::Mask => members,
    };
    let origin = if request.variant.method == Method::Clip { layout.frame.rect.centre() } else { DVec2::ZERO };
    let table = Table {
        placing,
        cuts_edges: layout.cut(leader).is_some(),
        pixels_per_unit: floats(layout.pixels_per_unit()),
        first_viewport: leader as i32,
        row_count: rows.count() as i32,
        has_transforms: members.iter().any(|index| layout.viewport(index).has_transform()),
        remapped_depth: clip_depth(layout, layout.frame.remaps_depth),
    };
    // Each draw fills its own list in.
    out.resize(out.len() + 4 * request.variant.list_vectors(), 0.0);
    table.pack(out);
    pack_transform(out, layout, leader, Matrices::One);

    let (mut row_indices, mut copy_indices) = (rows.iter(), copies.iter());
    for _ in 0..rows.count().max(copies.count()) {
        let index = row_indices.next().unwrap_or(leader);
        let (scale, offset) = layout.placement(index);
        let (depth_scale, depth_offset) = layout.depth_mapping(index);
        let edges = layout.cut(index).map_or(BEYOND_ANY_SURFACE, |cut| {
            let ([left, bottom], [right, top]) = (floats(origin - cut.min), floats(cut.max - origin));
            [left, bottom, right, top]
        });
        let row = Row {
            scale: floats(scale),
            offset: floats(offset),
            edges,
            depth_scale: depth_scale as f32,
            depth_offset: depth_offset as f32,
            is_member: members.contains(index),
            copy_viewport: copy_indices.next().unwrap_or(0) as i32,
        };
        row.pack(out);
        pack_transform(out, layout, index, Matrices::EachRow);
    }
}
