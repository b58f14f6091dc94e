//! Caches whether the draw framebuffer is multisampled. Fractional viewports and single-viewport variants depend on
//! that.

use wva_boundary::record::WeakTable;
use wva_boundary::{Dirty, Gl, RawContext};

#[derive(Default)]
pub struct Samples {
    /// The number of samples of each framebuffer that has been queried.
    counts: Option<WeakTable<f64>>,
}

impl Samples {
    pub fn sync(&mut self, dirty_bits: u32) {
        if Dirty::Attachments.is_in(dirty_bits) {
            self.counts = None;
        }
    }

    pub fn is_multisampled(&mut self, gl: &RawContext) -> bool {
        let counts = self.counts.get_or_insert_default();
        let key = gl.key_for(gl.bound_framebuffer());
        let count = counts.number(&key).unwrap_or_else(|| gl.number(Gl::SAMPLES).into());
        counts.set_number(&key, count);
        count > 0.0
    }
}
