//! Marks the names that may refer to a viewport uniform. The scope of a plain name is left to the compiler.

use super::{Finder, Word};
use crate::lexer::{Kind, Token};
use crate::scan::{Mark, Marks};
use crate::viewport_uniforms::UniformMark;

/// A name that a dot may follow.
struct Owner<'a> {
    name: Word<'a>,
    start: usize,
    /// This is true for a variable's name in its declaration.
    follows_word: bool,
}

/// What has come before a token, in the code or in one macro.
#[derive(Default)]
pub struct Cursor<'a> {
    follows_dot: bool,
    follows_word: bool,
    owner: Option<Owner<'a>>,
    /// The owner before each open square bracket.
    indexed: Vec<Option<Owner<'a>>>,
    /// The symbol that ends the struct or the layout qualifier that the cursor is in. Their words are no variables.
    skips_to: Option<u8>,
    braces: usize,
    /// The variables that hide an instance of a block, each with the number of braces around its scope.
    hiding: Vec<(Word<'a>, usize)>,
}

impl Cursor<'_> {
    /// The name that came last, unless a dot came before it.
    pub fn last_name(&self) -> Option<&str> {
        self.owner.as_ref().map(|owner| &*owner.name)
    }

    /// Takes a macro's parameter as an empty name, since it may stand for any. Returns whether a dot came before it.
    pub fn read_parameter(&mut self, token: &Token) -> bool {
        self.owner = Some(Owner { name: "".into(), start: token.span.start, follows_word: false });
        std::mem::take(&mut self.follows_dot)
    }
}

impl<'a> Finder<'a> {
    fn read_member(&mut self, marks: &mut Marks, Owner { name, start, .. }: Owner<'a>, member: &Token<'a>) {
        let Some(path) = self.path(Some(name), self.meaning(&member.word)) else { return };
        let opening = Mark::ViewportUniform(self.mentions.add(path.clone(), UniformMark::MemberStart));
        marks.insert(marks.partition_point(|(span, _)| span.start < start), (start..start, opening));
        let closing = Mark::ViewportUniform(self.mentions.add(path, UniformMark::MemberEnd));
        marks.push((member.span.end..member.span.end, closing));
    }

    /// Marks a plain name as `kind`.
    pub(super) fn read_reference(
        &mut self,
        marks: &mut Marks,
        cursor: &mut Cursor<'a>,
        token: &Token<'a>,
        kind: UniformMark,
    ) {
        let (follows_dot, follows_word) = (cursor.follows_dot, cursor.follows_word);
        cursor.follows_dot = token.kind == Kind::Symbol(b'.');
        cursor.follows_word = token.kind == Kind::Word;
        let owner = cursor.owner.take();
        // A block's instance is only ever named to reach a member, so this declares a variable.
        if let Some(Owner { name, follows_word: true, .. }) = &owner
            && !(follows_dot || matches!(token.kind, Kind::Symbol(b'.' | b'[')))
            && self.instances.contains(name)
        {
            // A parameter's scope is the function's body.
            cursor.hiding.push((name.clone(), cursor.braces.max(1)));
        }
        match token.kind {
            Kind::Symbol(symbol) if cursor.skips_to == Some(symbol) => cursor.skips_to = None,
            _ if cursor.skips_to.is_some() => {}
            Kind::Word if token.word == "struct" => cursor.skips_to = Some(b'}'),
            Kind::Symbol(b'(') if owner.as_ref().is_some_and(|owner| owner.name == "layout") => {
                cursor.skips_to = Some(b')');
            }
            Kind::Word if follows_dot => {
                if let Some(owner) = owner.filter(|owner| cursor.hiding.iter().all(|(name, _)| *name != owner.name)) {
                    self.read_member(marks, owner, token);
                }
            }
            Kind::Word => {
                cursor.owner = Some(Owner { name: self.meaning(&token.word), start: token.span.start, follows_word });
                if let Some(path) = self.path(None, token.word.clone()) {
                    marks.push((token.span.clone(), Mark::ViewportUniform(self.mentions.add(path, kind))));
                }
            }
            Kind::Symbol(b'.') => cursor.owner = owner,
            Kind::Symbol(b'[') => cursor.indexed.push(owner),
            Kind::Symbol(b']') => cursor.owner = cursor.indexed.pop().flatten(),
            Kind::Symbol(b'{') => cursor.braces += 1,
            Kind::Symbol(symbol @ (b'}' | b';')) => {
                cursor.braces = cursor.braces.saturating_sub((symbol == b'}').into());
                while cursor.hiding.pop_if(|(_, braces)| *braces > cursor.braces).is_some() {}
            }
            _ => {}
        }
    }
}
