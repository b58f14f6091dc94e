//! What must hold when any text is rewritten. The fuzz target checks these rules, and so do the tests.

use wva_glsl::{ShaderKey, ShaderScan, Stage, declaration_words, restore_names};
use wva_reflection::{FloatType, ViewportUniform};
use wva_variant::{Method, Routing, ShaderUsage, VariantKey};

/// More than the added code and the declarations for one branch.
const MAX_ADDED: usize = 5120;
/// More than a mention of a viewport uniform adds.
const MAX_ADDED_FOR_UNIFORM: usize = 1024;

/// A plain reading of what the compiler sees: lines joined at continuations, and each comment a space.
fn without_comments(source: &str) -> String {
    let joined = source.replace("\r\n", "\n").replace('\r', "\n").replace("\\\n", "");
    let (mut code, mut rest) = (String::new(), &joined[..]);
    while let Some(start) = rest.find('/') {
        code += &rest[..start];
        rest = &rest[start..];
        let (text, end) = match rest.as_bytes().get(1) {
            Some(b'/') => (" ", rest.find('\n')),
            Some(b'*') => (" ", rest[2..].find("*/").map(|end| end + 4)),
            _ => ("/", Some(1)),
        };
        code += text;
        rest = &rest[end.unwrap_or(rest.len())..];
    }
    code + rest
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_').filter(|word| !word.is_empty())
}

/// Whether a rewrite may rename or remove the word.
fn is_ours(word: &str) -> bool {
    word.starts_with("gl_")
        || word.starts_with("GL_")
        || word.starts_with("x_wva_")
        || ["main", "extension", "require", "enable", "warn", "disable", "camera", "eye"].contains(&word)
}

pub fn viewport_uniforms() -> [ViewportUniform; 2] {
    [("camera", "mat4", 0), ("eye", "vec3", 4)].map(|(name, type_name, first_vector)| ViewportUniform {
        name: name.to_owned(),
        value_type: FloatType::from_name(type_name).unwrap(),
        first_vector,
    })
}

pub fn check(source: &str) {
    let uniforms = viewport_uniforms();
    let mut scan = ShaderScan::new(source, ShaderUsage::empty(), &uniforms);
    let code = without_comments(source);
    let has = |name: &str| words(&code).any(|word| word == name);
    assert!(has("gl_PointSize") || !scan.usage.contains(ShaderUsage::POINT_SIZE), "a fact from nowhere");
    if !code.contains("viewport") {
        assert_eq!(scan.rewrite(Stage::Vertex, ShaderKey::AS_WRITTEN, 16), source, "a plain shader must stay as it is");
    }
    assert!(restore_names(source).len() <= source.len());

    scan.usage |= ShaderUsage::LACKS_CLIP_EXTENSION;
    let variants = [
        (Stage::Vertex, VariantKey::replay(Routing::Application)),
        (Stage::Vertex, VariantKey::table(Method::Clip, Routing::Mask, 128)),
        (Stage::Vertex, VariantKey { in_block: false, ..VariantKey::table(Method::Discard, Routing::Index, 16) }),
        (Stage::Fragment, VariantKey::table(Method::Discard, Routing::Index, 16)),
    ];
    for (stage, variant) in variants {
        let uniform_vectors = if scan.usage.contains(ShaderUsage::VIEWPORT_UNIFORMS) { 5 } else { 0 };
        let with_uniforms = VariantKey { uniform_vectors, ..variant };
        let variant = if variant.in_block { with_uniforms } else { with_uniforms.without_block() };
        let text = scan.rewrite(stage, ShaderKey::new(variant, stage, scan.usage, scan.usage), 128);
        let mentions = words(&code).filter(|word| word.ends_with("camera") || word.ends_with("eye")).count();
        let branches = 1 + source.matches('#').count();
        // Each branch may repeat the directives that make macros of the declarations' words.
        let repeated = if declaration_words().any(has) { source.len() + 64 * branches } else { 0 };
        let added = MAX_ADDED + repeated + mentions * MAX_ADDED_FOR_UNIFORM;
        assert!(text.len() <= 4 * source.len() + branches * added, "the text has grown too much");
        let rewritten = without_comments(&text);
        let mut remaining = words(&rewritten);
        for word in words(&code).filter(|word| !is_ours(word)) {
            assert!(remaining.any(|other| other == word), "{word} is lost or out of order");
        }
        let ends_in_comment = !without_comments(&format!("{source} \nend")).ends_with("end");
        assert!(ends_in_comment || rewritten.contains("\nvoid main() {\n"), "the new main is swallowed");
    }
}
