use proptest::prelude::*;
use wva_state::error::{BadCall, ErrorFlags, INVALID_ENUM, INVALID_VALUE, NO_ERROR};
use wva_state::{Property, SCISSOR_TEST, Selection, State};

const MAX_SIZE: [f32; 2] = [4096.0, 2048.0];

fn range(first: f64, count: f64) -> Selection {
    Selection::Range { first, count }
}

#[test]
fn a_range_may_end_at_the_limit_but_not_past_it() {
    let mut state = State::new(16, MAX_SIZE);
    assert_eq!(state.set(Property::DepthRange, range(15.0, 1.0), &[1.0, 0.0]), Ok(()));
    assert_eq!(state.set(Property::DepthRange, range(16.0, 0.0), &[]), Ok(()));
    assert_eq!(
        state.set(Property::DepthRange, range(16.0, 1.0), &[1.0, 0.0]),
        Err(BadCall::RangeTooLarge { end: 17.0, limit: 16 })
    );
}

#[test]
fn a_viewport_is_clamped_and_kept_as_float32() {
    let mut state = State::new(16, MAX_SIZE);
    state.set(Property::Viewport, Selection::Index(2.0), &[-1e9, 0.1, 1e9, f64::INFINITY]).unwrap();
    assert_eq!(state.get(Property::Viewport, 2.0), Ok([-32768.0, f64::from(0.1_f32), 4096.0, 2048.0]));
}

#[test]
fn an_unknown_target_outranks_a_bad_index() {
    let state = State::new(16, MAX_SIZE);
    assert_eq!(state.is_enabled(0x0BE2, 16.0).map_err(BadCall::code), Err(INVALID_ENUM));
    assert_eq!(state.is_enabled(SCISSOR_TEST, 16.0).map_err(BadCall::code), Err(INVALID_VALUE));
}

#[test]
fn a_bad_broadcast_leaves_the_last_one() {
    let mut state = State::new(128, MAX_SIZE);
    state.set_broadcast(Some(&[127.0, 0.0, 64.0])).unwrap();
    for bad in [&[1.0, 128.0][..], &[-1.0], &[f64::NAN], &[3.0, 4.0, 3.5]] {
        assert_eq!(state.set_broadcast(Some(bad)).map_err(BadCall::code), Err(INVALID_VALUE));
    }
    assert_eq!(state.broadcast().unwrap().iter().collect::<Vec<_>>(), [0, 64, 127]);
}

#[test]
fn transforms_change_the_generation_only_when_they_change() {
    let mut state = State::new(16, MAX_SIZE);
    let mut set = |last: f64| {
        let mut matrices = [2.0; 32];
        matrices[31] = last;
        let before = state.generation();
        (state.set_transforms(range(14.0, 2.0), &matrices).is_ok(), state.generation() != before)
    };
    let outcomes = [f64::NAN, 1e39, 2.0, 2.0, 3.0].map(&mut set);
    assert_eq!(outcomes, [(false, false), (false, false), (true, true), (true, false), (true, true)]);
}

#[test]
fn error_flags_hold_each_code_once_and_merge_with_the_browsers() {
    let mut flags = ErrorFlags::default();
    for code in [INVALID_VALUE, INVALID_ENUM, INVALID_VALUE] {
        flags.raise(code);
    }
    let from_browser = [0x0502, INVALID_ENUM, NO_ERROR, NO_ERROR];
    assert_eq!(from_browser.map(|code| flags.take(code)), [0x0502, INVALID_ENUM, INVALID_VALUE, NO_ERROR]);
}

/// The specification's rules on a bare table: sixteen rows for each property.
#[derive(Clone, PartialEq)]
struct Model([[[f64; 4]; 16]; 3]);

impl Model {
    fn set(&mut self, kind: usize, first: usize, count: usize, values: &[f64]) -> bool {
        let width = [4, 4, 2][kind];
        let Some(values) = values.get(..count * width).filter(|_| first + count <= 16) else { return false };
        if values.iter().enumerate().any(|(i, value)| value.is_nan() || (i % width >= 2 && *value < 0.0)) {
            return false;
        }
        for (row, v) in self.0[kind][first..].iter_mut().zip(values.chunks(width)) {
            *row = match kind {
                0 => [v[0].clamp(-32768.0, 32767.0), v[1].clamp(-32768.0, 32767.0), v[2].min(4096.0), v[3].min(2048.0)],
                1 => [v[0], v[1], v[2], v[3]].map(f64::trunc),
                _ => [v[0].clamp(0.0, 1.0), v[1].clamp(0.0, 1.0), 0.0, 0.0],
            };
        }
        true
    }
}

fn value() -> impl Strategy<Value = f64> {
    prop_oneof![
        30 => (0..8).prop_map(|quarters| f64::from(quarters) / 4.0),
        30 => (0..50_000).prop_map(f64::from),
        3 => (-50_000..0).prop_map(f64::from),
        1 => Just(f64::NAN),
    ]
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn calls_follow_the_model(
        calls in prop::collection::vec((0..3_usize, 0..18_usize, 0..4_usize, prop::collection::vec(value(), 0..16)), 1..40)
    ) {
        let mut state = State::new(16, MAX_SIZE);
        let mut model = Model([[[0.0; 4]; 16], [[0.0; 4]; 16], [[0.0, 1.0, 0.0, 0.0]; 16]]);
        for (kind, first, count, values) in calls {
            let (model_before, generation_before) = (model.clone(), state.generation());
            let result = state.set(Property::ALL[kind], range(first as f64, count as f64), &values);
            prop_assert_eq!(result.is_ok(), model.set(kind, first, count, &values));
            prop_assert_eq!(state.generation() == generation_before, model == model_before);
            prop_assert_eq!(Property::ALL.map(|property| std::array::from_fn(|index| state.viewports()[index].get(property))), model.0);
        }
    }

    #[test]
    fn any_numbers_are_taken_or_change_nothing(
        kind in 0..3_usize,
        [first, count] in [prop_oneof![prop::num::f64::ANY, 0.0..9.0], prop_oneof![prop::num::f64::ANY, 0.0..9.0]],
        values in prop::collection::vec(prop::num::f64::ANY, 0..40),
    ) {
        let mut state = State::new(16, MAX_SIZE);
        if state.set(Property::ALL[kind], range(first, count), &values).is_err() {
            prop_assert_eq!(state.viewports().to_vec(), State::new(16, MAX_SIZE).viewports().to_vec());
        }
        prop_assert!(state.viewports().iter().flat_map(|viewport| viewport.get(Property::ALL[kind])).all(f64::is_finite));
    }
}
