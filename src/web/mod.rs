//! The wasm exports, and all calls to WebGL. The hooks in `pkg/src` are the only callers.
//!
//! A [`Core`] never keeps the context, a shader or a program: a reference from wasm would stop them from being
//! collected. The context comes with each call, as a [`Host`], and what is known of objects is in `records`.

mod calls;
mod camera;
mod device;
mod divisors;
mod draw;
mod extensions;
mod feedback;
mod introspection;
mod linking;
mod panics;
mod probe;
mod program_state;
mod programs;
mod queries;
mod readiness;
mod records;
mod relink;
mod report;
mod samples;
mod shaders;
mod shortfalls;
mod uploads;
mod workarounds;

use js_sys::{Array, WeakMap};
use wasm_bindgen::prelude::*;
use web_sys::{WebGl2RenderingContext as Gl, WebGlProgram};

use crate::plan::PlanCache;
use crate::state::{Property, State};
use device::Device;
use divisors::Divisors;
use draw::Progress;
use extensions::Extensions;
use feedback::Feedback;
pub use queries::ArrayType;
use records::ProgramRecord;
use report::Reporter;
use uploads::Uploads;

/// A quarter of the size of the standard one.
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

#[wasm_bindgen]
extern "C" {
    /// The context's methods as they were before the hooks. web-sys calls by name, and would re-enter the real one.
    #[wasm_bindgen(extends = Gl, typescript_type = "object")]
    pub type Host;

    /// `null` on a lost context. The host's methods never throw, so this spares web-sys's code for catching.
    #[wasm_bindgen(method, js_name = getParameter)]
    fn parameter(this: &Host, pname: u32) -> JsValue;
    /// False on a lost context.
    #[wasm_bindgen(method, js_name = getParameter)]
    fn flag(this: &Host, pname: u32) -> bool;
    /// 0 on a lost context.
    #[wasm_bindgen(method, js_name = getParameter)]
    fn limit(this: &Host, pname: u32) -> u32;
    #[wasm_bindgen(method, js_name = getProgramParameter)]
    fn program_flag(this: &Host, program: &WebGlProgram, pname: u32) -> bool;
    /// 0 where the program has none.
    #[wasm_bindgen(method, js_name = getProgramParameter)]
    fn program_number(this: &Host, program: &WebGlProgram, pname: u32) -> u32;

    #[wasm_bindgen(method, getter = currentProgram)]
    fn current_program(this: &Host) -> Option<ProgramRecord>;
    #[wasm_bindgen(method, setter = currentProgram)]
    fn set_current_program(this: &Host, record: Option<&ProgramRecord>);
    #[wasm_bindgen(method, setter)]
    fn set_programs(this: &Host, records: &WeakMap);
}

impl Host {
    /// A weak map's key for what is bound: the host stands for the default object.
    fn key_for(&self, binding: JsValue) -> JsValue {
        if binding.is_object() { binding } else { JsValue::clone(self) }
    }

    /// An array parameter, padded with zeros.
    fn numbers(&self, pname: u32) -> [f64; 4] {
        let array: Array = self.parameter(pname).unchecked_into();
        std::array::from_fn(
            |index| if array.is_object() { array.get(index as u32).as_f64().unwrap_or(0.0) } else { 0.0 },
        )
    }
}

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
    /// For uniform locations; see `relink`.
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
