use proptest::prelude::*;
use webgl_viewport_array::form::Form;
use webgl_viewport_array::plan::{Plan, PlanCache, Primitive, Raster};
use webgl_viewport_array::state::{Property, SCISSOR_TEST, Selection, State, Viewport};

fn state_of(viewports: &[Viewport]) -> State {
    let mut state = State::new([4096.0; 2]);
    for (index, viewport) in (0..).map(f64::from).zip(viewports) {
        for property in Property::ALL {
            state.set(property, Selection::Index(index), &viewport.get(property)).unwrap();
        }
        state.set_enabled(SCISSOR_TEST, index, viewport.scissor_test).unwrap();
    }
    state
}

fn at(area: [f32; 4]) -> Viewport {
    Viewport { area, depth_range: [0.0, 1.0], ..Viewport::default() }
}

fn plan(viewports: &[Viewport], form: Form, primitive: Primitive) -> Plan {
    let mut plan = Plan::default();
    plan.make(&state_of(viewports), form, primitive);
    plan
}

const LEFT: [f32; 4] = [0.0, 0.0, 50.0, 50.0];
const RIGHT: [f32; 4] = [50.0, 0.0, 50.0, 50.0];

#[test]
fn a_whole_pixel_viewport_leaves_a_plain_program_to_the_browser() {
    let plan = plan(&[at(RIGHT), at(LEFT)], Form::Fixed, Primitive::Triangles);
    assert!(!plan.moves_vertices());
    assert_eq!(plan.raster(0), Raster { viewport: [50, 0, 50, 50], depth_range: [0.0, 1.0], ..Raster::default() });
}

#[test]
fn replay_skips_viewports_that_repeat_or_have_no_pixels() {
    let viewports = [at(LEFT), at(RIGHT), at(LEFT), at([-90.0, 0.0, 50.0, 50.0]), at([5.0, 5.0, 0.0, 9.0])];
    assert_eq!(plan(&viewports, Form::Replay, Primitive::Triangles).pass_count(), 2);
}

#[test]
fn a_draw_that_reaches_no_pixel_still_goes_to_the_browser() {
    let plan = plan(&[], Form::Clip, Primitive::Triangles);
    assert_eq!((plan.pass_count(), plan.raster(0).scissor), (1, Some([0; 4])));
}

#[test]
fn wide_lines_are_replayed_only_where_scissors_differ() {
    let scissored = Viewport { scissor_test: true, scissor_box: [0, 0, 70, 20], ..at(RIGHT) };
    let passes =
        |second, width| plan(&[at(LEFT), second].repeat(8), Form::Clip, Primitive::Lines { width }).pass_count();
    assert_eq!([passes(at(RIGHT), 3.0), passes(scissored, 1.0), passes(scissored, 3.0)], [1, 1, 2]);
}

#[test]
fn a_stamp_changes_with_the_state_and_not_otherwise() {
    let mut state = state_of(&[at(LEFT), at(RIGHT)]);
    let mut cache = PlanCache::default();
    let mut stamp = |state: &State, form| cache.get(state, form, Primitive::Triangles).1;
    let first = stamp(&state, Form::Clip);
    assert_eq!(stamp(&state, Form::Fixed), 0);
    assert_eq!(stamp(&state, Form::Clip), first);
    state.set(Property::DepthRange, Selection::Index(1.0), &[1.0, 0.0]).unwrap();
    assert_ne!(stamp(&state, Form::Clip), first);
}

fn viewport() -> impl Strategy<Value = Viewport> {
    let eighths = |range: std::ops::Range<i16>| range.prop_map(|eighths| f32::from(eighths) / 8.0);
    let area = [eighths(-400..800), eighths(-400..800), eighths(0..800), eighths(0..800)];
    (area, [-20..60, -20..60, 0..90, 0..90], any::<bool>(), [0.0..=1.0, 0.0..=1.0]).prop_map(
        |(area, scissor_box, scissor_test, depth_range)| Viewport { area, scissor_box, scissor_test, depth_range },
    )
}

fn covers(rect: [f64; 4], point: [f64; 2]) -> bool {
    (0..2).all(|axis| rect[axis] <= point[axis] && point[axis] < rect[axis] + rect[axis + 2])
}

