//! Tells the hooks how long the *draw state*, in which a prepared draw leaves the browser, serves the next draws too.
//!
//! It lasts until one of the dirty bits that it depends on is set. Programs that need the same one share its
//! *generation*, and their uniforms suit it, so the hooks may switch between them without a call into wasm.

use js_sys::Float32Array;
use wva_boundary::record::WeakTable;
use wva_boundary::{Dirty, DrawState, JsValue, RawContext};
use wva_plan::copying::MAX_SMALL_DRAW;
use wva_plan::{PlanId, Step};

/// Draws with equal keys need the same real state.
#[derive(Clone, Copy, PartialEq)]
pub enum DrawKey {
    /// The browser draws as it would without us, whatever the mode, `gl.viewport` and `gl.scissor`.
    PassThrough,
    Planned(PlanId, Step),
    /// Each draw takes the steps of the script.
    Scripted,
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
    copies: u32,
    has_script: bool,
}

impl Publisher {
    pub fn new(gl: &RawContext) -> Self {
        let (shared, program_generations) = (gl.draw_state(), WeakTable::default());
        shared.set_program_generations(program_generations.as_map());
        shared.set_max_vertices(MAX_SMALL_DRAW);
        shared.set_copies(1);
        shared.set_script(None);
        Self { shared, key: None, generation: 0.0, program_generations, copies: 1, has_script: false }
    }

    pub fn sync(&mut self, dirty_bits: u32) {
        if dirty_bits & (Dirty::Core as u32 | Dirty::Copies as u32 | Dirty::Steps as u32) != 0 {
            self.key = None;
        }
        self.set_script(None);
    }

    pub fn set_script(&mut self, script: Option<&Float32Array>) {
        if std::mem::replace(&mut self.has_script, script.is_some()) || self.has_script {
            self.shared.set_script(script);
        }
    }

    pub fn set_copies(&mut self, copies: u32) {
        if std::mem::replace(&mut self.copies, copies) != copies {
            self.shared.set_copies(copies);
        }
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
        let only_if = |matters: bool, bits: u32| if matters { bits } else { 0 };
        self.shared.set_depends_on(
            (Dirty::Core as u32 | Dirty::Program as u32 | Dirty::Copies as u32 | Dirty::Steps as u32)
                | only_if(
                    key != DrawKey::PassThrough,
                    Dirty::Viewport as u32 | Dirty::Scissor as u32 | Dirty::Mode as u32,
                )
                | only_if(divisors, Dirty::Divisors as u32)
                | only_if(multisampling, Dirty::Framebuffer as u32 | Dirty::Attachments as u32),
        );
    }
}
