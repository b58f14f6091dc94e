//! The context's own state: calls that change it, queries, errors and the browser's extensions.

mod calls;
pub mod extensions;
pub mod feedback;
mod probe;
pub mod queries;
pub mod report;
pub mod workarounds;
