//! Shaders and programs: compiling, linking, and hiding what was added.

mod introspection;
mod linking;
mod objects;
mod program_state;
mod relink;
mod shaders;
