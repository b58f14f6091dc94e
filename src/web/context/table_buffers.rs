//! The uniform buffers that hold the plans' tables, and the binding point through which shaders read them.
//!
//! The application may use every binding point. We use one that it has left empty, and move to another as soon as it
//! wants that one. If it has filled them all, each draw borrows one and restores it afterwards.

use std::cell::Cell;

use js_sys::Array;
use web_sys::WebGlProgram;
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, JsValue, RawContext};
use wva_plan::PlanId;
use wva_variant::{Method, Routing, VariantKey};

/// The application's binding at a point that a draw has borrowed.
pub struct BorrowedBinding {
    pub point: u32,
    buffer: JsValue,
    start: f64,
    size: f64,
}

/// What one buffer holds.
#[derive(Default)]
struct Contents {
    plan: Option<PlanId>,
    floats: Vec<f32>,
}

/// Two fields are `Cell`s, because resolving a link needs a binding point and has only a shared reference.
pub struct TableBuffers {
    /// One buffer for each slot of the plan cache. They are keyed weakly by the context, as they must not outlive it.
    buffers: WeakTable<Array>,
    contents: Vec<Contents>,
    buffer_bytes: usize,
    /// Our binding point, and the slot whose buffer is bound to it.
    binding: Cell<Option<(u32, usize)>>,
    /// A bit for each point to which the application has ever assigned a uniform block.
    assigned: Cell<u128>,
}

/// The highest point comes first, because applications count up from 0.
fn binding_points(gl: &RawContext) -> impl Iterator<Item = u32> + use<> {
    (0..gl.number(Gl::MAX_UNIFORM_BUFFER_BINDINGS).min(u128::BITS)).rev()
}

/// Binding a buffer to an indexed point also binds it to `UNIFORM_BUFFER`, so this restores that binding. Browsers
/// answer the query without waiting for the GPU process.
fn keeping_generic_binding(gl: &RawContext, work: impl FnOnce()) {
    let saved = gl.parameter(Gl::UNIFORM_BUFFER_BINDING);
    work();
    gl.bind_buffer(Gl::UNIFORM_BUFFER, &saved);
}

fn bind(gl: &RawContext, point: u32, buffer: &JsValue) {
    keeping_generic_binding(gl, || gl.bind_buffer_base(Gl::UNIFORM_BUFFER, point, buffer));
}

impl TableBuffers {
    pub(crate) fn new(gl: &RawContext, viewport_count: usize) -> Self {
        gl.signals().set_binding_point(None);
        Self {
            buffers: WeakTable::default(),
            contents: Vec::new(),
            buffer_bytes: 16
                * VariantKey::table(Method::Clip, Routing::Application, viewport_count as u8).table_vectors(),
            binding: Cell::new(None),
            // Each block starts at point 0.
            assigned: Cell::new(1),
        }
    }

    pub fn point(&self) -> Option<u32> {
        self.binding.get().map(|(point, _)| point)
    }

    /// Returns our binding point, first finding a free one and binding a buffer to it if needed. `None` if the
    /// application uses them all.
    pub fn reserve_point(&self, gl: &RawContext) -> Option<u32> {
        self.point().or_else(|| {
            let is_free = |&point: &u32| {
                self.assigned.get() >> point & 1 == 0
                    && gl.indexed_parameter(Gl::UNIFORM_BUFFER_BINDING, point).is_null()
            };
            let point = binding_points(gl).find(is_free)?;
            bind(gl, point, &self.buffer(gl, 0));
            self.binding.set(Some((point, 0)));
            gl.signals().set_binding_point(Some(point));
            Some(point)
        })
    }

    /// Gives up our binding point, and leaves it empty, as the application believes it to be.
    pub fn release(&mut self, gl: &RawContext) {
        let Some((point, slot)) = self.binding.take() else { return };
        gl.signals().set_binding_point(None);
        // The application may have bound a buffer there without going through the hooks.
        if gl.indexed_parameter(Gl::UNIFORM_BUFFER_BINDING, point) == self.buffer(gl, slot) {
            bind(gl, point, &JsValue::NULL);
        }
    }

