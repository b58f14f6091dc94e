//! Does what the injected shader and the browser do with a real draw.

use glam::Mat4;
use wva_plan::uniforms::write_list;
use wva_plan::{Plan, Request, Step};
use wva_variant::layout::{ClipDepth, ListHeader, MEMBER_BITS, Placing, Row, Single, Transform};
use wva_variant::{Matrices, Method, Packed, Routing};

pub struct Fragment {
    pub viewport: usize,
    /// Normalized x and y in that viewport.
    pub place: [f64; 2],
    /// For a normalized z of 0.5.
    pub depth: f64,
    pub real_depth_range: [f64; 2],
    pub transform: Mat4,
}

pub fn covers(rect: [f64; 4], point: [f64; 2]) -> bool {
    (0..2).all(|axis| rect[axis] <= point[axis] && point[axis] < rect[axis] + rect[axis + 2])
}

/// Panics on a read past the plan's uniforms, where a shader would find values left by an earlier draw.
fn read<T: Packed>(uniforms: &[f32], vector: usize) -> T {
    T::unpack(&mut &uniforms[4 * vector..])
}

fn read_matrix(uniforms: &[f32], vector: usize) -> Mat4 {
    Mat4::from_cols_array(&read::<Transform>(uniforms, vector).matrix)
}

/// One field of `_wva_readListHeader(bits)`.
fn header_field(mut bits: u32, wanted: &str) -> u32 {
    for (name, _, width) in ListHeader::FIELDS {
        if name == wanted {
            return bits & ((1 << width) - 1);
        }
        bits >>= width;
    }
    panic!("the header has no {wanted}")
}

/// The fragments at `pixel` of a primitive without edges. `write` gives a copy's index after the user's code.
pub fn run_step(
    plan: &Plan,
    step: &Step,
    request: Request,
    viewport_count: usize,
    write: &dyn Fn(usize) -> usize,
    pixel: [f64; 2],
) -> Vec<Fragment> {
    let Request { variant, volume, .. } = request;
    let pass = &plan.passes()[step.pass];
    let (views, mut list) = (plan.uniforms(pass), Vec::new());
    if variant.has_table() {
        write_list(pass.header, step.copies, |word| list.push(word));
    } else {
        assert_eq!(step.copies.count(), 1);
    }
    let block_vectors = match (variant.in_block, variant.has_table()) {
        (false, _) => 0,
        (true, false) => viewport_count * Transform::VECTORS,
        (true, true) => variant.table_vectors(),
    };
    // Each array must fit the length with which the shader declares it.
    assert!(list.len() <= 4 * variant.list_vectors());
    assert!(views.len() <= 4 * variant.views_vectors());
    assert!(plan.table().len() <= 4 * block_vectors);
    let (table, first_row) = if variant.in_block { (plan.table(), 0) } else { (views, variant.header_vectors()) };
    let real_viewport = step.raster.viewport.map(f64::from);
    let directions = [1.0, if volume.y_down { -1.0 } else { 1.0 }];
    let normalized = [0, 1]
        .map(|axis| ((pixel[axis] - real_viewport[axis]) / real_viewport[axis + 2] * 2.0 - 1.0) * directions[axis]);

    let run_copy = |instance: usize| {
        let viewport;
        let (mut scale, mut offset, mut z, mut transform) = ([1.0; 2], [0.0; 2], 0.5, Mat4::IDENTITY);
        if variant.has_table() {
            let header = |name| header_field(list[0], name);
            let copies = header("copies") as usize;
            assert_eq!(copies.max(1), step.copies.count());
            let place = 4 + if variant.has_copies() && copies > 1 { instance % copies } else { 0 };
            viewport = write((list[place >> 2] >> (8 * (place & 3)) & 255) as usize);
            if header("placing") == Placing::Nothing as u32 {
                // The shader would cut by a row that the plan has not written.
                assert_eq!([header("cuts_edges"), header("remapped_depth")], [0; 2]);
            } else {
                let row_start = first_row + variant.row_vectors() * (viewport % usize::from(variant.rows));
                let row: Row = read(table, row_start);
                let is_member = (row.viewport, row.pass) == (viewport as i32, header("pass") as i32);
                (variant.routing != Routing::Index || is_member).then_some(())?;
                let (cuts, discards) = (row.edges.map(f64::from), variant.method == Method::Discard);
                let from = if discards { pixel } else { normalized };
                let is_inside = (0..2).all(|axis| cuts[axis] + from[axis] >= 0.0 && cuts[axis + 2] - from[axis] >= 0.0);
                let is_cut = header("cuts_edges") == 1 && (discards || step.raster.clip_distances != 0);
                (is_inside || !is_cut).then_some(())?;
                (scale, offset, z) =
                    (row.scale, row.offset, 0.5 * f64::from(row.depth_scale) + f64::from(row.depth_offset));
                if header("has_transforms") == 1 && variant.has_transform_in(Matrices::One) {
                    transform = read_matrix(views, 0);
                }
                if header("has_transforms") == 1 && variant.matrices == Matrices::EachRow {
                    transform = read_matrix(table, row_start + Row::VECTORS);
                }
            }
        } else {
            let single: Single = read(views, 0);
            viewport = write(single.copy_viewport as usize);
            if single.placing != Placing::Nothing {
                let leader = single.members as usize >> MEMBER_BITS;
                let bit = viewport.wrapping_sub(leader);
                let is_member = bit < MEMBER_BITS && single.members >> bit & 1 == 1;
                (variant.routing != Routing::Index || is_member).then_some(())?;
                (scale, offset) = (single.scale, single.offset);
                z = match single.mirrored_depth {
                    ClipDepth::Unused => 0.5,
                    ClipDepth::NegativeOneToOne => -0.5,
                    ClipDepth::ZeroToOne => 1.0 - 0.5,
                };
                if variant.has_transform_in(Matrices::One) {
                    transform = read_matrix(views, Single::VECTORS);
                }
                if variant.in_block {
                    transform = read_matrix(table, leader * Transform::VECTORS) * transform;
                }
            }
        }
        let [near, far] = step.raster.depth_range.map(f64::from);
        let place = [0, 1].map(|axis| (normalized[axis] - f64::from(offset[axis])) / f64::from(scale[axis]));
        let share = if volume.zero_to_one { z } else { (z + 1.0) / 2.0 };
        Some(Fragment { viewport, place, depth: near + (far - near) * share, real_depth_range: [near, far], transform })
    };
    let passes_scissor = step.raster.scissor.is_none_or(|scissor| covers(scissor.map(f64::from), pixel));
    (0..step.copies.count()).filter(|_| passes_scissor && covers(real_viewport, pixel)).filter_map(run_copy).collect()
}
