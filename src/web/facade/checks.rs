//! The checking mode. Each check returns the first fault that it finds. `deferred` holds the arguments of each `didSet`
//! that the hooks have not made yet. A deferred list appears there as a 0 followed by its four masks.

use wasm_bindgen::prelude::*;
use wva_boundary::RawContext;
use wva_state::Property;

use super::Core;
use crate::web::parts::Parts;

#[wasm_bindgen]
impl Core {
    /// `RealDraw` describes the arguments.
    #[wasm_bindgen(js_name = checkDraw)]
    #[expect(clippy::too_many_arguments, reason = "an export takes no structs")]
    pub fn check_draw(
        &self,
        gl: &RawContext,
        deferred: &[f64],
        mode: u32,
        vertices: f64,
        copies: u32,
        step: usize,
        step_count: usize,
        original_divisors: &[u32],
        table: &[f32],
    ) -> Option<String> {
        let Parts { context, programs, layers, draws, .. } = &*self.parts;
        let draw = wva_draw::RealDraw { mode, vertices, copies, step, step_count, original_divisors, table };
        draws.check_draw(gl, &self.state_after(deferred), (context, programs, layers), draw).err()
    }

    #[wasm_bindgen(js_name = checkClear)]
    pub fn check_clear(&self, gl: &RawContext, deferred: &[f64]) -> Option<String> {
        wva_draw::Draws::check_clear(gl, &self.state_after(deferred)).err()
    }

    fn state_after(&self, deferred: &[f64]) -> wva_state::State {
        let mut state = self.parts.state.clone();
        for &[pname, ref values @ ..] in deferred.as_chunks::<5>().0 {
            match Property::from_pname(pname as u32) {
                Ok(property) => _ = state.set_all(property, *values),
                Err(_) => {
                    state.start_broadcast(Some(wva_state::ViewportSet::from_words(values.map(|word| word as u32))))
                }
            }
        }
        state
    }
}
