//! Writes a draw's steps down as words, which `pkg/src/bridge/steps.ts` carries out.
//!
//! A step states all that its real draw needs, and the hooks send only what the browser does not have yet. So the same
//! steps serve any number of draws, and it does no harm if they serve none.

use wva_plan::{Plan, Reason, Steps, uniforms};
use wva_variant::VariantKey;

use crate::shared::{RasterWords, word_index};

/// As many as any variant's `neutral_length`.
static ZEROS: [f32; 64] = [0.0; 64];

/// Each step is `RasterWords`, its number of copies, the place and length of its uniforms, the length of its list of
/// copies, and that list. The list stands in for the start of the uniforms.
#[derive(Default)]
pub struct Commands {
    words: Vec<i32>,
    count: usize,
}

impl Commands {
    pub fn clear(&mut self) {
        self.words.clear();
        self.count = 0;
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn start(&self) -> usize {
        word_index(self.words.as_ptr())
    }

    /// A step with an empty list. `uniforms` must stay where they are for as long as the steps are in use.
    fn push(&mut self, raster: RasterWords, copies: usize, uniforms: &[f32]) {
        self.words.extend_from_slice(&raster.to_array());
        self.words
            .extend_from_slice(&[copies, word_index(uniforms.as_ptr()), uniforms.len(), 0].map(|word| word as i32));
        self.count += 1;
    }

    /// A step that leaves the vertices alone.
    pub fn push_neutral(&mut self, raster: RasterWords, variant: VariantKey) {
        self.push(raster, 1, &ZEROS[..uniforms::neutral_length(variant)]);
    }

    /// `adjust` has the last word on each step's raster state. Gives what `Steps::reason` does.
    pub fn push_all(
        &mut self,
        (plan, variant): (&Plan, VariantKey),
        mut steps: Steps,
        adjust: impl Fn(&mut RasterWords),
    ) -> Option<Reason> {
        while let Some(step) = steps.next(plan) {
            let (pass, mut raster) = (&plan.passes()[step.pass], RasterWords::new(step.raster));
            adjust(&mut raster);
            self.push(raster, step.copies.count(), plan.uniforms(pass));
            if variant.has_list() && plan.moves_vertices() {
                let list = self.words.len();
                uniforms::write_list(pass, step.copies, |float| self.words.push(float.to_bits() as i32));
                self.words[list - 1] = (self.words.len() - list) as i32;
            }
        }
        steps.reason()
    }
}
