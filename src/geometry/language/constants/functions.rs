//! The built-in functions, on constants.

use super::bits;
use crate::Type;

pub type Value = Vec<f64>;

/// Applies `operation` to each component. A scalar operand goes with all of them.
pub fn each_component(operands: &[Value], operation: impl Fn(&[f64]) -> Option<f64>) -> Option<Value> {
    let count = operands.iter().map(Vec::len).max()?;
    let component = |at: usize| -> Option<Value> {
        operands.iter().map(|operand| operand.get(if operand.len() == 1 { 0 } else { at }).copied()).collect()
    };
    (0..count).map(|at| operation(&component(at)?)).collect()
}

pub fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

/// `first` is the type of the first operand.
pub fn call(name: &str, first: Type, operands: &[Value]) -> Option<Value> {
    let (scalar, columns, rows) = first.shape()?;
    of_vectors(name, operands)
        .or_else(|| of_matrices(name, columns.into(), rows.into(), operands))
        .or_else(|| bits::pack(name, &operands[0]))
        .or_else(|| each_component(operands, |each| of_numbers(name, each).or_else(|| bits::call(name, scalar, each))))
}

fn of_numbers(name: &str, arguments: &[f64]) -> Option<f64> {
    Some(match (name, arguments) {
        ("radians", [x]) => x.to_radians(),
        ("degrees", [x]) => x.to_degrees(),
        ("sin", [x]) => x.sin(),
        ("cos", [x]) => x.cos(),
        ("tan", [x]) => x.tan(),
        ("asin", [x]) => x.asin(),
        ("acos", [x]) => x.acos(),
        ("atan", [x]) => x.atan(),
        ("atan", [y, x]) => y.atan2(*x),
        ("sinh", [x]) => x.sinh(),
        ("cosh", [x]) => x.cosh(),
        ("tanh", [x]) => x.tanh(),
        ("asinh", [x]) => x.asinh(),
        ("acosh", [x]) => x.acosh(),
        ("atanh", [x]) => x.atanh(),
        ("pow", [x, y]) => x.powf(*y),
        ("exp", [x]) => x.exp(),
        ("log", [x]) => x.ln(),
        ("exp2", [x]) => x.exp2(),
        ("log2", [x]) => x.log2(),
        ("sqrt", [x]) => x.sqrt(),
        ("inversesqrt", [x]) => x.sqrt().recip(),
        ("abs", [x]) => x.abs(),
        ("sign", [x]) => f64::from(*x > 0.0) - f64::from(*x < 0.0),
        ("floor", [x]) => x.floor(),
        ("ceil", [x]) => x.ceil(),
        ("trunc", [x]) => x.trunc(),
        ("round" | "roundEven", [x]) => x.round_ties_even(),
        ("fract", [x]) => x - x.floor(),
        ("mod", [x, y]) => x - y * (x / y).floor(),
        ("min", [x, y]) => x.min(*y),
        ("max", [x, y]) => x.max(*y),
        ("clamp", [x, low, high]) => x.max(*low).min(*high),
        // A `bool` selects, so the other value must not leak in, not even if it is infinite.
        ("mix", [x, _, 0.0] | [_, x, 1.0]) => *x,
        ("mix", [x, y, share]) => x + (y - x) * share,
        ("step", [edge, x]) => (x >= edge).into(),
        ("smoothstep", [low, high, x]) => {
            let share = ((x - low) / (high - low)).clamp(0.0, 1.0);
            share * share * (3.0 - 2.0 * share)
        }
        ("isnan", [x]) => x.is_nan().into(),
        ("isinf", [x]) => x.is_infinite().into(),
        ("fma", [a, b, c]) => a * b + c,
        // A result that is too small for a normal float becomes zero, as it does on a GPU.
        ("ldexp", [x, exponent]) => match x * exponent.clamp(-512.0, 512.0).exp2() {
            result if result.abs() < f32::MIN_POSITIVE.into() => 0.0_f64.copysign(*x),
            result => result,
        },
        ("matrixCompMult", [x, y]) => x * y,
        ("lessThan", [x, y]) => (x < y).into(),
        ("lessThanEqual", [x, y]) => (x <= y).into(),
        ("greaterThan", [x, y]) => (x > y).into(),
        ("greaterThanEqual", [x, y]) => (x >= y).into(),
        ("equal", [x, y]) => (x == y).into(),
        ("notEqual", [x, y]) => (x != y).into(),
        ("not", [x]) => 1.0 - x,
        _ => return None,
    })
}

