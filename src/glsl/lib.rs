//! Rewrites GLSL ES so that a browser without viewport arrays can compile it.
//!
//! The text is edited in place and `#if` is left to the browser, so every edit must be right in every branch:
//!
//! 1. `reader` reads the source once, and notes in a `ShaderScan` what it uses and where to edit.
//! 2. `edit` renames the extension's built-ins and `main`, and inserts what `declare` writes.
//! 3. `wrap` appends a new `main`, which calls the user's and then does the viewport's work.
//!
//! The added code is in `shaders`, and `template` picks a variant's lines of it. `viewport_uniforms` has a part in
//! each of the three steps.

mod assignments;
mod declare;
mod edit;
pub mod lexer;
mod reader;
mod scan;
mod shader_key;
mod template;
mod viewport_uniforms;
mod wrap;

use std::ops::Range;

pub use lexer::spell_tokens;
pub use reader::{CLIP_EXTENSION, PIXEL_LOCAL_EXTENSION, declaration_words};
pub use scan::ShaderScan;
pub use shader_key::{ShaderKey, Stage};
use template::Template;
use viewport_uniforms::Writer;

/// Every injected name starts with this. GLSL reserves `gl_`, and WebGL `webgl_` and `_webgl_`.
pub const PREFIX: &str = "_wva_";

/// Appended to a name to hide it from the compiler.
const UNKNOWN_SUFFIX: &str = "_wva_off";

/// Bounds the memory that a rewrite takes, as wasm never gives any back.
pub const MAX_SOURCE_LENGTH: usize = 1 << 24;
/// What is compiled in place of a longer source.
pub const TOO_LONG: &str =
    "#error webgl-viewport-array: the shader is too long. It may have 16777216 characters at most.\n";
const TOO_MANY_BRANCHES: &str = "#error webgl-viewport-array: too many conditional branches hold the first code of the shader. \
    Put a declaration before them.\n";

/// The three arrays that `wva_variant::layout` describes, and the uniform block that holds the table.
pub const LIST_UNIFORM: &str = "_wva_list[0]";
pub const VIEWS_UNIFORM: &str = "_wva_views[0]";
pub const TABLE_UNIFORM: &str = "_wva_table[0]";
pub const TABLE_BLOCK: &str = "_wva_TableBlock";
/// Viewport 0's `(near, far, far - near)`.
pub const DEPTH_UNIFORM: &str = "_wva_depth";

impl ShaderScan<'_> {
    /// The source to give to the browser.
    pub fn rewrite(&self, stage: Stage, key: ShaderKey, viewport_count: usize) -> String {
        let uniforms = Writer::new(self, key.wrapper, viewport_count);
        let template = Template { stage, key, usage: self.usage, uniforms };
        let declarations = declare::declarations(self, template, viewport_count);
        let Some(mut text) = edit::apply(self, template, &declarations) else { return TOO_MANY_BRANCHES.to_owned() };
        wrap::append_main(&mut text, self, template, viewport_count);
        text + self.tail
    }
}

/// Turns the injected names in a compiler's log back into the names that the user wrote.
pub fn restore_names(log: &str) -> String {
    const RESTORED: [(&str, &str); 7] = [
        (UNKNOWN_SUFFIX, ""),
        ("_wva_main", "main"),
        ("_wva_ViewportIndex", "gl_ViewportIndex"),
        ("_wva_ViewportMask", "gl_ViewportMask"),
        ("_wva_Layer", "gl_Layer"),
        ("_wva_MaxViewports", "gl_MaxViewports"),
        ("_wva_DepthRange", "gl_DepthRange"),
    ];
    let mut restored = String::new();
    let mut copied = 0;
    for at in 0..log.len() {
        for (ours, own) in &RESTORED {
            if at >= copied && log.as_bytes()[at..].starts_with(ours.as_bytes()) {
                restored += part(log, copied..at);
                restored += own;
                copied = at + ours.len();
            }
        }
    }
    restored + part(log, copied..log.len())
}

fn part(text: &str, range: Range<usize>) -> &str {
    text.get(range).expect("a range must hold whole characters of its text")
}
