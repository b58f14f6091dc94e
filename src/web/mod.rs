//! The wasm module: a facade over the crates of this folder. Only `pkg/src` calls it.

mod facade;
mod parts;
mod queries;

pub use facade::Core;
pub use parts::Strategy;
pub use queries::ArrayType;
pub use wva_boundary::RawContext;
