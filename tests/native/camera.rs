use glam::{DMat4, DVec3, DVec4, Mat4};
use proptest::prelude::*;
use wva_camera::{BadCamera, Fault, transforms};

fn perspective(near: f64, far: f64) -> DMat4 {
    let depth = DVec4::new(0.0, 0.0, (far + near) / (near - far), -1.0);
    DMat4::from_cols(DVec4::X, DVec4::Y, depth, DVec4::Z * 2.0 * far * near / (near - far))
}

fn camera(eye: DVec3, turn: f64) -> DMat4 {
    perspective(0.1, 1000.0) * DMat4::from_rotation_y(turn) * DMat4::from_translation(-eye)
}

fn fault(own: DMat4, view: DMat4) -> Option<BadCamera> {
    transforms(&own.to_cols_array(), &[DMat4::IDENTITY.to_cols_array(), view.to_cols_array()]).err()
}

#[test]
fn a_singular_matrix_is_refused_also_where_rounding_hides_it() {
    let mut flat = camera(DVec3::new(1.0, 2.0, 3.0), 0.3) * DMat4::from_rotation_x(0.7);
    flat.w_axis = flat.x_axis * 0.1 + flat.y_axis * 0.7 + flat.z_axis * 1.3;
    assert_ne!(flat.determinant(), 0.0);
    for singular in [DMat4::ZERO, perspective(0.0, 10.0), flat, flat.as_mat4().as_dmat4()] {
        assert_eq!(fault(singular, DMat4::IDENTITY), Some(BadCamera { view: None, fault: Fault::Singular }));
        assert_eq!(fault(DMat4::IDENTITY, singular), Some(BadCamera { view: Some(1), fault: Fault::Singular }));
    }
}

#[test]
fn a_camera_of_any_scale_or_place_is_not_taken_for_singular() {
    let scaled = |factor| DMat4::from_scale(DVec3::splat(factor));
    for own in [
        scaled(1e-12),
        scaled(1e12),
        perspective(1e-6, 1e12),
        camera(DVec3::splat(6.4e6), 1.0),
        camera(DVec3::splat(1e4), 1.0).as_mat4().as_dmat4(),
    ] {
        assert_eq!(fault(own, own), None);
    }
}

#[test]
fn what_is_not_finite_is_refused() {
    let fault = |view| fault(DMat4::IDENTITY, view).map(|bad| bad.fault);
    assert_eq!(fault(perspective(1.0, 1.0)), Some(Fault::NotFinite));
    assert_eq!(fault(DMat4::IDENTITY * 1e40), Some(Fault::TooFar));
}

proptest! {
    #![proptest_config(crate::seeded())]

    /// In float32, cameras this far from the origin would not even have their own positions.
    #[test]
    fn a_transform_takes_a_point_to_the_other_cameras_clip_space(
        [origin, step, offset] in [[-1e7..1e7, -1e7..1e7, -1e7..1e7], [-1.0..1.0, -1.0..1.0, -1.0..1.0], [-9.0..9.0, -9.0..9.0, -9.0..9.0]],
        turns in [-3.0..3.0, -3.0..3.0],
    ) {
        let [origin, step, offset] = [origin, step, offset].map(DVec3::from);
        let (own, other) = (camera(origin, turns[0]), camera(origin + step, turns[1]));
        let transform = Mat4::from_cols_slice(&transforms(&own.to_cols_array(), &[other.to_cols_array()]).unwrap());
        let point = (origin + offset).extend(1.0);
        prop_assert!((transform.as_dmat4() * (own * point)).abs_diff_eq(other * point, 1e-4));
    }
}
