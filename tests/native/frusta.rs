//! `wva_cull` by itself: the groups against the definition, and the definition against a shader's arithmetic.

use std::array;
use std::cell::Cell;

use glam::dcamera::rh::proj::{directx, opengl};
use glam::{DMat4, DVec3, DVec4, Mat4, Vec4};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use wva_cull::{Bounds, ClipLimits, Frustum, FrustumGroup, Visibility, cull};

/// Where the cameras and boxes gather, and the length by which their sizes are measured.
#[derive(Clone, Copy, Debug)]
struct Place {
    centre: DVec3,
    unit: f64,
}

impl Place {
    fn is_far(self) -> bool {
        self.centre.length() > 9e3
    }
}

#[derive(Clone, Copy, Debug)]
struct Camera {
    /// From the place's centre, in its units.
    eye: DVec3,
    turn: [f64; 2],
    /// Half the view's height, at a distance of 1 for a perspective and in tens of units otherwise.
    opening: f64,
    is_orthographic: bool,
}

impl Camera {
    /// The projection, and the matrix that leads from the world to the eye.
    fn matrices(self, place: Place, zero_to_one: bool) -> [DMat4; 2] {
        let (near, far, up) = (0.1 * place.unit, 100.0 * place.unit, 10.0 * self.opening * place.unit);
        let projection = if self.is_orthographic {
            let orthographic = if zero_to_one { directx::orthographic } else { opengl::orthographic };
            orthographic(-1.5 * up, 1.5 * up, -up, up, near, far)
        } else {
            let perspective = if zero_to_one { directx::perspective } else { opengl::perspective };
            perspective(2.0 * self.opening.atan(), 1.5, near, far)
        };
        let turned = DMat4::from_rotation_x(self.turn[0]) * DMat4::from_rotation_y(self.turn[1]);
        [projection, turned * DMat4::from_translation(-(place.centre + self.eye * place.unit))]
    }

    fn frustum(self, place: Place, limits: ClipLimits) -> Frustum {
        let [projection, view] = self.matrices(place, limits.zero_to_one);
        Frustum::new(&(projection * view).to_cols_array(), limits)
    }

    /// The point that has these normalized coordinates, where z runs from -1 to 1 under either clip control.
    fn point_at(self, place: Place, normalized: DVec3) -> DVec3 {
        let [projection, view] = self.matrices(place, false);
        view.inverse().transform_point3(projection.inverse().project_point3(normalized))
    }
}

fn vector(reach: f64) -> impl Strategy<Value = DVec3> {
    prop::array::uniform3(-reach..reach).prop_map(DVec3::from)
}

fn place() -> impl Strategy<Value = Place> {
    let near = vector(10.0).prop_map(|centre| Place { centre, unit: 1.0 });
    // With the small unit, rounding is as large as the view. With the large one, there is still much to cull.
    let far = (vector(1.0), 4.0..=7.0, prop::bool::weighted(0.25)).prop_map(|(direction, exponent, is_small)| {
        let distance = 10_f64.powf(exponent);
        Place { centre: direction.normalize_or(DVec3::X) * distance, unit: if is_small { 1.0 } else { distance / 1e4 } }
    });
    prop_oneof![near, far]
}

fn camera() -> impl Strategy<Value = Camera> {
    (vector(10.0), [-1.6..1.6, -3.2..3.2], 0.1..3.0, any::<[bool; 2]>()).prop_map(
        |(eye, turn, opening, [is_orthographic, is_turned])| {
            // A camera that looks along an axis has planes with zeros in their normals.
            Camera { eye, turn: if is_turned { turn } else { [0.0; 2] }, opening, is_orthographic }
        },
    )
}

fn limits() -> impl Strategy<Value = ClipLimits> {
    ([1.0..1.2, 1.0..1.2], any::<[bool; 2]>()).prop_map(|(reach, [zero_to_one, clamps_depth])| ClipLimits {
        reach,
        zero_to_one,
        clamps_depth,
    })
}

/// How far a box reaches from a point, at each of its six sides.
fn margins() -> impl Strategy<Value = [f64; 6]> {
    let sides = |sides: BoxedStrategy<f64>| prop::array::uniform6(sides);
    prop_oneof![
        1 => Just([0.0; 6]),
        4 => sides((0.0..2.0).boxed()),
        2 => sides((0.0..50.0).boxed()),
        2 => sides(prop_oneof![3 => 0.0..2.0, 1 => Just(f64::INFINITY), 1 => Just(1e300)].boxed()),
    ]
}

fn around(point: DVec3, margins: [f64; 6]) -> Bounds {
    Bounds::new(array::from_fn(|at| point[at % 3] + if at < 3 { -margins[at] } else { margins[at] })).unwrap()
}

