//! Finds plain assignments to `gl_ViewportIndex` and `gl_ViewportMask`.
//!
//! It may miss a write, such as one through an `out` parameter: the compiler catches those, at the cost of a retry. It
//! must never report a write to the mask that the preprocessor removes, since a mask that stays 0 draws nothing.

use super::lexer::{Kind, Token};
use wva_variant::ShaderUsage;

#[derive(Clone, Copy, Default)]
enum Place {
    #[default]
    Elsewhere,
    AfterTarget,
    InSubscript {
        depth: u32,
    },
    /// After `=`, which may yet be the start of `==`.
    AfterEquals,
}

#[derive(Default)]
pub struct AssignmentFinder {
    pub found: ShaderUsage,
    target: ShaderUsage,
    place: Place,
    /// Inside parentheses, code may be an argument that a macro drops.
    open_parentheses: u32,
}

impl AssignmentFinder {
    /// `is_unconditional` says that the token stands outside all directives and `#if` groups.
    pub fn read(&mut self, token: &Token, is_unconditional: bool) {
        let symbol = if let Kind::Symbol(symbol) = token.kind { symbol } else { 0 };
        match symbol {
            b'(' => self.open_parentheses += 1,
            b')' => self.open_parentheses = self.open_parentheses.saturating_sub(1),
            _ => {}
        }
        if matches!(self.place, Place::AfterEquals) && symbol != b'=' {
            self.found |= self.target;
        }
        self.place = match (self.place, symbol) {
            (Place::AfterTarget, b'[') => Place::InSubscript { depth: 1 },
            (Place::AfterTarget, b'=') => Place::AfterEquals,
            (Place::AfterTarget, b'|' | b'&' | b'^' | b'+' | b'-' | b'*' | b'/' | b'%') => Place::AfterTarget,
            (Place::InSubscript { depth: 1 }, b']') => Place::AfterTarget,
            (Place::InSubscript { depth }, _) => {
                Place::InSubscript { depth: depth + u32::from(symbol == b'[') - u32::from(symbol == b']') }
            }
            _ if matches!(token.word.as_bytes(), [b'g', ..]) => self.look_for_target(&token.word, is_unconditional),
            _ => Place::Elsewhere,
        };
    }

    fn look_for_target(&mut self, word: &str, is_unconditional: bool) -> Place {
        self.target = match word {
            "gl_ViewportIndex" => ShaderUsage::ASSIGNS_INDEX,
            "gl_ViewportMask" if is_unconditional && self.open_parentheses == 0 => ShaderUsage::ASSIGNS_MASK,
            _ => return Place::Elsewhere,
        };
        Place::AfterTarget
    }
}
