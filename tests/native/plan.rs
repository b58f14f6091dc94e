use glam::{Mat4, Vec3};
use proptest::prelude::*;
use wva_cull::Visibility;
use wva_plan::copying::{Draw, MAX_INSTANCED_VERTICES};
use wva_plan::{ClipVolume, Plan, PlanCache, Primitive, Raster, Reason, Request, Step};
use wva_state::{Property, SCISSOR_TEST, Selection, State, Viewport};
use wva_variant::layout::Row;
use wva_variant::{Matrices, Method, Packed, Routing, VariantKey};

use crate::shader_model::{covers, run_step};

pub fn state_of(viewports: &[Viewport], broadcast: Option<&[f64]>) -> State {
    let mut state = State::new(viewports.len().max(16), [4096.0; 2]);
    for (index, viewport) in (0..).map(f64::from).zip(viewports) {
        for property in Property::ALL {
            state.set(property, Selection::Index(index), &viewport.get(property)).unwrap();
        }
        state.set_enabled(SCISSOR_TEST, index, viewport.scissor_test).unwrap();
        state.set_transforms(Selection::Index(index), &viewport.transform.as_dmat4().to_cols_array()).unwrap();
    }
    state.set_broadcast(broadcast).unwrap();
    state
}

pub fn at(rect: [f32; 4]) -> Viewport {
    Viewport { rect, depth_range: [0.0, 1.0], ..Viewport::default() }
}

pub fn triangles(variant: VariantKey) -> Request {
    Request {
        shares_bounding_viewport: variant.has_table(),
        variant,
        primitive: Primitive::Triangles,
        volume: ClipVolume::default(),
        is_multisampled: false,
        reads_uniforms: false,
        layering: None,
    }
}

fn plan(viewports: &[Viewport], broadcast: Option<&[f64]>, request: Request) -> Plan {
    plan_for(&state_of(viewports, broadcast), request)
}

pub const LIGHT: Draw = Draw { vertices: 3.0, forces_single_pass: true };
pub const HEAVY: Draw = Draw { vertices: MAX_INSTANCED_VERTICES + 1.0, ..LIGHT };

/// All steps of a draw, and why it has several.
pub fn walk(
    state: &State,
    (plan, request): (&Plan, &Request),
    draw: Draw,
    visibility: Visibility,
    divisor: u32,
) -> (Vec<Step>, Option<Reason>) {
    let mut steps = draw.steps(state, (plan, request), visibility, divisor);
    (std::iter::from_fn(|| steps.next(plan)).collect(), steps.reason())
}

pub fn plan_for(state: &State, request: Request) -> Plan {
    let mut plan = Plan::default();
    plan.make(state, &request);
    plan
}

pub fn real_draws(state: &State, request: Request, draw: Draw, visibility: Visibility, divisor: u32) -> Vec<Step> {
    walk(state, (&plan_for(state, request), &request), draw, visibility, divisor).0
}

/// A table in a uniform block serves all passes at once, so it has a row for each viewport.
pub fn fitted(variant: VariantKey, viewport_count: usize) -> VariantKey {
    let needed = if variant.in_block && variant.has_table() { viewport_count as u8 } else { 0 };
    VariantKey { rows: variant.rows.max(needed), ..variant }
}

pub fn clip(routing: Routing) -> VariantKey {
    VariantKey::table(Method::Clip, routing, 16)
}

const LEFT: [f32; 4] = [0.0, 0.0, 50.0, 50.0];
const RIGHT: [f32; 4] = [50.0, 0.0, 50.0, 50.0];

#[test]
fn a_draw_to_one_whole_pixel_viewport_is_native() {
    for variant in [VariantKey::replay(Routing::Application), clip(Routing::Application)] {
        let plan = plan(&[at(RIGHT), at(LEFT)], None, triangles(variant));
        assert!(!plan.moves_vertices());
        let native = Raster { viewport: [50, 0, 50, 50], depth_range: [0.0, 1.0], ..Raster::default() };
        assert_eq!(plan.passes()[0].raster, native);
    }
}

