//! Defines and expands macros.

use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

use crate::tokens::{Kind, Name, Token, Tokens};
use crate::{Error, MAX_NESTING, MAX_SOURCE_LENGTH, Outcome};

pub const LINE: &str = "__LINE__";
/// The bytes that all expansions in a shader may handle. A few lines could otherwise grow without end.
const MAX_WORK: usize = 2 * MAX_SOURCE_LENGTH;

struct Macro {
    parameters: Option<Vec<Name>>,
    body: Vec<Token>,
    /// A macro does not expand within itself.
    is_expanding: Cell<bool>,
}

enum Pending {
    Token(Token),
    EndOf(Rc<Macro>),
}

/// The tokens that are still to be expanded, in reverse order.
struct Queue(Vec<Pending>);

impl Queue {
    fn next(&mut self) -> Option<Token> {
        loop {
            match self.0.pop()? {
                Pending::Token(token) => return Some(token),
                Pending::EndOf(ended) => ended.is_expanding.set(false),
            }
        }
    }

    fn put_back(&mut self, tokens: impl DoubleEndedIterator<Item = Token>) {
        self.0.extend(tokens.rev().map(Pending::Token));
    }

    fn eat_parenthesis(&mut self) -> bool {
        let next = self.next();
        let is_found = next.as_ref().is_some_and(|token| token.is("("));
        self.put_back(next.filter(|_| !is_found).into_iter());
        is_found
    }
}

#[derive(Default)]
pub struct Macros {
    defined: HashMap<Name, Rc<Macro>>,
    work: usize,
    depth: usize,
}

fn number(value: u32, line: u32) -> Token {
    Token { kind: Kind::Number, text: value.to_string().into(), line, starts_line: false, touches_previous: false }
}

fn check_name(name: &Token) -> Outcome<()> {
    if name.kind != Kind::Word || name.text.starts_with("GL_") || name.is("defined") {
        return Error::about(name.line, &name.text, "a macro cannot have this name");
    }
    Ok(())
}

/// Splits what follows a macro's `(` into its parameters and its body.
fn split_parameters<'a>(name: &Token, rest: &'a [Token]) -> Outcome<(Vec<Name>, &'a [Token])> {
    let is_in_place = |(at, token): (usize, &Token)| if at % 2 == 0 { token.kind == Kind::Word } else { token.is(",") };
    match rest.iter().position(|token| token.is(")")) {
        Some(end)
            if (end == 0 || end % 2 == 1) && end < MAX_NESTING && rest[..end].iter().enumerate().all(is_in_place) =>
        {
            Ok((rest[..end].iter().step_by(2).map(|token| token.text.clone()).collect(), &rest[end + 1..]))
        }
        _ => Error::about(name.line, &name.text, "invalid parameters of a macro"),
    }
}

fn paste(left: &Token, right: &Token) -> Outcome<Token> {
    let text = format!("{}{}", left.text, right.text);
    match Tokens::new(&text).next() {
        Some(token) if token.is(&text) => Ok(token),
        _ => Error::about(left.line, &text, "## must give one token"),
    }
}

impl Macros {
    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    pub fn define_number(&mut self, name: &str, value: u32) {
        let defined = Macro { parameters: None, body: vec![number(value, 0)], is_expanding: Cell::new(false) };
        self.defined.insert(name.into(), defined.into());
    }

    pub fn define(&mut self, name: &Token, rest: &[Token]) -> Outcome<()> {
        check_name(name)?;
        let (parameters, body) = match rest {
            [open, rest @ ..] if open.is("(") && open.touches_previous => {
                let (parameters, body) = split_parameters(name, rest)?;
                (Some(parameters), body)
            }
            _ => (None, rest),
        };
        if let Some(old) = self.defined.get(&name.text)
            && (old.parameters != parameters || !old.body.iter().map(|t| &t.text).eq(body.iter().map(|t| &t.text)))
        {
            return Error::about(name.line, &name.text, "macro redefined");
        }
        let defined = Macro { parameters, body: body.to_vec(), is_expanding: Cell::new(false) };
        self.defined.insert(name.text.clone(), defined.into());
        Ok(())
    }

