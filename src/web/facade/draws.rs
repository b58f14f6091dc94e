//! The exports that prepare and finish draws.

use js_sys::Array;
use wasm_bindgen::prelude::*;
use wva_boundary::RawContext;

use super::Core;

#[wasm_bindgen]
impl Core {
    /// The word index in wasm's memory of the words that `pkg/src/bridge/shared.ts` describes.
    #[wasm_bindgen(js_name = sharedWords)]
    pub fn shared_words(&self) -> usize {
        self.parts.draws.shared_words()
    }

    /// `vertices` is as in `wva_plan::copying::Draw`. Returns the locations of the added uniform arrays.
    #[wasm_bindgen(js_name = prepareDraw)]
    pub fn prepare_draw(&mut self, gl: &RawContext, dirty_bits: u32, mode: u32, vertices: f64) -> Option<Array> {
        self.parts.prepare_draw(gl, dirty_bits, mode, vertices)
    }

    /// `divisor` is the largest one in the bound vertex array. Returns false if the draw must be prepared first.
    #[wasm_bindgen(js_name = writeSteps)]
    pub fn write_steps(&mut self, divisor: u32) -> bool {
        self.parts.write_steps(divisor)
    }

    /// Runs after the step that only captures. Returns whether the other steps may follow.
    #[wasm_bindgen(js_name = pauseCapture)]
    pub fn pause_capture(&mut self, gl: &RawContext) -> bool {
        self.parts.pause_capture(gl)
    }

    #[wasm_bindgen(js_name = finishDraw)]
    pub fn finish_draw(&mut self, gl: &RawContext) {
        self.parts.change(gl).draws.finish(gl);
    }

    /// Sets the scissor of viewport 0, which clears and blits use.
    #[wasm_bindgen(js_name = useFirstScissor)]
    pub fn use_first_scissor(&mut self, gl: &RawContext) {
        let scissor = self.parts.state.viewports()[0].scissor();
        self.parts.use_scissor(gl, scissor);
    }
}
