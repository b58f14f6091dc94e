//! Rewrites GLSL ES so that a browser without viewport arrays can compile it.
//!
//! The text is edited in place and `#if` is left to the browser, so every edit must be right in every branch:
//!
//! 1. `survey` reads the source once, and notes what it uses and where to edit.
//! 2. `edit` renames the extension's built-ins and `main`, and inserts what `declare` writes.
//! 3. `wrap` appends a new `main`, which calls the user's and then does the viewport's work.

mod assignments;
mod declare;
mod edit;
mod facts;
mod fragment_main;
mod lexer;
mod recipe;
mod survey;
mod vertex_main;
mod wrap;

pub use facts::Facts;
pub use recipe::Recipe;
pub use survey::Survey;

/// Every injected name starts with this. GLSL reserves `gl_`, and WebGL `webgl_` and `_webgl_`.
pub const PREFIX: &str = "_wva_";

/// The array of `vec4` that `plan::uniforms` fills.
pub const VIEWS_UNIFORM: &str = "_wva_views[0]";
/// Viewport 0's `(near, far, far - near)`.
pub const DEPTH_UNIFORM: &str = "_wva_depth";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    Vertex,
    Fragment,
}

impl Survey<'_> {
    /// The source to give to the browser.
    pub fn rewrite(&self, stage: Stage, recipe: Recipe, viewport_count: usize) -> String {
        let mut text = edit::apply(self, recipe, &declare::declarations(self, stage, recipe, viewport_count));
        wrap::append_main(&mut text, self, stage, recipe);
        text
    }
}

/// Gives a compiler's log the names that the user wrote.
pub fn restore_names(log: &str) -> String {
    let mut restored = String::new();
    let mut copied = 0;
    for start in (0..log.len()).filter(|&at| log.as_bytes()[at..].starts_with(PREFIX.as_bytes())) {
        let name = &log[start + PREFIX.len()..];
        let is_built_in =
            ["ViewportIndex", "ViewportMask", "MaxViewports", "DepthRange"].iter().any(|known| name.starts_with(known));
        if is_built_in || name.starts_with("main") {
            restored += &log[copied..start];
            restored += if is_built_in { "gl_" } else { "" };
            copied = start + PREFIX.len();
        }
    }
    restored + &log[copied..]
}
