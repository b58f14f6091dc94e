//! `Draw::single_step_copies` and `Plan::single_step_viewports` skip `Draw::steps`, so they must agree with it.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::test_runner::{Config, TestRunner};
use wva_cull::{Bounds, Visibility};
use wva_plan::copying::{Draw, MAX_INSTANCED_VERTICES};
use wva_plan::{ClipVolume, Plan, Primitive, Request, Step};
use wva_state::{Selection, State, ViewportSet};
use wva_variant::{Method, Routing, VariantKey};

use crate::culling::{UNFORCED, along_x, row_of_views, visibility};
use crate::plan::{HEAVY, LIGHT, at, clip, fitted, plan_for, state_of, triangles, viewport, walk};

const CASES: u32 = 1024;

/// The steps that a shortcut promises.
fn one_step(plan: &Plan, copies: ViewportSet) -> Vec<Step> {
    vec![Step { pass: 0, copies, raster: plan.passes()[0].raster, state_id: Step::FIRST_PASS }]
}

/// A broadcast and a draw of it. Most are near the usual case, in which the shortcuts answer.
#[derive(Debug)]
struct Case {
    viewports: Vec<wva_state::Viewport>,
    /// The plan also serves the viewports of an earlier list.
    lists: [u128; 2],
    has_frusta: bool,
    variant: VariantKey,
    primitive: Primitive,
    volume: ClipVolume,
    vertices: f64,
    forces_single_pass: bool,
}

impl Case {
    fn set_up(&self) -> (State, Request, Draw) {
        let mut state = state_of(&self.viewports, None);
        if self.has_frusta {
            state.set_frusta(Selection::Index(0.0), &glam::DMat4::IDENTITY.to_cols_array()).unwrap();
        }
        for list in self.lists {
            let existing = ViewportSet::below(self.viewports.len());
            state.start_broadcast(Some(ViewportSet::from_bits(list).intersection(existing)));
        }
        let Self { primitive, volume, vertices, forces_single_pass, .. } = *self;
        let (variant, draw) = (fitted(self.variant, state.viewport_count()), Draw { vertices, forces_single_pass });
        let shares_bounding_viewport = draw.shares_bounding_viewport(&state, variant, primitive, false);
        (
            state,
            Request {
                layering: None,
                variant,
                primitive,
                shares_bounding_viewport,
                volume,
                is_multisampled: false,
                reads_uniforms: false,
            },
            draw,
        )
    }
}

/// A bit for each viewport, with many or only a few of them set.
fn bits() -> impl Strategy<Value = u128> {
    prop_oneof![2 => Just(u128::MAX), 3 => any::<u128>(), 1 => any::<[u128; 3]>().prop_map(|[a, b, c]| a & b & c)]
}

fn case(vertices: impl Strategy<Value = f64>) -> impl Strategy<Value = Case> {
    let grid =
        |count: u8| (0..count).map(|index| at([index % 8 * 20, index / 8 * 20, 20, 20].map(f32::from))).collect();
    let viewports = prop_oneof![(1..=40_u8).prop_map(grid), prop::collection::vec(viewport(), 1..=8)];
    let variant = prop_oneof![
        2 => Just(clip(Routing::Application)),
        3 => Just(VariantKey::table(Method::Discard, Routing::Application, 16)),
        4 => crate::wrapping_variant(),
        1 => Just(VariantKey::AS_WRITTEN),
    ];
    let others =
        [Primitive::Lines { width: 1.0 }, Primitive::Lines { width: 7.0 }, Primitive::Points { max_size: 8.0 }];
    let primitive = prop_oneof![4 => Just(Primitive::Triangles), 1 => prop::sample::select(others.to_vec())];
    let flags = prop::array::uniform6(prop::bool::weighted(0.15));
    (viewports, [bits(), bits()], variant, primitive, vertices, flags).prop_map(
        |(viewports, lists, variant, primitive, vertices, flags)| {
            let [lacks_frusta, forces_single_pass, y_down, zero_to_one, clamps_depth, is_wireframe] = flags;
            let volume = ClipVolume { y_down, zero_to_one, clamps_depth, is_wireframe };
            Case {
                viewports,
                lists,
                has_frusta: !lacks_frusta,
                variant,
                primitive,
                volume,
                vertices,
                forces_single_pass,
            }
        },
    )
}

