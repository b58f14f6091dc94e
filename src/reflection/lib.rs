//! A linked program's uniforms and attributes, as WebGL lists them.

mod hidden_indices;
mod uniform_types;

pub use hidden_indices::{HiddenIndices, INVALID_INDEX};
pub use uniform_types::{components, is_sampler, setter_infix};
