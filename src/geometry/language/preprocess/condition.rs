//! Works out the expression of an `#if` or `#elif`.

use super::macros::Macros;
use crate::constants::integer_operation;
use crate::tokens::{Kind, Token, integer_literal, precedence};
use crate::{Error, MAX_NESTING, Outcome};

pub fn holds(macros: &mut Macros, keyword: &Token, mut operands: &[Token]) -> Outcome<bool> {
    let mut tokens = Vec::new();
    let answer = |name: &Token| {
        let text = if macros.is_defined(&name.text) { "1" } else { "0" };
        Token { kind: Kind::Number, text: text.into(), ..*name }
    };
    loop {
        let (token, rest) = match operands {
            [word, open, name, close, rest @ ..] if word.is("defined") && open.is("(") && close.is(")") => {
                (answer(name), rest)
            }
            [word, name, rest @ ..] if word.is("defined") => (answer(name), rest),
            [token, rest @ ..] => (token.clone(), rest),
            [] => break,
        };
        tokens.push(token);
        operands = rest;
    }
    let tokens = macros.expand(tokens)?;
    let mut reader = Reader { rest: &tokens };
    match reader.binary(1, 0) {
        Some(value) if reader.rest.is_empty() => Ok(value != 0),
        _ => Error::about(keyword.line, &format!("#{}", keyword.text), "invalid condition, or one nested too deeply"),
    }
}

struct Reader<'a> {
    rest: &'a [Token],
}

impl Reader<'_> {
    fn binary(&mut self, lowest: u8, depth: usize) -> Option<i32> {
        let mut value = self.unary(depth)?;
        while let [operator, rest @ ..] = self.rest
            && let Some(level) = precedence(&operator.text).filter(|&level| level >= lowest)
        {
            self.rest = rest;
            let right = self.binary(level + 1, depth + 1)?;
            // A division by zero is no error, as it may be on the side of `&&` that is short-circuited.
            value = integer_operation(&operator.text, value.into(), right.into()).unwrap_or(0) as i32;
        }
        Some(value)
    }

    fn unary(&mut self, depth: usize) -> Option<i32> {
        let token = self.rest.split_off_first().filter(|_| depth < MAX_NESTING)?;
        Some(match &*token.text {
            "+" => self.unary(depth + 1)?,
            "-" => self.unary(depth + 1)?.wrapping_neg(),
            "~" => !self.unary(depth + 1)?,
            "!" => (self.unary(depth + 1)? == 0).into(),
            "(" => {
                let value = self.binary(1, depth + 1)?;
                self.rest.split_off_first().filter(|close| close.is(")")).and(Some(value))?
            }
            // As desktop drivers have it, a name that is no macro counts as 0.
            _ if matches!(token.kind, Kind::Word | Kind::Unexpandable) => 0,
            text => integer_literal(text)?.0 as i32,
        })
    }
}
