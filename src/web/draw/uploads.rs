//! Sets `_wva_views`, and only as far as it differs from what the program holds.

use js_sys::Float32Array;
use web_sys::WebGlUniformLocation;
use wva_boundary::RawContext;
use wva_boundary::record::WeakTable;
use wva_plan::uniforms::{self, CopyList};
use wva_plan::{Plan, PlanId, Step};
use wva_programs::{Executable, Views};
use wva_state::ViewportSet;
use wva_variant::VariantKey;

/// Keeps the values in arrays of JavaScript's, so that a draw allocates nothing.
pub struct Uploads {
    locations: WeakTable<WebGlUniformLocation>,
    /// Each plan's uniforms, by the plan cache's slots.
    plans: Vec<Option<(PlanId, Float32Array)>>,
    zeros: Option<Float32Array>,
    /// The last list of copies, and its generation.
    list: (ViewportSet, f64),
}

/// `old`, unless that is too short.
pub fn with_room(old: Option<Float32Array>, length: usize) -> Float32Array {
    old.filter(|old| old.length() as usize >= length).unwrap_or_else(|| Float32Array::new_with_length(length as u32))
}

/// One by one, as a copy of the whole would allocate a view of wasm's memory.
fn write(array: &Float32Array, start: usize, values: &[f32]) {
    (start as u32..).zip(values).for_each(|(at, &value)| array.set_index(at, value));
}

impl Uploads {
    pub fn new(gl: &RawContext) -> Self {
        let locations = WeakTable::default();
        gl.draw_state().set_views_locations(locations.as_map());
        Self { locations, plans: Vec::new(), zeros: None, list: Default::default() }
    }

    /// Before the first upload to the current program. Says whether it has anything to set.
    pub fn aim_at(&self, gl: &RawContext, executable: &Executable) -> bool {
        let location = executable.views_location().get();
        location.map(|location| self.locations.insert(&gl.bound_program(), location)).is_some()
    }

    /// What a program must hold for `step`.
    pub fn wanted(&mut self, id: PlanId, plan: &Plan, step: &Step, variant: VariantKey) -> Views {
        if !plan.moves_vertices() {
            return Views::Neutral;
        }
        // Any other pass has one copy, and so one list.
        let has_lists = variant.rows > 1;
        if has_lists && self.list.0 != step.copies {
            self.list = (step.copies, self.list.1 + 1.0);
        }
        Views::Pass {
            plan: id.generation() as f64,
            pass: step.pass as u32,
            list: if has_lists { self.list.1 } else { 0.0 },
        }
    }

    pub fn send_neutral(&mut self, gl: &RawContext, held: Views, variant: VariantKey) {
        // Debugging wrappers reject a draw while any element has never been set.
        let length =
            if held == Views::NeverSet { 4 * variant.vector_count() } else { uniforms::neutral_length(variant) };
        let zeros = with_room(self.zeros.take(), length);
        gl.set_views_4fv(self.zeros.insert(zeros), 0, length);
    }

    pub fn send_step(
        &mut self,
        gl: &RawContext,
        held: Views,
        (id, plan): (PlanId, &Plan),
        step: &Step,
        variant: VariantKey,
    ) {
        if held == Views::NeverSet {
            self.send_neutral(gl, held, variant);
        }
        let pass = &plan.passes()[step.pass];
        let list = (variant.rows > 1).then(|| CopyList::new(pass.copies, step.copies));
        let list = list.as_ref().map_or(&[][..], CopyList::floats);
        let changed = match held {
            Views::Pass { plan: generation, pass, .. } if generation == id.generation() as f64 => {
                list.len().max(if pass as usize == step.pass { 0 } else { plan.changing_length() })
            }
            _ => usize::MAX,
        };
        match (changed.min(pass.uniforms.len()), if list.is_empty() { plan.uniforms(pass) } else { list }) {
            (0, _) => {}
            (4, &[x, y, z, w, ..]) => gl.set_views_4f(x, y, z, w),
            (length, _) => {
                let array = self.array_of(id, plan);
                write(array, pass.uniforms.start, list);
                gl.set_views_4fv(array, pass.uniforms.start, length);
            }
        }
    }

    fn array_of(&mut self, id: PlanId, plan: &Plan) -> &Float32Array {
        while self.plans.len() <= id.slot() {
            self.plans.push(None);
        }
        let slot = &mut self.plans[id.slot()];
        let (held, array) = slot.take().unzip();
        let array = &slot.insert((id, with_room(array, plan.all_uniforms().len()))).1;
        if held != Some(id) {
            write(array, 0, plan.all_uniforms());
        }
        array
    }
}
