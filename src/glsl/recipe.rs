//! What one shader must gain for its program's form.

use super::{Facts, Stage};
use crate::form::Form;

/// Equal recipes give equal text, so a shader is compiled again only when its recipe changes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Recipe {
    /// The form whose `main` wraps the user's. `AsWritten` has none.
    pub wrapper: Form,
    /// Whether a varying carries the viewport index.
    pub index_varying: bool,
    /// Whether a uniform stands in for `gl_DepthRange`.
    pub depth_uniform: bool,
}

impl Recipe {
    /// Declares the extension's names and adds nothing else: its compile errors are the user's own.
    pub const AS_WRITTEN: Self = Self { wrapper: Form::AsWritten, index_varying: false, depth_uniform: false };

    /// `own` describes this shader, and `fragment` the program's fragment shader.
    pub fn new(form: Form, stage: Stage, own: Facts, fragment: Facts) -> Self {
        Self {
            wrapper: if stage == Stage::Vertex || form == Form::Discard { form } else { Form::AsWritten },
            index_varying: form.selects_viewports() && fragment.contains(Facts::VIEWPORT_INDEX),
            depth_uniform: form != Form::AsWritten && own.contains(Facts::DEPTH_RANGE),
        }
    }

    /// A number that differs between any two recipes.
    pub fn key(self) -> u8 {
        (self.wrapper as u8) << 2 | u8::from(self.index_varying) << 1 | u8::from(self.depth_uniform)
    }
}
