//! OpenGL's viewport arrays, emulated on WebGL2.
//!
//! Only `web` knows about browsers. The other modules compute plain values, so `cargo test` covers them.

// Indexing a `str` links 4 kB of Unicode tables for its panic message. `glsl::part` does without.
#![deny(clippy::string_slice)]

pub mod camera;
pub mod error;
pub mod form;
pub mod glsl;
pub mod plan;
pub mod reflection;
pub mod state;
#[cfg(target_arch = "wasm32")]
pub mod web;
