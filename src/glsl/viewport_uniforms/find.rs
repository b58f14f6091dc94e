//! Finds where a shader declares the viewport uniforms, and where it may refer to them.
//!
//! Like the reader, this sees all branches of each `#if`. It leaves the scope of a plain name to the compiler.

use std::borrow::Cow;
use std::collections::HashMap;

use wva_reflection::{FloatType, ViewportUniform};

use super::{Mentions, Path, RENAMED_PREFIX, UniformMark};
use crate::lexer::{Kind, Token};
use crate::scan::{Mark, Marks};

type Word<'a> = Cow<'a, str>;

/// The state of a declaration that has started with `uniform`.
#[derive(Default)]
struct Declaration<'a> {
    /// For a block, the mentions of its members so far.
    members: Option<Vec<usize>>,
    has_ended_block: bool,
    /// The type of the current list of names, once its first name has ended.
    list_type: Option<Option<FloatType>>,
    /// The last two tokens outside brackets. A token that is no word is empty.
    last: [Word<'a>; 2],
    /// The viewport uniforms in the current list.
    found: Vec<Path<'a>>,
    brackets: usize,
}

/// A name that a dot may follow.
struct Owner<'a> {
    name: Word<'a>,
    start: usize,
    /// A variable's name does in its declaration.
    follows_word: bool,
}

/// What has come before a token, in the code or in one macro.
#[derive(Default)]
struct Cursor<'a> {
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

#[derive(Default)]
pub struct Finder<'a> {
    uniforms: &'a [ViewportUniform],
    mentions: Mentions<'a>,
    /// The word that each macro stands for, as in `#define float3 vec3`. It is `None` for any other macro, and for one
    /// whose definitions differ or that is undefined somewhere.
    aliases: HashMap<Word<'a>, Option<Word<'a>>>,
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

    /// Reads a token outside directives, which lies on `line`. Returns whether lines may be added after it.
    pub fn read_code(&mut self, marks: &mut Marks, token: &Token<'a>, line: u32) -> bool {
        let word = self.meaning(&token.word);
        if word == "uniform" {
            let follows_storage = self.code.owner.as_ref().is_some_and(|owner| is_other_storage(&owner.name));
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

    /// Returns the declaration, unless `token` ends it.
    fn read_declaration(
        &mut self,
        marks: &mut Marks,
        mut state: Declaration<'a>,
        (token, word): (&Token<'a>, Word<'a>),
        line: u32,
    ) -> Option<Declaration<'a>> {
        match token.kind {
            Kind::Symbol(b'(' | b'[') => {
                if token.kind == Kind::Symbol(b'[')
                    && state.brackets == 0
                    && FloatType::from_name(&state.last[1]).is_none()
                {
                    // The name is an array's, but the list may go on with names that are not.
                    state.list_type.get_or_insert(FloatType::from_name(&state.last[0]));
                }
                state.brackets += 1;
            }
            Kind::Symbol(b')' | b']') => state.brackets = state.brackets.saturating_sub(1),
            _ if state.brackets > 0 => {}
            Kind::Symbol(b'{') => state = Declaration { members: Some(Vec::new()), ..Declaration::default() },
            Kind::Symbol(b'}') => state.has_ended_block = true,
            Kind::Word if state.has_ended_block => {
                state.members.iter().flatten().for_each(|&member| self.mentions.set_instance(member, word.clone()));
                if state.members.take().is_some_and(|members| !members.is_empty()) {
                    self.instances.push(word.clone());
                }
            }
            Kind::Symbol(b';') if state.has_ended_block => return None,
            Kind::Symbol(symbol @ (b',' | b';')) => {
                let [before, name] = std::mem::take(&mut state.last);
                let list_type = *state.list_type.get_or_insert(FloatType::from_name(&before));
                let has_type = |path: &Path| Some(self.uniforms[path.uniform].value_type) == list_type;
                state.found.extend(self.path(None, name).filter(has_type));
                if symbol == b';' {
                    for path in state.found.drain(..) {
                        let mention = self.mentions.add(path, UniformMark::Declaration { line });
                        marks.push((token.span.end..token.span.end, Mark::ViewportUniform(mention)));
                        state.members.iter_mut().for_each(|members| members.push(mention));
                    }
                    state.list_type = None;
                    state.members.as_ref()?;
                }
            }
            _ => {}
        }
        if state.brackets == 0 {
            state.last = [std::mem::take(&mut state.last[1]), word];
        }
        Some(state)
    }

    fn read_member(&mut self, marks: &mut Marks, Owner { name, start, .. }: Owner<'a>, member: &Token<'a>) {
        let Some(path) = self.path(Some(name), self.meaning(&member.word)) else { return };
        let opening = Mark::ViewportUniform(self.mentions.add(path.clone(), UniformMark::MemberStart));
        marks.insert(marks.partition_point(|(span, _)| span.start < start), (start..start, opening));
        let closing = Mark::ViewportUniform(self.mentions.add(path, UniformMark::MemberEnd));
        marks.push((member.span.end..member.span.end, closing));
    }

    /// Marks a plain name as `kind`.
    fn read_reference(&mut self, marks: &mut Marks, cursor: &mut Cursor<'a>, token: &Token<'a>, kind: UniformMark) {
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

/// Reads the tokens that follow the name in one `#define`.
pub struct MacroReader<'a> {
    name: Token<'a>,
    parameters: Vec<Word<'a>>,
    is_in_parameters: bool,
    cursor: Cursor<'a>,
    /// The last word, while all tokens are words. `uniform` wins over what follows it.
    alias: Option<Word<'a>>,
}

impl<'a> MacroReader<'a> {
    pub fn new(name: Token<'a>) -> Self {
        let (parameters, cursor) = Default::default();
        Self { name, parameters, is_in_parameters: false, cursor, alias: Some("".into()) }
    }

    pub fn read(&mut self, finder: &mut Finder<'a>, marks: &mut Marks, token: &Token<'a>) {
        self.alias = self.alias.take().filter(|_| token.kind == Kind::Word);
        if let Some(alias) = self.alias.as_mut().filter(|alias| *alias != "uniform") {
            *alias = finder.meaning(&token.word);
        }
        if self.is_in_parameters || (token.kind == Kind::Symbol(b'(') && token.span.start == self.name.span.end) {
            self.is_in_parameters = token.kind != Kind::Symbol(b')');
            self.parameters.extend(finder.path(None, token.word.clone()).map(|path| path.name));
        } else if self.parameters.contains(&token.word) {
            self.cursor.owner = None;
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
