//! Makes the viewport transforms that show a shader's output from other cameras.

use glam::DMat4;

/// Column-major.
type Matrix = [f64; 16];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    NotFinite,
    Singular,
    /// The transform does not fit into float32.
    TooFar,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BadCamera {
    /// The index of the bad view, or `None` for the shader's own view-projection matrix.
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

/// The sum of the absolute values of the determinant's terms. `rows` marks the rows that no earlier column has used.
fn permanent(columns: &[[f64; 4]], rows: [bool; 4]) -> f64 {
    let Some((column, later)) = columns.split_first() else { return 1.0 };
    let term = |row: usize| {
        let mut left = rows;
        left[row] = false;
        column[row].abs() * permanent(later, left)
    };
    (0..4).filter(|&row| rows[row]).map(term).sum()
}

/// Whether the determinant is within rounding error of 0. Values that all fit float32 are judged at that precision.
fn is_singular(values: &Matrix) -> bool {
    let is_float32 = values.iter().all(|&value| f64::from(value as f32) == value);
    let rounding = if is_float32 { 2.0 * f64::from(f32::EPSILON) } else { 32.0 * f64::EPSILON };
    let determinant = DMat4::from_cols_array(values).determinant();
    determinant.is_nan() || determinant.abs() <= rounding * permanent(values.as_chunks().0, [true; 4])
}

fn validate(values: &Matrix, view: Option<usize>) -> Result<DMat4, BadCamera> {
    if !values.iter().all(|value| value.is_finite()) {
        Err(BadCamera { view, fault: Fault::NotFinite })
    } else if is_singular(values) {
        Err(BadCamera { view, fault: Fault::Singular })
    } else {
        Ok(DMat4::from_cols_array(values))
    }
}

/// For each view, the matrix that takes the clip space of `view_projection` to the clip space of that view.
pub fn transforms(view_projection: &Matrix, views: &[Matrix]) -> Result<Vec<f32>, BadCamera> {
    let to_world = validate(view_projection, None)?.inverse();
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
