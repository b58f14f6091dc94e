use glam::{DMat4, DVec3};
use proptest::prelude::*;
use wva_cull::{Bounds, Visibility, cull};
use wva_plan::copying::Draw;
use wva_plan::culling::FrustumCache;
use wva_plan::{ClipVolume, EMPTY_SCISSOR, Primitive, Reason, Request, Step, are_disjoint};
use wva_state::{Property, Selection, State, ViewportSet};
use wva_variant::{Method, Routing, VariantKey};

use crate::plan::{HEAVY, LIGHT, at, clip, plan_for, real_draws, state_of, triangles, walk};

pub const UNFORCED: Draw = Draw { forces_single_pass: false, ..LIGHT };

/// Viewports side by side, all in the broadcast. Number `n` sees x from `2n - 1` to `2n + 1`, and y and z from -1 to 1.
pub fn row_of_views(count: u8) -> State {
    let viewports: Vec<_> = (0..count).map(|index| at([100.0 * f32::from(index), 0.0, 100.0, 100.0])).collect();
    let listed: Vec<_> = (0..count).map(f64::from).collect();
    let mut state = state_of(&viewports, Some(&listed));
    for index in listed {
        let camera = DMat4::from_translation(DVec3::NEG_X * 2.0 * index);
        state.set_frusta(Selection::Index(index), &camera.to_cols_array()).unwrap();
    }
    state
}

fn visibility_under(state: &State, volume: ClipVolume, line_width: f32) -> Visibility {
    let mut frusta = FrustumCache::default();
    frusta.update(state, volume, line_width);
    state.bounds().map_or(Visibility::UNBOUNDED, |bounds| cull(frusta.groups(), bounds))
}

pub fn visibility(state: &State) -> Visibility {
    visibility_under(state, ClipVolume::default(), 1.0)
}

fn visible(state: &mut State, bounds: [f64; 6], volume: ClipVolume, line_width: f32) -> Vec<usize> {
    state.set_bounds(Some(Bounds::new(bounds).unwrap()));
    let visible = ViewportSet::from_bits(visibility_under(state, volume, line_width).visible);
    visible.intersection(state.broadcast().unwrap()).iter().collect()
}

pub fn along_x(min: f64, max: f64) -> [f64; 6] {
    [min, -0.1, -0.1, max, 0.1, 0.1]
}

fn copies(state: &State, variant: VariantKey, draw: Draw, divisor: u32) -> Vec<Vec<usize>> {
    let steps = real_draws(state, triangles(variant), draw, visibility(state), divisor);
    steps.iter().map(|step| step.copies.iter().collect()).collect()
}

#[test]
fn a_box_is_seen_by_the_views_that_it_touches() {
    let mut state = row_of_views(4);
    let mut visible = |bounds| visible(&mut state, bounds, ClipVolume::default(), 1.0);
    assert_eq!(visible(along_x(1.5, 3.5)), [1, 2]);
    assert_eq!(visible(along_x(9.0, 9.0)), []);
    assert_eq!(visible(along_x(0.5, -0.5)), []);
    assert_eq!(visible(along_x(3.5, f64::INFINITY)), [2, 3]);
    assert_eq!(visible([-1.0, -1.0, -1.0, 1.0, 1.0, 1.0].map(|sign| sign * f64::INFINITY)), [0, 1, 2, 3]);
}

#[test]
fn line_width_depth_clamp_and_clip_control_change_what_is_seen() {
    let mut state = row_of_views(1);
    let usual = ClipVolume::default();
    let mut is_visible = |bounds, volume, width| !visible(&mut state, bounds, volume, width).is_empty();
    assert_eq!([1.0, 9.0].map(|width| is_visible(along_x(1.08, 2.0), usual, width)), [false, true]);
    let at_z = |z| [0.0, 0.0, z, 0.0, 0.0, z];
    let [clamped, halved] = [ClipVolume { clamps_depth: true, ..usual }, ClipVolume { zero_to_one: true, ..usual }];
    assert_eq!([usual, clamped].map(|volume| is_visible(at_z(3.0), volume, 1.0)), [false, true]);
    assert_eq!([usual, halved].map(|volume| is_visible(at_z(-0.5), volume, 1.0)), [true, false]);
}

