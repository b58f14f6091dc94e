//! Where the copies of a broadcast go.

use crate::{State, Viewport};

/// Only a stage's broadcast can have another destination than the default.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Destination {
    /// Copy `n` goes to viewport `n`, and to that viewport's layer.
    #[default]
    Viewports,
    /// Copy `n` goes to viewport 0, and to layer `n`.
    Layers,
    /// Copy `n` goes to viewport `n`, and to layer `n`.
    Both,
}

impl Destination {
    pub fn viewport_of_copy(self, state: &State, copy: usize) -> Viewport {
        match self {
            Self::Viewports => state.viewports()[copy],
            Self::Layers => Viewport { layer: copy as u32, ..state.viewports()[0] },
            Self::Both => Viewport { layer: copy as u32, ..state.viewports()[copy] },
        }
    }
}
