//! The wasm module of the geometry entry. It sits above the core, and uses it as an application would.
#![cfg(target_arch = "wasm32")]

mod adjacency;
mod buffers;
mod copying;
mod draw_call;
mod facade;
mod fetching;
mod host;
mod limits;
mod linking;
mod objects;
mod programs;
mod shaders;
mod vertex_arrays;
mod viewports;
mod words;

pub use facade::Pipeline;