#[test]
fn without_clip_distances_only_the_views_that_a_box_is_small_in_share_a_draw() {
    let discard = VariantKey::table(Method::Discard, Routing::Application, 16);
    let mut state = row_of_views(4);
    assert_eq!(copies(&state, discard, UNFORCED, 0), [[0], [1], [2], [3]]);
    assert_eq!(copies(&state, discard, LIGHT, 0), [[0, 1, 2, 3]]);
    assert_eq!(copies(&state, clip(Routing::Application), UNFORCED, 0), [[0, 1, 2, 3]]);
    visible(&mut state, along_x(2.8, 3.2), ClipVolume::default(), 1.0);
    assert_eq!(copies(&state, discard, UNFORCED, 0), [[1, 2]]);
    visible(&mut state, along_x(0.8, 3.2), ClipVolume::default(), 1.0);
    assert_eq!(copies(&state, discard, UNFORCED, 0), [[1], [0], [2]]);
    let scissors = real_draws(&state, triangles(discard), UNFORCED, visibility(&state), 0);
    assert_eq!(scissors[2].raster.scissor, Some([200, 0, 100, 100]));
}

#[test]
fn a_culled_draw_multiplies_attribute_divisors_by_powers_of_two() {
    let mut state = row_of_views(9);
    visible(&mut state, along_x(0.0, 12.0), ClipVolume::default(), 1.0);
    let counts =
        |divisor| copies(&state, clip(Routing::Application), LIGHT, divisor).iter().map(Vec::len).collect::<Vec<_>>();
    assert_eq!([counts(0), counts(1), counts(200)], [vec![7], vec![4, 2, 1], vec![1; 7]]);
}

#[test]
fn a_fully_culled_draw_still_goes_to_the_browser() {
    let mut state = row_of_views(2);
    visible(&mut state, along_x(9.0, 9.0), ClipVolume::default(), 1.0);
    let culled = visibility(&state);
    let steps = real_draws(&state, triangles(clip(Routing::Application)), LIGHT, culled, 0);
    assert!(matches!(steps[..], [Step { raster, .. }] if raster.scissor == EMPTY_SCISSOR));
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn a_view_that_sees_a_point_of_a_box_is_never_culled(
        eye in [-1e4..1e4, -1e4..1e4, -1e4..1e4_f64],
        (yaw, field_of_view) in (0.0..6.3_f64, 0.1..2.5_f64),
        in_view in [-1.0..=1.0, -1.0..=1.0, -1.0..=1.0_f64],
        margins in prop::array::uniform6(prop_oneof![Just(0.0), 0.0..50.0, Just(f64::INFINITY)]),
    ) {
        let pose = DMat4::from_translation(eye.into()) * DMat4::from_rotation_y(yaw);
        let camera = glam::dcamera::rh::proj::opengl::perspective(field_of_view, 1.5, 0.1, 500.0) * pose.inverse();
        let point = camera.inverse().project_point3(in_view.into());
        let bounds = std::array::from_fn(|at| point[at % 3] + if at < 3 { -margins[at] } else { margins[at] });
        let mut state = row_of_views(1);
        state.set_frusta(Selection::Index(0.0), &camera.to_cols_array()).unwrap();
        prop_assert_eq!(visible(&mut state, bounds, ClipVolume::default(), 1.0), [0]);
    }
}

#[test]
fn until_a_frustum_is_set_an_unforced_broadcast_is_replayed_with_its_own_viewports() {
    let discard = VariantKey::table(Method::Discard, Routing::Application, 16);
    let without_frusta = state_of(&[at([0.0, 0.0, 9.0, 9.0])], Some(&[0.0, 1.0]));
    let shares = |state, draw: Draw| draw.shares_bounding_viewport(state, discard, Primitive::Triangles, false);
    let with_frusta = row_of_views(2);
    assert!(!shares(&without_frusta, UNFORCED) && shares(&without_frusta, LIGHT) && shares(&with_frusta, UNFORCED));
    let has_variant = |state| UNFORCED.single_viewport_variant(state, discard, Primitive::Triangles, true).is_some();
    assert_eq!([&without_frusta, &with_frusta].map(has_variant), [true, false]);
}

#[test]
fn without_clip_distances_only_a_large_copy_changes_the_scissor() {
    let mut state = row_of_views(4);
    let variant = VariantKey::table(Method::Discard, Routing::Application, 16);
    let mut scissors = |bounds| {
        state.set_bounds(Some(Bounds::new(bounds).unwrap()));
        let steps = real_draws(&state, triangles(variant), UNFORCED, visibility(&state), 0);
        steps.iter().map(|step| step.raster.scissor).collect::<Vec<_>>()
    };
    let own = [Some([100, 0, 100, 100])];
    assert_eq!(scissors([1.9, -9.0, 0.0, 2.1, 9.0, 0.0]), own);
    assert_ne!(scissors(along_x(1.9, 2.1)), own);
}

