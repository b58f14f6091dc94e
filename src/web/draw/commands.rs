//! Encodes a draw's steps as 32-bit words, which `pkg/src/bridge/steps.ts` carries out.
//!
//! A step holds all state that its real draw needs, and the hooks send only what the browser does not have yet. So the
//! same steps can be used for any number of draws, or for none.

use wva_plan::{Plan, Reason, Steps, uniforms};
use wva_state::ViewportSet;
use wva_variant::layout::{Broadcast, Layers, ListHeader, Single, Transform};
use wva_variant::{Packed, VariantKey};

use crate::shared::{RasterWords, word_index};

/// This is at least as long as any variant's `neutral_length`.
static ZEROS: &[f32] = &[0.0; Single::FLOATS + Transform::FLOATS + Layers::FLOATS + Broadcast::FLOATS];

/// The offsets of the words that follow a step's `RasterWords`.
const STATE_ID: usize = 12;
const COPIES: usize = 13;
const LIST_LENGTH: usize = 17;
const LIST: usize = 18;

/// Each step consists of `RasterWords`, its `Step::state_id`, its number of copies, the word index and length of its
/// `_wva_views`, its page, the length of its `_wva_list`, and that list.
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

    /// Appends a step with an empty list. The step points to `uniforms`, which must not move while it is in use.
    fn push(&mut self, (raster, page): (RasterWords, u32), state_id: usize, copies: usize, uniforms: &[f32]) {
        let mut words = [0; LIST];
        let rest = [state_id, copies, word_index(uniforms.as_ptr()), uniforms.len(), page as usize, 0];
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

    /// Whether there is exactly one step, and it has this state.
    pub fn is_only(&self, state_id: usize) -> bool {
        self.count == 1 && self.words[STATE_ID] == state_id as i32
    }

    /// Replaces the copies of the only step with other copies of the same pass.
    pub fn replace_copies(&mut self, header: ListHeader, copies: ViewportSet) {
        self.words.truncate(LIST);
        self.words[COPIES] = copies.count() as i32;
        self.push_list(header, copies);
    }

    /// Appends a step that leaves the vertices where they are.
    pub fn push_neutral(&mut self, raster: RasterWords, variant: VariantKey) {
        self.push((raster, 0), usize::MAX, 1, &ZEROS[..uniforms::neutral_length(variant)]);
        if variant.has_table() {
            self.push_list(ListHeader::NEUTRAL, ViewportSet::ONLY_FIRST);
        }
    }

    /// Appends all `steps`, letting `adjust` change each one's raster state. Returns `Steps::reason`.
    pub fn push_all(
        &mut self,
        (plan, variant): (&Plan, VariantKey),
        mut steps: Steps,
        adjust: impl Fn(&mut RasterWords),
    ) -> Option<Reason> {
        while let Some(step) = steps.next(plan) {
            let (pass, mut raster) = (&plan.passes()[step.pass], RasterWords::new(step.raster));
            adjust(&mut raster);
            self.push((raster, step.raster.page), step.state_id, step.copies.count(), plan.uniforms(pass));
            if variant.has_table() {
                self.push_list(pass.header, step.copies);
            }
        }
        steps.reason()
    }
}
