//! Works out constant expressions: for layouts, the sizes of arrays, the bounds of loops and uniforms' initializers.
//!
//! A value is the list of its components. An `f64` holds any `int`, `uint` or `float`.

mod bits;
mod functions;

use crate::tokens::integer_literal;
use crate::typing::swizzle;
use crate::{Expression, ExpressionKind, Scalar, Shader, Type};
use functions::{Value, dot, each_component};

/// Bounds the work for a constructor whose operands are large constants.
const MAX_COMPONENTS: usize = 1 << 14;

/// Of a larger constant only the parts can be used, as each use copies its value.
pub const MAX_COPIED_COMPONENTS: usize = 256;

pub fn integer_operation(operator: &str, left: i64, right: i64) -> Option<i64> {
    Some(match operator {
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        "*" => left.wrapping_mul(right),
        "/" => left.checked_div(right)?,
        "%" => left.checked_rem(right)?,
        "<<" => left << (right & 31),
        ">>" => left >> (right & 31),
        "&" => left & right,
        "|" => left | right,
        "^" => left ^ right,
        _ => comparison(operator, left as f64, right as f64)?.into(),
    })
}

fn comparison(operator: &str, left: f64, right: f64) -> Option<bool> {
    Some(match operator {
        "<" => left < right,
        ">" => left > right,
        "<=" => left <= right,
        ">=" => left >= right,
        "==" => left == right,
        "!=" => left != right,
        "&&" => left != 0.0 && right != 0.0,
        "||" => left != 0.0 || right != 0.0,
        "^^" => (left != 0.0) != (right != 0.0),
        _ => return None,
    })
}

fn cast(value: f64, scalar: Scalar) -> f64 {
    match scalar {
        Scalar::Bool => (value != 0.0).into(),
        Scalar::Int => (value as i64 as i32).into(),
        Scalar::Uint => (value as i64 as u32).into(),
        Scalar::Float => (value as f32).into(),
    }
}

/// The product of two matrices, either of which may be a vector.
fn product(left: &[f64], right: &[f64], inner: usize) -> Value {
    let rows = left.len() / inner;
    let row = |at: usize| left.iter().skip(at).step_by(rows).copied().collect::<Value>();
    right.chunks(inner).flat_map(|column| (0..rows).map(|at| dot(&row(at), column))).collect()
}

fn binary(operator: &str, types: [Type; 2], operands: &[Value]) -> Option<Value> {
    if matches!(operator, "==" | "!=") {
        return Some(vec![((operands[0] == operands[1]) == (operator == "==")).into()]);
    }
    let ((scalar, left_columns, left_rows), (_, right_columns, right_rows)) = (types[0].shape()?, types[1].shape()?);
    if operator == "*" && left_columns.max(right_columns) > 1 && left_rows.min(right_rows) > 1 {
        return Some(product(&operands[0], &operands[1], right_rows.into()));
    }
    each_component(operands, |pair| match (scalar, operator) {
        (Scalar::Float, "+") => Some(pair[0] + pair[1]),
        (Scalar::Float, "-") => Some(pair[0] - pair[1]),
        (Scalar::Float, "*") => Some(pair[0] * pair[1]),
        (Scalar::Float, "/") => Some(pair[0] / pair[1]),
        (Scalar::Float, _) => Some(comparison(operator, pair[0], pair[1])?.into()),
        // The low 32 bits are the result, and an `f64` would lose them.
        _ => Some((integer_operation(operator, pair[0] as i64, pair[1] as i64)? as i32).into()),
    })
}

fn construct(expression: &Expression, operands: &[Value]) -> Option<Value> {
    let mut all = operands.concat();
    let Some((_, columns, rows)) = expression.ty.shape() else { return Some(all) };
    let (columns, rows) = (usize::from(columns), usize::from(rows));
    let cells = (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row)));
    match expression.operands.first()?.ty.shape()? {
        _ if all.len() == 1 => {
            Some(cells.map(|(column, row)| if columns == 1 || column == row { all[0] } else { 0.0 }).collect())
        }
        (_, 2.., old_rows) if columns > 1 => {
            let old = |column: usize, row: usize| all.chunks(old_rows.into()).nth(column)?.get(row).copied();
            Some(cells.map(|(column, row)| old(column, row).unwrap_or((column == row).into())).collect())
        }
        _ => {
            all.truncate(columns * rows);
            Some(all)
        }
    }
}

