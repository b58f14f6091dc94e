use proptest::prelude::*;
use wva_glsl::ShaderScan;
use wva_state::error::BadCall;
use wva_state::{Selection, State};
use wva_variant::{Conditions, Method, Routing, ShaderUsage, VariantKey};

use crate::rewrite_rules;

const READS: ShaderUsage = ShaderUsage::ES_300.union(ShaderUsage::VIEWPORT_UNIFORMS);
const BROADCASTING: Conditions = Conditions {
    replay_only: false,
    is_broadcasting: true,
    viewport_count: 16,
    uniform_vectors: 5,
    draws_to_layers: false,
};
const FLOAT_MAT2X3: u32 = 0x8B65;
const FLOAT: u32 = 0x1406;

#[test]
fn only_a_program_that_reads_one_pays_for_viewport_uniforms() {
    let vectors =
        |vertex, fragment| VariantKey::best(Some(vertex), Some(fragment), BROADCASTING, |_| true).uniform_vectors;
    let plain = ShaderUsage::ES_300;
    assert_eq!([vectors(READS, plain), vectors(plain, READS), vectors(plain, plain)], [5, 5, 0]);
}

#[test]
fn a_program_gives_up_its_table_and_its_transforms_before_its_viewport_uniforms() {
    let first = VariantKey::best(Some(READS), Some(READS), BROADCASTING, |_| true);
    assert_eq!(first, VariantKey { uniform_vectors: 5, ..VariantKey::table(Method::Clip, Routing::Application, 16) });
    assert_eq!(VariantKey::from_number(first.to_number()), first);
    let steps: Vec<_> = std::iter::successors(first.fallback(READS), |variant| variant.fallback(READS))
        .map(|variant| (variant.has_table(), variant.in_block, variant.uniform_vectors, variant.views_vectors()))
        .collect();
    let expected = [(true, 5, 3), (false, 5, 12), (false, 5, 8), (true, 0, 2), (false, 0, 6), (false, 0, 2)];
    assert_eq!(steps, expected.map(|(in_block, uniforms, views)| (false, in_block, uniforms, views)));
}

#[test]
fn a_later_declaration_moves_no_value_and_only_a_change_counts() {
    let uniforms = &mut State::new(2, [64.0; 2]).uniforms;
    let (second, values) = (Selection::Range { first: 1.0, count: 1.0 }, [1.0, 2.0, 3.0, 4.0, 5.0, f64::INFINITY]);
    uniforms.declare("turn", FLOAT_MAT2X3).unwrap();
    uniforms.set("turn", second, &values).unwrap();
    let (before, generation) = (uniforms.of_all_viewports(2).to_vec(), uniforms.generation());
    assert_eq!(before, [[0.0; 8], [1.0, 2.0, 3.0, 0.0, 4.0, 5.0, f32::INFINITY, 0.0]].concat());

    uniforms.declare("zoom", FLOAT).unwrap();
    uniforms.set("turn", second, &values).unwrap();
    assert!(matches!(uniforms.set("turn", second, &[9.0; 5]), Err(BadCall::ArrayTooShort { needed: 6, .. })));
    assert_eq!((uniforms.of_all_viewports(2), uniforms.generation()), (&before[..], generation));
    uniforms.set("zoom", second, &[7.0]).unwrap();
    assert!(uniforms.generation() > generation);
    assert_eq!(uniforms.of_viewport(1, 3).collect::<Vec<_>>().concat(), [&before[8..], &[7.0, 0.0, 0.0, 0.0]].concat());
}

#[test]
fn a_shader_reads_a_viewport_uniform_only_if_it_declares_and_names_it() {
    let uniforms = rewrite_rules::viewport_uniforms();
    let scan = |source| {
        let scan = ShaderScan::new(source, ShaderUsage::empty(), &uniforms);
        (scan.declared_uniforms(), scan.usage.contains(ShaderUsage::VIEWPORT_UNIFORMS))
    };
    assert_eq!(scan("uniform vec3 eye; uniform mat4 camera; vec3 f() { return eye; }"), (0b11, true));
    assert_eq!(scan("uniform vec3 eye; // eye\nvec3 f() { return ray.eye; }"), (0b10, false));
    assert_eq!(scan("uniform Scene { mat4 camera; } scene; mat4 f(mat4 camera) { return camera; }"), (0b01, false));
    assert_eq!(scan("in vec3 eye; uniform mat3 camera; vec3 f() { return camera * eye; }"), (0, false));
}

const PIECES: [&str; 30] = [
    "uniform mat4 camera;",
    "uniform Scene { vec3 eye; } scene;",
    "uniform ",
    "vec3 ",
    "struct ",
    "layout",
    "camera ",
    "eye ",
    "e\\\nye",
    "scene ",
    "scene.eye",
    "main",
    "gl_DepthRange",
    "#define ",
    "#undef ",
    "#if 1\n",
    "#else\n",
    "#endif\n",
    "highp ",
    "\n",
    "#version 300 es\n",
    ".",
    ",",
    ";",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
];

proptest! {
    #![proptest_config(proptest::test_runner::Config { cases: 4096, ..crate::seeded() })]

    #[test]
    fn any_jumble_of_declarations_and_mentions_can_be_rewritten(
        pieces in prop::collection::vec(prop::sample::select(&PIECES[..]), 0..24),
    ) {
        rewrite_rules::check(&pieces.concat());
    }
}
