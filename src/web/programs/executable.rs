//! The result of one real link. Each link makes a new one, so nothing that is known of it can go stale.

use js_sys::{Array, Number};
use web_sys::{WebGlProgram, WebGlUniformLocation};
use wva_boundary::{Gl, RawContext, record};
use wva_glsl::{DEPTH_UNIFORM, VIEWS_UNIFORM};
use wva_reflection::INVALID_INDEX;
use wva_variant::VariantKey;

/// What `_wva_views` holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Views {
    NeverSet,
    Neutral,
    /// A pass of the plan with this generation, and the list of copies with this one.
    Pass {
        plan: f64,
        pass: u32,
        list: f64,
    },
}

impl Views {
    /// What is true both of these views and of any other step of their plan, if they follow one.
    pub fn without_step(self, before: Self) -> Self {
        match (self, before) {
            (Self::Pass { plan, .. }, Self::Pass { .. }) => Self::Pass { plan, pass: i32::MAX as u32, list: -1.0 },
            _ => self,
        }
    }
}

record! {
    pub struct Executable {
        variant_number: u32,
        pub views_location: Option<WebGlUniformLocation>,
        has_views: bool,
        has_pass: bool,
        plan: f64,
        pass: u32,
        list: f64,
        depth_location: Option<WebGlUniformLocation>,
        near: f64,
        far: f64,
        /// The browser's indices of the added uniforms, once they have been asked for.
        uniform_indices: Option<Array>,
        /// The same for `gl_InstanceID` among the attributes, where only the added code reads it.
        pub(crate) hidden_attribute: Option<Number>,
    }
}

impl Executable {
    pub(crate) fn new(variant: VariantKey) -> Self {
        let executable = Self::blank();
        executable.variant_number().set(variant.to_number().into());
        executable
    }

    pub fn variant(&self) -> VariantKey {
        VariantKey::from_number(self.variant_number().get() as u16)
    }

    /// Once the link of a variant with added code has succeeded.
    pub(crate) fn find_locations(&self, gl: &RawContext, program: &WebGlProgram, names_depth_range: bool) {
        self.views_location().set(gl.uniform_location(program, VIEWS_UNIFORM));
        // Debugging wrappers warn of a location that does not exist.
        if names_depth_range && self.hidden_uniforms(gl, program)[1] != INVALID_INDEX {
            self.depth_location().set(gl.uniform_location(program, DEPTH_UNIFORM));
        }
    }

    /// The indices of the views and of the depth range.
    pub(crate) fn hidden_uniforms(&self, gl: &RawContext, program: &WebGlProgram) -> [u32; 2] {
        let indices = self.uniform_indices().get().or_else(|| {
            let indices = gl.uniform_indices(program, &Array::of2(&VIEWS_UNIFORM.into(), &DEPTH_UNIFORM.into()));
            self.uniform_indices().set(indices.clone());
            indices
        });
        let index = |position| Some(indices.as_ref()?.get(position).as_f64()? as u32);
        [0, 1].map(|position| index(position).unwrap_or(INVALID_INDEX))
    }

    pub fn views(&self) -> Views {
        match (self.has_views().get(), self.has_pass().get()) {
            (false, _) => Views::NeverSet,
            (true, false) => Views::Neutral,
            (true, true) => Views::Pass { plan: self.plan().get(), pass: self.pass().get(), list: self.list().get() },
        }
    }

    pub fn did_set_views(&self, views: Views) {
        self.has_views().set(views != Views::NeverSet);
        self.has_pass().set(matches!(views, Views::Pass { .. }));
        if let Views::Pass { plan, pass, list } = views {
            self.plan().set(plan);
            self.pass().set(pass);
            self.list().set(list);
        }
    }

    pub fn has_depth_uniform(&self) -> bool {
        self.depth_location().get().is_some()
    }

    /// Sets what stands in for `gl_DepthRange`, where that changes it. The program must be current.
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

/// Its place among the active attributes, in browsers that list it.
pub fn instance_id_index(gl: &RawContext, program: &WebGlProgram) -> u32 {
    let is_it = |&index: &u32| gl.active_attribute(program, index).is_some_and(|info| info.name() == "gl_InstanceID");
    (0..gl.program_number(program, Gl::ACTIVE_ATTRIBUTES)).find(is_it).unwrap_or(INVALID_INDEX)
}
