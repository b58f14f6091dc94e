//! The result of one real link. Each link creates a new record, so nothing that is cached in it can go stale.

use js_sys::{Array, Number};
use web_sys::{WebGlProgram, WebGlUniformLocation};
use wva_boundary::{JsValue, RawContext, record};
use wva_glsl::{DEPTH_UNIFORM, LIST_UNIFORM, TABLE_BLOCK, TABLE_UNIFORM, VIEWS_UNIFORM};
use wva_reflection::INVALID_INDEX;
use wva_variant::VariantKey;

record! {
    pub struct Executable {
        variant_number: u32,
        /// The locations of `_wva_list` and `_wva_views`, for the hooks.
        pub locations: Option<Array>,
        /// The browser's index of the table's uniform block, and the binding point that we have given it.
        pub(crate) table_block: u32,
        table_point: f64,
        depth_location: Option<WebGlUniformLocation>,
        near: f64,
        far: f64,
        /// The browser's indices of the added uniforms, once they have been queried.
        uniform_indices: Option<Array>,
        /// The attribute index of `gl_InstanceID` if only the added code reads it, once that has been queried.
        pub(crate) hidden_instance_id: Option<Number>,
    }
}

impl Executable {
    pub(crate) fn new(variant: VariantKey) -> Self {
        let executable = Self::blank();
        executable.variant_number().set(variant.to_number());
        executable.table_block().set(INVALID_INDEX);
        executable
    }

    pub fn variant(&self) -> VariantKey {
        VariantKey::from_number(self.variant_number().get())
    }

    /// Looks up the added uniforms, after a variant with added code has linked.
    pub(crate) fn find_locations(&self, gl: &RawContext, program: &WebGlProgram, names_depth_range: bool) {
        // Debugging wrappers warn of a location that does not exist.
        let variant = self.variant();
        let locate =
            |(name, vectors)| JsValue::from((vectors > 0).then(|| gl.uniform_location(program, name)).flatten());
        let arrays = [(LIST_UNIFORM, variant.list_vectors()), (VIEWS_UNIFORM, variant.views_vectors())];
        self.locations().set(Some(arrays.into_iter().map(locate).collect()));
        if variant.in_block {
            self.table_block().set(gl.block_index(program, TABLE_BLOCK));
        }
        if names_depth_range && self.hidden_uniforms(gl, program)[1] != INVALID_INDEX {
            self.depth_location().set(gl.uniform_location(program, DEPTH_UNIFORM));
        }
    }

    /// The indices of the views, the depth range, the list and the table.
    pub(crate) fn hidden_uniforms(&self, gl: &RawContext, program: &WebGlProgram) -> [u32; 4] {
        let indices = self.uniform_indices().get().or_else(|| {
            let names =
                [VIEWS_UNIFORM, DEPTH_UNIFORM, LIST_UNIFORM, TABLE_UNIFORM].into_iter().map(JsValue::from).collect();
            let indices = gl.uniform_indices(program, &names);
            self.uniform_indices().set(indices.clone());
            indices
        });
        let index = |position| Some(indices.as_ref()?.get(position).as_f64()? as u32);
        [0, 1, 2, 3].map(|position| index(position).unwrap_or(INVALID_INDEX))
    }

    /// Binds the table's uniform block to `point`.
    pub(crate) fn assign_table(&self, gl: &RawContext, program: &WebGlProgram, point: u32) {
        let block = self.table_block().get();
        if block != INVALID_INDEX && self.table_point().get() != f64::from(point) {
            self.table_point().set(point.into());
            gl.uniform_block_binding(program, block, point);
        }
    }

    pub fn has_depth_uniform(&self) -> bool {
        self.depth_location().get().is_some()
    }

    /// Updates the uniform that replaces `gl_DepthRange`, if its value changes. The program must be current.
    pub fn set_depth_range(&self, gl: &RawContext, [near, far]: [f32; 2]) {
        if let Some(location) = self.depth_location().get()
            && (self.near().get(), self.far().get()) != (near.into(), far.into())
        {
            self.near().set(near.into());
            self.far().set(far.into());
            gl.uniform3f(&location, near, far, far - near);
        }
    }
}
