//! Shaders and programs: compiling, linking, and hiding what was added.

pub mod introspection;
pub mod linking;
pub mod objects;
pub mod program_state;
pub mod records;
pub mod relink;
pub mod shaders;
