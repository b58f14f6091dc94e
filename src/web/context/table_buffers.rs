//! The uniform buffers that hold the plans' tables and the viewport uniforms, and the binding point for them.
//!
//! The application may use every binding point. We use one that it has left empty, and move to another as soon as it
//! wants that one. If it has filled them all, each draw borrows one and restores it afterwards.

use std::cell::Cell;

use js_sys::Array;
use web_sys::WebGlProgram;
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, JsValue, RawContext};
use wva_plan::PlanId;
use wva_reflection::ViewportUniform;
use wva_state::ViewportUniforms;
use wva_variant::layout;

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
    /// The generation of the viewport uniforms, and how many vectors of each viewport were uploaded.
    uniforms: Option<(u64, u8)>,
}

/// Two fields are `Cell`s, because resolving a link needs a binding point and has only a shared reference.
pub struct TableBuffers {
    /// One buffer for each slot of the plan cache. They are keyed weakly by the context, as they must not outlive it.
    buffers: WeakTable<Array>,
    contents: Vec<Contents>,
    viewport_count: usize,
    /// How many vectors of viewport uniforms the buffers have room for, for each viewport.
    uniform_vectors: u8,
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
            viewport_count,
            uniform_vectors: 0,
            binding: Cell::new(None),
            // Each block starts at point 0.
            assigned: Cell::new(1),
        }
    }

    fn bytes_with(&self, uniform_vectors: u8) -> u32 {
        16 * layout::block_vectors(self.viewport_count, uniform_vectors) as u32
    }

    /// Grows the buffers for the viewport uniforms, unless those need more than a uniform block can hold.
    pub fn make_room(&mut self, gl: &RawContext, declared: &[ViewportUniform]) {
        let vectors = ViewportUniform::vectors_of(declared);
        if !self.has_room_for(vectors) && self.bytes_with(vectors) <= gl.number(Gl::MAX_UNIFORM_BLOCK_SIZE) {
            self.uniform_vectors = vectors;
            self.contents.clear();
            let buffers = self.buffers.get(gl).unwrap_or_default();
            buffers.iter().filter(JsValue::is_object).for_each(|buffer| self.allocate(gl, &buffer));
        }
    }

    pub fn has_room_for(&self, uniform_vectors: u8) -> bool {
        uniform_vectors <= self.uniform_vectors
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
        let contents = self.contents(plan);
        if contents.plan.replace(plan) != Some(plan) && !contents.floats.starts_with(table) {
            table.clone_into(&mut contents.floats);
            self.write(gl, plan, 0, table);
        }
    }

    /// Uploads the values that take the first `vectors` to the buffer of `plan`, unless it already has them.
    pub fn upload_viewport_uniforms(
        &mut self,
        gl: &RawContext,
        plan: PlanId,
        uniforms: &ViewportUniforms,
        vectors: u8,
    ) {
        let wanted = Some((uniforms.generation(), vectors));
        if std::mem::replace(&mut self.contents(plan).uniforms, wanted) != wanted {
            self.write(gl, plan, self.bytes_with(0), uniforms.of_all_viewports(vectors));
        }
    }

    fn contents(&mut self, plan: PlanId) -> &mut Contents {
        self.contents.resize_with(self.contents.len().max(plan.slot() + 1), Contents::default);
        &mut self.contents[plan.slot()]
    }

    fn write(&self, gl: &RawContext, plan: PlanId, offset: u32, floats: &[f32]) {
        let buffer = self.buffer(gl, plan.slot());
        keeping_generic_binding(gl, || {
            gl.bind_buffer(Gl::UNIFORM_BUFFER, &buffer);
            gl.buffer_sub_data(Gl::UNIFORM_BUFFER, offset, floats);
        });
    }

    fn allocate(&self, gl: &RawContext, buffer: &JsValue) {
        keeping_generic_binding(gl, || {
            gl.bind_buffer(Gl::UNIFORM_BUFFER, buffer);
            gl.allocate_buffer(Gl::UNIFORM_BUFFER, self.bytes_with(self.uniform_vectors), Gl::DYNAMIC_DRAW);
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
            self.allocate(gl, &buffer);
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
