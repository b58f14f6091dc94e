//! Declares the replacements for the built-ins that the user's code names.
//!
//! Declarations must follow every `#extension` and precede all code, and only the browser knows which branch
//! holds the first code. So this block goes before each candidate, and a guard lets only the first one count.

use wva_variant::ShaderUsage;

use crate::ShaderScan;
use crate::template::{Template, shader};

/// The replacement for `gl_DepthRange`. The built-in shows the real draw's range, but the shader must see viewport 0's.
fn depth_range_macro(scan: &ShaderScan) -> String {
    let mut text = String::from("#define _wva_DepthRange _wva_DepthRangeParameters");
    for (index, name) in ["near", "far", "diff"].into_iter().enumerate() {
        text += if index == 0 { "(" } else { ", " };
        if !scan.macros.iter().any(|defined| defined == name) {
            // This condition is never true, but it keeps the built-in among the program's active uniforms.
            text += &format!("gl_DepthRange.{name} < -2.0 ? 0.0 : ");
        }
        text += &format!("_wva_depth[{index}]");
    }
    text + ")\n"
}

/// The declarations as whole lines, or an empty string if the shader needs none.
pub fn declarations(scan: &ShaderScan, template: Template, viewport_count: usize) -> String {
    let mut text = String::new();
    if scan.usage.contains(ShaderUsage::EXTENSION) {
        text += &format!("#define _wva_VIEWPORT_COUNT {viewport_count}\n#define _wva_EMPTY_MASK 0");
        (1..viewport_count.div_ceil(32)).for_each(|_| text += ", 0");
        text += "\n";
    }
    let variant = template.key.wrapper;
    if template.uniforms.is_some() && variant.has_broadcast_vector() {
        let (length, broadcast) = (variant.views_vectors(), variant.header_vectors() - 1);
        text += &format!("#define _wva_FIRST_VIEWS_LENGTH {length}\n#define _wva_BROADCAST_VECTOR {broadcast}\n");
    }
    template.append(&mut text, shader!("declarations.glsl"));
    if let Some(uniforms) = template.uniforms {
        text += &uniforms.declarations();
    }
    if template.key.depth_uniform {
        text += &depth_range_macro(scan);
    }
    if text.is_empty() { text } else { format!("#ifndef _wva_DECLARED\n#define _wva_DECLARED\n{text}#endif\n") }
}