#[test]
fn replay_skips_viewports_that_repeat_or_have_no_pixels() {
    let viewports = [at(LEFT), at(RIGHT), at(LEFT), at([-90.0, 0.0, 50.0, 50.0]), at([5.0, 5.0, 0.0, 9.0])];
    assert_eq!(plan(&viewports, None, triangles(VariantKey::replay(Routing::Index))).passes().len(), 2);
}

#[test]
fn a_draw_that_reaches_no_pixel_still_goes_to_the_browser() {
    for (viewports, broadcast) in [(&[][..], None), (&[at(LEFT)], Some(&[][..]))] {
        let plan = plan(viewports, broadcast, triangles(clip(Routing::Index)));
        assert_eq!((plan.passes().len(), plan.passes()[0].raster.scissor), (1, Some([0; 4])));
    }
}

#[test]
fn wide_lines_are_replayed_only_where_scissors_differ() {
    let scissored = Viewport { scissor_test: true, scissor_box: [0, 0, 70, 20], ..at(RIGHT) };
    let passes = |second, width| {
        let request = Request { primitive: Primitive::Lines { width }, ..triangles(clip(Routing::Index)) };
        plan(&[at(LEFT), second].repeat(8), None, request).passes().len()
    };
    assert_eq!([passes(at(RIGHT), 3.0), passes(scissored, 1.0), passes(scissored, 3.0)], [1, 1, 2]);
}

#[test]
fn without_discard_points_are_cut_by_the_real_scissor_alone() {
    let scissor_box = [0, 0, 70, 20];
    let scissored = |rect| Viewport { scissor_test: true, scissor_box, ..at(rect) };
    let cuts = |method, viewports: [Viewport; 2]| -> Vec<_> {
        let variant = VariantKey::table(method, Routing::Application, 16);
        let request = Request { primitive: Primitive::Points { max_size: 8.0 }, ..triangles(variant) };
        let plan = plan(&viewports, Some(&[0.0, 1.0]), request);
        plan.passes().iter().map(|pass| (pass.raster.scissor, pass.header.cuts_edges)).collect()
    };
    assert_eq!(cuts(Method::Clip, [scissored(LEFT), scissored(RIGHT)]), [(Some(scissor_box), false)]);
    let differing = [at(LEFT), scissored(RIGHT)];
    assert_eq!(cuts(Method::Clip, differing), [(Some([0, 0, 54, 54]), false), (Some([46, 0, 24, 20]), false)]);
    assert_eq!(cuts(Method::Discard, differing), [(Some([0, 0, 70, 54]), true)]);
}

#[test]
fn a_broadcast_takes_another_pass_when_the_table_is_full() {
    let copies = |stride: i32, variant, draw| -> Vec<_> {
        let listed: Vec<_> = (0..40).map(|index| f64::from(stride * index)).collect();
        let state = state_of(&[at(LEFT); 128], Some(&listed));
        real_draws(&state, triangles(variant), draw, Visibility::UNBOUNDED, 0)
            .iter()
            .map(|step| step.copies.count())
            .collect()
    };
    let short = |routing| VariantKey { in_block: false, ..clip(routing) };
    assert_eq!(copies(3, VariantKey::table(Method::Clip, Routing::Application, 128), LIGHT), [40]);
    assert_eq!(copies(1, short(Routing::Mask), LIGHT), [16, 16, 8]);
    // A viewport's row is its index modulo the rows, so a pass spans no more indices than that.
    assert_eq!(copies(3, short(Routing::Mask), LIGHT), [6, 6, 6, 6, 6, 6, 4]);
    assert_eq!(copies(3, short(Routing::Application), HEAVY), [1; 40]);
}

#[test]
fn multisampling_takes_in_the_pixels_that_a_viewport_touches() {
    let scissor = |x, is_multisampled| {
        let request = Request { is_multisampled, ..triangles(VariantKey::replay(Routing::Application)) };
        plan(&[at([x, 0.0, 10.0, 10.0])], None, request).passes()[0].raster.scissor
    };
    assert_eq!(scissor(2.75, false), Some([3, 0, 10, 10]));
    assert_eq!(scissor(2.75, true), Some([2, 0, 11, 10]));
    assert_eq!(scissor(2.999, true), Some([3, 0, 10, 10]));
}

