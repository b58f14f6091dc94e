//! The rewritten text of `tests/shaders`. The browser tests compile and draw the same files.

use std::fs;
use std::path::Path;

use webgl_viewport_array::form::{Facts, Form, Method, Routing};
use webgl_viewport_array::glsl::{Recipe, Stage, Survey};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/shaders");

fn check(name: &str, label: &str, form: Form) {
    let source = fs::read_to_string(Path::new(FOLDER).join(name)).unwrap();
    let survey = Survey::of(&source);
    let (stage, fragment) =
        if name.ends_with(".vert") { (Stage::Vertex, Facts::empty()) } else { (Stage::Fragment, survey.facts) };
    let text = survey.rewrite(stage, Recipe::new(form, stage, survey.facts, fragment), 16);
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(format!("{name}.{label}"), text);
    });
}

#[test]
fn every_sample_in_a_short_form() {
    for entry in fs::read_dir(FOLDER).unwrap() {
        check(entry.unwrap().file_name().to_str().unwrap(), "Replay", Form::replay(Routing::Index));
    }
}

#[test]
fn the_other_forms() {
    let discard = Form::table(Method::Discard, Routing::Index, 16);
    check("simple.vert", "AsWritten", Form::AS_WRITTEN);
    check("simple.vert", "Given", Form::replay(Routing::Given));
    check("simple.vert", "Clip", Form::table(Method::Clip, Routing::Index, 16));
    check("simple.vert", "Discard", discard);
    check("reads-index.frag", "Discard", discard);
}
