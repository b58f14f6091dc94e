//! Builds expressions: gives each its type, and spells out its implicit conversions.

use std::cell::Cell;

use crate::dialect::Dialect;
use crate::{Base, Error, Expression, ExpressionKind, MAX_NESTING, Name, Outcome, Scalar, Shader, Type};

impl Expression {
    pub(crate) fn new(form: ExpressionKind, operands: Vec<Self>, ty: Type, line: u32) -> Outcome<Self> {
        let height = 1 + operands.iter().map(|operand| operand.height).max().unwrap_or(0);
        if height > MAX_NESTING {
            return Error::too_deep(line);
        }
        let may_be_constant = match &form {
            ExpressionKind::Binary(operator) => &**operator != ",",
            ExpressionKind::BuiltIn(name) => !matches!(&**name, "dFdx" | "dFdy" | "fwidth"),
            ExpressionKind::Literal(_)
            | ExpressionKind::Prefix(_)
            | ExpressionKind::Choice
            | ExpressionKind::Index
            | ExpressionKind::Field(_)
            | ExpressionKind::Construct
            | ExpressionKind::Emulated(_) => true,
            _ => false,
        };
        let is_constant = may_be_constant && operands.iter().all(|operand| operand.is_constant);
        Ok(Self { form, operands, ty, line, is_constant, height })
    }

    pub(crate) fn leaf(form: ExpressionKind, ty: Type, line: u32) -> Self {
        let is_constant = matches!(form, ExpressionKind::Literal(_));
        Self { form, operands: Vec::new(), ty, line, is_constant, height: 1 }
    }

    /// A negative number is written as its bits, as a literal has no sign.
    pub(crate) fn integer(value: i32, line: u32) -> Self {
        let text = if value < 0 { format!("{value:#x}") } else { value.to_string() };
        Self::leaf(ExpressionKind::Literal(text.into()), Type::INT, line)
    }
}

/// The components that the letters of a swizzle pick.
pub fn swizzle(letters: &str) -> Option<Vec<usize>> {
    let picks = |set: &&[u8; 4]| letters.bytes().map(|letter| set.iter().position(|&own| own == letter)).collect();
    [b"xyzw", b"rgba", b"stpq"].iter().find_map(picks).filter(|_| letters.len() <= 4)
}

/// The type of an arithmetic operation whose operands have the same scalar type.
fn arithmetic_type(operator: &str, left: Type, right: Type) -> Type {
    let (Some((scalar, left_columns, left_rows)), Some((_, right_columns, right_rows))) = (left.shape(), right.shape())
    else {
        return Type::UNKNOWN;
    };
    match (left_columns > 1, right_columns > 1) {
        _ if left_rows == 1 => right,
        _ if right_rows == 1 || operator != "*" => left,
        (true, true) => Type::matrix(right_columns, left_rows),
        (false, true) => Type::vector(scalar, right_columns),
        (_, false) => Type::vector(scalar, left_rows),
    }
}

pub struct Typing {
    pub converts_implicitly: bool,
    /// This only ranks overloads. Anywhere else the conversion is the one thing that the code can mean.
    converts_int_to_uint: bool,
    /// Whether there was a mistake that the overloads of a later version might mend.
    pub has_mismatch: Cell<bool>,
}

impl Typing {
    pub fn new(dialect: &Dialect) -> Self {
        Self {
            converts_implicitly: dialect.converts_implicitly(),
            converts_int_to_uint: dialect.converts_int_to_uint(),
            has_mismatch: Cell::new(false),
        }
    }

    pub fn expect_integer(&self, value: &Expression) {
        if value.ty.scalar() == Some(Scalar::Float) {
            self.has_mismatch.set(true);
        }
    }

    /// Leaves a value as it is if it has no implicit conversion to `wanted`.
    pub fn convert(&self, value: Expression, wanted: Type) -> Outcome<Expression> {
        if matches!(wanted.scalar(), Some(Scalar::Int | Scalar::Uint)) {
            self.expect_integer(&value);
        }
        if !self.converts_implicitly || !value.ty.converts_to(wanted) {
            return Ok(value);
        }
        let line = value.line;
        Expression::new(ExpressionKind::Construct, vec![value], wanted, line)
    }

    pub fn convert_all(
        &self,
        values: Vec<Expression>,
        wanted: impl IntoIterator<Item = Type>,
    ) -> Outcome<Vec<Expression>> {
        let wanted = wanted.into_iter().chain(std::iter::repeat(Type::UNKNOWN));
        values.into_iter().zip(wanted).map(|(value, wanted)| self.convert(value, wanted)).collect()
    }

    /// The cost of converting `arguments` to `parameters`, for ranking overloads. `None` if they cannot be converted.
    pub fn distance(&self, arguments: &[Type], parameters: &[Type]) -> Option<usize> {
        let distance = |(&argument, &parameter): (&Type, &Type)| {
            if argument == parameter {
                return Some(0);
            }
            // Where both suit, a function of integers wins over one of floats.
            let steps = parameter.scalar()? as usize + 1 - argument.scalar()?.min(parameter.scalar()?) as usize;
            let is_allowed = self.converts_int_to_uint || parameter.scalar() == Some(Scalar::Float);
            (self.converts_implicitly && is_allowed && argument.converts_to(parameter)).then_some(steps)
        };
        (arguments.len() == parameters.len()).then(|| arguments.iter().zip(parameters).map(distance).sum())?
    }

