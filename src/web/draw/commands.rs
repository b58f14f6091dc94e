//! Writes a draw's steps down as words, which `pkg/src/bridge/steps.ts` carries out.
//!
//! A step states all that its real draw needs, and the hooks send only what the browser does not have yet. So the same
//! steps serve any number of draws, and it does no harm if they serve none.

use wva_plan::{Plan, Reason, Steps, uniforms};
use wva_state::ViewportSet;
use wva_variant::layout::{ListHeader, Single};
use wva_variant::{Packed, VariantKey};

use crate::shared::{RasterWords, word_index};

/// As many as any variant's `neutral_length`.
static ZEROS: [f32; Single::FLOATS] = [0.0; Single::FLOATS];

/// The places of a step's words that follow its `RasterWords`.
const STATE_ID: usize = 12;
const COPIES: usize = 13;
const LIST_LENGTH: usize = 16;
const LIST: usize = 17;

/// Each step is `RasterWords`, its `Step::state_id`, its number of copies, the place and length of its `_wva_views`, the
/// length of its `_wva_list`, and that list.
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
    fn push(&mut self, raster: RasterWords, state_id: usize, copies: usize, uniforms: &[f32]) {
        let mut words = [0; LIST];
        let rest = [state_id, copies, word_index(uniforms.as_ptr()), uniforms.len(), 0];
        words[..STATE_ID].copy_from_slice(&raster.to_array());
        words[STATE_ID..].copy_from_slice(&rest.map(|word| word as i32));
        self.words.extend_from_slice(&words);
        self.count += 1;
    }

    /// Completes the last step, which has no list yet.
    fn push_list(&mut self, header: ListHeader, copies: ViewportSet) {
        let step = self.words.len() - LIST;
        uniforms::write_list(header, copies, |word| self.words.push(word as i32));
        self.words[step + LIST_LENGTH] = (self.words.len() - step - LIST) as i32;
    }

    /// Whether there is just one step, and with this state.
    pub fn is_only(&self, state_id: usize) -> bool {
        self.count == 1 && self.words[STATE_ID] == state_id as i32
    }

    /// Gives the only step other copies of its pass.
    pub fn replace_copies(&mut self, header: ListHeader, copies: ViewportSet) {
        self.words.truncate(LIST);
        self.words[COPIES] = copies.count() as i32;
        self.push_list(header, copies);
    }

    /// A step that leaves the vertices alone.
    pub fn push_neutral(&mut self, raster: RasterWords, variant: VariantKey) {
        self.push(raster, usize::MAX, 1, &ZEROS[..uniforms::neutral_length(variant)]);
        if variant.has_table() {
            self.push_list(ListHeader::NEUTRAL, ViewportSet::ONLY_FIRST);
        }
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
            self.push(raster, step.state_id, step.copies.count(), plan.uniforms(pass));
            if variant.has_table() {
                self.push_list(pass.header, step.copies);
            }
        }
        steps.reason()
    }
}
