use wva_variant::{Conditions, Matrices, Method, Relink, Routing, ShaderUsage, VariantKey};

const USUAL: Conditions = Conditions {
    replay_only: false,
    is_broadcasting: false,
    viewport_count: 16,
    uniform_vectors: 0,
    draws_to_layers: false,
};

fn variants() -> [VariantKey; 3] {
    let table = VariantKey::table(Method::Clip, Routing::Application, 16);
    [
        VariantKey::replay(Routing::Application),
        table,
        VariantKey { matrices: Matrices::One, rows: 1, in_block: false, ..table },
    ]
}

/// Runs draws, each heavy or not, while only the first `linkable` links succeed. Gives the last state and the links
/// tried.
fn play(draws: &[bool], linkable: usize) -> (Relink, Vec<VariantKey>) {
    let [mut current, table, single_viewport] = variants();
    let (mut state, mut tried) = (Relink::AwaitsBroadcast, Vec::new());
    for &is_heavy in draws {
        state = state.before_broadcast(current, table, is_heavy.then_some(single_viewport), |wanted| {
            tried.push(wanted);
            current = if tried.len() <= linkable { wanted } else { current };
            current
        });
    }
    (state, tried)
}

#[test]
fn only_a_plain_program_whose_text_is_known_and_stable_awaits_a_broadcast() {
    let [plain, ..] = variants();
    let known = Some(ShaderUsage::ES_300);
    assert_eq!(Relink::after_link(plain, [known; 2], USUAL), Relink::AwaitsBroadcast);
    for (variant, usage, conditions) in [
        (VariantKey::replay(Routing::Index), [known; 2], USUAL),
        (plain, [known, None], USUAL),
        (plain, [Some(ShaderUsage::empty()); 2], USUAL),
        (plain, [known, Some(ShaderUsage::ES_300 | ShaderUsage::EXTENSION_MACRO)], USUAL),
        (plain, [known; 2], Conditions { replay_only: true, ..USUAL }),
        (plain, [known; 2], Conditions { is_broadcasting: true, ..USUAL }),
    ] {
        assert_eq!(Relink::after_link(variant, usage, conditions), Relink::Fixed);
    }
}

#[test]
fn an_instanced_draw_links_the_table_for_good() {
    let [_, table, single_viewport] = variants();
    assert_eq!(play(&[false, true, false], 9), (Relink::Fixed, vec![table]));
    assert_eq!(play(&[true, true], 9), (Relink::SingleViewport, vec![table, single_viewport]));
    assert_eq!(play(&[true, false, true, false], 9), (Relink::Fixed, vec![table, single_viewport, table]));
}

#[test]
fn a_link_that_cannot_be_made_is_not_tried_again() {
    let [_, table, single_viewport] = variants();
    assert_eq!(play(&[true, false], 0), (Relink::Fixed, vec![table]));
    assert_eq!(play(&[true, false], 1), (Relink::Fixed, vec![table, single_viewport]));
    assert_eq!(play(&[true, false, false], 2), (Relink::FixedSingleViewport, vec![table, single_viewport, table]));
}

#[test]
fn a_frozen_program_places_vertices_as_before_and_is_never_relinked() {
    for state in Relink::ALL {
        let frozen = state.frozen();
        assert_eq!(frozen.is_single_viewport(), state.is_single_viewport());
        assert!(!frozen.may_relink() && !frozen.is_due(false) && !frozen.is_due(true));
    }
}

#[test]
fn a_program_that_is_replayed_as_it_is_takes_no_link() {
    let [plain, ..] = variants();
    let table = VariantKey::table(Method::Discard, Routing::Application, 16);
    let state = Relink::AwaitsBroadcast.before_broadcast(plain, table, Some(plain), |_| panic!("a link"));
    assert_eq!(state, Relink::SingleViewport);
    assert_eq!(state.before_broadcast(plain, table, None, |wanted| wanted), Relink::Fixed);
    assert_eq!(state.before_broadcast(plain, table, None, |_| plain), Relink::FixedSingleViewport);
}

#[test]
fn a_single_viewport_variant_that_differs_only_in_its_block_takes_no_link() {
    let [plain, ..] = variants();
    let table = VariantKey::table(Method::Discard, Routing::Application, 16);
    let current = VariantKey { in_block: false, ..plain };
    let state = Relink::AwaitsBroadcast.before_broadcast(current, table, Some(plain), |_| panic!("a link"));
    assert_eq!(state, Relink::SingleViewport);
}
