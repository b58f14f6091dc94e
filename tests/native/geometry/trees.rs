//! A tree that is kept from one translation must never show in another.

use std::rc::Rc;

use wva_translate::{Limits, Options, Sources, Stage, Trees, translate, translate_alone};

use super::{EMPTY_MAIN, LIMITS, versioned};

fn linked_texts(trees: &mut Trees, vertex: &str, limits: Limits) -> Result<(String, String), String> {
    let sources = Sources { vertex: &[&versioned(vertex)], geometry: &[], fragment: &[&versioned(EMPTY_MAIN)] };
    let linked = translate(trees, sources, Options::new(limits))?;
    Ok((linked.vertex, linked.fragment))
}

#[test]
fn a_link_is_the_same_after_any_compile() {
    let sources = [
        EMPTY_MAIN,
        "void main() { gl_Position = vec4(1); }",
        "void main() { gl_Position = vec4(2); }",
        "uniform int count = gl_MaxViewports; void main() { gl_Position = vec4(gl_MaxViewports); }",
        "void main() { gl_Position = ; }",
    ];
    let trees = &mut Trees::default();
    for (compiled, linked) in sources.into_iter().flat_map(|compiled| sources.map(|linked| (compiled, linked))) {
        for stage in [Stage::Vertex, Stage::Geometry, Stage::Fragment] {
            for limits in [LIMITS, Limits { viewports: 32, ..LIMITS }] {
                _ = translate_alone(trees, &versioned(compiled), stage, limits);
                let fresh = linked_texts(&mut Trees::default(), linked, LIMITS);
                assert_eq!(linked_texts(trees, linked, LIMITS), fresh, "{linked}\nafter {stage:?}: {compiled}");
            }
        }
    }
}

#[test]
fn a_source_is_parsed_once_until_later_ones_crowd_it_out() {
    let trees = &mut Trees::default();
    let mut read = |number: usize| {
        let source = versioned(&format!("// {number} {}\n{EMPTY_MAIN}", "x".repeat(10_000)));
        trees.read(&[&source], Stage::Vertex, LIMITS).ok().unwrap()
    };
    let first = read(0);
    (1..10).for_each(|number| _ = read(number));
    assert!(Rc::ptr_eq(&first, &read(0)));
    (10..100).for_each(|number| _ = read(number));
    assert_eq!(Rc::strong_count(&first), 1);
}