#[test]
fn a_plans_id_changes_with_the_state_and_not_otherwise() {
    let mut state = state_of(&[at(LEFT), at(RIGHT)], None);
    let mut cache = PlanCache::default();
    let variant = clip(Routing::Index);
    let first = cache.find(&state, &triangles(variant));
    let plain = cache.find(&state, &triangles(VariantKey::replay(Routing::Application)));
    assert!(!cache.plan(plain).moves_vertices());
    let mut id = |state: &State| cache.find(state, &triangles(variant));
    state.set_broadcast(Some(&[1.0])).unwrap();
    assert_ne!(id(&state), first);
    state.set_broadcast(None).unwrap();
    assert_eq!(id(&state), first);
    state.set(Property::DepthRange, Selection::Index(1.0), &[1.0, 0.0]).unwrap();
    assert_ne!(id(&state), first);
}

pub fn viewport() -> impl Strategy<Value = Viewport> {
    let eighths = |range: std::ops::Range<i16>| range.prop_map(|eighths| f32::from(eighths) / 8.0);
    let depth_range = prop_oneof![30 => [0.0..=1.0, 0.0..=1.0], 1 => Just([1.0; 2]), 1 => Just([0.25; 2])];
    let rect = [eighths(-400..800), eighths(-400..800), eighths(0..800), eighths(0..800)];
    (rect, [-20..60, -20..60, 0..90, 0..90], any::<bool>(), depth_range, 0..3_u8).prop_map(
        |(rect, scissor_box, scissor_test, depth_range, shift)| {
            let transform = Mat4::from_translation(Vec3::X * f32::from(shift));
            Viewport { rect, scissor_box, scissor_test, depth_range, transform, layer: 0 }
        },
    )
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn the_passes_make_each_fragment_once_and_where_opengl_does(
        viewports in prop::collection::vec(viewport(), 1..=40),
        listed in prop::option::of(prop::collection::btree_set(0..40_usize, 0..30)),
        variant in crate::wrapping_variant(),
        [is_heavy, forces_single_pass, y_down, zero_to_one, clamps_depth, may_share] in any::<[bool; 6]>(),
        (bits, divisor) in (prop::option::of(any::<[u128; 2]>()), 0..2_u32),
        pixels in prop::collection::vec([0..150, 0..150], 12),
    ) {
        let count = viewports.len();
        let variant = fitted(variant, count);
        let listed = listed.map(|listed| listed.into_iter().filter(|&index| index < count).collect::<Vec<_>>());
        let broadcast = listed.as_ref().map(|listed| listed.iter().map(|&index| index as f64).collect::<Vec<_>>());
        let shares_bounding_viewport = variant.has_table() && (may_share || variant.routing != Routing::Application);
        let request = Request { shares_bounding_viewport, volume: ClipVolume { y_down, zero_to_one, clamps_depth, is_wireframe: false }, ..triangles(variant) };
        let plan = plan(&viewports, broadcast.as_deref(), request);
        prop_assert!(!(clamps_depth && plan.remaps_depth()));
        prop_assert!(plan.passes().len() == 1 || usize::from(variant.rows) < count || variant.matrices != Matrices::EachRow || !shares_bounding_viewport || clamps_depth || viewports.iter().any(Viewport::has_constant_depth));
        let state = state_of(&viewports, broadcast.as_deref());
        let visibility = bits.map_or(Visibility::UNBOUNDED, |[visible, large]| Visibility { visible, large: visible & large });
        let steps = real_draws(&state, request, Draw { forces_single_pass, ..if is_heavy { HEAVY } else { LIGHT } }, visibility, divisor);
        // The hooks send no state for a step that has the id of the one before.
        for step in &steps {
            prop_assert!(steps.iter().all(|other| other.state_id != step.state_id || (other.pass, other.raster) == (step.pass, step.raster)));
        }
        let mut copies = listed.unwrap_or_else(|| (0..if variant.routing == Routing::Mask { count } else { 1 }).collect());
        copies.retain(|&index| variant.routing == Routing::Index || broadcast.is_none() || visibility.visible >> index & 1 == 1);
        // A shader that writes the index sends each copy elsewhere.
        for shift in if variant.routing == Routing::Index { 0..count } else { 0..1 } {
            let write = |copy| (copy + shift) % count;
            for pixel in pixels.iter().map(|pixel| pixel.map(|at| f64::from(at) + 0.5)) {
                let is_lit = |index: &usize| {
                    let viewport = viewports[*index];
                    covers(viewport.rect.map(f64::from), pixel)
                        && viewport.scissor().is_none_or(|scissor| covers(scissor.map(f64::from), pixel))
                };
                let mut expected: Vec<_> = copies.iter().map(|&copy| write(copy)).filter(is_lit).collect();
                let mut fragments: Vec<_> = steps.iter().flat_map(|step| run_step(&plan, step, request, state.viewport_count(), &write, pixel)).collect();
                expected.sort();
                fragments.sort_by_key(|fragment| fragment.viewport);
                if !plan.moves_vertices() {
                    prop_assert_eq!(fragments.len(), expected.len());
                    continue;
                }
                prop_assert_eq!(fragments.iter().map(|fragment| fragment.viewport).collect::<Vec<_>>(), expected);
                for fragment in fragments {
                    let Viewport { rect, depth_range: [near, far], transform, .. } = viewports[fragment.viewport];
                    let [origin @ .., width, height] = rect.map(f64::from);
                    prop_assert!(((fragment.place[0] + 1.0) * width / 2.0 + origin[0] - pixel[0]).abs() < 1e-3);
                    let y = if y_down { -fragment.place[1] } else { fragment.place[1] };
                    let share = if zero_to_one { 0.5 } else { 0.75 };
                    prop_assert!(((y + 1.0) * height / 2.0 + origin[1] - pixel[1]).abs() < 1e-3);
                    prop_assert!((fragment.depth - (near + share * (far - near))).abs() < 1e-6);
                    prop_assert!(near != far || fragment.real_depth_range == [near; 2]);
                    prop_assert!(fragment.transform == transform || plan.is_approximate());
                }
            }
        }
        prop_assert!(!plan.is_approximate() || variant.matrices == Matrices::None);
    }

    #[test]
    fn neither_scissors_nor_passes_change_how_vertices_are_placed(viewports in prop::collection::vec(viewport(), 2..=4), in_block: bool) {
        let unscissored: Vec<_> = viewports.iter().map(|&viewport| Viewport { scissor_test: false, ..viewport }).collect();
        let request = triangles(VariantKey { in_block, ..clip(Routing::Application) });
        let together = plan(&unscissored, Some(&[0.0, 1.0]), request);
        let alone = plan(&viewports, Some(&[0.0]), request);
        prop_assume!(alone.moves_vertices());
        let placing = |plan: &Plan| {
            let pass = &plan.passes()[0];
            let row = Row::unpack(&mut if in_block { plan.table() } else { plan.uniforms(pass) });
            (pass.raster.viewport, pass.raster.depth_range, row.scale, row.offset, row.depth_scale, row.depth_offset)
        };
        prop_assert_eq!(placing(&together), placing(&alone));
    }

    #[test]
    fn the_browser_accepts_every_pass_whatever_the_state(
        rects in prop::collection::vec([-4e4..4e4_f32, -4e4..4e4_f32, 0.0..4e4_f32, 0.0..4e4_f32], 1..=16),
        scissor_box in [i32::MIN..i32::MAX, i32::MIN..i32::MAX, 0..i32::MAX, 0..i32::MAX],
        scissor_test: bool,
        is_broadcasting: bool,
        variant in prop_oneof![1 => Just(VariantKey::AS_WRITTEN), 5 => crate::wrapping_variant()],
        primitive in prop::sample::select(&[Primitive::Triangles, Primitive::Lines { width: 7.0 }, Primitive::Points { max_size: 1024.0 }][..]),
    ) {
        let viewports: Vec<_> = rects.into_iter().map(|rect| Viewport { scissor_box, scissor_test, ..at(rect) }).collect();
        let plan = plan(&viewports, is_broadcasting.then_some(&[0.0, 1.0, 5.0]), Request { primitive, ..triangles(variant) });
        for pass in plan.passes() {
            prop_assert!(pass.raster.viewport[2..].iter().all(|size| (0..=4096).contains(size)));
            prop_assert!(pass.raster.scissor.is_none_or(|scissor| scissor[2] >= 0 && scissor[3] >= 0));
            prop_assert!(plan.uniforms(pass).iter().chain(plan.table()).all(|value| value.is_finite()));
        }
    }
}
