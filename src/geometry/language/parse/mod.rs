//! Reads tokens into a `Shader`, in one pass. Each file here adds a part of the grammar to `Parser`.

mod arrays;
mod branches;
mod calls;
mod converting;
mod declarations;
mod expressions;
mod functions;
mod interface;
mod objects;
mod qualifiers;
mod scopes;
mod statements;
mod subroutines;
mod type_names;

use crate::dialect::{Dialect, Rules};
use crate::preprocess::{Preprocessed, preprocess};
use crate::tokens::{Kind, Token};
use crate::typing::Typing;
use crate::{Error, Limits, MAX_NESTING, Outcome, Shader, Stage, StageLayout, built_in_variables};
use objects::EarlierObjects;
use scopes::{Scopes, Symbol};
use subroutines::SubroutineTable;

/// Reads one shader object. It adds to what the stage's earlier objects have left in `shader`.
struct Parser<'a> {
    /// The last token is empty, and marks the end of the source.
    tokens: Vec<Token>,
    position: usize,
    depth: usize,
    shader: &'a mut Shader,
    earlier: &'a EarlierObjects,
    subroutines: &'a mut SubroutineTable,
    scopes: Scopes,
    dialect: Dialect,
    typing: Typing,
    limits: Limits,
    /// The function whose body is being read.
    function: Option<usize>,
    /// How many components of large constants may still be kept.
    room_for_constants: usize,
    /// True after `layout(row_major) uniform;`.
    defaults_to_row_major: bool,
}

/// Also says whether there was a mistake that `Rules::Latest` might mend.
pub fn parse(sources: &[&str], stage: Stage, limits: Limits, rules: Rules) -> (Outcome<Shader>, bool) {
    let mut shader = Shader {
        stage,
        layout: StageLayout::default(),
        is_all_invariant: false,
        foreign_extensions: Vec::new(),
        structs: Vec::new(),
        variables: Vec::new(),
        functions: Vec::new(),
        items: Vec::new(),
        subroutines: Default::default(),
    };
    built_in_variables::declare(&mut shader, limits);
    let (mut earlier, mut subroutines) = (EarlierObjects::default(), SubroutineTable::default());
    let mut has_mismatch = false;
    let outcome = sources.iter().try_for_each(|source| {
        earlier.catch_up(&shader);
        let mut parser = Parser::new(preprocess(source, rules)?, &mut shader, &earlier, &mut subroutines, limits)?;
        let outcome = parser.translation_unit();
        has_mismatch |= parser.typing.has_mismatch.get();
        outcome
    });
    arrays::give_implicit_sizes(&mut shader);
    (outcome.and_then(|()| subroutines.finish(&mut shader)).map(|()| shader), has_mismatch)
}

impl<'a> Parser<'a> {
    fn new(
        Preprocessed { mut tokens, dialect, is_all_invariant, foreign_extensions }: Preprocessed,
        shader: &'a mut Shader,
        earlier: &'a EarlierObjects,
        subroutines: &'a mut SubroutineTable,
        limits: Limits,
    ) -> Outcome<Self> {
        let line = tokens.last().map_or(1, |last| last.line);
        tokens.push(Token { kind: Kind::Symbol, text: "".into(), line, starts_line: true, touches_previous: false });
        shader.is_all_invariant |= is_all_invariant;
        shader.foreign_extensions.extend(foreign_extensions);
        let mut scopes = Scopes::default();
        for variable in shader.variables.iter().take_while(|variable| variable.is_built_in()) {
            scopes.declare(&variable.name, 0, Symbol::Variable(variable.index))?;
        }
        Ok(Self {
            tokens,
            position: 0,
            depth: 0,
            shader,
            earlier,
            subroutines,
            scopes,
            typing: Typing::new(&dialect),
            dialect,
            limits,
            function: None,
            room_for_constants: 1 << 18,
            defaults_to_row_major: false,
        })
    }

    fn translation_unit(&mut self) -> Outcome<()> {
        while !self.peek().is("") {
            self.global_declaration()?;
        }
        Ok(())
    }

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
        if self.depth >= MAX_NESTING {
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
