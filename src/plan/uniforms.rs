//! Fills `_wva_list`, `_wva_views` and `_wva_table`. `wva_variant::layout` defines the structs.

use std::ops::Range;

use glam::DVec2;
use wva_state::ViewportSet;
use wva_variant::layout::{
    Broadcast, ClipDepth, Layers, ListHeader, MEMBER_BITS, PASS_BITS, Placing, Row, Single, Transform, list_vectors,
};
use wva_variant::{Matrices, Method, Packed, Routing, VariantKey};

use crate::Primitive;
use crate::layout::Layout;

const DISTANT_EDGES: [f32; 4] = [1e6; 4];

/// How many floats at the start of `_wva_views` must be zero for the shader to leave vertices alone. With a table, a neutral
/// list header does that, but the fragment shader must not get the tiles of an earlier draw.
pub fn neutral_length(variant: VariantKey) -> usize {
    match variant.method {
        _ if variant.has_broadcast_vector() || variant.knows_layers() => 4 * variant.header_vectors(),
        Method::Replay => Single::FLOATS,
        _ => 0,
    }
}

/// Calls `push` with each `uint` of `_wva_list`, for a real draw that makes `copies`. It pads the list to whole
/// vectors.
#[inline]
pub fn write_list(header: ListHeader, copies: ViewportSet, mut push: impl FnMut(u32)) {
    let (count, mut left) = (copies.count(), copies);
    push(ListHeader { copies: count as u8, ..header }.to_bits());
    for _ in 1..4 * list_vectors(count) {
        let mut bytes = 0;
        if !left.is_empty() {
            // Each iteration does the same work, as a branch on the length of the list would often be mispredicted.
            for shift in [0, 8, 16, 24] {
                bytes |= (left.pop_lowest() as u32) << shift;
            }
        }
        push(bytes);
    }
}

fn floats(vector: DVec2) -> [f32; 2] {
    vector.as_vec2().to_array()
}

