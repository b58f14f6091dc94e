//! Reads a `#define` or an `#undef`, for the names in its body and for the word that it stands for.

use std::collections::HashSet;

use super::references::Cursor;
use super::{Finder, Word};
use crate::lexer::{Kind, Token};
use crate::scan::{Mark, Marks};
use crate::viewport_uniforms::UniformMark;

/// Reads the tokens that follow the name in one `#define`.
pub struct MacroReader<'a> {
    name: Token<'a>,
    parameters: HashSet<Word<'a>>,
    is_in_parameters: bool,
    cursor: Cursor<'a>,
    /// The last word, while all tokens are words. `uniform` wins over what follows it.
    alias: Option<Word<'a>>,
}

impl<'a> MacroReader<'a> {
    pub fn new(name: Token<'a>) -> Self {
        let (parameters, cursor) = (HashSet::new(), Cursor::in_macro());
        Self { name, parameters, is_in_parameters: false, cursor, alias: Some("".into()) }
    }

    pub fn read(&mut self, finder: &mut Finder<'a>, marks: &mut Marks, token: &Token<'a>) {
        self.alias = self.alias.take().filter(|_| token.kind == Kind::Word);
        if let Some(alias) = self.alias.as_mut().filter(|alias| *alias != "uniform") {
            *alias = finder.meaning(&token.word);
        }
        if self.is_in_parameters || (token.kind == Kind::Symbol(b'(') && token.span.start == self.name.span.end) {
            self.is_in_parameters = token.kind != Kind::Symbol(b')');
            self.parameters.extend((token.kind == Kind::Word).then(|| token.word.clone()));
        } else if self.parameters.contains(&token.word) {
            finder.mentions.has_member_macro |= self.cursor.read_parameter(token);
        } else {
            let kind = if token.word == self.name.word { UniformMark::NameInOwnMacro } else { UniformMark::Name };
            finder.read_reference(marks, &mut self.cursor, token, kind);
        }
    }

    /// `next_line` is the position and the number of the line after the directive. Returns whether lines may be added
    /// there.
    pub fn finish(self, finder: &mut Finder<'a>, marks: &mut Marks, is_defined: bool, next_line: (usize, u32)) -> bool {
        let (Token { word: name, .. }, (at, line)) = (self.name, next_line);
        let Some(path) = finder.path(None, name.clone()) else {
            let alias = self.alias.filter(|alias| !alias.is_empty());
            let known = finder.aliases.entry(name).or_insert_with(|| alias.clone());
            *known = known.take().filter(|known| Some(known) == alias.as_ref());
            return false;
        };
        marks.push((at..at, Mark::ViewportUniform(finder.mentions.add(path, UniformMark::Macro { is_defined, line }))));
        true
    }
}
