//! The wasm module: a facade over the crates of this folder. Only `pkg/src` calls it.

mod facade;
mod parts;
mod queries;

pub use facade::Core;
pub use parts::Strategy;
pub use queries::ArrayType;
pub use wva_boundary::RawContext;

/// A quarter of the size of the standard one.
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();
