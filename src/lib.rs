//! OpenGL's viewport arrays, emulated on WebGL2.
//!
//! Only `web` knows about browsers. The other modules compute plain values, so `cargo test` covers them.

pub mod error;
pub mod form;
pub mod glsl;
pub mod hidden_uniforms;
pub mod plan;
pub mod state;
#[cfg(target_arch = "wasm32")]
pub mod web;

/// How many viewports a context has.
pub const MAX_VIEWPORTS: usize = 16;
