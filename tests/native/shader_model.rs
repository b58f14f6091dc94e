//! Does what the injected shader and the browser do with a real draw.

use glam::Mat4;
use wva_plan::uniforms::CopyList;
use wva_plan::{Plan, Request, Step};
use wva_variant::layout::{COPIES_PER_FLOAT, ClipDepth, MEMBER_BITS, Placing, Row, Single, Table, Transform};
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

fn read<T: Packed>(uniforms: &[f32], vector: usize) -> T {
    T::unpack(&mut &uniforms[4 * vector..])
}

/// The fragments at `pixel` of a primitive without edges. `write` gives a copy's index after the user's code.
pub fn run_step(
    plan: &Plan,
    step: &Step,
    request: Request,
    write: &dyn Fn(usize) -> usize,
    pixel: [f64; 2],
) -> Vec<Fragment> {
    let Request { variant, volume, .. } = request;
    let pass = &plan.passes()[step.pass];
    let mut uniforms = plan.uniforms(pass).to_vec();
    if variant.rows > 1 && plan.moves_vertices() {
        let list = CopyList::new(pass.copies, step.copies);
        uniforms[..list.floats().len()].copy_from_slice(list.floats());
    }
    let uniforms = &uniforms[..];
    let matrix_at = |vector| Mat4::from_cols_array(&read::<Transform>(uniforms, vector).matrix);
    let row_at = |slot: usize| variant.header_vectors() + slot * variant.row_vectors();
    let frame = step.raster.viewport.map(f64::from);
    let directions = [1.0, if volume.y_down { -1.0 } else { 1.0 }];
    let in_frame = [0, 1].map(|axis| ((pixel[axis] - frame[axis]) / frame[axis + 2] * 2.0 - 1.0) * directions[axis]);

    let run_copy = |copy: usize| {
        let (viewport, scale, offset, z, transform);
        if variant.has_table() {
            let table: Table = read(uniforms, variant.list_vectors());
            let is_neutral = table.placing == Placing::Nothing;
            let copies = uniforms[0] as usize;
            assert_eq!(copies.max(1), step.copies.count());
            let listed_rows = uniforms[1 + copy / COPIES_PER_FLOAT] as usize;
            let own_row = if copies == 0 { 0 } else { listed_rows >> (8 * (copy % COPIES_PER_FLOAT)) & 255 };
            viewport =
                write(if copies == 0 { 0 } else { read::<Row>(uniforms, row_at(own_row)).copy_viewport as usize });
            let [first, used] = [table.first_viewport, table.row_count].map(|value| value as usize);
            let slot = if variant.routing == Routing::Index { viewport.wrapping_sub(first) } else { own_row };
            let row_start = (slot < used || is_neutral).then_some(slot).map(|slot| row_at(slot.min(used)))?;
            let row: Row = read(uniforms, row_start);
            let (cuts, discards) = (row.edges.map(f64::from), variant.method == Method::Discard);
            let from = if discards {
                pixel
            } else {
                [0, 1].map(|axis| in_frame[axis] * f64::from(table.pixels_per_unit[axis]))
            };
            let is_inside = (0..2).all(|axis| cuts[axis] + from[axis] >= 0.0 && cuts[axis + 2] - from[axis] >= 0.0);
            let is_cut = discards || step.raster.clip_distances != 0;
            (is_neutral || (row.is_member && (is_inside || !is_cut))).then_some(())?;
            (scale, offset, z) =
                (row.scale, row.offset, 0.5 * f64::from(row.depth_scale) + f64::from(row.depth_offset));
            transform = match variant.matrices {
                Matrices::One if table.has_transforms => matrix_at(variant.list_vectors() + Table::VECTORS),
                Matrices::EachRow if table.has_transforms => matrix_at(row_start + Row::VECTORS),
                _ => Mat4::IDENTITY,
            };
        } else {
            let single: Single = read(uniforms, 0);
            (viewport, scale, offset) = (write(single.copy_viewport as usize), single.scale, single.offset);
            z = match single.mirrored_depth {
                ClipDepth::Unused => 0.5,
                ClipDepth::NegativeOneToOne => -0.5,
                ClipDepth::ZeroToOne => 1.0 - 0.5,
            };
            let bit = viewport.wrapping_sub(single.members as usize >> MEMBER_BITS);
            let is_member = bit < MEMBER_BITS && single.members >> bit & 1 == 1;
            (single.placing == Placing::Nothing || variant.routing != Routing::Index || is_member).then_some(())?;
            transform = if variant.matrices == Matrices::One { matrix_at(Single::VECTORS) } else { Mat4::IDENTITY };
        }
        let [near, far] = step.raster.depth_range.map(f64::from);
        let place = [0, 1].map(|axis| (in_frame[axis] - f64::from(offset[axis])) / f64::from(scale[axis]));
        let share = if volume.zero_to_one { z } else { (z + 1.0) / 2.0 };
        Some(Fragment { viewport, place, depth: near + (far - near) * share, real_depth_range: [near, far], transform })
    };
    let passes_scissor = step.raster.scissor.is_none_or(|scissor| covers(scissor.map(f64::from), pixel));
    (0..step.copies.count()).filter(|_| passes_scissor && covers(frame, pixel)).filter_map(run_copy).collect()
}
