//! What is known of the context itself: its errors, the browser's extensions, transform feedback, and our buffers.

mod clip_probe;
mod convention;
mod extensions;
mod feedback;
mod macro_probe;
mod provoking;
mod report;
mod scratch_target;
mod table_buffers;

use std::cell::Cell;

use wva_boundary::RawContext;
use wva_variant::FlatVaryings;

use clip_probe::ClipSupport;
pub use convention::{Convention, Conventions, PROVOKING_VERTEX, real_convention};
pub use extensions::{Extension, Extensions};
pub use feedback::{Feedback, without_feedback};
pub use provoking::FlatUse;
pub use report::Reporter;
pub use table_buffers::{BorrowedBinding, TableBuffers};

pub struct Context {
    pub extensions: Extensions,
    pub feedback: Feedback,
    pub reporter: Reporter,
    pub tables: TableBuffers,
    /// `None` until the probe has run. It never changes afterwards, because variants that clip in different ways
    /// produce different depths.
    clip_support: Cell<Option<ClipSupport>>,
    /// `provoking` uses these two fields. The second is `None` until its probe has run.
    has_flat_programs: bool,
    conventions_agree: Option<bool>,
}

impl Context {
    pub fn new(gl: &RawContext, viewport_count: usize, allows_clip_distances: bool) -> Self {
        Self {
            extensions: Extensions::default(),
            feedback: Feedback::default(),
            reporter: Reporter::default(),
            tables: TableBuffers::new(gl, viewport_count),
            clip_support: Cell::new((!allows_clip_distances).then_some(ClipSupport::None)),
            has_flat_programs: false,
            conventions_agree: None,
        }
    }

    /// Whether clip distances may work, as far as is known without waiting for the probe. It enables their extension.
    pub fn may_clip(&mut self, gl: &RawContext, flat: FlatVaryings) -> bool {
        if let Some(support) = self.clip_support.get() {
            return support.works_with(flat, self.extensions.conventions().application);
        }
        let is_offered = self.extensions.enable_privately(gl, Extension::ClipDistances);
        if is_offered {
            self.extensions.enable_privately(gl, Extension::ProvokingVertex);
        } else {
            self.clip_support.set(Some(ClipSupport::None));
        }
        is_offered
    }

    /// Whether clip distances really work. `may_clip` must have returned true. The first call draws the probe, and
    /// restores the browser's state.
    pub fn can_clip(&self, gl: &RawContext, flat: FlatVaryings) -> bool {
        let probe = || without_feedback(gl, || clip_probe::run(gl, &self.extensions, &self.reporter));
        let support = self.clip_support.get().unwrap_or_else(probe);
        self.clip_support.set(Some(support));
        support.works_with(flat, self.extensions.conventions().application)
    }

    /// Whether the probe has found that clip distances work together with a flat varying under `convention`.
    pub fn clips_with_flat_varyings(&self, convention: Convention) -> bool {
        self.clip_support.get().is_some_and(|support| support.works_with(FlatVaryings::Application, convention))
    }
}
