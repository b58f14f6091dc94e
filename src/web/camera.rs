//! Exports the camera helper, which needs no context.

use js_sys::RangeError;
use wasm_bindgen::prelude::*;

use crate::camera;

/// `matrices` holds the shader's own view-projection, and then one for each view.
#[wasm_bindgen(js_name = cameraTransforms)]
pub fn camera_transforms(matrices: &[f64]) -> Result<Vec<f32>, RangeError> {
    let Some((own, views)) = matrices.as_chunks().0.split_first() else { return Ok(Vec::new()) };
    camera::transforms(own, views).map_err(|bad| RangeError::new(&format!("cameraTransforms: {}", bad.describe())))
}
