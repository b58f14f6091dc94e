//! Fills `_wva_views` and `_wva_table`. `wva_variant::layout` defines the structs.

use glam::DVec2;
use wva_state::ViewportSet;
use wva_variant::layout::{COPIES_PER_FLOAT, ClipDepth, MEMBER_BITS, Placing, Row, Single, TablePass, Transform};
use wva_variant::{Matrices, Method, Packed, Routing, VariantKey};

use crate::layout::Layout;
use crate::{Pass, Primitive};

const BEYOND_ANY_SURFACE: [f32; 4] = [1e6; 4];

/// How many zeros at the start of `_wva_views` leave vertices alone. Without a list, the only row names the viewport.
pub fn neutral_length(variant: VariantKey) -> usize {
    4 * if variant.has_list() { variant.header_vectors() } else { variant.vector_count() }
}

/// Gives `push` each float of the list for a real draw that makes these `copies` of `pass`, up to the last copy's.
pub fn write_list(pass: &Pass, copies: ViewportSet, mut push: impl FnMut(f32)) {
    // Without a broadcast, the shader is spared the division.
    let copies = if pass.copies == ViewportSet::ONLY_FIRST { ViewportSet::default() } else { copies };
    push((copies.count() as u32 | u32::from(pass.number) << 8) as f32);
    let (mut bytes, mut count) = (0, 0);
    for index in copies.iter() {
        bytes |= (index as u32) << (8 * count);
        count += 1;
        if count == COPIES_PER_FLOAT {
            push(bytes as f32);
            (bytes, count) = (0, 0);
        }
    }
    if count > 0 {
        push(bytes as f32);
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

/// Appends a pass's `_wva_views`. `copies` are the viewports that `gl_ViewportIndex` starts as.
pub(crate) fn write(out: &mut Vec<f32>, layout: &Layout, copies: ViewportSet) {
    let placing = match layout.request.primitive {
        Primitive::Points { .. } => Placing::Points,
        primitive if primitive.is_wide_lines() => Placing::WideLines,
        _ => Placing::Shapes,
    };
    if layout.request.variant.has_table() {
        return write_table_pass(out, layout, placing);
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

fn write_table_pass(out: &mut Vec<f32>, layout: &Layout, placing: Placing) {
    let Layout { members, leader, request, .. } = *layout;
    let pass = TablePass {
        placing,
        cuts_edges: layout.cut(leader).is_some(),
        has_transforms: members.iter().any(|index| layout.viewport(index).has_transform()),
        remapped_depth: clip_depth(layout, layout.frame.remaps_depth),
    };
    // Each draw fills its own list in.
    out.resize(out.len() + 4 * request.variant.list_vectors(), 0.0);
    pass.pack(out);
    pack_transform(out, layout, leader, Matrices::One);
    if !request.variant.in_block {
        write_rows(out, out.len(), layout);
    }
}

/// Writes the members' rows into the table that starts at `out[start]`, and grows `out` as far as a shader may read.
pub(crate) fn write_rows(out: &mut Vec<f32>, start: usize, layout: &Layout) {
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
    let edges = layout.cut(index).map_or(BEYOND_ANY_SURFACE, |cut| {
        let (origin, unit) = match layout.request.variant.method {
            Method::Clip => (layout.frame.rect.centre(), layout.pixels_per_unit()),
            _ => (DVec2::ZERO, DVec2::ONE),
        };
        // Under an upper left origin, the window's least y is the greatest in clip space.
        let (a, b) = ((cut.min - origin) / unit, (cut.max - origin) / unit);
        let (least, greatest) = if unit.y < 0.0 { (a.with_y(b.y), b.with_y(a.y)) } else { (a, b) };
        let ([left, bottom], [right, top]) = (floats(-least), floats(greatest));
        [left, bottom, right, top]
    });
    Row {
        scale: floats(scale),
        offset: floats(offset),
        edges,
        depth_scale: depth_scale as f32,
        depth_offset: depth_offset as f32,
        viewport: index as i32,
        pass: layout.number().into(),
    }
}
