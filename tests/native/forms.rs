use webgl_viewport_array::form::Form;
use webgl_viewport_array::glsl::Facts;

const SELECTS: Facts = Facts::VIEWPORT_INDEX;
const KNOWN: Option<Facts> = Some(Facts::empty());

#[test]
fn a_selecting_shader_gets_the_fastest_form_that_is_exact() {
    assert_eq!(Form::best(Some(SELECTS), KNOWN, false, || true), Form::Clip);
    assert_eq!(Form::best(Some(SELECTS), KNOWN, false, || false), Form::Discard);
    assert_eq!(Form::best(Some(SELECTS), None, false, || false), Form::Replay);
}

#[test]
fn clip_distances_are_not_asked_for_where_they_cannot_serve() {
    let best = |vertex, replay_only| Form::best(vertex, KNOWN, replay_only, || panic!("asked"));
    assert_eq!(best(None, false), Form::AsWritten);
    assert_eq!(best(KNOWN, false), Form::Fixed);
    assert_eq!(best(Some(SELECTS), true), Form::Replay);
    assert_eq!(best(Some(SELECTS | Facts::POINT_SIZE), false), Form::Discard);
    assert_eq!(best(Some(SELECTS | Facts::CLIP_DISTANCES), false), Form::Discard);
}

#[test]
fn forms_survive_their_numbers() {
    assert_eq!(Form::ALL.map(|form| Form::from_number(form as u8)), Form::ALL);
}
