//! OpenGL's viewport arrays, emulated on WebGL2.
//!
//! Each folder here is a crate. Those under `web` know about browsers. The others compute plain values, so
//! `cargo test` covers them.

#[cfg(target_arch = "wasm32")]
pub mod web;
