//! Feeds the translator of geometry shaders and desktop GLSL any text.
#![no_main]

#[path = "../../tests/native/geometry/rules.rs"]
mod rules;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| rules::check(&String::from_utf8_lossy(bytes)));
