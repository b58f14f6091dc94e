//! Marks the names that may refer to a viewport uniform. The scope of a plain name is left to the compiler.

use super::{Finder, Word};
use crate::lexer::{Kind, Token};
use crate::scan::{Mark, Marks};
use crate::viewport_uniforms::UniformMark;

/// An expression that a dot may follow.
struct Owner<'a> {
    /// It is empty unless the expression is a name, with or without an index.
    name: Word<'a>,
    start: usize,
    /// This is true for a variable's name in its declaration.
    follows_word: bool,
}

/// What has come before a token, in the code or in one macro.
#[derive(Default)]
pub struct Cursor<'a> {
    is_in_macro: bool,
    follows_dot: bool,
    follows_word: bool,
    owner: Option<Owner<'a>>,
    /// The owner that each open bracket or parenthesis will end.
    open: Vec<Option<Owner<'a>>>,
    /// The symbol that ends the struct or the layout qualifier that the cursor is in. Their words are no variables.
    skips_to: Option<u8>,
    /// How many more tokens a struct's opening brace may be away.
    struct_head: u8,
    /// Whether the cursor is within a macro that holds `uniform`, or among a macro's arguments outside functions.
    may_declare: bool,
    braces: usize,
    /// The variables that hide an instance of a block, each with the number of braces around its scope.
    hiding: Vec<(Word<'a>, usize)>,
}

impl Cursor<'_> {
    pub fn in_macro() -> Self {
        Self { is_in_macro: true, ..Self::default() }
    }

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
    fn read_member(&mut self, marks: &mut Marks, instance: Word<'a>, start: usize, member: &Token<'a>) {
        let Some(path) = self.path(Some(instance), self.meaning(&member.word)) else { return };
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
        let (owner, is_in_struct_head) = (cursor.owner.take(), cursor.struct_head > 0);
        cursor.struct_head = cursor.struct_head.saturating_sub(1);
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
            _ if cursor.skips_to.is_some() => self.add_namesake(&token.word),
            Kind::Word if token.word == "struct" => cursor.struct_head = 2,
            Kind::Symbol(b'{') if is_in_struct_head => cursor.skips_to = Some(b'}'),
            Kind::Symbol(b'(') if owner.as_ref().is_some_and(|owner| owner.name == "layout") => {
                cursor.skips_to = Some(b')');
            }
            Kind::Word if follows_dot => {
                let Some(Owner { name, start, .. }) = owner else { return };
                let is_hidden = cursor.hiding.iter().any(|(hidden, _)| *hidden == name);
                self.read_member(marks, if is_hidden { "".into() } else { name }, start, token);
            }
            Kind::Word => {
                // A macro that declares the name may be used within a struct.
                if follows_word && cursor.is_in_macro {
                    self.add_namesake(&token.word);
                }
                cursor.owner = Some(Owner { name: self.meaning(&token.word), start: token.span.start, follows_word });
                cursor.may_declare |= cursor.is_in_macro && token.word == "uniform";
                if let Some(path) = self.path(None, token.word.clone()) {
                    self.mentions.hidden_uniforms |= u32::from(cursor.may_declare) << path.uniform;
                    marks.push((token.span.clone(), Mark::ViewportUniform(self.mentions.add(path, kind))));
                }
            }
            Kind::Symbol(b'.') => cursor.owner = owner,
            Kind::Symbol(b'[') => cursor.open.push(owner),
            Kind::Symbol(b'(') => {
                let function = owner.filter(|owner| !matches!(&*owner.name, "" | "return" | "else" | "case" | "do"));
                let is_macro = function.as_ref().is_some_and(|function| self.aliases.contains_key(&function.name));
                cursor.may_declare |= is_macro && cursor.braces == 0 && !cursor.is_in_macro;
                let start = function.map_or(token.span.start, |function| function.start);
                cursor.open.push(Some(Owner { name: "".into(), start, follows_word: false }));
            }
            Kind::Symbol(b']' | b')') => {
                cursor.owner = cursor.open.pop().flatten();
                cursor.may_declare &= cursor.is_in_macro || !cursor.open.is_empty();
            }
            Kind::Symbol(b'{') => cursor.braces += 1,
            Kind::Symbol(symbol @ (b'}' | b';')) => {
                cursor.braces = cursor.braces.saturating_sub((symbol == b'}').into());
                while cursor.hiding.pop_if(|(_, braces)| *braces > cursor.braces).is_some() {}
            }
            _ => {}
        }
    }
}
