//! What is known of the context itself: its errors, the browser's extensions, and transform feedback.

mod extensions;
mod feedback;
mod probe;
mod report;
pub mod workarounds;

pub use extensions::{Extension, Extensions};
pub use feedback::{Feedback, without_feedback};
pub use report::Reporter;

#[derive(Default)]
pub struct Context {
    pub extensions: Extensions,
    pub feedback: Feedback,
    pub reporter: Reporter,
}
