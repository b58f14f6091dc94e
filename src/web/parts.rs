//! The parts of a core, and the only way to change them.

use std::ops::Deref;

use js_sys::Array;
use wasm_bindgen::prelude::wasm_bindgen;
use wva_boundary::{Dirty, Gl, RawContext};
use wva_context::{Context, Reporter};
use wva_cull::{Bounds, Visibility};
use wva_draw::Draws;
use wva_layers::Layers;
use wva_programs::Programs;
use wva_state::error::BadCall;
use wva_state::{Destination, Property, SCISSOR_TEST, State};

#[wasm_bindgen]
#[derive(Clone, Copy, PartialEq)]
pub enum Strategy {
    Auto,
    SinglePass,
    Replay,
}

pub struct Parts {
    pub state: State,
    pub context: Context,
    pub programs: Programs,
    pub layers: Layers,
    pub draws: Draws,
}

impl Parts {
    /// Follows `viewport`, `scissor` or `depthRange`.
    pub fn did_set(&mut self, property: Property, values: [f64; 4]) {
        if self.state.set_all(property, values) {
            self.draws.device.did_set(property, values);
        }
    }

    pub fn declare_viewport_uniform(&mut self, gl: &RawContext, name: &str, gl_enum: u32) -> Result<(), BadCall> {
        self.state.uniforms.declare(name, gl_enum)?;
        self.programs.did_declare(self.state.uniforms.declared());
        self.context.tables.make_room(gl, self.state.uniforms.declared());
        Ok(())
    }

    /// Reads the browser's state. Wherever it differs from the shadow state, the application has set it without the
    /// hooks.
    pub fn adopt_browser_state(&mut self, gl: &RawContext) {
        for property in Property::ALL {
            let values = gl.numbers(property as u32);
            if !self.draws.device.matches_shadow(property, values) {
                self.did_set(property, values);
            }
        }
        let is_scissored = gl.is_enabled(SCISSOR_TEST);
        if is_scissored != self.draws.device.has_scissor_test() {
            self.did_set_capability(gl, SCISSOR_TEST, is_scissored);
        }
        self.draws.device.did_set_line_width(gl.parameter(Gl::LINE_WIDTH).as_f64().unwrap_or(1.0) as f32);
        self.context.extensions.adopt_all(gl);
        self.context.feedback.adopt(gl);
        self.context.tables.release(gl);
        self.programs.adopt_current(gl, &mut self.context);
        self.layers.adopt_browser_state(gl);
    }

    /// Follows `enable` or `disable`.
    pub fn did_set_capability(&mut self, gl: &RawContext, capability: u32, enabled: bool) {
        if capability == SCISSOR_TEST {
            self.state.set_all_scissor_tests(enabled);
        }
        self.context.extensions.did_set_capability(gl, capability, enabled);
        self.draws.device.did_set_capability(capability, enabled);
    }
}

/// Hands out a mutable reference only after marking a dirty bit, so that no change can leave the hooks with stale
/// steps.
pub struct Tracked(Parts);

impl Tracked {
    /// Adopts the context's current state.
    pub fn new(gl: &RawContext, strategy: Strategy, viewport_count: usize, clip_distances: bool) -> Self {
        let [max_width, max_height, ..] = gl.numbers(Gl::MAX_VIEWPORT_DIMS);
        let mut tracked = Self(Parts {
            state: State::new(viewport_count, [max_width as f32, max_height as f32]),
            context: Context::new(gl, viewport_count, clip_distances),
            programs: Programs::new(strategy == Strategy::Replay, viewport_count),
            layers: Layers::default(),
            draws: Draws::new(strategy == Strategy::SinglePass),
        });
        let parts = tracked.change(gl);
        // The depth range is the only initial value in which the shadow state and `State` differ.
        parts.did_set(Property::DepthRange, [0.0, 1.0, 0.0, 0.0]);
        parts.adopt_browser_state(gl);
        parts.context.feedback.adopt(gl);
        tracked
    }

