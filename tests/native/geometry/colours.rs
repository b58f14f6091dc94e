//! Which locations a fragment shader's outputs get.

use wva_translate::{Options, TranslatedProgram, Trees, moves_colours};

use super::{EMPTY_MAIN, LIMITS, link_objects};

fn owned(bound: &[(&str, u32)]) -> Vec<(String, u32)> {
    bound.iter().map(|&(name, location)| (name.to_owned(), location)).collect()
}

fn link_bound(outputs: &str, bound: &[(String, u32)]) -> Result<TranslatedProgram, String> {
    let options = Options { bound_colours: bound, ..Options::new(LIMITS) };
    link_objects([&[EMPTY_MAIN], &[], &[&format!("{outputs} {EMPTY_MAIN}")]], options)
}

/// The locations that the translation declares, in order.
fn declared(linked: &TranslatedProgram) -> Vec<u32> {
    let number = |rest: &str| rest.split(')').next().unwrap().trim_matches([' ', '=']).parse().unwrap();
    linked.fragment.split("layout(location").skip(1).map(number).collect()
}

#[test]
fn a_layout_comes_first_then_a_binding_then_a_free_location() {
    for (outputs, bound, expected) in [
        ("out vec4 a, b, c;", &[][..], &[0, 1, 2][..]),
        ("out vec4 a, b, c;", &[("c", 0), ("a", 2)], &[2, 1, 0]),
        ("out vec4 a; layout(location = 0) out vec4 b;", &[("b", 1)], &[1, 0]),
        ("out vec4 a, ab;", &[("absent", 0), ("a[0]", 3), ("abc", 2)], &[0, 1]),
        ("out vec4 a[2], b, c;", &[("a", 1)], &[1, 0, 3]),
        ("out vec4 a[2];", &[("a", 1), ("a[0]", 2)], &[2]),
        ("out vec4 a[2];", &[("a[0]", 2), ("a", 1), ("a[1]", 3)], &[1]),
        ("out vec4 a, b[2], c;", &[("c", 2)], &[3, 0, 2]),
        // The real output has another name.
        ("out vec4 c__d;", &[("c__d", 3)], &[3]),
    ] {
        let linked = link_bound(outputs, &owned(bound)).unwrap();
        assert_eq!(declared(&linked), expected, "{outputs} {bound:?}");
        let relinked = link_bound(outputs, &linked.colour_locations).unwrap();
        assert_eq!(relinked.fragment, linked.fragment);
    }
}

#[test]
fn outputs_that_collide_or_have_no_room_fail_the_link() {
    for (outputs, bound, words) in [
        ("out vec4 a, b;", &[("a", 1), ("b", 1)][..], "'b' : it shares location 1 with the output 'a'"),
        ("out vec4 a; layout(location = 2) out vec4 b;", &[("a", 2)], "'b' : it shares location 2"),
        ("out vec4 a, b[3];", &[("a", 2), ("b", 0)], "'b' : it shares location 2 with the output 'a'"),
        ("out vec4 a[2];", &[("a", 3)], "'a' : from location 3, it does not fit into the 4 draw buffers"),
        ("out vec4 a, b[3];", &[("a", 1)], "'b' : the 4 draw buffers have no room"),
    ] {
        let log = link_bound(outputs, &owned(bound)).err();
        assert!(log.as_ref().is_some_and(|log| log.contains(words)), "{outputs} {bound:?}: {log:?}");
    }
}

#[test]
fn a_shader_for_webgl_is_translated_only_if_its_output_moves() {
    for (source, binding, moves) in [
        ("#version 300 es\nout lowp vec4 a;", ("a", 1), true),
        ("#version 300 es\nout lowp vec4 a[2];", ("a[0]", 1), true),
        ("#version 300 es\nout lowp vec4 a;", ("a", 0), false),
        ("#version 300 es\nout lowp vec4 a; in lowp vec4 b;", ("b", 1), false),
        ("#version 300 es\nlayout(location = 0) out lowp vec4 a;", ("a", 1), false),
        ("lowp vec4 a;", ("a", 1), false),
    ] {
        let text = format!("{source} {EMPTY_MAIN}");
        assert_eq!(moves_colours(&mut Trees::default(), &text, &owned(&[binding]), LIMITS), moves, "{source}");
    }
}
