use proptest::prelude::*;
use wva_variant::{Conditions, Facts, Matrices, Method, Routing, VariantKey};

const PLAIN: Facts = Facts::ES_300;
const SELECTS: Facts = PLAIN.union(Facts::VIEWPORT_INDEX).union(Facts::ASSIGNS_INDEX);
const KNOWN: Option<Facts> = Some(PLAIN);
const USUAL: Conditions =
    Conditions { replay_only: false, is_broadcasting: false, viewport_count: 16, max_uniform_vectors: 256 };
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
    assert_eq!(best(KNOWN, USUAL), VariantKey::replay(Routing::Given));
    assert_eq!(best(Some(Facts::empty()), BROADCASTING), VariantKey::replay(Routing::Given));
    assert_eq!(best(Some(SELECTS), Conditions { replay_only: true, ..USUAL }), VariantKey::replay(Routing::Index));
    assert_eq!(best(Some(SELECTS | Facts::POINT_SIZE), USUAL).method, Method::Discard);
    assert_eq!(best(Some(SELECTS | Facts::CLIP_DISTANCES), USUAL).method, Method::Discard);
}

#[test]
fn a_table_is_as_long_as_the_context_has_viewports_and_room() {
    let best = |vertex, viewport_count, max_uniform_vectors| {
        let variant = VariantKey::best(
            Some(vertex),
            KNOWN,
            Conditions { viewport_count, max_uniform_vectors, ..BROADCASTING },
            |_| true,
        );
        (variant.rows, variant.matrices)
    };
    assert_eq!(best(PLAIN, 16, 4096), (16, Matrices::EachRow));
    assert_eq!(best(PLAIN, 128, 1024), (128, Matrices::EachRow));
    assert_eq!(best(PLAIN, 128, 256), (32, Matrices::EachRow));
    assert_eq!(best(SELECTS, 128, 256), (64, Matrices::One));
}

#[test]
fn each_leaner_variant_takes_less_room() {
    let rooms = |vertex| -> Vec<_> {
        let first = VariantKey::table(Method::Clip, Routing::Given, 45);
        std::iter::successors(Some(first), |variant| variant.leaner(vertex)).map(VariantKey::vector_count).collect()
    };
    assert_eq!(rooms(PLAIN), [321, 166, 116, 6, 2]);
    assert_eq!(rooms(SELECTS), [321, 145, 78, 56, 6, 2]);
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
    let best = |vertex, fragment| VariantKey::best(Some(vertex), Some(fragment), USUAL, |is_flat| !is_flat).method;
    assert_eq!(best(SELECTS, PLAIN), Method::Clip);
    assert_eq!(best(SELECTS | Facts::FLAT, PLAIN), Method::Discard);
    assert_eq!(best(SELECTS, PLAIN | Facts::VIEWPORT_INDEX), Method::Discard);
    assert_eq!(best(SELECTS, PLAIN | Facts::PIXEL_LOCAL), Method::Clip);
    assert_eq!(best(SELECTS | Facts::FLAT, PLAIN | Facts::PIXEL_LOCAL), Method::Replay);
}
