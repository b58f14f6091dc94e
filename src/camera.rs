//! Makes the viewport transforms that show a shader's output from other cameras.
//!
//! It does its own arithmetic, as glam's unrolled inverse and determinant would cost 2% of the package's size.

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

/// The determinant without the `columns` and `rows` whose bits are set, and its terms added without their signs.
fn minor(matrix: &Matrix, columns: u8, rows: u8) -> (f64, f64) {
    let column = columns.trailing_ones() as usize;
    if column >= 4 {
        return (1.0, 1.0);
    }
    let (mut determinant, mut size, mut sign) = (0.0, 0.0, 1.0);
    for row in 0..4 {
        if rows >> row & 1 == 0 {
            let (value, rest) = (matrix[4 * column + row], minor(matrix, columns | 1 << column, rows | 1 << row));
            determinant += sign * value * rest.0;
            size += value.abs() * rest.1;
            sign = -sign;
        }
    }
    (determinant, size)
}

/// A determinant below this share of its own terms is what rounding leaves of 0.
fn singular_below(matrix: &Matrix) -> f64 {
    let is_float32 = matrix.iter().all(|&value| f64::from(value as f32) == value);
    if is_float32 { 2.0 * f64::from(f32::EPSILON) } else { 32.0 * f64::EPSILON }
}

/// Gives the determinant.
fn validate(matrix: &Matrix, view: Option<usize>) -> Result<f64, BadCamera> {
    let (determinant, size) = minor(matrix, 0, 0);
    if !matrix.iter().all(|value| value.is_finite()) {
        Err(BadCamera { view, fault: Fault::NotFinite })
    } else if determinant.abs() > singular_below(matrix) * size {
        Ok(determinant)
    } else {
        Err(BadCamera { view, fault: Fault::Singular })
    }
}

/// For each view, the matrix that takes the clip space of `own` to that view's.
pub fn transforms(own: &Matrix, views: &[Matrix]) -> Result<Vec<f32>, BadCamera> {
    let determinant = validate(own, None)?;
    let to_world: Matrix = std::array::from_fn(|at| {
        let (column, row) = (at / 4, at % 4);
        let sign = if (column + row) % 2 == 0 { 1.0 } else { -1.0 };
        sign * minor(own, 1 << row, 1 << column).0 / determinant
    });
    let mut transforms = Vec::new();
    for (index, view) in views.iter().enumerate() {
        validate(view, Some(index))?;
        for at in 0..16 {
            let (column, row) = (at / 4, at % 4);
            let value = (0..4).fold(0.0, |sum, k| sum + view[4 * k + row] * to_world[4 * column + k]) as f32;
            if !value.is_finite() {
                return Err(BadCamera { view: Some(index), fault: Fault::TooFar });
            }
            transforms.push(value);
        }
    }
    Ok(transforms)
}