fn pack_transform(out: &mut Vec<f32>, layout: &Layout, index: usize, place: Matrices) {
    if layout.request.variant.has_transform_in(place) {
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

fn placing(layout: &Layout) -> Placing {
    match layout.request.primitive {
        Primitive::Points { .. } => Placing::Points,
        primitive if primitive.is_wide_lines() => Placing::WideLines,
        _ => Placing::Shapes,
    }
}

/// Leaves `copies` at 0, as each real draw fills in its own number.
pub(crate) fn list_header(layout: &Layout) -> ListHeader {
    ListHeader {
        copies: 0,
        pass: layout.pass_id(),
        placing: placing(layout),
        remapped_depth: clip_depth(layout, layout.bounding.remaps_depth),
        cuts_edges: layout.cut(layout.first_member).is_some(),
        has_transforms: layout.members.iter().any(|index| layout.viewport(index).has_transform()),
        reads_uniforms: layout.request.reads_uniforms,
    }
}

/// Appends a pass's `_wva_views`. Without a table, `gl_ViewportIndex` starts as the first of `copies`.
pub(crate) fn write_views(out: &mut Vec<f32>, layout: &Layout, copies: ViewportSet, layers: Range<u32>) {
    let variant = layout.request.variant;
    if !variant.has_table() {
        single(layout, copies).pack(out);
    }
    pack_transform(out, layout, layout.first_member, Matrices::One);
    if variant.knows_layers() {
        layers_of_pass(layout, layers).pack(out);
    }
    if variant.has_broadcast_vector() {
        Broadcast { reads_uniforms: layout.request.reads_uniforms, padding: [0.0; 3] }.pack(out);
    }
    if layout.request.has_uniforms_in_passes() {
        let values = layout.state.uniforms.of_viewport(copies.first().unwrap_or(0), variant.uniform_vectors);
        values.for_each(|value| out.extend_from_slice(value));
    }
    if variant.has_table() && !variant.in_block {
        write_rows(out, out.len(), layout);
    }
}

fn single(layout: &Layout, copies: ViewportSet) -> Single {
    let first_member = layout.first_member;
    let (scale, offset) = layout.placement(first_member);
    let members =
        layout.members.iter().fold(first_member << MEMBER_BITS, |bits, index| bits | 1 << (index - first_member));
    Single {
        placing: placing(layout),
        copy_viewport: copies.first().unwrap_or(0) as i32,
        mirrored_depth: clip_depth(layout, layout.depth_mapping(first_member).0 < 0.0),
        members: members as i32,
        scale: floats(scale),
        offset: floats(offset),
    }
}

fn layers_of_pass(layout: &Layout, layers: Range<u32>) -> Layers {
    let tiles = layout.request.tiles();
    let stride = tiles.map_or(DVec2::ZERO, |tiles| DVec2::from(tiles.stride().map(f64::from)));
    Layers {
        stride: floats(stride),
        step: floats(layout.request.spanned_page().map_or(DVec2::ZERO, |_| stride / layout.pixels_per_unit())),
        columns: tiles.map_or(0, |tiles| tiles.columns() as i32),
        first_on_page: tiles.map_or(0, |tiles| tiles.layers_on(tiles.page_of(layers.start)).start as i32),
        first: layers.start as i32,
        end: layers.end as i32,
        of_viewport: layout.layer(layout.first_member),
        padding: [0.0; 3],
    }
}

/// Writes what a pass reads of the uniform block.
pub(crate) fn write_block(out: &mut Vec<f32>, layout: &Layout) {
    if layout.request.variant.has_table() {
        return write_rows(out, 0, layout);
    }
    let at = layout.first_member * Transform::FLOATS;
    out.resize(out.len().max(at + Transform::FLOATS), 0.0);
    layout.viewport(layout.first_member).transform.write_cols_to_slice(&mut out[at..]);
}

/// Writes the members' rows into the table that starts at `out[start]`, and grows `out` as far as a shader may read.
fn write_rows(out: &mut Vec<f32>, start: usize, layout: &Layout) {
    let variant = layout.request.variant;
    let (stride, mut packed) = (4 * variant.row_vectors(), Vec::new());
    if variant.routing == Routing::Index {
        // The shader may name any viewport, and must not find a row of an earlier plan there.
        out.resize(start + 4 * variant.table_vectors(), 0.0);
    }
    for index in layout.members.iter() {
        packed.clear();
        row(layout, index).pack(&mut packed);
        pack_transform(&mut packed, layout, index, Matrices::EachRow);
        let at = start + stride * (index % usize::from(variant.rows));
        out.resize(out.len().max(at + stride), 0.0);
        out[at..at + stride].copy_from_slice(&packed);
    }
}

fn row(layout: &Layout, index: usize) -> Row {
    let (scale, offset) = layout.placement(index);
    let (depth_scale, depth_offset) = layout.depth_mapping(index);
    let edges = layout.cut(index).map_or(DISTANT_EDGES, |cut| {
        let (origin, unit) = match layout.request.variant.method {
            Method::Clip => (layout.bounding.rect.centre(), layout.pixels_per_unit()),
            _ => (DVec2::ZERO, DVec2::ONE),
        };
        // With an upper-left origin, the smallest y in the window is the greatest in clip space.
        let (a, b) = ((cut.min - origin) / unit, (cut.max - origin) / unit);
        let (least, greatest) = if unit.y < 0.0 { (a.with_y(b.y), b.with_y(a.y)) } else { (a, b) };
        let ([left, bottom], [right, top]) = (floats(-least), floats(greatest));
        [left, bottom, right, top]
    });
    let layer = if layout.request.variant.knows_layers() { layout.layer(index) } else { 0 };
    Row {
        scale: floats(scale),
        offset: floats(offset),
        edges,
        depth_scale: depth_scale as f32,
        depth_offset: depth_offset as f32,
        viewport: index as i32,
        pass: layer << PASS_BITS | i32::from(layout.pass_id()),
    }
}
