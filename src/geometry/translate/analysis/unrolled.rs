//! Recognizes a loop over a primitive's corners that the shader's author has unrolled.

use std::ops::Range;

use wva_language::{Expression, Shader, Statement, StatementKind};

pub struct Unrolled<'a> {
    /// The statements for corner 0.
    pub first: Range<usize>,
    /// The end of the statements for the last corner.
    pub end: usize,
    /// The zeros in corner 0's statements that become the corner's number in the other corners' statements.
    pub corner_numbers: Vec<&'a Expression>,
}

/// Whether `other` equals `first`, except for zeros that have become `corner`. It adds those zeros to `numbers`.
fn matches_first_corner<'a>(
    shader: &Shader,
    first: &'a Expression,
    other: &Expression,
    corner: i64,
    numbers: &mut Vec<&'a Expression>,
) -> bool {
    if first.operands.is_empty() && (shader.integer(first), shader.integer(other)) == (Some(0), Some(corner)) {
        numbers.push(first);
        return true;
    }
    (&first.form, first.ty, first.operands.len()) == (&other.form, other.ty, other.operands.len())
        && first
            .operands
            .iter()
            .zip(&other.operands)
            .all(|(first, other)| matches_first_corner(shader, first, other, corner, numbers))
}

/// `emitting` holds the index of each corner's last statement.
pub fn find<'a>(shader: &Shader, statements: &'a [Statement], emitting: &[usize]) -> Option<Unrolled<'a>> {
    let first_end = emitting.first()? + 1;
    let length = emitting.get(1).map_or(first_end, |second| second + 1 - first_end);
    let first = first_end.checked_sub(length)?..first_end;
    let mut corner_numbers: Option<Vec<&Expression>> = None;
    for (corner, &last) in emitting.iter().enumerate().skip(1) {
        let (others, mut numbers) = (statements.get(first.start + corner * length..=last)?, Vec::new());
        let is_same = |pair: (&'a Statement, &Statement)| match (&pair.0.action, &pair.1.action) {
            (StatementKind::Evaluate(first), StatementKind::Evaluate(other)) => {
                matches_first_corner(shader, first, other, corner as i64, &mut numbers)
            }
            _ => false,
        };
        if others.len() != length || !statements[first.clone()].iter().zip(others).all(is_same) {
            return None;
        }
        let addresses =
            |list: &[&Expression]| list.iter().map(|number| std::ptr::from_ref(*number)).collect::<Vec<_>>();
        if addresses(corner_numbers.get_or_insert_with(|| numbers.clone())) != addresses(&numbers) {
            return None;
        }
    }
    Some(Unrolled { first, end: emitting.last()? + 1, corner_numbers: corner_numbers.unwrap_or_default() })
}