    /// Follows the application's `uniformBlockBinding`.
    pub fn did_assign(&self, point: u32) {
        self.assigned.set(self.assigned.get() | 1_u128.unbounded_shl(point));
    }

    /// Binds the table of `plan` to our binding point, which must have been reserved. An empty table needs no binding.
    pub fn bind_table(&mut self, gl: &RawContext, plan: PlanId, table: &[f32]) {
        let Some((point, slot)) = self.binding.get().filter(|_| !table.is_empty()) else { return };
        self.upload(gl, plan, table);
        if slot != plan.slot() {
            bind(gl, point, &self.buffer(gl, plan.slot()));
            self.binding.set(Some((point, plan.slot())));
        }
    }

    /// Binds the table of `plan` to a point that none of the program's other blocks reads.
    pub fn borrow(
        &mut self,
        gl: &RawContext,
        (program, table_block): (&WebGlProgram, u32),
        plan: PlanId,
        table: &[f32],
    ) -> Option<BorrowedBinding> {
        let others = (0..gl.program_number(program, Gl::ACTIVE_UNIFORM_BLOCKS)).filter(|&block| block != table_block);
        let read: Vec<_> = others.map(|block| gl.block_number(program, block, Gl::UNIFORM_BLOCK_BINDING)).collect();
        // A program has no more blocks than there are points, so one is left for ours.
        let point = binding_points(gl).find(|point| !read.contains(point))?;
        let number = |pname| gl.indexed_parameter(pname, point).as_f64().unwrap_or(0.0);
        let borrowed = BorrowedBinding {
            point,
            buffer: gl.indexed_parameter(Gl::UNIFORM_BUFFER_BINDING, point),
            start: number(Gl::UNIFORM_BUFFER_START),
            size: number(Gl::UNIFORM_BUFFER_SIZE),
        };
        self.upload(gl, plan, table);
        bind(gl, point, &self.buffer(gl, plan.slot()));
        Some(borrowed)
    }

    /// Uploads the table, unless the buffer already has it. A new plan often has the same table as the one it replaces.
    fn upload(&mut self, gl: &RawContext, plan: PlanId, table: &[f32]) {
        let slot = plan.slot();
        self.contents.resize_with(self.contents.len().max(slot + 1), Contents::default);
        let contents = &mut self.contents[slot];
        if contents.plan.replace(plan) == Some(plan) || contents.floats.starts_with(table) {
            return;
        }
        table.clone_into(&mut contents.floats);
        let buffer = self.buffer(gl, slot);
        keeping_generic_binding(gl, || {
            gl.bind_buffer(Gl::UNIFORM_BUFFER, &buffer);
            gl.buffer_sub_data(Gl::UNIFORM_BUFFER, 0, table);
        });
    }

    fn buffer(&self, gl: &RawContext, slot: usize) -> JsValue {
        let buffers = self.buffers.get(gl).unwrap_or_else(|| {
            let buffers = Array::new();
            self.buffers.insert(gl, buffers.clone());
            buffers
        });
        let mut buffer = buffers.get(slot as u32);
        if buffer.is_undefined() {
            buffer = gl.create_buffer();
            buffers.set(slot as u32, buffer.clone());
            keeping_generic_binding(gl, || {
                gl.bind_buffer(Gl::UNIFORM_BUFFER, &buffer);
                gl.allocate_buffer(Gl::UNIFORM_BUFFER, self.buffer_bytes as u32, Gl::DYNAMIC_DRAW);
            });
        }
        buffer
    }
}

impl BorrowedBinding {
    pub fn restore(self, gl: &RawContext) {
        let Self { point, buffer, start, size } = self;
        // A size of 0 stands for the whole buffer.
        if size == 0.0 {
            bind(gl, point, &buffer);
        } else {
            keeping_generic_binding(gl, || gl.bind_buffer_range(Gl::UNIFORM_BUFFER, point, &buffer, start, size));
        }
    }
}
