//! Everything that the wasm module exports. Each export hands its call on to the part that owns the state.
//!
//! A `did_` export runs after the browser has had the call, and a `will_` export before. `call` is the name of the
//! application's call, for warnings.

#[cfg(feature = "checks")]
mod checks;
mod draws;
mod extension;
mod layers;
mod programs;
mod stages;
mod state;

use js_sys::RangeError;
use wasm_bindgen::prelude::*;
use wva_boundary::RawContext;

use super::parts::{Strategy, Tracked};

#[wasm_bindgen(start, private)]
fn report_panics() {
    std::panic::set_hook(Box::new(console_error_panic_hook::hook));
}

/// `matrices` holds the view-projection that the shader applies, and then one for each view.
#[wasm_bindgen(js_name = cameraTransforms)]
pub fn camera_transforms(matrices: &[f64]) -> Result<Vec<f32>, RangeError> {
    let Some((view_projection, views)) = matrices.as_chunks().0.split_first() else { return Ok(Vec::new()) };
    wva_camera::transforms(view_projection, views)
        .map_err(|bad| RangeError::new(&format!("cameraTransforms: {}", bad.describe())))
}

/// The most characters that a shader's source may have.
#[wasm_bindgen(js_name = maxSourceLength)]
pub fn max_source_length() -> usize {
    wva_glsl::MAX_SOURCE_LENGTH
}

/// Exposes the lexer to the three.js adapter.
#[wasm_bindgen(js_name = spellTokens)]
pub fn spell_tokens(source: &str) -> String {
    wva_glsl::spell_tokens(source)
}

/// The extension's state for one context, from its installation or restoration until its loss.
#[wasm_bindgen]
pub struct Core {
    parts: Tracked,
}

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(constructor)]
    pub fn new(gl: &RawContext, strategy: Strategy, viewport_count: usize, clip_distances: bool) -> Self {
        Self { parts: Tracked::new(gl, strategy, viewport_count, clip_distances) }
    }
}
