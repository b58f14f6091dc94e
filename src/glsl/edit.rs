//! Edits the user's text at the places that the scan has marked, and keeps its line numbers.
//!
//! ```glsl
//! #extension GL_OES_viewport_array : require   // #define _wva_OES
//! void main() { gl_ViewportIndex = 1; }        // (declarations) void _wva_main() { _wva_ViewportIndex = 1; }
//! ```
//!
//! A macro such as `#define highp` must not affect the added declarations, and GLSL cannot save and restore a macro. So
//! each such directive also defines a flag, which shows that it was not skipped. The macro is undefined before the
//! declarations, and the flagged directives are repeated after them.

use super::scan::Mark;
use super::template::Template;
use super::{MAX_SOURCE_LENGTH, ShaderScan, UNKNOWN_SUFFIX, part};
use wva_variant::{Method, ShaderUsage};

/// `None` if the declarations would take too much room.
pub fn apply(scan: &ShaderScan, Template { key, uniforms, .. }: Template, declarations: &str) -> Option<String> {
    let mut text = String::with_capacity(scan.source.len());
    let (mut copied, mut clash_start, mut declared) = (0, 0, 0);
    let (mut undefines, mut redefines) = (String::new(), String::new());
    for (span, mark) in &scan.marks {
        text += part(scan.source, copied..span.start);
        copied = span.end;
        let original = part(scan.source, span.clone());
        match *mark {
            Mark::Replace(name) => replace(&mut text, original, name),
            Mark::BuiltIn(name) if scan.usage.contains(ShaderUsage::EXTENSION) => replace(&mut text, original, name),
            Mark::DepthRange(name) if key.depth_uniform => replace(&mut text, original, name),
            Mark::InstanceId if key.wrapper.has_table() => replace(&mut text, original, "_wva_InstanceID"),
            Mark::FragCoord if key.origin_varying => replace(&mut text, original, "_wva_FragCoord"),
            Mark::ClipName if scan.usage.contains(ShaderUsage::LACKS_CLIP_EXTENSION) => {
                text += original;
                text += UNKNOWN_SUFFIX;
            }
            // A `main` with no parenthesis after it may still reach one through a macro.
            Mark::Main { before_parenthesis }
                if key.wrapper.method != Method::AsWritten && (before_parenthesis || !scan.has_variable_named_main) =>
            {
                replace(&mut text, original, "_wva_main");
            }
            Mark::ViewportUniform(mention) => match uniforms.and_then(|uniforms| uniforms.replacement(mention)) {
                Some(replacement) => replace(&mut text, original, &replacement),
                None => text += original,
            },
            _ if declarations.is_empty() => text += original,
            Mark::FirstCode { line } => {
                declared += undefines.len() + declarations.len() + redefines.len();
                if declared > MAX_SOURCE_LENGTH {
                    return None;
                }
                text += &format!("\n{undefines}{declarations}{redefines}#line {line}\n");
            }
            Mark::Renumber { line } => text += &format!("#line {line}\n"),
            Mark::ClashingMacroStart => clash_start = text.len(),
            Mark::ClashingMacroEnd { word, line } => {
                let directive = part(&text, clash_start..text.len());
                undefines += &format!("#undef {word}\n");
                redefines += &format!("#ifdef _wva_RAN_{clash_start}\n#{directive}#endif\n");
                text += &format!("#define _wva_RAN_{clash_start}\n#line {line}\n");
            }
            _ => text += original,
        }
    }
    Some(text + part(scan.source, copied..scan.source.len()))
}

/// Writes `replacement` in place of a token, and then any line continuations that the token held, to keep line numbers.
fn replace(text: &mut String, token: &str, replacement: &str) {
    text.push_str(replacement);
    text.extend(token.bytes().filter(|byte| matches!(byte, b'\\' | b'\r' | b'\n')).map(char::from));
}