fn of_vectors(name: &str, operands: &[Value]) -> Option<Value> {
    let length = |vector: &[f64]| dot(vector, vector).sqrt();
    let sum = |a: f64, x: &[f64], b: f64, y: &[f64]| x.iter().zip(y).map(|(x, y)| a * x + b * y).collect::<Value>();
    Some(match (name, operands) {
        ("dot", [x, y]) => vec![dot(x, y)],
        ("length", [x]) => vec![length(x)],
        ("distance", [x, y]) => vec![length(&sum(1.0, x, -1.0, y))],
        ("normalize", [x]) => x.iter().map(|each| each / length(x)).collect(),
        ("cross", [x, y]) if x.len() == 3 && y.len() == 3 => {
            [(1, 2), (2, 0), (0, 1)].map(|(a, b)| x[a] * y[b] - y[a] * x[b]).into()
        }
        ("faceforward", [normal, incident, reference]) => {
            normal.iter().map(|&each| if dot(reference, incident) < 0.0 { each } else { -each }).collect()
        }
        ("reflect", [incident, normal]) => sum(1.0, incident, -2.0 * dot(normal, incident), normal),
        ("refract", [incident, normal, ratio]) => {
            let (cosine, ratio) = (dot(normal, incident), *ratio.first()?);
            match 1.0 - ratio * ratio * (1.0 - cosine * cosine) {
                ..0.0 => vec![0.0; incident.len()],
                square => sum(ratio, incident, -(ratio * cosine + square.sqrt()), normal),
            }
        }
        ("any", [x]) => vec![x.contains(&1.0).into()],
        ("all", [x]) => vec![(!x.contains(&0.0)).into()],
        ("outerProduct", [column, row]) => row.iter().flat_map(|y| column.iter().map(move |x| x * y)).collect(),
        ("noise1" | "noise2" | "noise3" | "noise4", [_]) => vec![0.0; name["noise".len()..].parse().ok()?],
        _ => return None,
    })
}

/// The determinant of a square matrix without one column and one row, with the sign of that place.
fn cofactor(matrix: &[f64], side: usize, column: usize, row: usize) -> f64 {
    let is_kept = |at: &usize| at / side != column && at % side != row;
    let rest: Value = (0..matrix.len()).filter(is_kept).map(|at| matrix[at]).collect();
    determinant(&rest, side - 1) * if (column + row).is_multiple_of(2) { 1.0 } else { -1.0 }
}

fn determinant(matrix: &[f64], side: usize) -> f64 {
    if side == 0 { 1.0 } else { (0..side).map(|row| matrix[row] * cofactor(matrix, side, 0, row)).sum() }
}

fn of_matrices(name: &str, columns: usize, rows: usize, operands: &[Value]) -> Option<Value> {
    let [matrix] = operands else { return None };
    // These run over the result, whose columns are the operand's rows.
    let transposed = (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row)));
    Some(match name {
        "transpose" => transposed.map(|(column, row)| matrix[column * rows + row]).collect(),
        "determinant" if columns == rows => vec![determinant(matrix, rows)],
        "inverse" if columns == rows => {
            transposed.map(|(column, row)| cofactor(matrix, rows, column, row) / determinant(matrix, rows)).collect()
        }
        _ => return None,
    })
}
