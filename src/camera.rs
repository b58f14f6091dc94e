//! Makes the viewport transforms that show a shader's output from other cameras.

use glam::DMat4;

/// A determinant below this share of its own terms is what rounding leaves of 0.
const SINGULAR_BELOW: f64 = 32.0 * f64::EPSILON;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    NotFinite,
    Singular,
    /// The transform does not fit into float32.
    TooFar,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BadCamera {
    /// `None` for the shader's own matrix.
    pub view: Option<usize>,
    pub fault: Fault,
}

impl BadCamera {
    pub fn describe(self) -> String {
        let name = self.view.map_or("viewProjection".to_owned(), |view| format!("views[{view}]"));
        name + match self.fault {
            Fault::NotFinite => " holds NaN or an infinity",
            Fault::Singular => " is singular, so it is no camera. Check its near and far planes and its scale",
            Fault::TooFar => " gives a transform that is too large for float32",
        }
    }
}

/// The determinant's terms, added without their signs. It scales with rows and columns as the determinant does.
fn permanent(matrix: &DMat4, column: usize, used_rows: u8) -> f64 {
    if column == 4 {
        return 1.0;
    }
    let term = |row: usize| matrix.col(column)[row].abs() * permanent(matrix, column + 1, used_rows | 1 << row);
    (0..4).filter(|row| used_rows >> row & 1 == 0).map(term).sum()
}

fn validate(values: &[f64; 16], view: Option<usize>) -> Result<DMat4, BadCamera> {
    let matrix = DMat4::from_cols_array(values);
    if !values.iter().all(|value| value.is_finite()) {
        Err(BadCamera { view, fault: Fault::NotFinite })
    } else if matrix.determinant().abs() > SINGULAR_BELOW * permanent(&matrix, 0, 0) {
        Ok(matrix)
    } else {
        Err(BadCamera { view, fault: Fault::Singular })
    }
}

/// For each view, the matrix that takes the clip space of `own` to that view's. All are column-major.
pub fn transforms(own: &[f64; 16], views: &[[f64; 16]]) -> Result<Vec<f32>, BadCamera> {
    let to_world = validate(own, None)?.inverse();
    let mut transforms = Vec::new();
    for (index, view) in views.iter().enumerate() {
        let transform = (validate(view, Some(index))? * to_world).to_cols_array().map(|value| value as f32);
        if !transform.iter().all(|value| value.is_finite()) {
            return Err(BadCamera { view: Some(index), fault: Fault::TooFar });
        }
        transforms.extend_from_slice(&transform);
    }
    Ok(transforms)
}
