//! Any of WebGL's draw calls, and the reasons to refuse one.

use wva_boundary::Gl;
use wva_fetch::{IndexRange, Mode, Order};

use crate::host::Host;

pub struct GlError {
    pub code: u32,
    pub reason: String,
}

pub fn refuse<T>(code: u32, reason: &str) -> Result<T, GlError> {
    Err(GlError { code, reason: reason.to_owned() })
}

pub struct DrawCall {
    pub index_range: IndexRange,
    /// The offset that is added to each vertex index.
    pub first_vertex: i32,
    pub instances: u32,
    pub base_instance: u32,
    pub draw_id: i32,
}

impl DrawCall {
    /// `numbers` holds the fields of `Draw` in `pkg/src/bridge/stage.ts`, from `start` on. `index_type` is `None` for a
    /// draw without indices.
    pub fn new(mode: Mode, index_type: Option<u32>, numbers: [f64; 6]) -> Result<Self, GlError> {
        let [start, count, instances, base_vertex, base_instance, draw_id] = numbers;
        let index_size = match index_type {
            None => 0,
            Some(Gl::UNSIGNED_BYTE) => 1,
            Some(Gl::UNSIGNED_SHORT) => 2,
            Some(Gl::UNSIGNED_INT) => 4,
            Some(_) => return refuse(Gl::INVALID_ENUM, "invalid type of indices"),
        };
        // This is the conversion that WebGL's bindings apply.
        let [count, instances, first, base_vertex] =
            [count, instances, start, base_vertex].map(|number| number as i64 as i32);
        if count < 0 || instances < 0 || if index_size == 0 { first < 0 } else { start <= -1.0 } {
            return refuse(Gl::INVALID_VALUE, "a count, an offset or a range is negative");
        }
        let (offset, first_vertex) = if index_size == 0 { (0, first) } else { (start as u32, base_vertex) };
        if !offset.is_multiple_of(index_size) {
            return refuse(Gl::INVALID_OPERATION, "the offset is no multiple of the size of an index");
        }
        let index_range = IndexRange { mode, count: count as u32, offset, index_size, order: Order::GeometryInput };
        let (instances, base_instance) = (instances as u32, base_instance as i64 as u32);
        Ok(Self { index_range, first_vertex, instances, base_instance, draw_id: draw_id as i32 })
    }

    /// The draw's own primitives are then the ones that are rasterized.
    pub fn without_geometry_shader(self, gl: &Host) -> Self {
        let order = if gl.provokes_first_vertex() { Order::FirstProvokes } else { Order::LastProvokes };
        Self { index_range: IndexRange { order, ..self.index_range }, ..self }
    }

    pub fn is_indexed(&self) -> bool {
        self.index_range.index_size > 0
    }
}
