//! Splits a fetching draw into real draws of a size that every browser accepts, and keeps the order of its primitives.

use wva_workarounds::Workaround;

const MAX_VERTICES: u32 = 1 << 22;
pub const MAX_INSTANCES: u32 = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Batch {
    pub first_primitive: u32,
    pub primitives: u32,
    pub first_instance: u32,
    pub instances: u32,
}

/// Each input primitive takes `vertices_each` real vertices. An empty draw still gets one batch, so that the browser
/// reports its errors.
pub fn batches(primitives: u32, vertices_each: u32, instances: u32) -> impl Iterator<Item = Batch> {
    let max_vertices = if Workaround::SplitLargeDraws.is_on() { MAX_VERTICES } else { i32::MAX as u32 };
    let max_primitives = (max_vertices / vertices_each.max(1)).max(1);
    let max_instances = (max_primitives / primitives.max(1)).clamp(1, MAX_INSTANCES);
    let parts =
        |all: u32, max: u32| (0..all.max(1)).step_by(max as usize).map(move |first| (first, max.min(all - first)));
    let instances = if primitives == 0 || vertices_each == 0 { 0 } else { instances };
    parts(instances, max_instances).flat_map(move |(first_instance, instances)| {
        parts(primitives, max_primitives).map(move |(first_primitive, primitives)| Batch {
            first_primitive,
            primitives,
            first_instance,
            instances,
        })
    })
}
