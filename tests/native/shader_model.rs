//! Does what the injected shader and the browser do with a pass, by the table in `plan::uniforms`.

use glam::Mat4;
use webgl_viewport_array::form::{Matrices, Method, Routing};
use webgl_viewport_array::plan::{Pass, Plan, Request};

pub struct Fragment {
    pub viewport: usize,
    /// Normalized x and y in that viewport.
    pub place: [f64; 2],
    /// For a normalized z of 0.5.
    pub depth: f64,
    pub transform: Mat4,
}

pub fn covers(rect: [f64; 4], point: [f64; 2]) -> bool {
    (0..2).all(|axis| rect[axis] <= point[axis] && point[axis] < rect[axis] + rect[axis + 2])
}

/// The fragments at `pixel` of a primitive without edges. `write` gives a copy's index after the user's code.
pub fn run_pass(
    plan: &Plan,
    pass: &Pass,
    request: Request,
    write: &dyn Fn(usize) -> usize,
    pixel: [f64; 2],
) -> Vec<Fragment> {
    let Request { form, volume, .. } = request;
    let uniforms = plan.uniforms(pass);
    let vector = |at: usize| [0, 1, 2, 3].map(|i| f64::from(uniforms[4 * at + i]));
    let row_at = |slot: usize| form.header_vectors() + slot * form.row_vectors();
    let frame = pass.raster.viewport.map(f64::from);
    let directions = [1.0, if volume.y_down { -1.0 } else { 1.0 }];
    let in_frame = [0, 1].map(|axis| ((pixel[axis] - frame[axis]) / frame[axis + 2] * 2.0 - 1.0) * directions[axis]);
    let header = vector(0);

    let run_copy = |copy: usize| {
        let (viewport, row, place, z);
        if form.has_table() {
            assert_eq!(header[1].max(1.0), f64::from(pass.copies));
            viewport = write(if header[1] == 0.0 { 0 } else { vector(row_at(copy) + 2)[3] as usize });
            let [first, used, ..] = vector(1).map(|value| value as usize);
            let slot = if form.routing == Routing::Index { viewport.wrapping_sub(first) } else { copy };
            row = (slot < used || header[0] == 0.0).then_some(slot).map(|slot| row_at(slot.min(used)))?;
            let [cuts, depth] = [vector(row + 1), vector(row + 2)];
            let discards = form.method == Method::Discard;
            let from = if discards { pixel } else { [in_frame[0] * header[2], in_frame[1] * header[3]] };
            let is_inside = (0..2).all(|axis| cuts[axis] + from[axis] >= 0.0 && cuts[axis + 2] - from[axis] >= 0.0);
            let is_cut = discards || pass.raster.clip_distances != 0;
            (header[0] == 0.0 || (depth[2] != 0.0 && (is_inside || !is_cut))).then_some(())?;
            (place, z) = (vector(row), 0.5 * depth[0] + depth[1]);
        } else {
            let flipped = if header[2] == 0.0 { 0.5 } else { header[2] - 1.0 - 0.5 };
            (viewport, row, place, z) = (write(header[1] as usize), 0, vector(1), flipped);
            let bit = viewport.wrapping_sub(header[3] as usize >> 16);
            let is_member = bit < 16 && header[3] as usize >> bit & 1 == 1;
            (header[0] == 0.0 || form.routing != Routing::Index || is_member).then_some(())?;
        }
        let transform = match form.matrices {
            Matrices::None => Mat4::IDENTITY,
            _ if form.has_table() && vector(1)[2] == 0.0 => Mat4::IDENTITY,
            Matrices::One => Mat4::from_cols_slice(&uniforms[8..]),
            Matrices::EachRow => Mat4::from_cols_slice(&uniforms[4 * (row + 3)..]),
        };
        let [near, far] = pass.raster.depth_range.map(f64::from);
        let place = [0, 1].map(|axis| (in_frame[axis] - place[axis + 2]) / place[axis]);
        let share = if volume.zero_to_one { z } else { (z + 1.0) / 2.0 };
        Some(Fragment { viewport, place, depth: near + (far - near) * share, transform })
    };
    let passes_scissor = pass.raster.scissor.is_none_or(|scissor| covers(scissor.map(f64::from), pixel));
    (0..pass.copies as usize).filter(|_| passes_scissor && covers(frame, pixel)).filter_map(run_copy).collect()
}
