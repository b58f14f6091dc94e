//! The parts of a core, and the only way to change them.

use std::ops::Deref;

use wasm_bindgen::prelude::wasm_bindgen;
use wva_boundary::{Dirty, Gl, RawContext};
use wva_context::Context;
use wva_draw::Draws;
use wva_programs::Programs;
use wva_state::{Property, SCISSOR_TEST, State};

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
    pub draws: Draws,
}

impl Parts {
    /// After `viewport`, `scissor` or `depthRange`.
    pub fn did_set(&mut self, property: Property, values: [f64; 4]) {
        if self.state.set_all(property, values) {
            self.draws.device.did_set(property, values);
        }
    }

    /// Whatever the browser has that the mirror has not, the application has set past the hooks.
    pub fn adopt_unseen_calls(&mut self, gl: &RawContext) {
        for property in Property::ALL {
            let values = gl.numbers(property as u32);
            if !self.draws.device.mirrors(property, values) {
                self.did_set(property, values);
            }
        }
        let is_scissored = gl.is_enabled(SCISSOR_TEST);
        if is_scissored != self.draws.device.has_scissor_test() {
            self.did_switch(gl, SCISSOR_TEST, is_scissored);
        }
        self.programs.adopt_current(gl, &mut self.context.extensions);
    }

    /// After `enable` or `disable`.
    pub fn did_switch(&mut self, gl: &RawContext, capability: u32, enabled: bool) {
        if capability == SCISSOR_TEST {
            self.state.set_all_scissor_tests(enabled);
        }
        self.context.extensions.did_switch(gl, capability, enabled);
        self.draws.device.did_switch(capability, enabled);
    }
}

/// Gives a mutable reference only by marking a dirty bit, so no change can leave the hooks with a stale draw state.
pub struct Tracked(Parts);

impl Tracked {
    /// Adopts the context's current state.
    pub fn new(gl: &RawContext, strategy: Strategy, viewport_count: usize, clip_distances: bool) -> Self {
        let [max_width, max_height, ..] = gl.numbers(Gl::MAX_VIEWPORT_DIMS);
        let mut tracked = Self(Parts {
            state: State::new(viewport_count, [max_width as f32, max_height as f32]),
            context: Context::new(clip_distances),
            programs: Programs::new(gl, strategy == Strategy::Replay, viewport_count),
            draws: Draws::new(gl, strategy == Strategy::SinglePass),
        });
        let parts = tracked.change(gl);
        // In all else, the mirror and the state start alike.
        parts.did_set(Property::DepthRange, [0.0, 1.0, 0.0, 0.0]);
        parts.adopt_unseen_calls(gl);
        parts.context.feedback.adopt(gl);
        tracked
    }

    pub fn change(&mut self, gl: &RawContext) -> &mut Parts {
        self.change_only(gl, Dirty::Core)
    }

    /// For a change that has a bit of its own.
    pub fn change_only(&mut self, gl: &RawContext, bit: Dirty) -> &mut Parts {
        gl.mark_dirty(bit as u32);
        &mut self.0
    }

    /// Clears the dirty bits, unless the draw's state can serve no other. Says what `Draws::begin` does.
    pub fn begin_draw(&mut self, gl: &RawContext, mode: u32, vertices: f64) -> bool {
        let Parts { state, context, programs, draws } = &mut self.0;
        let is_reusable = draws.begin(gl, (state, context, programs), gl.take_dirty_bits(), mode, vertices);
        if !is_reusable {
            self.change_only(gl, Dirty::Steps);
        }
        is_reusable
    }

    /// Marks nothing: the draw's `begin_draw` has.
    pub fn next_step(&mut self, gl: &RawContext) -> bool {
        let Parts { context, programs, draws, .. } = &mut self.0;
        draws.next_step(gl, &context.reporter, programs).is_some()
    }
}

impl Deref for Tracked {
    type Target = Parts;

    fn deref(&self) -> &Parts {
        &self.0
    }
}
