//! The declared viewport uniforms, and each viewport's values for them.

use wva_reflection::{FloatType, ViewportUniform};

use crate::Selection;
use crate::error::BadCall;
use crate::validation::validate_length;

/// WebGL2's limit for a name in a shader.
const MAX_NAME_LENGTH: usize = 1024;
const RESERVED_PREFIXES: [&str; 4] = ["gl_", "webgl_", "_webgl_", "_wva"];

#[derive(Clone)]
pub struct ViewportUniforms {
    declared: Vec<ViewportUniform>,
    /// `ViewportUniform::vector_index` says where each value lies.
    vectors: Vec<[f32; 4]>,
    viewport_count: usize,
    generation: u64,
}

fn can_name_a_uniform(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && name.len() <= MAX_NAME_LENGTH
        && name != "main"
        && !name.as_bytes().windows(2).any(|pair| pair == b"__")
        && !RESERVED_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
}

impl ViewportUniforms {
    pub(crate) fn new(viewport_count: usize) -> Self {
        Self { declared: Vec::new(), vectors: Vec::new(), viewport_count, generation: 0 }
    }

    pub fn declared(&self) -> &[ViewportUniform] {
        &self.declared
    }

    pub fn find(&self, name: &str) -> Option<&ViewportUniform> {
        self.declared.iter().find(|each| each.name == name)
    }

    /// Increases whenever a value changes.
    pub fn generation(&self) -> u64 {
        self.generation
    }

    /// All viewports' values for the declarations that take the first `vectors`.
    pub fn of_all_viewports(&self, vectors: u8) -> &[f32] {
        self.vectors[..usize::from(vectors) * self.viewport_count].as_flattened()
    }

    /// One viewport's values for the declarations that take the first `vectors`.
    pub fn of_viewport(&self, viewport: usize, vectors: u8) -> impl Iterator<Item = &[f32]> {
        ViewportUniform::within(&self.declared, vectors).iter().map(move |uniform| {
            let start = uniform.vector_index(viewport, self.viewport_count);
            self.vectors[start..start + uniform.value_type.columns].as_flattened()
        })
    }

    /// Repeating a declaration changes nothing.
    pub fn declare(&mut self, name: &str, gl_enum: u32) -> Result<(), BadCall> {
        let allowed = "FLOAT, or a FLOAT_VEC or FLOAT_MAT type";
        let value_type =
            FloatType::from_enum(gl_enum).ok_or(BadCall::UnknownEnum { name: "type", value: gl_enum, allowed })?;
        match self.find(name).map(|known| known.value_type) {
            Some(known) if known == value_type => return Ok(()),
            Some(known) => return Err(BadCall::DeclaredWithOtherType(known.name)),
            None if !can_name_a_uniform(name) => return Err(BadCall::NotAUniformName),
            None if self.declared.len() == ViewportUniform::MAX_COUNT => return Err(BadCall::TooManyViewportUniforms),
            None => {}
        }
        let first_vector = ViewportUniform::vectors_of(&self.declared).into();
        self.declared.push(ViewportUniform { name: name.to_owned(), value_type, first_vector });
        self.vectors.resize((first_vector + value_type.columns) * self.viewport_count, [0.0; 4]);
        Ok(())
    }

    /// `values` is column-major and has no padding. Like a uniform, it may hold NaN and infinities.
    pub fn set(&mut self, name: &str, selection: Selection, values: &[f64]) -> Result<(), BadCall> {
        let uniform = self.find(name).ok_or(BadCall::NotDeclared)?;
        let (FloatType { columns, rows, .. }, indices) = (uniform.value_type, selection.validate(self.viewport_count)?);
        let values = validate_length("values", values, indices.len() * columns * rows)?;
        let start = uniform.vector_index(indices.start, self.viewport_count);
        let mut has_changed = false;
        for (vector, column) in self.vectors[start..].iter_mut().zip(values.chunks(rows)) {
            for (stored, &value) in vector.iter_mut().zip(column) {
                has_changed |= std::mem::replace(stored, value as f32).to_bits() != (value as f32).to_bits();
            }
        }
        self.generation += u64::from(has_changed);
        Ok(())
    }
}
