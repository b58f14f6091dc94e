//! What is known of the context itself: its errors, the browser's extensions, and transform feedback.

mod clip_probe;
mod extensions;
mod feedback;
mod macro_probe;
mod report;
mod scratch_target;
pub mod workarounds;

use std::cell::Cell;

use wva_boundary::RawContext;

use clip_probe::ClipSupport;
pub use extensions::{Extension, Extensions};
pub use feedback::{Feedback, without_feedback};
pub use report::Reporter;

pub struct Context {
    pub extensions: Extensions,
    pub feedback: Feedback,
    pub reporter: Reporter,
    /// `None` until the probe has run. It is settled for good, as variants that cut differently differ in depth.
    clip_support: Cell<Option<ClipSupport>>,
}

impl Context {
    pub fn new(allows_clip_distances: bool) -> Self {
        Self {
            extensions: Extensions::default(),
            feedback: Feedback::default(),
            reporter: Reporter::default(),
            clip_support: Cell::new((!allows_clip_distances).then_some(ClipSupport::None)),
        }
    }

    /// Whether clip distances work, as far as is known without a wait. It turns their extension on.
    pub fn may_clip(&mut self, gl: &RawContext, has_flat_varying: bool) -> bool {
        if let Some(support) = self.clip_support.get() {
            return support.serves(has_flat_varying);
        }
        let is_offered = self.extensions.enable_privately(gl, Extension::ClipDistances);
        if is_offered {
            self.extensions.enable_privately(gl, Extension::ProvokingVertex);
        } else {
            self.clip_support.set(Some(ClipSupport::None));
        }
        is_offered
    }

    /// After `may_clip` has said yes. The first call draws the probe, and leaves the browser's state as it was.
    pub fn can_clip(&self, gl: &RawContext, has_flat_varying: bool) -> bool {
        if self.clip_support.get().is_none() {
            without_feedback(gl, &|| {
                self.clip_support.set(Some(clip_probe::run(gl, &self.extensions, &self.reporter)))
            });
        }
        self.clip_support.get().is_some_and(|support| support.serves(has_flat_varying))
    }
}