    pub fn undefine(&mut self, name: &Token) -> Outcome<()> {
        check_name(name)?;
        self.defined.remove(&name.text);
        Ok(())
    }

    pub fn expand(&mut self, tokens: Vec<Token>) -> Outcome<Vec<Token>> {
        let (mut expanded, mut queue) = (Vec::with_capacity(tokens.len()), Queue(Vec::new()));
        queue.put_back(tokens.into_iter());
        while let Some(token) = queue.next() {
            let found = if token.kind == Kind::Word { self.defined.get(&token.text).cloned() } else { None };
            match found {
                Some(found) if found.is_expanding.get() => expanded.push(Token { kind: Kind::Unexpandable, ..token }),
                Some(_) if token.is(LINE) => expanded.push(number(token.line, token.line)),
                Some(found) if found.parameters.is_none() || queue.eat_parenthesis() => {
                    let arguments = self.read_arguments(&token, &found, &mut queue)?;
                    let body = self.substitute(&token, &found, &arguments)?;
                    found.is_expanding.set(true);
                    queue.0.push(Pending::EndOf(found));
                    queue.put_back(body.into_iter().map(|inner| Token { line: token.line, ..inner }));
                }
                _ => expanded.push(token),
            }
        }
        Ok(expanded)
    }

    fn charge(&mut self, call: &Token, token: &Token) -> Outcome<()> {
        self.work += token.text.len();
        if self.work > MAX_WORK {
            return Error::about(call.line, &call.text, &format!("macros may expand to {MAX_WORK} bytes at most"));
        }
        Ok(())
    }

    fn read_arguments(&mut self, call: &Token, called: &Macro, queue: &mut Queue) -> Outcome<Vec<Vec<Token>>> {
        let Some(parameters) = &called.parameters else { return Ok(Vec::new()) };
        let (mut arguments, mut argument, mut depth) = (Vec::new(), Vec::new(), 0);
        while let Some(token) = queue.next() {
            self.charge(call, &token)?;
            match (&*token.text, depth) {
                (")", 0) => {
                    arguments.extend(Some(argument).filter(|last| !last.is_empty() || !parameters.is_empty()));
                    if arguments.len() != parameters.len() {
                        break;
                    }
                    return Ok(arguments);
                }
                (",", 0) => arguments.push(std::mem::take(&mut argument)),
                (text, _) => {
                    depth += i32::from(text == "(") - i32::from(text == ")");
                    argument.push(token);
                }
            }
        }
        Error::about(call.line, &call.text, &format!("the macro takes {} arguments", parameters.len()))
    }

    fn substitute(&mut self, call: &Token, called: &Macro, arguments: &[Vec<Token>]) -> Outcome<Vec<Token>> {
        let is_paste = |at: usize| called.body.get(at).is_some_and(|token| token.is("##"));
        let (mut body, mut has_left_side) = (Vec::<Token>::new(), false);
        for (at, token) in called.body.iter().enumerate() {
            self.charge(call, token)?;
            if is_paste(at) {
                continue;
            }
            let is_right_side = is_paste(at.wrapping_sub(1));
            let mut tokens = match called.parameters.iter().flatten().position(|name| *name == token.text) {
                Some(parameter) => self.argument(call, &arguments[parameter], !is_right_side && !is_paste(at + 1))?,
                None => vec![token.clone()],
            };
            if is_right_side
                && has_left_side
                && let Some(right) = tokens.first_mut()
                && let Some(left) = body.pop()
            {
                *right = paste(&Token { line: call.line, ..left }, right)?;
                self.charge(call, right)?;
            }
            has_left_side = !tokens.is_empty() || (is_right_side && has_left_side);
            body.append(&mut tokens);
        }
        Ok(body)
    }

    fn argument(&mut self, call: &Token, tokens: &[Token], expands: bool) -> Outcome<Vec<Token>> {
        tokens.iter().try_for_each(|token| self.charge(call, token))?;
        if !expands {
            return Ok(tokens.to_vec());
        }
        if self.depth == MAX_NESTING {
            return Error::too_deep(call.line);
        }
        self.depth += 1;
        let expanded = self.expand(tokens.to_vec());
        self.depth -= 1;
        expanded
    }
}
