//! The rewritten text of `tests/shaders`. The browser tests compile and draw the same files.

use std::fs;
use std::path::Path;

use wva_glsl::{ShaderKey, ShaderScan, Stage};
use wva_variant::{Matrices, Method, Routing, ShaderUsage, VariantKey};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/shaders");

fn check(name: &str, label: &str, variant: VariantKey) {
    let source = fs::read_to_string(Path::new(FOLDER).join(name)).unwrap();
    let scan = ShaderScan::of(&source);
    let (stage, fragment) =
        if name.ends_with(".vert") { (Stage::Vertex, ShaderUsage::empty()) } else { (Stage::Fragment, scan.usage) };
    let text = scan.rewrite(stage, ShaderKey::new(variant, stage, scan.usage, fragment), 16);
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(format!("{name}.{label}"), text);
    });
}

#[test]
fn every_sample_in_a_short_variant() {
    for entry in fs::read_dir(FOLDER).unwrap() {
        check(entry.unwrap().file_name().to_str().unwrap(), "Replay", VariantKey::replay(Routing::Index));
    }
}

#[test]
fn the_other_variants() {
    let discard = VariantKey::table(Method::Discard, Routing::Index, 16);
    check("simple.vert", "AsWritten", VariantKey::AS_WRITTEN);
    check("simple.vert", "Application", VariantKey::replay(Routing::Application));
    check("simple.vert", "Clip", VariantKey::table(Method::Clip, Routing::Index, 16));
    check("simple.vert", "Discard", discard);
    check("reads-index.frag", "Discard", discard);
}

#[test]
fn the_variants_without_a_uniform_block() {
    let clip = VariantKey { in_block: false, ..VariantKey::table(Method::Clip, Routing::Index, 16) };
    check("simple.vert", "ClipWithoutBlock", VariantKey { matrices: Matrices::One, ..clip });
    check("simple.vert", "ReplayWithoutBlock", clip.without_table());
}