/// The two boxes, a hair apart, between which `answer` changes. `None` if it is the same at 0 and 1.
fn either_side(box_at: impl Fn(f64) -> Bounds, answer: impl Fn(&Bounds) -> bool) -> Option<[Bounds; 2]> {
    let (mut ends, first) = ([0.0, 1.0], answer(&box_at(0.0)));
    (answer(&box_at(1.0)) != first).then(|| {
        for _ in 0..40 {
            let middle = (ends[0] + ends[1]) / 2.0;
            ends[usize::from(answer(&box_at(middle)) != first)] = middle;
        }
        ends.map(box_at)
    })
}

#[derive(Debug)]
struct Scene {
    place: Place,
    cameras: Vec<Camera>,
    limits: ClipLimits,
    /// Each is a point, in the place's units from its centre, and the margins around it.
    boxes: Vec<(DVec3, [f64; 6])>,
    /// A view, and the direction in which boxes leave it.
    exit: (prop::sample::Index, DVec3),
}

impl Scene {
    fn frusta(&self) -> Vec<Frustum> {
        self.cameras.iter().map(|camera| camera.frustum(self.place, self.limits)).collect()
    }

    fn scattered_boxes(&self) -> impl Iterator<Item = Bounds> {
        let Place { centre, unit } = self.place;
        self.boxes.iter().map(move |(point, margins)| around(centre + *point * unit, margins.map(|side| side * unit)))
    }

    /// A pair that grazes one of a view's own planes, and a pair that grazes one beyond which a box is large.
    fn grazing_boxes(&self) -> [Option<[Bounds; 2]>; 2] {
        let camera = self.exit.0.get(&self.cameras);
        let frustum = camera.frustum(self.place, self.limits);
        let start = camera.point_at(self.place, DVec3::Z * if camera.is_orthographic { 0.0 } else { 0.99 });
        let end = |share: f64| start + self.exit.1 * self.place.unit * 1e3 * share;
        let grown =
            |share| Bounds::new(array::from_fn(|at| [start.min(end(share)), start.max(end(share))][at / 3][at % 3]));
        [
            either_side(|share| around(end(share), [0.0; 6]), |bounds| frustum.may_see(bounds)),
            either_side(|share| grown(share).unwrap(), |bounds| frustum.is_large(bounds)),
        ]
    }
}

fn scene() -> impl Strategy<Value = Scene> {
    let count = prop_oneof![4 => 1..=9_usize, 3 => 1..=128_usize, 1 => Just(128)];
    let cameras = count.prop_flat_map(|count| prop::collection::vec(camera(), count));
    // A negative margin may make a box empty.
    let margins = prop_oneof![9 => margins(), 1 => prop::array::uniform6(-1.0..2.0)];
    let boxes = prop::collection::vec((vector(25.0), margins), 4);
    (place(), cameras, limits(), boxes, (any::<prop::sample::Index>(), vector(1.0)))
        .prop_map(|(place, cameras, limits, boxes, exit)| Scene { place, cameras, limits, boxes, exit })
}

fn groups(frusta: &[Frustum]) -> Vec<FrustumGroup> {
    let group =
        |some: &[Frustum]| FrustumGroup::new(&array::from_fn(|lane| some.get(lane).copied().unwrap_or_default()));
    frusta.chunks(FrustumGroup::VIEWS).map(group).collect()
}

/// What the scalar `Frustum` says, view by view. The views beyond `frusta` have the default frustum.
fn defined(frusta: &[Frustum], bounds: &Bounds) -> Visibility {
    let answers = |frustum: &Frustum| (frustum.may_see(bounds), frustum.may_see(bounds) && frustum.is_large(bounds));
    let beyond = answers(&Frustum::default());
    (0..128).fold(Visibility { visible: 0, large: 0 }, |Visibility { visible, large }, view| {
        let (is_visible, is_large) = frusta.get(view).map_or(beyond, answers);
        Visibility { visible: visible | u128::from(is_visible) << view, large: large | u128::from(is_large) << view }
    })
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn groups_cull_as_their_frusta_do(scene in scene()) {
        let frusta = scene.frusta();
        let groups = groups(&frusta);
        for bounds in scene.scattered_boxes().chain(scene.grazing_boxes().into_iter().flatten().flatten()) {
            prop_assert_eq!(cull(&groups, &bounds), defined(&frusta, &bounds), "{:?}", bounds);
        }
    }
}

