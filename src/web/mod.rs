//! The wasm exports, and all calls to WebGL. Only `pkg/src` calls them.
//!
//! A [`Core`] never keeps the context, a shader or a program: a reference from wasm would stop them from being
//! collected. The context comes with each call, as a [`Host`], and what is known of objects is in `records`.

mod camera;
mod context;
mod draw;
mod host;
mod panics;
mod programs;
mod records;
mod set_up;

use js_sys::WeakMap;
use wasm_bindgen::prelude::*;
use web_sys::WebGl2RenderingContext as Gl;

use crate::plan::PlanCache;
use crate::state::{Property, State};
use context::extensions::Extensions;
use context::feedback::Feedback;
pub use context::queries::ArrayType;
use context::report::Reporter;
use draw::device::Device;
use draw::divisors::Divisors;
use draw::passes::Progress;
use draw::uploads::Uploads;
pub use host::Host;

/// A quarter of the size of the standard one.
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// The extension's state for one context, from its installation or restoration until its loss.
#[wasm_bindgen]
pub struct Core {
    state: State,
    device: Device,
    divisors: Divisors,
    extensions: Extensions,
    feedback: Feedback,
    plans: PlanCache,
    progress: Progress,
    reporter: Reporter,
    uploads: Uploads,
    shaders: WeakMap,
    programs: WeakMap,
    /// For uniform locations; see `programs::relink`.
    forwardings: WeakMap,
    replay_only: bool,
    max_uniform_vectors: usize,
    has_warned_of_edges: bool,
}

#[wasm_bindgen]
impl Core {
    /// Adopts the context's current state.
    #[wasm_bindgen(constructor)]
    pub fn new(gl: &Host, replay_only: bool, viewport_count: usize) -> Self {
        let [max_width, max_height, ..] = gl.numbers(Gl::MAX_VIEWPORT_DIMS);
        let mut core = Self {
            state: State::new(viewport_count, [max_width as f32, max_height as f32]),
            device: Device::default(),
            divisors: Divisors::new(gl),
            extensions: Extensions::default(),
            feedback: Feedback::default(),
            plans: PlanCache::default(),
            progress: Progress::default(),
            reporter: Reporter::default(),
            uploads: Uploads::default(),
            shaders: WeakMap::new(),
            programs: WeakMap::new(),
            forwardings: WeakMap::new(),
            replay_only,
            max_uniform_vectors: gl.limit(Gl::MAX_VERTEX_UNIFORM_VECTORS) as usize,
            has_warned_of_edges: false,
        };
        gl.set_programs(&core.programs);
        for property in Property::ALL {
            let [a, b, c, d] = gl.numbers(property as u32);
            core.did_set(property as u32, a, b, c, d);
        }
        core.did_switch(gl, Gl::SCISSOR_TEST, gl.is_enabled(Gl::SCISSOR_TEST));
        core.adopt_current_program(gl);
        // Nothing can be captured without a program, and asking waits for the GPU process.
        core.feedback.may_be_capturing = gl.current_program().is_some();
        if core.feedback.is_capturing(gl) {
            core.did_switch_capture(gl, true);
        }
        core
    }
}
