//! Tests of the geometry entry's language, translation and fetching.

mod atlases;
mod colours;
mod constants;
mod fetch;
mod limits;
mod linking;
mod methods;
mod mistakes;
mod preprocessor;
mod rules;
mod trees;
mod uniform_locations;

use rules::LIMITS;
use wva_translate::{Options, Sources, Stage, TranslatedProgram, Trees, translate, translate_alone};

const EMPTY_MAIN: &str = "void main() {}";

/// A source without a `#version` gets one, as its line 1.
fn versioned(source: &str) -> String {
    if source.contains("#version") { source.to_owned() } else { format!("#version 450 core\n{source}") }
}

fn compile(stage: Stage, source: &str) -> Result<String, String> {
    translate_alone(&mut Trees::default(), &versioned(source), stage, LIMITS)
}

fn link_objects(stages: [&[&str]; 3], options: Options) -> Result<TranslatedProgram, String> {
    let texts = stages.map(|sources| sources.iter().copied().map(versioned).collect::<Vec<_>>());
    let [vertex, geometry, fragment] =
        &texts.each_ref().map(|texts| texts.iter().map(String::as_str).collect::<Vec<_>>());
    translate(&mut Trees::default(), Sources { vertex, geometry, fragment }, options)
}

fn link(vertex: &str, geometry: Option<&str>, fragment: &str) -> Result<TranslatedProgram, String> {
    link_objects([&[vertex], geometry.as_slice(), &[fragment]], Options::new(LIMITS))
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
