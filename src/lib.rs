//! OpenGL's viewport arrays, emulated on WebGL2.
//!
//! Only `web` knows about browsers. The other modules compute plain values, so `cargo test` covers them.

pub mod camera;
pub mod error;
pub mod form;
pub mod glsl;
pub mod hidden_indices;
pub mod plan;
pub mod state;
pub mod uniform_types;
pub mod viewport_set;
#[cfg(target_arch = "wasm32")]
pub mod web;
