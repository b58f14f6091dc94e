//! Tells the hooks how long the *draw state*, in which a prepared draw leaves the browser, serves the next draws too.
//!
//! It lasts until one of the dirty bits that it depends on is set. Programs that need the same one share its
//! *generation*, and their uniforms suit it, so the hooks may switch between them without a call into wasm.

use wva_boundary::record::WeakTable;
use wva_boundary::{Dirty, DrawState, JsValue, RawContext};
use wva_plan::PlanId;

/// Draws with equal keys need the same real state.
#[derive(Clone, Copy, PartialEq)]
pub enum DrawKey {
    /// The browser draws as it would without us, whatever the mode, `gl.viewport` and `gl.scissor`.
    PassThrough,
    Planned(PlanId),
}

/// What a prepared draw has looked at.
pub struct Dependencies {
    pub key: DrawKey,
    pub divisors: bool,
    pub multisampling: bool,
}

pub struct Publisher {
    shared: DrawState,
    key: Option<DrawKey>,
    /// A whole number, which crosses into JavaScript without an allocation.
    generation: f64,
    program_generations: WeakTable<f64>,
}

impl Publisher {
    pub fn new(gl: &RawContext) -> Self {
        let (shared, program_generations) = (gl.draw_state(), WeakTable::default());
        shared.set_program_generations(program_generations.as_map());
        Self { shared, key: None, generation: 0.0, program_generations }
    }

    pub fn sync(&mut self, dirty_bits: u32) {
        if Dirty::Core.is_in(dirty_bits) {
            self.key = None;
        }
    }

    pub fn set_copies(&self, copies: u32) {
        self.shared.set_copies(copies);
    }

    pub fn set_max_vertices(&self, vertices: f64) {
        self.shared.set_max_vertices(vertices);
    }

    /// `program` is the current one, if the browser is sure to take it again after another.
    pub fn publish(&mut self, Dependencies { key, divisors, multisampling }: Dependencies, program: Option<&JsValue>) {
        if self.key.replace(key) != Some(key) {
            self.generation += 1.0;
            self.shared.set_generation(self.generation);
        }
        if let Some(program) = program {
            self.program_generations.set_number(program, self.generation);
        }
        let is_planned = key != DrawKey::PassThrough;
        let bits = [
            (Dirty::Core, true),
            (Dirty::Program, true),
            (Dirty::Viewport, is_planned),
            (Dirty::Scissor, is_planned),
            (Dirty::Mode, is_planned),
            (Dirty::Divisors, divisors),
            (Dirty::Framebuffer, multisampling),
            (Dirty::Attachments, multisampling),
        ];
        self.shared.set_depends_on(bits.iter().filter(|(_, matters)| *matters).map(|&(bit, _)| bit as u32).sum());
    }
}
