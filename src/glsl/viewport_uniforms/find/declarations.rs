//! Reads the declaration of a uniform or of a uniform block, one token at a time.

use wva_reflection::FloatType;

use super::{Finder, Word};
use crate::lexer::{Kind, Token};
use crate::scan::{Mark, Marks};
use crate::viewport_uniforms::{Path, UniformMark};

/// The state of a declaration that has started with `uniform`.
#[derive(Default)]
pub struct Declaration<'a> {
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

impl<'a> Finder<'a> {
    /// Returns the declaration, unless `token` ends it.
    pub(super) fn read_declaration(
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
                    self.add_namesake(&state.last[1]);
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
                match self.path(None, name.clone()) {
                    Some(path) if Some(self.uniforms[path.uniform].value_type) == list_type => state.found.push(path),
                    _ => self.add_namesake(&name),
                }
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
}
