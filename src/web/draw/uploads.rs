//! Keeps each pass's uniforms in an array of JavaScript's.
//!
//! So a replayed draw allocates nothing, and a program can tell by an array's identity that it holds its values.

use js_sys::Float32Array;
use wva_plan::{Plan, PlanId, uniforms};
use wva_variant::VariantKey;

#[derive(Default)]
struct PlanArrays {
    plan: Option<PlanId>,
    passes: Vec<Float32Array>,
}

#[derive(Default)]
pub struct Uploads {
    /// By the plan cache's slots.
    plans: Vec<PlanArrays>,
    /// Zeros, with their number. All plans that leave vertices alone share them.
    neutral: Vec<(usize, Float32Array)>,
}

impl Uploads {
    pub fn neutral(&mut self, variant: VariantKey) -> &Float32Array {
        let wanted = uniforms::neutral_length(variant);
        let index = self.neutral.iter().position(|(length, _)| *length == wanted).unwrap_or_else(|| {
            self.neutral.push((wanted, Float32Array::new_with_length(wanted as u32)));
            self.neutral.len() - 1
        });
        &self.neutral[index].1
    }

    pub fn of_pass(&mut self, id: PlanId, plan: &Plan, pass: usize, variant: VariantKey) -> &Float32Array {
        if !plan.moves_vertices() {
            return self.neutral(variant);
        }
        while self.plans.len() <= id.slot() {
            self.plans.push(PlanArrays::default());
        }
        let arrays = &mut self.plans[id.slot()];
        if arrays.plan.replace(id) != Some(id) {
            arrays.passes.clear();
            for pass in plan.passes() {
                arrays.passes.push(plan.uniforms(pass).into());
            }
        }
        &arrays.passes[pass]
    }
}
