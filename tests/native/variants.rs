use proptest::prelude::*;
use wva_variant::{Conditions, FlatVaryings, Matrices, Method, Routing, ShaderUsage, VariantKey};

const PLAIN: ShaderUsage = ShaderUsage::ES_300;
const SELECTS: ShaderUsage = PLAIN.union(ShaderUsage::VIEWPORT_INDEX).union(ShaderUsage::ASSIGNS_INDEX);
const KNOWN: Option<ShaderUsage> = Some(PLAIN);
const USUAL: Conditions = Conditions {
    replay_only: false,
    is_broadcasting: false,
    viewport_count: 16,
    uniform_vectors: 0,
    draws_to_layers: false,
};
const BROADCASTING: Conditions = Conditions { is_broadcasting: true, ..USUAL };

#[test]
fn a_selecting_shader_gets_the_fastest_variant_that_is_exact() {
    let best = |fragment, has_clip_distances| VariantKey::best(Some(SELECTS), fragment, USUAL, |_| has_clip_distances);
    assert_eq!(best(KNOWN, true), VariantKey::table(Method::Clip, Routing::Index, 16));
    assert_eq!(best(KNOWN, false), VariantKey::table(Method::Discard, Routing::Index, 16));
    assert_eq!(best(None, false), VariantKey::replay(Routing::Index));
}

#[test]
fn clip_distances_are_not_asked_for_where_they_cannot_serve() {
    let best = |vertex, conditions| VariantKey::best(vertex, KNOWN, conditions, |_| panic!("asked"));
    assert_eq!(best(None, USUAL), VariantKey::AS_WRITTEN);
    assert_eq!(best(KNOWN, USUAL), VariantKey::replay(Routing::Application));
    // GLSL ES 1.00 has no uniform blocks.
    let without_block = VariantKey { in_block: false, ..VariantKey::replay(Routing::Application) };
    assert_eq!(best(Some(ShaderUsage::empty()), BROADCASTING), without_block);
    assert_eq!(best(Some(SELECTS), Conditions { replay_only: true, ..USUAL }), VariantKey::replay(Routing::Index));
    assert_eq!(best(Some(SELECTS | ShaderUsage::POINT_SIZE), USUAL).method, Method::Discard);
    assert_eq!(best(Some(SELECTS | ShaderUsage::CLIP_DISTANCES), USUAL).method, Method::Discard);
}

#[test]
fn a_point_size_costs_the_clip_distances_only_where_the_vertex_shader_names_viewports() {
    let method = |vertex, fragment| {
        VariantKey::best(Some(vertex | ShaderUsage::POINT_SIZE), Some(fragment), BROADCASTING, |_| true).method
    };
    let reads_index = PLAIN | ShaderUsage::VIEWPORT_INDEX;
    assert_eq!([method(PLAIN, PLAIN), method(PLAIN, reads_index)], [Method::Clip; 2]);
    assert_eq!([method(reads_index, PLAIN), method(PLAIN | ShaderUsage::VIEWPORT_MASK, PLAIN)], [Method::Discard; 2]);
}

#[test]
fn a_table_is_as_long_as_the_context_has_viewports() {
    for (vertex, viewport_count) in [(PLAIN, 16), (PLAIN, 45), (PLAIN, 128), (SELECTS, 128)] {
        let variant = VariantKey::best(Some(vertex), KNOWN, Conditions { viewport_count, ..BROADCASTING }, |_| true);
        assert_eq!(
            (variant.rows.into(), variant.matrices, variant.in_block),
            (viewport_count, Matrices::EachRow, true)
        );
    }
}

/// How many vectors of the default block a variant takes.
fn default_vectors(variant: VariantKey) -> usize {
    variant.list_vectors() + variant.views_vectors()
}

/// The variants that a context with 16 viewports tries first.
fn variants_with_a_block() -> impl Iterator<Item = VariantKey> {
    Routing::ALL.into_iter().flat_map(|routing| {
        let table = |method| VariantKey::table(method, routing, 16);
        [VariantKey::replay(routing), table(Method::Clip), table(Method::Discard)]
    })
}

#[test]
fn a_variant_with_a_block_takes_at_most_128_bytes_of_the_default_block() {
    // Drivers copy the default block whole whenever any uniform changes.
    for variant in variants_with_a_block() {
        assert!(variant.in_block && 16 * default_vectors(variant) <= 128, "{variant:?}");
    }
}

#[test]
fn a_variant_first_gives_up_its_block_and_never_gets_it_back() {
    for vertex in [PLAIN, SELECTS] {
        for variant in variants_with_a_block() {
            let first = variant.fallback(vertex);
            assert_eq!(first, Some(VariantKey { in_block: false, ..variant }));
            assert!(
                std::iter::successors(first, |fallback| fallback.fallback(vertex)).all(|fallback| !fallback.in_block)
            );
        }
    }
}

#[test]
fn without_a_block_each_fallback_takes_fewer_uniforms() {
    let sizes = |vertex| -> Vec<_> {
        let first = VariantKey::table(Method::Clip, Routing::Application, 45).fallback(vertex);
        std::iter::successors(first, |variant| variant.fallback(vertex)).map(default_vectors).collect()
    };
    assert_eq!(sizes(PLAIN), [319, 163, 114, 6, 2]);
    assert_eq!(sizes(SELECTS), [319, 143, 75, 54, 6, 2]);
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn variants_survive_their_numbers(variant in crate::wrapping_variant()) {
        prop_assert_eq!(VariantKey::from_number(variant.to_number()), variant);
    }
}

#[test]
fn flat_varyings_and_pixel_local_storage_narrow_the_choice() {
    let best = |vertex, fragment| {
        VariantKey::best(Some(vertex), Some(fragment), USUAL, |flat| flat == FlatVaryings::None).method
    };
    assert_eq!(best(SELECTS, PLAIN), Method::Clip);
    assert_eq!(best(SELECTS | ShaderUsage::FLAT, PLAIN), Method::Discard);
    assert_eq!(best(SELECTS, PLAIN | ShaderUsage::VIEWPORT_INDEX), Method::Discard);
    assert_eq!(best(SELECTS, PLAIN | ShaderUsage::PIXEL_LOCAL), Method::Clip);
    assert_eq!(best(SELECTS | ShaderUsage::FLAT, PLAIN | ShaderUsage::PIXEL_LOCAL), Method::Replay);
}

#[test]
fn the_context_is_told_whose_flat_varyings_a_program_has() {
    let told = |vertex, fragment| {
        let mut told = None;
        VariantKey::best(Some(vertex), Some(fragment), USUAL, |flat| told.replace(flat).is_none());
        told
    };
    let reads_index = PLAIN | ShaderUsage::VIEWPORT_INDEX;
    assert_eq!(told(SELECTS, PLAIN), Some(FlatVaryings::None));
    assert_eq!(told(SELECTS, reads_index), Some(FlatVaryings::Added));
    assert_eq!(told(SELECTS | ShaderUsage::FLAT, reads_index), Some(FlatVaryings::Application));
    assert_eq!(told(SELECTS | ShaderUsage::FLAT | ShaderUsage::MULTIVIEW, reads_index), Some(FlatVaryings::Multiview));
}
