//! A linked program's uniforms and attributes, as WebGL lists them, and the declarations of viewport uniforms.

mod hidden_indices;
mod uniform_types;
mod viewport_uniform;

pub use hidden_indices::{HiddenIndices, INVALID_INDEX};
pub use uniform_types::{components, is_sampler, setter_infix};
pub use viewport_uniform::{FloatType, ViewportUniform};
