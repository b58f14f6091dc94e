//! The forms in which a program can be linked, and the order in which to try them.

use crate::glsl::Facts;

/// How a linked program gets its primitives into their viewports.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// No code is added, so the program reaches viewport 0 in whole pixels, with near <= far.
    AsWritten,
    /// Reaches viewport 0, whatever its values.
    Fixed,
    /// Takes one placement per draw, and drops the primitives meant for other viewports.
    Replay,
    /// Takes a table of all viewports, and cuts primitives with clip distances.
    Clip,
    /// Takes a table of all viewports, and cuts primitives by discarding fragments.
    Discard,
}

impl Form {
    pub const ALL: [Self; 5] = [Self::AsWritten, Self::Fixed, Self::Replay, Self::Clip, Self::Discard];

    pub fn from_number(number: u8) -> Self {
        Self::ALL.get(usize::from(number)).copied().unwrap_or(Self::AsWritten)
    }

    pub fn selects_viewports(self) -> bool {
        self == Self::Replay || self.has_table()
    }

    pub fn has_table(self) -> bool {
        matches!(self, Self::Clip | Self::Discard)
    }

    /// The fastest form for a pair of shaders. A stage is `None` where its source is unknown.
    /// `has_clip_distances` is asked only when it matters, because asking turns a browser extension on.
    pub fn best(
        vertex: Option<Facts>,
        fragment: Option<Facts>,
        replay_only: bool,
        has_clip_distances: impl FnOnce() -> bool,
    ) -> Self {
        let Some(vertex) = vertex else { return Self::AsWritten };
        if !vertex.contains(Facts::VIEWPORT_INDEX) {
            Self::Fixed
        } else if replay_only {
            Self::Replay
        } else if !vertex.intersects(Facts::POINT_SIZE | Facts::CLIP_DISTANCES) && has_clip_distances() {
            // Clip distances drop a point whole, by its centre, where a scissor must cut it.
            Self::Clip
        } else if fragment.is_some() {
            Self::Discard
        } else {
            Self::Replay
        }
    }

    /// What to try when this form does not link. Each step needs fewer uniforms and varyings.
    pub fn leaner(self) -> Option<Self> {
        match self {
            Self::Clip | Self::Discard => Some(Self::Replay),
            Self::Replay | Self::Fixed => Some(Self::AsWritten),
            Self::AsWritten => None,
        }
    }
}
