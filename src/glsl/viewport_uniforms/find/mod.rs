//! Finds where a shader declares the viewport uniforms, and where it may refer to them.
//!
//! Like the reader, this sees all branches of each `#if`.

mod declarations;
mod macros;
mod references;

use std::borrow::Cow;
use std::collections::HashMap;

use wva_reflection::ViewportUniform;

use super::{Mentions, Path, RENAMED_PREFIX, UniformMark};
use crate::lexer::Token;
use crate::scan::Marks;
use declarations::Declaration;
pub use macros::MacroReader;
use references::Cursor;

type Word<'a> = Cow<'a, str>;

#[derive(Default)]
pub struct Finder<'a> {
    uniforms: &'a [ViewportUniform],
    mentions: Mentions<'a>,
    /// The word that each macro stands for, as in `#define float3 vec3`. It is `None` for any other macro, and for one
    /// whose definitions differ or that is undefined somewhere.
    aliases: HashMap<Word<'a>, Option<Word<'a>>>,
    /// The instances of the blocks that hold a viewport uniform.
    instances: Vec<Word<'a>>,
    declaration: Option<Declaration<'a>>,
    code: Cursor<'a>,
}

/// Such a word stands beside `uniform` only where an `#if` picks between the two, so the variable may be no uniform.
fn is_other_storage(word: &str) -> bool {
    matches!(word, "in" | "out" | "attribute" | "varying" | "const")
}

impl<'a> Finder<'a> {
    pub fn new(uniforms: &'a [ViewportUniform]) -> Option<Self> {
        (!uniforms.is_empty()).then(|| Self { uniforms, ..Self::default() })
    }

    pub fn finish(self) -> Mentions<'a> {
        self.mentions.resolved()
    }

    fn meaning(&self, word: &Word<'a>) -> Word<'a> {
        self.aliases.get(word).and_then(Option::as_ref).unwrap_or(word).clone()
    }

    fn path(&self, instance: Option<Word<'a>>, name: Word<'a>) -> Option<Path<'a>> {
        let own = name.strip_prefix(RENAMED_PREFIX).unwrap_or(&name);
        Some(Path { uniform: self.uniforms.iter().position(|each| each.name == own)?, instance, name })
    }

    /// Notes that `word` names a field or a member that is not a viewport uniform.
    fn add_namesake(&mut self, word: &Word<'a>) {
        self.mentions.namesakes |= self.path(None, self.meaning(word)).map_or(0, |path| 1 << path.uniform);
    }

    /// Reads a token outside directives, which lies on `line`. Returns whether lines may be added after it.
    pub fn read_code(&mut self, marks: &mut Marks, token: &Token<'a>, line: u32) -> bool {
        let word = self.meaning(&token.word);
        if word == "uniform" {
            let follows_storage = self.code.last_name().is_some_and(is_other_storage);
            self.declaration = (!follows_storage).then(Declaration::default);
        } else if let Some(declaration) =
            self.declaration.take().filter(|_| word != "struct" && !is_other_storage(&word))
        {
            let count = marks.len();
            self.declaration = self.read_declaration(marks, declaration, (token, word), line);
            return marks.len() > count;
        }
        let mut cursor = std::mem::take(&mut self.code);
        self.read_reference(marks, &mut cursor, token, UniformMark::Name);
        self.code = cursor;
        false
    }
}
