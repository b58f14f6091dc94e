//! What one shader must gain for its program's form.

use super::Stage;
use crate::form::{Facts, Form, Method, Routing};

/// Equal recipes give equal text, so a shader is compiled again only when its recipe changes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Recipe {
    /// The form whose `main` wraps the user's, without what this stage does not see of it.
    pub wrapper: Form,
    /// What a vertex shader may write. `None` lets it write the index and the mask, to no effect.
    pub routing: Option<Routing>,
    /// Whether a varying carries the viewport index.
    pub index_varying: bool,
    /// Whether a uniform stands in for `gl_DepthRange`.
    pub depth_uniform: bool,
}

impl Recipe {
    /// Declares the extension's names and adds nothing else: its compile errors are the user's own.
    pub const AS_WRITTEN: Self =
        Self { wrapper: Form::AS_WRITTEN, routing: None, index_varying: false, depth_uniform: false };

    /// `own` describes this shader, and `fragment` the program's fragment shader.
    pub fn new(form: Form, stage: Stage, own: Facts, fragment: Facts) -> Self {
        let (wrapper, routing) = match (form.method, stage) {
            (Method::AsWritten, _) => return Self::AS_WRITTEN,
            (_, Stage::Vertex) => (form, Some(form.routing)),
            (Method::Discard, Stage::Fragment) => (Form { method: Method::Discard, ..Form::AS_WRITTEN }, None),
            (_, Stage::Fragment) => (Form::AS_WRITTEN, None),
        };
        Self {
            wrapper,
            routing,
            index_varying: fragment.contains(Facts::VIEWPORT_INDEX),
            depth_uniform: own.contains(Facts::DEPTH_RANGE),
        }
    }

    /// A number that differs between any two recipes that `new` makes.
    pub fn key(self) -> u32 {
        u32::from(self.wrapper.to_number()) << 2 | u32::from(self.index_varying) << 1 | u32::from(self.depth_uniform)
    }
}
