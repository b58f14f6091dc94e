//! Runs the broadcast that a program which copies needs, for as long as that is current.

use crate::host::Host;
use crate::viewports::Viewports;

pub struct Broadcaster {
    /// The length of our own list, or 0.
    copies: u32,
    pub viewports: Viewports,
}

impl Broadcaster {
    pub fn new(viewport_count: u32) -> Self {
        Self { copies: 0, viewports: Viewports::new(viewport_count) }
    }

    /// False if a broadcast would not draw what the geometry shader does. It draws one copy after another, where that
    /// draws one primitive after another, and the difference shows where viewports overlap.
    pub fn start(&mut self, gl: &Host, copies: u32) -> bool {
        if copies == 1 {
            return true;
        }
        if gl.signals().is_broadcasting() || !self.viewports.are_separate(gl, copies) {
            return false;
        }
        if std::mem::replace(&mut self.copies, copies) != copies {
            gl.broadcast_to_first(copies);
        }
        true
    }

    pub fn end_unless(&mut self, gl: &Host, copies: u32) {
        if self.copies != copies && std::mem::take(&mut self.copies) > 0 {
            gl.broadcast_to_first(0);
        }
    }
}
