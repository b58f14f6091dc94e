//! Keeps recent plans, so that switching between programs or primitives needs no new plan.

use wva_state::{State, ViewportSet};

use crate::{Plan, Request};

const ENTRIES: usize = 16;

/// Everything that a plan depends on.
#[derive(PartialEq)]
struct Key {
    state_generation: u64,
    /// `None` if the plan holds no values of viewport uniforms.
    uniforms_generation: Option<u64>,
    listed: Option<ViewportSet>,
    request: Request,
}

impl Key {
    fn is_outdated(&self, state: &State) -> bool {
        self.state_generation != state.generation()
            || self.uniforms_generation.is_some_and(|generation| generation != state.uniforms.generation())
    }
}

struct Entry {
    key: Key,
    plan: Plan,
    generation: u64,
}

/// Identifies a plan. No two plans ever get the same id, and an id can be looked up until the next `find`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlanId {
    slot: usize,
    generation: u64,
}

impl PlanId {
    /// The plan's index in the cache. The plan that replaces it gets the same index.
    pub fn slot(self) -> usize {
        self.slot
    }
}

#[derive(Default)]
pub struct PlanCache {
    entries: Vec<Entry>,
    /// When the cache is full and no plan is outdated, entries are evicted round-robin.
    next_evicted: usize,
    plans_made: u64,
}

impl PlanCache {
    pub fn find(&mut self, state: &State, request: &Request) -> PlanId {
        let key = Key {
            state_generation: state.generation(),
            uniforms_generation: request.has_uniforms_in_passes().then(|| state.uniforms.generation()),
            listed: state.viewports_to_plan(),
            request: *request,
        };
        let mut slot = self.entries.len();
        for (index, entry) in self.entries.iter().enumerate() {
            if entry.key.is_outdated(state) {
                // Overwrite an outdated plan, so that cameras which move in every frame keep reusing its memory.
                slot = index;
            } else if entry.key == key {
                return PlanId { slot: index, generation: entry.generation };
            }
        }
        if slot == ENTRIES {
            slot = self.next_evicted;
            self.next_evicted = (slot + 1) % ENTRIES;
        }
        self.plans_made += 1;
        let generation = self.plans_made;
        match self.entries.get_mut(slot) {
            Some(entry) => (entry.key, entry.generation) = (key, generation),
            None => self.entries.push(Entry { key, plan: Plan::default(), generation }),
        }
        self.entries[slot].plan.make(state, request);
        PlanId { slot, generation }
    }

    /// Whether the plan that was last found still suits `state`.
    pub fn is_current(&self, id: PlanId, state: &State) -> bool {
        let key = &self.entries[id.slot].key;
        !key.is_outdated(state) && key.listed == state.viewports_to_plan()
    }

    pub fn plan(&self, id: PlanId) -> &Plan {
        &self.entries[id.slot].plan
    }
}
