//! Knows whether viewports overlap. Each question to the core allocates, so it asks only when the answer may be new.

use crate::host::Host;

type Rectangle = [f64; 4];

pub struct Viewports {
    /// What the application has last asked for, as far as that was seen.
    asked: Vec<Option<Rectangle>>,
    /// The start of `asked`, when so many viewports were found to share no pixel.
    separate: Vec<Option<Rectangle>>,
}

/// The pixels whose centres a viewport holds: left, bottom, right and top.
fn pixels_of(viewport: &[f64]) -> Option<Rectangle> {
    let &[x, y, width, height] = viewport else { return None };
    Some([x, y, x + width, y + height].map(|edge| (edge - 0.5).ceil()))
}

fn overlap(a: &Rectangle, b: &Rectangle) -> bool {
    (0..2).all(|axis| a[axis].max(b[axis]) < a[axis + 2].min(b[axis + 2]))
}

impl Viewports {
    pub fn new(count: u32) -> Self {
        Self { asked: vec![None; count as usize], separate: Vec::new() }
    }

    /// For one viewport of a call or, without `index`, for all.
    /// False if the call is refused for it, and so has set none.
    pub fn did_ask(&mut self, index: Option<f64>, rectangle: Rectangle) -> bool {
        let is_legal = !rectangle[0].is_nan() && !rectangle[1].is_nan() && rectangle[2] >= 0.0 && rectangle[3] >= 0.0;
        match index {
            None if is_legal => self.asked.fill(Some(rectangle)),
            Some(index) if is_legal && index >= 0.0 && (index as usize) < self.asked.len() => {
                self.asked[index as usize] = Some(rectangle);
            }
            _ => {
                *self = Self::new(self.asked.len() as u32);
                return false;
            }
        }
        true
    }

    /// Whether the first `count` share no pixel.
    pub fn are_separate(&mut self, gl: &Host, count: u32) -> bool {
        let asked = self.asked.get(..count as usize).unwrap_or_default();
        if self.separate.starts_with(asked) {
            return true;
        }
        let boxes: Vec<Rectangle> = (0..count).filter_map(|index| pixels_of(&gl.viewport_at(index)?)).collect();
        let are_separate =
            boxes.iter().enumerate().all(|(at, own)| !boxes[..at].iter().any(|other| overlap(own, other)));
        if are_separate {
            self.separate = asked.to_vec();
        }
        are_separate
    }
}