#[test]
fn the_scenes_have_a_good_mix_of_answers() {
    const SCENES: usize = 128;
    let mut runner = TestRunner::new(crate::seeded());
    // Near and far, and for each projection, this counts the views in which a box is unseen, small and large.
    let (mut answers, mut grazing, mut empty) = ([[[0; 3]; 2]; 2], [0; 2], 0);
    for _ in 0..SCENES {
        let scene = scene().new_tree(&mut runner).unwrap().current();
        let frusta = scene.frusta();
        for bounds in scene.scattered_boxes() {
            empty += usize::from(bounds.is_empty());
            for (camera, frustum) in scene.cameras.iter().zip(&frusta).filter(|_| !bounds.is_empty()) {
                let answer = if frustum.may_see(&bounds) { 1 + usize::from(frustum.is_large(&bounds)) } else { 0 };
                answers[usize::from(scene.place.is_far())][usize::from(camera.is_orthographic)][answer] += 1;
            }
        }
        for (count, pair) in grazing.iter_mut().zip(scene.grazing_boxes()) {
            *count += usize::from(pair.is_some());
        }
    }
    for counts in answers.as_flattened() {
        assert!(counts.iter().all(|count| 20 * count > counts.iter().sum()), "{answers:?}");
    }
    assert!(grazing.iter().all(|&count| count > SCENES / 2), "{grazing:?}");
    assert!(empty > SCENES / 32, "{empty}");
}

#[test]
fn boxes_at_the_ends_of_the_number_range_cull_alike() {
    let place = Place { centre: DVec3::ZERO, unit: 1.0 };
    let limits = ClipLimits { reach: [1.0; 2], zero_to_one: false, clamps_depth: false };
    let camera = |is_orthographic, turn| Camera { eye: DVec3::Z, turn: [turn; 2], opening: 1.0, is_orthographic };
    let frusta = [camera(false, 0.0), camera(false, 0.7), camera(true, 0.0), camera(true, 0.7)]
        .map(|camera| camera.frustum(place, limits));
    let (groups, ends) = (groups(&frusta), [f64::NEG_INFINITY, 0.0, f64::INFINITY]);
    for number in 0..ends.len().pow(6) {
        let bounds = Bounds::new(array::from_fn(|at| ends[number / ends.len().pow(at as u32) % ends.len()])).unwrap();
        assert_eq!(cull(&groups, &bounds), defined(&frusta, &bounds), "{bounds:?}");
    }
    assert_eq!(cull(&groups, &around(DVec3::ZERO, [f64::INFINITY; 6])), Visibility::UNBOUNDED);
    assert_eq!(cull(&groups, &around(DVec3::ZERO, [-1.0; 6])), Visibility { visible: 0, large: 0 });
}

fn is_inside(clip: DVec4, limits: ClipLimits) -> bool {
    let near = if limits.zero_to_one { 0.0 } else { -clip.w };
    clip.x.abs() <= clip.w && clip.y.abs() <= clip.w && (limits.clamps_depth || (near..=clip.w).contains(&clip.z))
}

/// What float32 shaders may make of a point: with one matrix, with fused operations, and with two matrices.
fn shaded([projection, view]: [DMat4; 2], point: Vec4) -> [DVec4; 3] {
    let both: Mat4 = (projection * view).as_mat4();
    let fused = |row| (0..4).rev().fold(0.0, |sum, column| both.col(column)[row].mul_add(point[column], sum));
    [both * point, Vec4::from(array::from_fn(fused)), projection.as_mat4() * (view.as_mat4() * point)]
        .map(|clip| clip.as_dvec4())
}

#[test]
fn a_point_that_a_float32_shader_finds_inside_is_never_culled() {
    // The points lie on the planes, or about as far from them as float32 rounds by.
    let coordinate = prop_oneof![3 => -1.0..1.0, 1 => Just(-1.0), 1 => Just(1.0)];
    let points = prop::collection::vec((prop::array::uniform3(coordinate), vector(1e-7)), 24);
    let rounded_in = [Cell::new(0), Cell::new(0)];
    let cases = (place(), camera(), limits(), points, margins());
    let outcome = TestRunner::new(crate::seeded()).run(&cases, |(place, camera, limits, points, margins)| {
        // No reach beyond the sides may make up for too small a margin.
        let limits = ClipLimits { reach: [1.0; 2], ..limits };
        let (frustum, matrices) = (camera.frustum(place, limits), camera.matrices(place, limits.zero_to_one));
        let groups = groups(&[frustum]);
        for (normalized, nudge) in points {
            let exact = camera.point_at(place, normalized.into());
            let point = (exact + nudge * exact.length()).as_vec3();
            if shaded(matrices, point.extend(1.0)).into_iter().any(|clip| is_inside(clip, limits)) {
                for bounds in [[0.0; 6], margins].map(|margins| around(point.as_dvec3(), margins)) {
                    prop_assert!(frustum.may_see(&bounds) && cull(&groups, &bounds).visible & 1 == 1, "{:?}", bounds);
                }
                let is_truly_inside = is_inside(matrices[0] * matrices[1] * point.as_dvec3().extend(1.0), limits);
                let count = &rounded_in[usize::from(place.is_far())];
                count.set(count.get() + u32::from(!is_truly_inside));
            }
        }
        Ok(())
    });
    outcome.unwrap();
    // Only a point that is inside by rounding alone puts the margin to the test.
    assert!(rounded_in.iter().all(|count| count.get() > 100), "{rounded_in:?}");
}
