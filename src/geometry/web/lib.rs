//! The wasm module of the geometry stage. It reaches WebGL and the core only through its `Host`.
#![cfg(target_arch = "wasm32")]

mod adjacency;
mod buffer_texture;
mod buffers;
mod draw_call;
mod facade;
mod fetching;
mod host;
mod initial_state;
mod limits;
mod objects;
mod programs;
mod shaders;
mod vertex_arrays;

pub use facade::GeometryCore;