    /// Applies a list that the hooks have written to the shared words without a call. Every change must do this first.
    fn with_new_list(&mut self) -> &mut Parts {
        if let Some(listed) = self.0.draws.take_new_list() {
            self.0.state.start_broadcast(Some(listed));
        }
        &mut self.0
    }

    pub fn change(&mut self, gl: &RawContext) -> &mut Parts {
        self.0.draws.forget_programs();
        self.change_only(gl, Dirty::Core)
    }

    /// Like `change`, for a change that has its own dirty bit.
    pub fn change_only(&mut self, gl: &RawContext, bit: Dirty) -> &mut Parts {
        gl.mark_dirty(bit as u32);
        self.0.draws.invalidate();
        self.with_new_list()
    }

    /// Starts a stage's broadcast of `count` copies, or ends it for a count of 0. Returns false if the application is
    /// broadcasting, or if two copies could reach one pixel, which would make their order visible.
    pub fn broadcast_for_stage(&mut self, gl: &RawContext, count: usize, destination: Destination) -> bool {
        let Parts { state, context, layers, .. } = &mut self.0;
        let has_own_layers =
            destination != Destination::Viewports && layers.find_tiles(gl, &context.reporter).is_some();
        let has_own_pixels = || destination != Destination::Layers && wva_plan::are_disjoint(state, count);
        let is_possible = !state.is_application_broadcasting() && (has_own_layers || has_own_pixels());
        let copies = if is_possible { count } else { 0 };
        if copies != state.stage_copies() || (copies > 0 && destination != state.destination()) {
            let parts = self.change_only(gl, Dirty::Viewports);
            parts.state.start_stage_broadcast(copies, destination);
            parts.context.extensions.hook_preinstall_extensions(gl);
        }
        is_possible
    }

    /// This must run before any application call that a stage's broadcast would affect.
    pub fn end_stage_broadcast(&mut self, gl: &RawContext) {
        if self.0.state.stage_copies() > 0 {
            self.broadcast_for_stage(gl, 0, Destination::Viewports);
        }
    }

    // The remaining methods mark no dirty bit, because each keeps the steps valid by itself.

    /// `Layers` marks its own changes, as most calls that it follows change nothing for a draw.
    pub fn layers(&mut self) -> (&mut Layers, &Reporter) {
        (&mut self.0.layers, &self.0.context.reporter)
    }

    /// Returns whether the next draws can have an effect.
    pub fn set_bounds(&mut self, gl: &RawContext, bounds: Option<Bounds>) -> bool {
        let Parts { state, context, draws, .. } = self.with_new_list();
        state.set_bounds(bounds);
        draws.cull(gl, state, context, true);
        draws.did_set_bounds(state, context)
    }

    /// Like `set_bounds`, for bounds that have been culled already.
    pub fn set_culled_bounds(&mut self, bounds: Option<Bounds>, visibility: Visibility) -> bool {
        let Parts { state, context, draws, .. } = self.with_new_list();
        state.set_bounds(bounds);
        draws.did_cull(visibility);
        draws.did_set_bounds(state, context)
    }

    pub fn prepare_draw(&mut self, gl: &RawContext, dirty_bits: u32, mode: u32, vertices: f64) -> Option<Array> {
        let Parts { state, context, programs, layers, draws } = self.with_new_list();
        draws.prepare(gl, (state, context, programs), layers, dirty_bits, mode, vertices)
    }

    pub fn write_steps(&mut self, divisor: u32) -> bool {
        let Parts { state, draws, .. } = self.with_new_list();
        draws.write_steps(state, divisor)
    }

    pub fn pause_capture(&mut self, gl: &RawContext) -> bool {
        self.0.draws.pause_capture(gl, &self.0.context.reporter)
    }

    pub fn use_scissor(&mut self, gl: &RawContext, scissor: Option<[i32; 4]>) {
        self.0.draws.device.apply_scissor(gl, scissor);
    }
}

impl Deref for Tracked {
    type Target = Parts;

    fn deref(&self) -> &Parts {
        &self.0
    }
}