    /// Converts `value` to the scalar type of `other`.
    fn match_scalar(&self, value: Expression, other: Type) -> Outcome<Expression> {
        let wanted = other.scalar().map_or(value.ty, |scalar| value.ty.with_scalar(scalar));
        self.convert(value, wanted)
    }

    fn unify(&self, left: Expression, right: Expression) -> Outcome<(Expression, Expression)> {
        let wider = if left.ty.scalar() < right.ty.scalar() { right.ty } else { left.ty };
        Ok((self.match_scalar(left, wider)?, self.match_scalar(right, wider)?))
    }

    pub fn binary(&self, operator: Name, left: Expression, right: Expression, line: u32) -> Outcome<Expression> {
        let (left, right) =
            if matches!(&*operator, "<<" | ">>" | ",") { (left, right) } else { self.unify(left, right)? };
        if matches!(&*operator, "%" | "&" | "|" | "^" | "<<" | ">>") {
            [&left, &right].into_iter().for_each(|operand| self.expect_integer(operand));
        }
        let ty = match &*operator {
            "," => right.ty,
            "<<" | ">>" => left.ty,
            "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" => arithmetic_type(&operator, left.ty, right.ty),
            _ => Type::BOOL,
        };
        Expression::new(ExpressionKind::Binary(operator), vec![left, right], ty, line)
    }

    pub fn assign(&self, operator: Name, target: Expression, value: Expression, line: u32) -> Outcome<Expression> {
        let ty = target.ty;
        let value = if matches!(&*operator, "<<=" | ">>=") { value } else { self.match_scalar(value, ty)? };
        Expression::new(ExpressionKind::Assign(operator), vec![target, value], ty, line)
    }

    pub fn choice(&self, condition: Expression, first: Expression, second: Expression) -> Outcome<Expression> {
        let (first, second) = self.unify(first, second)?;
        let (ty, line) = (first.ty, condition.line);
        Expression::new(ExpressionKind::Choice, vec![condition, first, second], ty, line)
    }

    pub fn construct(&self, shader: &Shader, mut ty: Type, values: Vec<Expression>, line: u32) -> Outcome<Expression> {
        if ty.length == Some(0) {
            ty.length = Some(values.len() as u32);
        }
        let values = match ty {
            Type { length: Some(_), .. } => self.convert_all(values, std::iter::repeat(ty.element()))?,
            Type { base: Base::Struct(index), .. } => {
                self.convert_all(values, shader.structs[index].fields.iter().map(|field| field.ty))?
            }
            _ => values,
        };
        Expression::new(ExpressionKind::Construct, values, ty, line)
    }

    pub fn field(&self, shader: &Shader, value: Expression, name: Name, line: u32) -> Outcome<Expression> {
        let ty = match (value.ty, value.ty.shape(), swizzle(&name)) {
            (Type { base: Base::Struct(index), length: None }, ..) => {
                let field = shader.structs[index].fields.iter().find(|field| field.name == name);
                field.map_or(Type::UNKNOWN, |field| field.ty)
            }
            // GLSL ES has no swizzles of a scalar.
            (_, Some((_, 1, 1)), Some(picks)) if picks == [0] => return Ok(value),
            (_, Some((scalar, 1, 1)), Some(picks)) if picks.iter().all(|&pick| pick == 0) => {
                return self.construct(shader, Type::vector(scalar, picks.len() as u8), vec![value], line);
            }
            (_, Some((scalar, 1, _)), Some(picks)) => Type::vector(scalar, picks.len() as u8),
            _ => Type::UNKNOWN,
        };
        Expression::new(ExpressionKind::Field(name), vec![value], ty, line)
    }
}

/// An invalid number keeps its text, for the browser to report.
pub fn literal(text: Name, line: u32) -> Outcome<Expression> {
    let scalar = match text.as_bytes() {
        b"true" | b"false" => Scalar::Bool,
        [.., b'l', b'f'] | [.., b'L', b'F'] => return Error::unsupported(line, &text, "doubles"),
        [.., b'h', b'f'] | [.., b'H', b'F'] => return Error::unsupported(line, &text, "floats of 16 bits"),
        [.., b'u' | b'U'] => Scalar::Uint,
        [b'0', b'x' | b'X', ..] => Scalar::Int,
        digits if digits.iter().all(u8::is_ascii_digit) => Scalar::Int,
        _ => Scalar::Float,
    };
    // Desktop drivers take `1f`, although no specification does.
    let text = match text.strip_suffix(['f', 'F']) {
        Some(digits) if digits.bytes().all(|digit| digit.is_ascii_digit()) => format!("{digits}.0").into(),
        _ => text,
    };
    Ok(Expression::leaf(ExpressionKind::Literal(text), Type::vector(scalar, 1), line))
}
