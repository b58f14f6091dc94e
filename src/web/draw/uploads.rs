//! Sets the injected uniforms, where they differ from what the program holds.

use js_sys::{Float32Array, Map};
use wasm_bindgen::prelude::*;
use web_sys::WebGlUniformLocation;

use crate::state::State;
use crate::web::Host;
use crate::web::records::ProgramRecord;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(method, js_name = uniform4fv)]
    fn set_vectors(this: &Host, location: &WebGlUniformLocation, values: &Float32Array);
}

/// Keeps the arrays that it has sent, as a replayed draw would otherwise allocate one for each pass.
#[derive(Default)]
pub struct Uploads {
    arrays: Map,
    /// The plan cache's `passes_made` when `arrays` was last emptied.
    passes_made: u64,
}

impl Uploads {
    /// A new plan may have replaced another, whose arrays are then of no use.
    pub fn follow_plans(&mut self, passes_made: u64) {
        if std::mem::replace(&mut self.passes_made, passes_made) != passes_made {
            self.arrays.clear();
        }
    }

    /// `stamp` is the plan cache's for `values`.
    pub fn send_views(&self, gl: &Host, program: &ProgramRecord, values: &[f32], stamp: u64) {
        let (held, stamp) = (program.views_stamp(), stamp as f64);
        if held == stamp {
            return;
        }
        let Some(location) = program.views_location() else { return };
        program.set_views_stamp(stamp);
        if held.is_nan() {
            // Debugging wrappers reject a draw while any element has never been set.
            let mut whole = vec![0.0; 4 * program.form().vector_count()];
            whole[..values.len()].copy_from_slice(values);
            return gl.set_vectors(&location, &Float32Array::from(&whole[..]));
        }
        // Neutral values share a stamp, and differ only in their number.
        let key = JsValue::from(if stamp == 0.0 { -(values.len() as f64) } else { stamp });
        let mut array = self.arrays.get(&key);
        if array.is_undefined() {
            array = Float32Array::from(values).into();
            self.arrays.set(&key, &array);
        }
        gl.set_vectors(&location, array.unchecked_ref());
    }
}

pub fn send_depth_range(gl: &Host, program: &ProgramRecord, state: &State) {
    let revision = state.revision() as f64;
    if let Some(location) = program.depth_location()
        && program.depth_revision() != revision
    {
        program.set_depth_revision(revision);
        let [near, far] = state.viewports()[0].float_depth_range();
        gl.uniform3f(Some(&location), near, far, far - near);
    }
}