fn runner() -> TestRunner {
    TestRunner::new(Config { cases: CASES, ..crate::seeded() })
}

#[test]
fn the_single_step_shortcut_agrees_with_the_steps() {
    let vertices =
        prop_oneof![6 => Just(3.0), 2 => Just(MAX_INSTANCED_VERTICES), 1 => Just(HEAVY.vertices), 1 => Just(f64::NAN)];
    let (clipped, discarded) = (Cell::new(0), Cell::new(0));
    let cases = (case(vertices), prop::option::weighted(0.9, (bits(), prop_oneof![Just(0), bits()])));
    let outcome = runner().run(&cases, |(case, culled)| {
        let (mut state, request, draw) = case.set_up();
        state.set_bounds(culled.and(Bounds::new(along_x(0.0, 1.0))));
        let visibility =
            culled.map_or(Visibility::UNBOUNDED, |(visible, large)| Visibility { visible, large: visible & large });
        let plan = plan_for(&state, request);
        if let Some(copies) = draw.single_step_copies(&state, (&plan, &request), visibility) {
            prop_assert_eq!(walk(&state, (&plan, &request), draw, visibility, 0).0, one_step(&plan, copies));
            let answers = if request.variant.method == Method::Clip { &clipped } else { &discarded };
            answers.set(answers.get() + 1);
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(clipped.get() > CASES / 10 && discarded.get() > CASES / 40, "{clipped:?} and {discarded:?} answers");
}

#[test]
fn any_list_of_single_step_viewports_takes_one_step() {
    let answers = Cell::new(0);
    let cases = (case(prop_oneof![Just(3.0), Just(MAX_INSTANCED_VERTICES)]), prop::array::uniform4(bits()));
    let outcome = runner().run(&cases, |(case, lists)| {
        let (mut state, request, draw) = case.set_up();
        let plan = plan_for(&state, request);
        let (reachable, served) = (plan.single_step_viewports(&request), state.viewports_to_plan());
        let lists = lists.map(|list| reachable.intersection(ViewportSet::from_bits(list)));
        for list in lists.into_iter().chain([reachable, reachable.lowest()]).filter(|list| !list.is_empty()) {
            state.start_broadcast(Some(list));
            // The core does not hear of such a list, so it must not call for another plan.
            prop_assert_eq!(state.viewports_to_plan(), served);
            prop_assert_eq!(
                walk(&state, (&plan, &request), draw, Visibility::UNBOUNDED, 0),
                (one_step(&plan, list), None)
            );
        }
        answers.set(answers.get() + u32::from(reachable.count() > 1));
        Ok(())
    });
    outcome.unwrap();
    assert!(answers.get() > CASES / 10, "{answers:?} answers");
}

#[test]
fn the_usual_broadcast_takes_the_single_step_shortcut() {
    let single_step_copies = |state: &State, method, draw: Draw| {
        let request = triangles(VariantKey::table(method, Routing::Application, 16));
        draw.single_step_copies(state, (&plan_for(state, request), &request), visibility(state))
            .map(ViewportSet::to_bits)
    };
    let mut state = row_of_views(4);
    assert_eq!([LIGHT, UNFORCED].map(|draw| single_step_copies(&state, Method::Clip, draw)), [Some(0b1111); 2]);
    state.set_bounds(Bounds::new(along_x(2.8, 3.2)));
    assert_eq!(
        [Method::Clip, Method::Discard].map(|method| single_step_copies(&state, method, UNFORCED)),
        [Some(0b0110); 2]
    );
}

#[test]
fn with_clip_distances_one_step_reaches_any_planned_viewport() {
    let mut state = row_of_views(4);
    state.set_broadcast(Some(&[1.0])).unwrap();
    let request = triangles(clip(Routing::Application));
    assert_eq!(plan_for(&state, request).single_step_viewports(&request), ViewportSet::below(4));
}