/// Does what the injected shader and the browser do with a pass, for the fragment at `pixel` of viewport `index`.
/// Gives the fragment's normalized x and y in that viewport, and its depth for a normalized z of 0.5.
fn run_pass(plan: &Plan, pass: usize, form: Form, index: usize, pixel: [f64; 2]) -> Option<[f64; 3]> {
    let vector = |row: usize| [0, 1, 2, 3].map(|i| f64::from(plan.uniforms(pass)[4 * row + i]));
    let raster = plan.raster(pass);
    let frame = raster.viewport.map(f64::from);
    let in_frame = [0, 1].map(|axis| (pixel[axis] - frame[axis]) / frame[axis + 2] * 2.0 - 1.0);
    let header = vector(0);
    let (place, z, is_kept) = if form == Form::Replay {
        (vector(1), 0.5 * header[2], header[3] as u32 >> index & 1 == 1)
    } else {
        let [place, cuts, depth] = [1, 2, 3].map(|row| vector(3 * index + row));
        let is_cut = form == Form::Discard || raster.clip_distances != 0;
        let from = if form == Form::Discard { pixel } else { [in_frame[0] * header[2], in_frame[1] * header[3]] };
        let is_inside = (0..2).all(|axis| cuts[axis] + from[axis] >= 0.0 && cuts[axis + 2] - from[axis] >= 0.0);
        (place, 0.5 * depth[0] + depth[1], depth[2] != 0.0 && (is_inside || !is_cut))
    };
    let [near, far] = raster.depth_range.map(f64::from);
    let [x, y] = [0, 1].map(|axis| (in_frame[axis] - place[axis + 2]) / place[axis]);
    let passes_scissor = raster.scissor.is_none_or(|scissor| covers(scissor.map(f64::from), pixel));
    (is_kept && passes_scissor && covers(frame, pixel)).then_some([x, y, near + (far - near) * (z + 1.0) / 2.0])
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn the_passes_make_each_fragment_once_and_where_opengl_does(
        viewports in prop::collection::vec(viewport(), 1..=16),
        form in prop::sample::select(&[Form::Replay, Form::Clip, Form::Discard][..]),
        pixels in prop::collection::vec([0..150, 0..150], 100),
    ) {
        let plan = plan(&viewports, form, Primitive::Triangles);
        prop_assert!(form == Form::Replay || plan.pass_count() == 1);
        for pixel in pixels.iter().map(|pixel| pixel.map(|at| f64::from(at) + 0.5)) {
            for (index, viewport) in viewports.iter().enumerate() {
                let area = viewport.area.map(f64::from);
                let is_lit = covers(area, pixel) && viewport.scissor().is_none_or(|scissor| covers(scissor.map(f64::from), pixel));
                let fragments: Vec<_> = (0..plan.pass_count()).filter_map(|pass| run_pass(&plan, pass, form, index, pixel)).collect();
                prop_assert_eq!(fragments.len(), usize::from(is_lit));
                for [x, y, depth] in fragments {
                    let [near, far] = viewport.depth_range;
                    prop_assert!(((x + 1.0) * area[2] / 2.0 + area[0] - pixel[0]).abs() < 1e-3);
                    prop_assert!(((y + 1.0) * area[3] / 2.0 + area[1] - pixel[1]).abs() < 1e-3);
                    prop_assert!((depth - (near + 0.75 * (far - near))).abs() < 1e-6);
                }
            }
        }
    }

    #[test]
    fn scissors_do_not_change_how_vertices_are_placed(viewports in prop::collection::vec(viewport(), 1..=4)) {
        let unscissored: Vec<_> = viewports.iter().map(|&viewport| Viewport { scissor_test: false, ..viewport }).collect();
        let [with, without] = [viewports, unscissored].map(|viewports| plan(&viewports, Form::Clip, Primitive::Triangles));
        prop_assume!(with.moves_vertices());
        let placing = |plan: &Plan| {
            let rows: Vec<_> = plan.uniforms(0)[4..].chunks(12).map(|row| [&row[..4], &row[8..10]].concat()).collect();
            (plan.raster(0).viewport, plan.raster(0).depth_range, rows)
        };
        prop_assert_eq!(placing(&with), placing(&without));
    }

    #[test]
    fn the_browser_accepts_every_pass_whatever_the_state(
        areas in prop::collection::vec([-4e4..4e4_f32, -4e4..4e4_f32, 0.0..4e4_f32, 0.0..4e4_f32], 1..=16),
        scissor_box in [i32::MIN..i32::MAX, i32::MIN..i32::MAX, 0..i32::MAX, 0..i32::MAX],
        scissor_test: bool,
        form in 0..5_u8,
        primitive in prop::sample::select(&[Primitive::Triangles, Primitive::Lines { width: 7.0 }, Primitive::Points { max_size: 1024.0 }][..]),
    ) {
        let viewports: Vec<_> = areas.into_iter().map(|area| Viewport { scissor_box, scissor_test, ..at(area) }).collect();
        let plan = plan(&viewports, Form::from_number(form), primitive);
        for pass in 0..plan.pass_count() {
            let raster = plan.raster(pass);
            prop_assert!(raster.viewport[2..].iter().all(|size| (0..=4096).contains(size)));
            prop_assert!(raster.scissor.is_none_or(|scissor| scissor[2] >= 0 && scissor[3] >= 0));
            prop_assert!(plan.uniforms(pass).iter().all(|value| value.is_finite()));
        }
    }
}
