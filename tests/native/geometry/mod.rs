//! Tests of the geometry entry's language, translation and fetching.

mod atlases;
mod constants;
mod fetch;
mod limits;
mod methods;
mod mistakes;
mod preprocessor;
mod rules;
mod trees;

use wva_translate::{Limits, Options, Sources, Stage, TranslatedProgram, Trees, translate, translate_alone};

const LIMITS: Limits = Limits { viewports: 16 };
const EMPTY_MAIN: &str = "void main() {}";

/// A source without a `#version` gets one, as its line 1.
fn versioned(source: &str) -> String {
    if source.contains("#version") { source.to_owned() } else { format!("#version 450 core\n{source}") }
}

fn compile(stage: Stage, source: &str) -> Result<String, String> {
    translate_alone(&mut Trees::default(), &versioned(source), stage, LIMITS)
}

fn link(vertex: &str, geometry: Option<&str>, fragment: &str) -> Result<TranslatedProgram, String> {
    let (vertex, geometry, fragment) = (versioned(vertex), geometry.map(versioned), versioned(fragment));
    let sources = Sources { vertex: &vertex, geometry: geometry.as_deref(), fragment: &fragment };
    translate(&mut Trees::default(), sources, Options { limits: LIMITS, captured: &[], locations: None })
}

/// The components that the first uniform of a vertex shader starts with.
fn initial_value(declarations: &str) -> Vec<f64> {
    let linked = link(&format!("{declarations}\n{EMPTY_MAIN}"), None, EMPTY_MAIN);
    linked.unwrap_or_else(|log| panic!("{declarations}\n{log}")).initial_values.swap_remove(0).components
}

fn assert_refused(stage: Stage, source: &str, line: u32, words: &str) {
    let start: String = source.chars().take(200).collect();
    let Err(log) = compile(stage, source) else { panic!("this compiles: {start}") };
    assert!(log.starts_with(&format!("ERROR: 0:{line}: ")) && log.contains(words), "{start}\n{log}");
}
