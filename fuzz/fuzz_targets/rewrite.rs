//! Feeds the GLSL rewriter any text.
#![no_main]

#[path = "../../tests/native/rewrite_rules.rs"]
mod rewrite_rules;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| rewrite_rules::check(&String::from_utf8_lossy(bytes)));