impl Shader {
    /// `None` unless `expression` is a constant `int` or `uint`.
    pub fn integer(&self, expression: &Expression) -> Option<i64> {
        let is_integer = matches!(expression.ty.shape()?, (Scalar::Int | Scalar::Uint, 1, 1));
        Some(*self.value(expression).filter(|_| is_integer)?.first()? as i64)
    }

    /// `None` unless `expression` is constant and valid, and its values are of moderate size.
    pub fn value(&self, expression: &Expression) -> Option<Value> {
        if expression.is_constant && expression.root().is_some() && !self.has_swizzle(expression) {
            return self.stored_value(expression).filter(|value| value.len() <= MAX_COPIED_COMPONENTS).map(Vec::from);
        }
        let components = self.components(expression.ty);
        let of_operands = expression.operands.iter().map(|operand| self.components(operand.ty));
        if !expression.is_constant || components.max(of_operands.fold(0, usize::saturating_add)) > MAX_COMPONENTS {
            return None;
        }
        let operands: Vec<Value> =
            expression.operands.iter().map(|operand| self.value(operand)).collect::<Option<_>>()?;
        let mut value = self.compute(expression, &operands).filter(|value| value.len() == components)?;
        if let Some(scalar) = expression.ty.scalar() {
            value.iter_mut().for_each(|component| *component = cast(*component, scalar));
        }
        Some(value)
    }

    fn has_swizzle(&self, path: &Expression) -> bool {
        path.operands.first().is_some_and(|owner| {
            (matches!(path.form, ExpressionKind::Field(_)) && self.struct_of(owner.ty).is_none())
                || self.has_swizzle(owner)
        })
    }

    /// The components of a constant variable, or of an element or a member of one.
    fn stored_value(&self, path: &Expression) -> Option<&[f64]> {
        let ExpressionKind::Variable(variable) = path.form else {
            let index = path.operands.get(1).and_then(|index| self.integer(index)).map(|index| index as f64);
            return self.part(path, self.stored_value(&path.operands[0])?, index);
        };
        self.variables[variable].value.as_deref()
    }

    /// What `step`, an element or a member, takes of its owner's components.
    fn part<'a>(&self, step: &Expression, whole: &'a [f64], index: Option<f64>) -> Option<&'a [f64]> {
        let start = match &step.form {
            ExpressionKind::Field(name) => {
                let earlier =
                    self.struct_of(step.operands[0].ty)?.fields.iter().take_while(|field| field.name != *name);
                earlier.map(|field| self.components(field.ty)).sum()
            }
            _ => usize::try_from(index? as i64).ok()?.checked_mul(self.components(step.ty))?,
        };
        whole.get(start..)?.get(..self.components(step.ty))
    }

    fn compute(&self, expression: &Expression, operands: &[Value]) -> Option<Value> {
        let type_of = |at: usize| expression.operands[at].ty;
        match &expression.form {
            ExpressionKind::Literal(text) => Some(vec![match expression.ty.scalar()? {
                Scalar::Bool => (&**text == "true").into(),
                Scalar::Float => text.trim_end_matches(['f', 'F']).parse().ok()?,
                _ => integer_literal(text)?.0.into(),
            }]),
            ExpressionKind::Prefix(operator) => each_component(operands, |operand| match &**operator {
                "+" => Some(operand[0]),
                "-" => Some(-operand[0]),
                "~" => Some(-operand[0] - 1.0),
                "!" => Some(1.0 - operand[0]),
                _ => None,
            }),
            ExpressionKind::Binary(operator) => binary(operator, [type_of(0), type_of(1)], operands),
            ExpressionKind::Choice => Some(operands[if operands[0] == [0.0] { 2 } else { 1 }].clone()),
            ExpressionKind::Field(name) if self.struct_of(type_of(0)).is_none() => {
                swizzle(name)?.iter().map(|&pick| operands[0].get(pick).copied()).collect()
            }
            ExpressionKind::Index | ExpressionKind::Field(_) => {
                let index = operands.get(1).and_then(|index| index.first().copied());
                self.part(expression, &operands[0], index).map(Vec::from)
            }
            ExpressionKind::Construct => construct(expression, operands),
            ExpressionKind::BuiltIn(name) | ExpressionKind::Emulated(name) => {
                functions::call(name, expression.operands.first()?.ty, operands)
            }
            _ => None,
        }
    }
}
