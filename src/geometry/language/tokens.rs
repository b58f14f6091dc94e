//! Joins the lexer's words and single symbols into GLSL's numbers and operators.

use std::iter::Peekable;
use std::rc::Rc;

use wva_glsl::lexer::{self, Lexer};

pub type Name = Rc<str>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Word,
    /// A macro's name that was met within that macro. It stays as it is, also when it is scanned again.
    Unexpandable,
    Number,
    Symbol,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: Name,
    pub line: u32,
    pub starts_line: bool,
    pub touches_previous: bool,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        &*self.text == text
    }
}

pub struct Tokens<'a> {
    lexer: Peekable<Lexer<'a>>,
    /// Where the last piece ended.
    end: usize,
    starts_line: bool,
    text: String,
    recent: RecentNames,
}

/// Most tokens repeat a recent one, and sharing its text costs less than allocating.
struct RecentNames(Vec<Option<Name>>);

impl RecentNames {
    /// A short source gets a small table, as each `##` tokenizes a short source of its own.
    fn for_source(source: &str) -> Self {
        Self(vec![None; source.len().min(512).next_power_of_two()])
    }

    fn share(&mut self, text: &str) -> Name {
        let hash = text.bytes().fold(0_usize, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
        let place = hash & (self.0.len() - 1);
        match &mut self.0[place] {
            Some(name) if **name == *text => name.clone(),
            slot => slot.insert(text.into()).clone(),
        }
    }
}

/// Whether `piece` belongs to the token that `text` has begun.
fn continues(kind: Kind, text: &[u8], piece: &lexer::Token) -> bool {
    match (kind, piece.kind) {
        (Kind::Number, lexer::Kind::Word) => true,
        // Any later point starts a swizzle, as in `0.5.xx`.
        (Kind::Number, lexer::Kind::Symbol(b'.')) => text.iter().all(u8::is_ascii_digit),
        (Kind::Number, lexer::Kind::Symbol(b'+' | b'-')) => {
            matches!(text, [.., b'e' | b'E']) && !matches!(text, [b'0', b'x' | b'X', ..])
        }
        (Kind::Symbol, lexer::Kind::Word) => text == b"." && piece.word.as_bytes()[0].is_ascii_digit(),
        (Kind::Symbol, lexer::Kind::Symbol(b'=')) => matches!(
            text,
            [b'+' | b'-' | b'*' | b'/' | b'%' | b'&' | b'|' | b'^' | b'<' | b'>' | b'=' | b'!'] | b"<<" | b">>"
        ),
        (Kind::Symbol, lexer::Kind::Symbol(second @ (b'+' | b'-' | b'&' | b'|' | b'^' | b'<' | b'>' | b'#'))) => {
            text == [second]
        }
        _ => false,
    }
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str) -> Self {
        let source = source.strip_prefix('\u{FEFF}').unwrap_or(source);
        let recent = RecentNames::for_source(source);
        Self { lexer: Lexer::new(source).peekable(), end: 0, starts_line: true, text: String::new(), recent }
    }

    fn append(&mut self, piece: &lexer::Token) {
        match piece.kind {
            lexer::Kind::Symbol(byte) => self.text.push(if byte.is_ascii() { byte.into() } else { '\u{FFFD}' }),
            _ => self.text += &piece.word,
        }
        self.end = piece.span.end;
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let mut first = self.lexer.next()?;
        while first.kind == lexer::Kind::LineEnd {
            self.starts_line = true;
            first = self.lexer.next()?;
        }
        let touches_previous = first.span.start == self.end;
        let mut kind = match first.word.as_bytes() {
            [] => Kind::Symbol,
            [b'0'..=b'9', ..] => Kind::Number,
            _ => Kind::Word,
        };
        self.text.clear();
        self.append(&first);
        while let Some(piece) = self.lexer.peek()
            && piece.span.start == self.end
            && continues(kind, self.text.as_bytes(), piece)
        {
            let piece = self.lexer.next()?;
            if piece.kind == lexer::Kind::Word {
                kind = Kind::Number;
            }
            self.append(&piece);
        }
        let starts_line = std::mem::take(&mut self.starts_line);
        Some(Token { kind, text: self.recent.share(&self.text), line: first.line, starts_line, touches_previous })
    }
}

/// The bits of an integer literal, in any base, and whether it is unsigned.
pub fn integer_literal(text: &str) -> Option<(u32, bool)> {
    let signed = text.strip_suffix(['u', 'U']);
    let digits = signed.unwrap_or(text);
    let (digits, radix) = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(hexadecimal) => (hexadecimal, 16),
        None => (digits, if digits.starts_with('0') { 8 } else { 10 }),
    };
    Some((u32::from_str_radix(digits, radix).ok()?, signed.is_some()))
}

/// The precedence of a binary operator, other than assignments and the comma. A higher one binds more tightly.
pub fn precedence(operator: &str) -> Option<u8> {
    Some(match operator.as_bytes() {
        b"||" => 1,
        b"^^" => 2,
        b"&&" => 3,
        b"|" => 4,
        b"^" => 5,
        b"&" => 6,
        b"==" | b"!=" => 7,
        b"<" | b">" | b"<=" | b">=" => 8,
        b"<<" | b">>" => 9,
        b"+" | b"-" => 10,
        b"*" | b"/" | b"%" => 11,
        _ => return None,
    })
}
