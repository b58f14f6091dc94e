//! The wasm module of the geometry stage. It reaches WebGL and the core only through its `Host`.
#![cfg(target_arch = "wasm32")]

mod adjacency;
mod attachments;
mod buffer_texture;
mod buffers;
mod captures;
mod corner_lists;
mod draw_call;
mod executable;
mod facade;
mod fetching;
mod framebuffers;
mod host;
mod index_copy;
mod initial_state;
mod limits;
mod link_inputs;
mod objects;
mod programs;
mod shaders;
mod storage;
mod subroutines;
mod vertex_arrays;

pub use facade::GeometryCore;
