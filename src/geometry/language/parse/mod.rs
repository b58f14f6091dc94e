//! Reads tokens into a `Shader`, in one pass. Each file here adds a part of the grammar to `Parser`.

mod calls;
mod converting;
mod declarations;
mod expressions;
mod functions;
mod interface;
mod qualifiers;
mod scopes;
mod statements;
mod type_names;

use crate::preprocess::Preprocessed;
use crate::tokens::{Kind, Token};
use crate::typing::Typing;
use crate::{Error, Limits, MAX_NESTING, Outcome, Shader, Stage, StageLayout, Type, built_in_variables};
use scopes::{Scopes, Symbol};

struct Parser {
    /// The last token is empty, and marks the end of the source.
    tokens: Vec<Token>,
    position: usize,
    depth: usize,
    shader: Shader,
    scopes: Scopes,
    typing: Typing,
    limits: Limits,
    /// The return type of the function that is being read.
    result: Type,
    /// True after `layout(row_major) uniform;`.
    defaults_to_row_major: bool,
}

pub fn parse(source: Preprocessed, stage: Stage, limits: Limits) -> Outcome<Shader> {
    let Preprocessed { mut tokens, converts_implicitly, is_all_invariant, foreign_extensions, .. } = source;
    let line = tokens.last().map_or(1, |last| last.line);
    tokens.push(Token { kind: Kind::Symbol, text: "".into(), line, starts_line: true, touches_previous: false });
    let mut shader = Shader {
        stage,
        layout: StageLayout::default(),
        is_all_invariant,
        foreign_extensions,
        structs: Vec::new(),
        variables: Vec::new(),
        functions: Vec::new(),
        items: Vec::new(),
    };
    built_in_variables::declare(&mut shader, limits);
    let mut scopes = Scopes::default();
    for (index, variable) in shader.variables.iter().enumerate() {
        scopes.declare(&variable.name, 0, Symbol::Variable(index))?;
    }
    let typing = Typing { converts_implicitly };
    let mut parser = Parser {
        tokens,
        position: 0,
        depth: 0,
        shader,
        scopes,
        typing,
        limits,
        result: Type::VOID,
        defaults_to_row_major: false,
    };
    while !parser.peek().is("") {
        parser.global_declaration()?;
    }
    Ok(parser.shader)
}

impl Parser {
    fn ahead(&self, distance: usize) -> &Token {
        &self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> &Token {
        self.ahead(0)
    }

    fn advance(&mut self) -> Token {
        let token = self.peek().clone();
        self.position += 1;
        token
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.peek().is(text);
        self.position += usize::from(is_next);
        is_next
    }

    fn unexpected<T>(&self, wanted: &str) -> Outcome<T> {
        let token = self.peek();
        let word = if token.is("") { "end of the source" } else { &token.text };
        Error::about(token.line, word, &format!("syntax error: expected {wanted}"))
    }

    fn expect(&mut self, text: &str) -> Outcome<()> {
        if self.eat(text) { Ok(()) } else { self.unexpected(&format!("'{text}'")) }
    }

    fn word(&mut self) -> Outcome<Token> {
        if self.peek().kind == Kind::Word { Ok(self.advance()) } else { self.unexpected("a name") }
    }

    /// Every recursion of the grammar passes through here.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.depth == MAX_NESTING {
            return Error::too_deep(self.peek().line);
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    fn scoped<T>(&mut self, read: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.scopes.open();
        let result = read(self);
        self.scopes.close();
        result
    }
}
