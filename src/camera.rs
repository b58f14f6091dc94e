//! Makes the viewport transforms that show a shader's output from other cameras.

use glam::DMat4;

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
            Fault::Singular => {
                " is singular within its precision. Check its near plane and scale; far from the origin, use doubles"
            }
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

/// A determinant below this share of its own terms is what rounding leaves of 0.
fn singular_below(values: &[f64; 16]) -> f64 {
    let is_float32 = values.iter().all(|&value| f64::from(value as f32) == value);
    if is_float32 { 2.0 * f64::from(f32::EPSILON) } else { 32.0 * f64::EPSILON }
}

fn validate(values: &[f64; 16], view: Option<usize>) -> Result<DMat4, BadCamera> {
    let matrix = DMat4::from_cols_array(values);
    if !values.iter().all(|value| value.is_finite()) {
        Err(BadCamera { view, fault: Fault::NotFinite })
    } else if matrix.determinant().abs() > singular_below(values) * permanent(&matrix, 0, 0) {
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
