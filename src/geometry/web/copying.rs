//! Runs the broadcast that a program which copies needs, for as long as that is current.

use js_sys::Uint32Array;

use crate::host::Host;

#[derive(Default)]
pub struct Broadcaster {
    /// The length of our own list, or 0.
    copies: u32,
    /// So many viewports, from 0 on, shared no pixel after so many changes.
    separate: u32,
    viewport_changes: f64,
}

/// The pixels whose centres a viewport holds: left, bottom, right and top.
fn pixels_of(viewport: &[f64]) -> Option<[f64; 4]> {
    let &[x, y, width, height] = viewport else { return None };
    Some([x, y, x + width, y + height].map(|edge| (edge - 0.5).ceil()))
}

fn are_separate(gl: &Host, count: u32) -> bool {
    let boxes: Vec<[f64; 4]> = (0..count).filter_map(|index| pixels_of(&gl.viewport_at(index)?)).collect();
    let overlap = |a: &[f64; 4], b: &[f64; 4]| (0..2).all(|axis| a[axis].max(b[axis]) < a[axis + 2].min(b[axis + 2]));
    boxes.iter().enumerate().all(|(at, own)| !boxes[..at].iter().any(|other| overlap(own, other)))
}

impl Broadcaster {
    /// False if a broadcast would not draw what the geometry shader does. It draws one copy after another, where that
    /// draws one primitive after another, and the difference shows where viewports overlap.
    pub fn start(&mut self, gl: &Host, copies: u32) -> bool {
        if copies == 1 {
            return true;
        }
        let (signals, changes) = (gl.signals(), gl.signals().viewport_changes());
        if std::mem::replace(&mut self.viewport_changes, changes) != changes {
            self.separate = 0;
        }
        if signals.is_broadcasting() || (copies > self.separate && !are_separate(gl, copies)) {
            return false;
        }
        self.separate = self.separate.max(copies);
        if std::mem::replace(&mut self.copies, copies) != copies {
            gl.broadcast(Some(&Uint32Array::from(&(0..copies).collect::<Vec<u32>>()[..])));
        }
        true
    }

    pub fn end_unless(&mut self, gl: &Host, copies: u32) {
        if self.copies != copies && std::mem::take(&mut self.copies) > 0 {
            gl.broadcast(None);
        }
    }
}
