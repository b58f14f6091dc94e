//! The wasm module of the geometry stage. It reaches WebGL and the core only through its `Host`.
#![cfg(target_arch = "wasm32")]

mod adjacency;
mod buffer_texture;
mod buffers;
mod captures;
mod corner_lists;
mod draw_call;
mod facade;
mod fetching;
mod host;
mod index_copy;
mod initial_state;
mod limits;
mod objects;
mod programs;
mod shaders;
mod storage;
mod vertex_arrays;

pub use facade::GeometryCore;