#[test]
fn the_frusta_are_made_again_only_after_a_change() {
    let (mut state, mut frusta) = (row_of_views(5), FrustumCache::default());
    let (usual, clamped) = (ClipVolume::default(), ClipVolume { clamps_depth: true, ..ClipVolume::default() });
    let mut updates = |state: &State, volume, width| [(); 2].map(|()| frusta.update(state, volume, width));
    assert_eq!(updates(&state, usual, 1.0), [true, false]);
    assert_eq!(updates(&state, clamped, 1.0), [true, false]);
    assert_eq!(updates(&state, clamped, 3.0), [true, false]);
    state.set(Property::Viewport, Selection::Index(1.0), &[0.0, 0.0, 9.0, 9.0]).unwrap();
    assert_eq!(updates(&state, clamped, 3.0), [true, false]);
    state.set_frusta(Selection::Index(4.0), &DMat4::IDENTITY.to_cols_array()).unwrap();
    assert_eq!(updates(&state, clamped, 3.0), [true, false]);
    state.set_broadcast(Some(&[2.0])).unwrap();
    assert_eq!(updates(&state, clamped, 3.0), [false, false]);
    // The last group is filled up with views that see everything.
    assert_eq!(frusta.groups().len(), 2);
    assert_eq!(cull(frusta.groups(), &Bounds::new(along_x(0.0, 0.0)).unwrap()).visible, !0b0_1110);
}

/// The number of real draws, and the reason for it.
fn split(state: &State, variant: VariantKey, draw: Draw, divisor: u32) -> (usize, Option<Reason>) {
    let request = triangles(variant);
    let (steps, reason) = walk(state, (&plan_for(state, request), &request), draw, visibility(state), divisor);
    (steps.len(), reason)
}

#[test]
fn a_draw_that_cannot_be_instanced_says_why() {
    let (mut state, variant) = (row_of_views(5), clip(Routing::Application));
    assert_eq!(split(&state, variant, UNFORCED, 0), (1, None));
    assert_eq!(split(&state, variant, HEAVY, 0), (5, Some(Reason::Heavy)));
    assert_eq!(split(&state, variant, Draw { vertices: f64::NAN, ..LIGHT }, 0), (5, Some(Reason::Arguments)));
    // Five copies take a divisor of 51 to the largest that is not emulated.
    assert_eq!(split(&state, variant, LIGHT, 51), (1, None));
    assert_eq!(split(&state, variant, LIGHT, 52), (5, Some(Reason::Divisor)));
    // Part of a pass is drawn in powers of two.
    state.set_bounds(Bounds::new(along_x(0.0, 4.0)));
    assert_eq!(split(&state, variant, LIGHT, 1), (2, Some(Reason::Divisor)));
    state.set_bounds(Bounds::new(along_x(0.0, 6.0)));
    assert_eq!(split(&state, variant, LIGHT, 1), (1, None));
}

#[test]
fn without_clip_distances_a_replayed_draw_says_why() {
    let (mut state, discard) = (row_of_views(4), VariantKey::table(Method::Discard, Routing::Application, 16));
    assert_eq!(split(&state, discard, UNFORCED, 0), (4, Some(Reason::NoClipDistances)));
    state.set_bounds(Bounds::new(along_x(0.8, 3.2)));
    assert_eq!(split(&state, discard, UNFORCED, 0), (3, Some(Reason::LargeBounds)));
    state.set_bounds(Bounds::new(along_x(2.8, 3.2)));
    assert_eq!(split(&state, discard, UNFORCED, 0), (1, None));
    state.set(Property::Viewport, Selection::Index(2.0), &[150.0, 0.0, 100.0, 100.0]).unwrap();
    assert_eq!(split(&state, discard, UNFORCED, 0), (2, Some(Reason::Overlap)));
    assert_eq!(split(&state, discard, LIGHT, 0), (1, None));
}

#[test]
fn a_draw_that_only_its_passes_split_gives_no_reason() {
    assert_eq!(split(&row_of_views(4), VariantKey::replay(Routing::Application), HEAVY, 0), (4, None));
}

#[test]
fn points_of_a_program_without_added_code_are_not_culled() {
    let mut state = row_of_views(2);
    state.set_bounds(Some(Bounds::new(along_x(0.0, 0.0)).unwrap()));
    let draws = |primitive| {
        let request = Request { primitive, ..triangles(VariantKey::AS_WRITTEN) };
        real_draws(&state, request, LIGHT, visibility(&state), 0).len()
    };
    assert_eq!([draws(Primitive::Triangles), draws(Primitive::Points { max_size: 8.0 })], [1, 2]);
}

#[test]
fn viewports_are_disjoint_unless_they_share_a_pixel_centre() {
    let rects = [[0.0, 0.0, 4.4, 4.0], [4.2, 0.0, 4.0, 4.0], [1.0, 1.0, 0.0, 9.0], [3.4, 3.4, 0.2, 0.2]];
    let state = state_of(&rects.map(at), None);
    assert_eq!([0, 1, 2, 3, 4].map(|count| are_disjoint(&state, count)), [true, true, true, true, false]);
}
