//! Writes a draw's steps down, so that the hooks can repeat them for the next draws without a call into wasm.
//!
//! `pkg/src/bridge/boundary.ts` gives the format. The steps form a cycle: the first follows the last of the draw before.

use js_sys::Float32Array;
use wva_plan::{Plan, Raster, Step, Steps};

use crate::uploads::with_room;

const UNCHANGED: [i32; 4] = [-1; 4];
/// A float holds each whole number up to this.
const MAX_EXACT: u32 = 1 << f32::MANTISSA_DIGITS;

#[derive(Default)]
pub struct Script(Option<Float32Array>);

/// The real viewport and scissor box that lead from `before` to `raster`. `None` if it takes more.
fn boxes(before: Raster, raster: Raster) -> Option<[[i32; 4]; 2]> {
    let rest = |raster: Raster| (raster.scissor.is_some(), raster.depth_range, raster.clip_distances);
    let viewport = if raster.viewport == before.viewport { UNCHANGED } else { raster.viewport };
    let scissor = raster.scissor.filter(|_| raster.scissor != before.scissor).unwrap_or(UNCHANGED);
    (rest(before) == rest(raster)).then_some([viewport, scissor])
}

impl Script {
    /// `steps` are all of one draw, whose passes make one copy each. `uniforms` of their floats differ between them.
    pub fn write(&mut self, plan: &Plan, mut steps: Steps, uniforms: usize) -> Option<&Float32Array> {
        let (mut ahead, mut last) = (steps, None::<Step>);
        while let Some(step) = ahead.next(plan) {
            last = Some(step);
        }
        let (mut before, length) = (last?.raster, 2 + ahead.taken() * (8 + uniforms));
        let array = with_room(self.0.take(), length);
        let array = self.0.insert(array);
        let mut at = 0;
        let mut push = |value: f32| {
            array.set_index(at, value);
            at += 1;
        };
        push(ahead.taken() as f32);
        push(uniforms as f32);
        while let Some(step) = steps.next(plan) {
            for &value in boxes(before, step.raster)?.as_flattened() {
                push((value.unsigned_abs() <= MAX_EXACT).then_some(value)? as f32);
            }
            plan.uniforms(&plan.passes()[step.pass]).get(..uniforms)?.iter().for_each(|&value| push(value));
            before = step.raster;
        }
        (ahead.taken() > 1).then_some(array)
    }
}
