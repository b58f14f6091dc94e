//! Packs a pass into `_wva_views`, the array of `vec4` that the code of `glsl::wrap` reads.
//!
//! | Form | Vector | x, y, z, w |
//! |---|---|---|
//! | `Fixed`, `Replay` | 0 | places vertices, draws points, scale of z, a bit for each viewport of the pass |
//! | | 1 | scale and offset of x and y |
//! | `Clip`, `Discard` | 0 | places vertices, draws points, pixels per unit of x and y |
//! | | 3i + 1 | scale and offset of x and y for viewport i |
//! | | 3i + 2 | pixels from the frame's centre to the left, bottom, right and top cut |
//! | | 3i + 3 | scale and offset of z, is in the pass, must cut at near and far |
//!
//! With 0 pixels per unit, the cuts count from the window's origin, and the fragment shader adds its own position.
//! All zeros, which is how a program starts, leaves `gl_Position` alone.

use glam::DVec2;

use super::Primitive;
use super::layout::Layout;
use crate::MAX_VIEWPORTS;
use crate::form::Form;

const TABLE_VECTORS: usize = 1 + 3 * MAX_VIEWPORTS;
const BEYOND_ANY_SURFACE: DVec2 = DVec2::splat(1e6);

pub fn vector_count(form: Form) -> usize {
    match form {
        Form::AsWritten => 0,
        Form::Fixed | Form::Replay => 2,
        Form::Clip | Form::Discard => TABLE_VECTORS,
    }
}

pub fn neutral(form: Form) -> &'static [f32] {
    static ZEROS: [f32; 4 * TABLE_VECTORS] = [0.0; 4 * TABLE_VECTORS];
    &ZEROS[..4 * vector_count(form)]
}

fn push(out: &mut Vec<f32>, xy: DVec2, zw: DVec2) {
    out.extend_from_slice(&[xy.x as f32, xy.y as f32, zw.x as f32, zw.y as f32]);
}

pub(super) fn write(out: &mut Vec<f32>, layout: &Layout) {
    let is_points = matches!(layout.primitive, Primitive::Points { .. });
    let switches = DVec2::new(1.0, f64::from(is_points));
    if layout.form.has_table() {
        return write_table(out, layout, switches);
    }
    push(out, switches, DVec2::new(layout.depth_mapping(layout.leader).0, f64::from(layout.members.0)));
    let (scale, offset) = layout.placement(layout.leader);
    push(out, scale, offset);
}

fn write_table(out: &mut Vec<f32>, layout: &Layout, switches: DVec2) {
    let from_fragment = layout.form == Form::Discard && !layout.primitive.is_wide_lines();
    let origin = if from_fragment { DVec2::ZERO } else { layout.frame.centre() };
    let from_vertex = !from_fragment && layout.cut(layout.leader).is_some();
    push(out, switches, if from_vertex { layout.frame.size() / 2.0 } else { DVec2::ZERO });
    for index in 0..MAX_VIEWPORTS {
        let (scale, offset) = layout.placement(index);
        push(out, scale, offset);
        match layout.cut(index) {
            Some(cut) => push(out, origin - cut.min, cut.max - origin),
            None => push(out, BEYOND_ANY_SURFACE, BEYOND_ANY_SURFACE),
        }
        let flags = DVec2::new(f64::from(layout.members.contains(index)), f64::from(layout.remaps_depth));
        push(out, layout.depth_mapping(index).into(), flags);
    }
}
