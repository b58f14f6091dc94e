//! Keeps recent plans, so that switching between programs, primitives or broadcast lists plans nothing anew.

use super::{Plan, Request};
use crate::state::{State, ViewportSet};

const ENTRIES: usize = 16;

struct Entry {
    revision: u64,
    broadcast: Option<ViewportSet>,
    request: Request,
    plan: Plan,
    first_stamp: u64,
}

/// Names a plan until the next `find`.
#[derive(Clone, Copy, Default)]
pub struct PlanId(usize);

#[derive(Default)]
pub struct PlanCache {
    entries: Vec<Entry>,
    /// Where no plan is outdated, the entries make room in turn.
    next_victim: usize,
    passes_made: u64,
}

impl PlanCache {
    pub fn find(&mut self, state: &State, request: &Request) -> PlanId {
        let (revision, broadcast) = (state.revision(), state.broadcast());
        let mut slot = self.entries.len();
        for (index, entry) in self.entries.iter().enumerate() {
            if entry.revision != revision {
                // Cameras that move in every frame reuse the same memory.
                slot = index;
            } else if entry.broadcast == broadcast && entry.request == *request {
                return PlanId(index);
            }
        }
        if slot == self.entries.len() && slot < ENTRIES {
            self.entries.push(Entry { revision, broadcast, request: *request, plan: Plan::default(), first_stamp: 0 });
        } else if slot == ENTRIES {
            slot = self.next_victim;
            self.next_victim = (slot + 1) % ENTRIES;
        }
        let entry = &mut self.entries[slot];
        (entry.revision, entry.broadcast, entry.request) = (revision, broadcast, *request);
        entry.plan.make(state, request);
        entry.first_stamp = self.passes_made + 1;
        self.passes_made += entry.plan.passes().len() as u64;
        PlanId(slot)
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
