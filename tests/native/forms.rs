use proptest::prelude::*;
use webgl_viewport_array::form::{Conditions, Facts, Form, Matrices, Method, Routing};

const PLAIN: Facts = Facts::ES_300;
const SELECTS: Facts = PLAIN.union(Facts::VIEWPORT_INDEX).union(Facts::ASSIGNS_INDEX);
const KNOWN: Option<Facts> = Some(PLAIN);
const USUAL: Conditions =
    Conditions { replay_only: false, is_broadcasting: false, viewport_count: 16, max_uniform_vectors: 256 };
const BROADCASTING: Conditions = Conditions { is_broadcasting: true, ..USUAL };

#[test]
fn a_selecting_shader_gets_the_fastest_form_that_is_exact() {
    let best = |fragment, has_clip_distances| Form::best(Some(SELECTS), fragment, USUAL, || has_clip_distances);
    assert_eq!(best(KNOWN, true), Form::table(Method::Clip, Routing::Index, 16));
    assert_eq!(best(KNOWN, false), Form::table(Method::Discard, Routing::Index, 16));
    assert_eq!(best(None, false), Form::replay(Routing::Index));
}

#[test]
fn clip_distances_are_not_asked_for_where_they_cannot_serve() {
    let best = |vertex, conditions| Form::best(vertex, KNOWN, conditions, || panic!("asked"));
    assert_eq!(best(None, USUAL), Form::AS_WRITTEN);
    assert_eq!(best(KNOWN, USUAL), Form::replay(Routing::Given));
    assert_eq!(best(Some(Facts::empty()), BROADCASTING), Form::replay(Routing::Given));
    assert_eq!(best(Some(SELECTS), Conditions { replay_only: true, ..USUAL }), Form::replay(Routing::Index));
    assert_eq!(best(Some(SELECTS | Facts::POINT_SIZE), USUAL).method, Method::Discard);
    assert_eq!(best(Some(SELECTS | Facts::CLIP_DISTANCES), USUAL).method, Method::Discard);
}

#[test]
fn a_table_is_as_long_as_the_context_has_viewports_and_room() {
    let best = |vertex, viewport_count, max_uniform_vectors| {
        let form =
            Form::best(Some(vertex), KNOWN, Conditions { viewport_count, max_uniform_vectors, ..BROADCASTING }, || {
                true
            });
        (form.rows, form.matrices)
    };
    assert_eq!(best(PLAIN, 16, 4096), (16, Matrices::EachRow));
    assert_eq!(best(PLAIN, 128, 1024), (128, Matrices::EachRow));
    assert_eq!(best(PLAIN, 128, 256), (32, Matrices::EachRow));
    assert_eq!(best(SELECTS, 128, 256), (64, Matrices::One));
}

#[test]
fn each_leaner_form_takes_less_room() {
    let rooms = |vertex| -> Vec<_> {
        let first = Form::table(Method::Clip, Routing::Given, 45);
        std::iter::successors(Some(first), |form| form.leaner(vertex)).map(Form::vector_count).collect()
    };
    assert_eq!(rooms(PLAIN), [317, 163, 114, 6, 2]);
    assert_eq!(rooms(SELECTS), [317, 141, 75, 54, 6, 2]);
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn forms_survive_their_numbers(form in crate::wrapping_form()) {
        prop_assert_eq!(Form::from_number(form.to_number()), form);
    }
}
