//! Keeps the last plan for each form and kind of primitive, so that switching programs plans nothing anew.

use super::{Plan, Primitive};
use crate::MAX_VIEWPORTS;
use crate::form::Form;
use crate::state::State;

#[derive(Default)]
struct Entry {
    made_for: Option<(u64, Primitive)>,
    plan: Plan,
    first_stamp: u64,
}

#[derive(Default)]
pub struct PlanCache {
    entries: [[Entry; 3]; Form::ALL.len()],
    plans_made: u64,
}

impl PlanCache {
    /// The plan, and the stamp of its first pass; later passes count up from it.
    /// Uniforms with one stamp are equal, and neutral uniforms have the stamp 0.
    pub fn get(&mut self, state: &State, form: Form, primitive: Primitive) -> (&Plan, u64) {
        let kind = match primitive {
            Primitive::Triangles => 0,
            Primitive::Lines { .. } => 1,
            Primitive::Points { .. } => 2,
        };
        let entry = &mut self.entries[form as usize][kind];
        let wanted = Some((state.revision(), primitive));
        if entry.made_for != wanted {
            entry.made_for = wanted;
            entry.plan.make(state, form, primitive);
            self.plans_made += 1;
            entry.first_stamp = if entry.plan.moves_vertices() { self.plans_made * MAX_VIEWPORTS as u64 } else { 0 };
        }
        (&entry.plan, entry.first_stamp)
    }
}
