//! Gives each distinct prepared draw an id.
//!
//! Programs whose draws were prepared alike get the same id. They can use the same steps, so the hooks switch between
//! them without a call into wasm.

use wva_context::Convention;

use crate::prepared::Prepared;

/// Enough for the few kinds of program and primitive that alternate in a frame.
const REMEMBERED: usize = 16;

#[derive(PartialEq)]
enum Key {
    /// The browser draws as it would without us, whatever the mode, `gl.viewport` and `gl.scissor`.
    PassThrough(Convention),
    Planned(Prepared),
}

#[derive(Default)]
pub struct PreparedIds {
    /// The oldest comes first.
    keys: Vec<(Key, u32)>,
    last: u32,
}

impl PreparedIds {
    /// Invalidates all ids, for a change that may affect any program.
    pub fn forget(&mut self) {
        self.keys.clear();
    }

    pub fn of(&mut self, prepared: &Prepared) -> u32 {
        let key = if prepared.passes_through { Key::PassThrough(prepared.convention) } else { Key::Planned(*prepared) };
        if let Some(&(_, prepared_id)) = self.keys.iter().find(|(known, _)| *known == key) {
            return prepared_id;
        }
        if self.keys.len() == REMEMBERED {
            self.keys.remove(0);
        }
        self.last = self.last.wrapping_add(1);
        self.keys.push((key, self.last));
        self.last
    }
}
