//! Keeps recent plans, so that switching between programs, primitives or broadcast lists plans nothing anew.

use super::{Plan, Request};
use crate::state::State;
use crate::viewport_set::ViewportSet;

const ENTRIES: usize = 16;

#[derive(Default)]
struct Entry {
    made_for: Option<(u64, Option<ViewportSet>, Request)>,
    plan: Plan,
    first_stamp: u64,
}

/// Names a plan until the next `find`.
#[derive(Clone, Copy, Default)]
pub struct PlanId(usize);

#[derive(Default)]
pub struct PlanCache {
    entries: [Entry; ENTRIES],
    passes_made: u64,
}

impl PlanCache {
    pub fn find(&mut self, state: &State, request: Request) -> PlanId {
        let wanted = Some((state.revision(), state.broadcast(), request));
        let found = self.entries.iter().position(|entry| entry.made_for == wanted);
        PlanId(found.unwrap_or_else(|| {
            // Outdated plans go first, so that cameras that move in every frame reuse the same memory.
            let is_outdated = |entry: &Entry| entry.made_for.is_none_or(|(revision, ..)| revision != state.revision());
            let oldest = || (0..ENTRIES).min_by_key(|&slot| self.entries[slot].first_stamp);
            let slot = self.entries.iter().position(is_outdated).or_else(oldest).unwrap_or(0);
            let entry = &mut self.entries[slot];
            entry.made_for = wanted;
            entry.plan.make(state, request);
            entry.first_stamp = self.passes_made + 1;
            self.passes_made += entry.plan.passes().len() as u64;
            slot
        }))
    }

    pub fn plan(&self, id: PlanId) -> &Plan {
        &self.entries[id.0].plan
    }

    /// It differs between any two plans that were ever made, and is never 0.
    pub fn serial(&self, id: PlanId) -> u64 {
        self.entries[id.0].first_stamp
    }

    pub fn passes_made(&self) -> u64 {
        self.passes_made
    }

    /// Uniforms with one stamp are equal, and neutral uniforms have the stamp 0.
    pub fn stamp(&self, id: PlanId, pass: usize) -> u64 {
        let entry = &self.entries[id.0];
        if entry.plan.moves_vertices() { entry.first_stamp + pass as u64 } else { 0 }
    }
}
