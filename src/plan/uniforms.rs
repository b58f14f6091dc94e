//! Packs a pass into `_wva_views`, the array of `vec4` that the code of `glsl::vertex_main` reads.
//!
//! | Form | Vector | x, y, z, w |
//! |---|---|---|
//! | No table | 0 | placing, the copy's viewport, flip of z, the leader << 16 and a bit for each member from it on |
//! | | 1 | scale and offset of x and y |
//! | Table | 0 | placing, copies, pixels per unit of x and y |
//! | | 1 | the first row's viewport, rows in use, has transforms, near plane |
//! | `Matrices::One` | 2 to 5 | the transform |
//! | Each row | 0 | scale and offset of x and y |
//! | | 1 | pixels from the frame's centre to the left, bottom, right and top cut |
//! | | 2 | scale and offset of z, is in the pass, the viewport of the copy with this row's number |
//! | `Matrices::EachRow` | 3 to 6 | the transform |
//!
//! - Placing is 1, or 2 for points. Copies is 0 where the only copy is for viewport 0.
//! - The flip is 0 for none, 1 for z from -w to w, and 2 for z from 0 to w. The near plane is numbered likewise,
//!   with 0 where the browser cuts at near and far.
//! - With `Routing::Index` the rows are consecutive viewports. Otherwise each copy has its own.
//! - With 0 pixels per unit, the cuts count from the window's origin, and the fragment shader adds its own position.
//! - All zeros, which is how a program starts, leaves `gl_Position` and `gl_InstanceID` alone.

use glam::DVec2;

use super::Primitive;
use super::layout::Layout;
use crate::form::{Form, Matrices, Method, Routing};
use crate::state::ViewportSet;

/// How many consecutive viewports a pass without a table can name: a float32 has 24 bits, and the leader takes 7.
pub(super) const MEMBER_BITS: usize = 16;
const BEYOND_ANY_SURFACE: DVec2 = DVec2::splat(1e6);

/// The shader reads no further than the first row then, so the others may keep old values.
pub fn neutral(form: Form) -> &'static [f32] {
    static ZEROS: [f32; 4 * 9] = [0.0; 4 * 9];
    &ZEROS[..4 * Form { rows: form.rows.min(1), ..form }.vector_count()]
}

fn push(out: &mut Vec<f32>, xy: DVec2, zw: DVec2) {
    out.extend_from_slice(&[xy.x as f32, xy.y as f32, zw.x as f32, zw.y as f32]);
}

fn push_transform(out: &mut Vec<f32>, layout: &Layout, index: usize, when: Matrices) {
    if layout.request.form.matrices == when {
        out.extend_from_slice(layout.viewport(index).transform.as_ref());
    }
}

fn z_convention(layout: &Layout, is_needed: bool) -> f64 {
    f64::from(is_needed) * (1.0 + f64::from(layout.request.volume.zero_to_one))
}

/// `copies` are the viewports that `gl_ViewportIndex` starts as.
pub(super) fn write(out: &mut Vec<f32>, layout: &Layout, copies: ViewportSet) {
    let placing = if matches!(layout.request.primitive, Primitive::Points { .. }) { 2.0 } else { 1.0 };
    if layout.request.form.has_table() {
        return write_table(out, layout, copies, placing);
    }
    let leader = layout.leader;
    let members = layout.members.iter().fold(leader << MEMBER_BITS, |bits, index| bits | 1 << (index - leader));
    let copy = copies.first().unwrap_or(0);
    let flip = z_convention(layout, layout.depth_mapping(leader).0 < 0.0);
    push(out, DVec2::new(placing, copy as f64), DVec2::new(flip, members as f64));
    let (scale, offset) = layout.placement(leader);
    push(out, scale, offset);
    push_transform(out, layout, leader, Matrices::One);
}

fn write_table(out: &mut Vec<f32>, layout: &Layout, copies: ViewportSet, placing: f64) {
    let Layout { members, leader, .. } = *layout;
    let rows = match layout.request.form.routing {
        Routing::Index => ViewportSet::below(members.end()).without(ViewportSet::below(leader)),
        Routing::Given | Routing::Mask => members,
    };
    let from_fragment = layout.request.form.method == Method::Discard && !layout.request.primitive.is_wide_lines();
    let origin = if from_fragment { DVec2::ZERO } else { layout.frame.rect.centre() };
    let from_vertex = !from_fragment && layout.cut(leader).is_some();
    let pixels_per_unit = if from_vertex { layout.pixels_per_unit() } else { DVec2::ZERO };
    let copy_count = if copies == ViewportSet::ONLY_FIRST { 0 } else { copies.count() };
    push(out, DVec2::new(placing, copy_count as f64), pixels_per_unit);
    let has_transforms = members.iter().any(|index| layout.viewport(index).has_transform());
    let switches = DVec2::new(f64::from(has_transforms), z_convention(layout, layout.frame.remaps_depth));
    push(out, DVec2::new(leader as f64, rows.count() as f64), switches);
    push_transform(out, layout, leader, Matrices::One);

    let (mut row_indices, mut copy_indices) = (rows.iter(), copies.iter());
    for _ in 0..rows.count().max(copy_count) {
        let index = row_indices.next().unwrap_or(leader);
        let (scale, offset) = layout.placement(index);
        push(out, scale, offset);
        match layout.cut(index) {
            Some(cut) => push(out, origin - cut.min, cut.max - origin),
            None => push(out, BEYOND_ANY_SURFACE, BEYOND_ANY_SURFACE),
        }
        let copy = copy_indices.next().unwrap_or(0);
        push(out, layout.depth_mapping(index).into(), DVec2::new(f64::from(members.contains(index)), copy as f64));
        push_transform(out, layout, index, Matrices::EachRow);
    }
}
