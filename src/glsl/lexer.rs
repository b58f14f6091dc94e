//! Splits GLSL into tokens, as far as the rewriter needs: words, line ends and single symbols.
//!
//! A backslash before a line break joins the lines anywhere, even inside a word or between `/` and `*`.

use std::borrow::Cow;
use std::ops::Range;
use wva_workarounds::Workaround;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A name, a keyword or a run of digits and letters.
    Word,
    Symbol(u8),
    /// A line break that can end a directive: one that is not continued or inside a comment.
    LineEnd,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub span: Range<usize>,
    /// A word's letters, without continuations. Empty for other kinds.
    pub word: Cow<'a, str>,
    /// The line on which the token starts, from 1.
    pub line: u32,
}

pub struct Lexer<'a> {
    source: &'a str,
    position: usize,
    line: u32,
}

fn is_word_byte(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_')
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, position: 0, line: 1 }
    }

    fn byte(&self, at: usize) -> Option<u8> {
        self.source.as_bytes().get(at).copied()
    }

    /// After the last token, this is the end of the source, or the position of the NUL that ends it.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Passes over the line break that starts at `at`, if there is one.
    fn skip_line_break(&mut self, at: usize) -> bool {
        let length = match self.byte(at) {
            Some(b'\r') if self.byte(at + 1) == Some(b'\n') => 2,
            Some(b'\r' | b'\n') => 1,
            _ => return false,
        };
        self.position = at + length;
        self.line = self.line.wrapping_add(1);
        true
    }

    /// The next byte, after any continuations.
    fn peek(&mut self) -> Option<u8> {
        loop {
            let byte = self.byte(self.position)?;
            if byte != b'\\' || !self.skip_line_break(self.position + 1) {
                return Some(byte);
            }
        }
    }

    fn eat(&mut self, expected: u8) -> bool {
        let found = self.peek() == Some(expected);
        self.position += usize::from(found);
        found
    }

    fn skip_line_comment(&mut self) {
        while let Some(byte) = self.peek()
            && byte != b'\r'
            && byte != b'\n'
        {
            self.position += 1;
        }
    }

    fn skip_block_comment(&mut self) {
        while let Some(byte) = self.peek() {
            if byte > b'\r' || !self.skip_line_break(self.position) {
                self.position += 1;
                if byte == b'*' && self.eat(b'/') {
                    return;
                }
            }
        }
    }

    fn read_letters(&mut self) -> &'a str {
        let (start, mut end) = (self.position, self.position);
        while let Some(byte) = self.byte(end)
            && is_word_byte(byte)
        {
            end += 1;
        }
        self.position = end;
        &self.source[start..end]
    }

    fn read_word(&mut self) -> Token<'a> {
        let (start, line) = (self.position, self.line);
        let mut word = Cow::Borrowed(self.read_letters());
        let mut end = self.position;
        while let Some(byte) = self.peek()
            && is_word_byte(byte)
        {
            word.to_mut().push_str(self.read_letters());
            end = self.position;
        }
        Token { kind: Kind::Word, span: start..end, word, line }
    }

    fn read_symbol(&mut self, byte: u8) -> Range<usize> {
        let start = self.position;
        self.position += 1;
        // Spans must not split a character that GLSL does not know.
        while !byte.is_ascii() && !self.source.is_char_boundary(self.position) {
            self.position += 1;
        }
        start..self.position
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            let byte = self.peek()?;
            let (start, line) = (self.position, self.line);
            let token = |kind, span| Some(Token { kind, span, word: Cow::Borrowed(""), line });
            match byte {
                0 if Workaround::EndSourceAtNul.is_on() => return None,
                b' ' | b'\t' | 0x0B | 0x0C => self.position += 1,
                _ if is_word_byte(byte) => return Some(self.read_word()),
                b'\r' | b'\n' if self.skip_line_break(start) => return token(Kind::LineEnd, start..self.position),
                _ => match self.read_symbol(byte) {
                    _ if byte == b'/' && self.eat(b'/') => self.skip_line_comment(),
                    _ if byte == b'/' && self.eat(b'*') => self.skip_block_comment(),
                    span => return token(Kind::Symbol(byte), span),
                },
            }
        }
    }
}

/// The tokens up to the next line end, one at a time: a directive may be as long as the source.
pub struct Line<'l, 'a> {
    /// `None` once the line has ended.
    lexer: Option<&'l mut Lexer<'a>>,
    end: Option<Token<'a>>,
}

impl<'l, 'a> Line<'l, 'a> {
    pub fn new(lexer: &'l mut Lexer<'a>) -> Self {
        Self { lexer: Some(lexer), end: None }
    }

    /// Skips the rest, and gives the line end. The source's last line has none.
    pub fn finish(&mut self) -> Option<&Token<'a>> {
        self.for_each(drop);
        self.end.as_ref()
    }
}

impl<'a> Iterator for Line<'_, 'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let token = self.lexer.as_mut()?.next()?;
        if token.kind != Kind::LineEnd {
            return Some(token);
        }
        (self.lexer, self.end) = (None, Some(token));
        None
    }
}

/// The tokens of `source`, each followed by a NUL. A token starts with a space if there is a gap before it.
pub fn spell_tokens(source: &str) -> String {
    let (mut text, mut end) = (String::new(), 0);
    for Token { word, span, .. } in Lexer::new(source) {
        text += if span.start == end { "" } else { " " };
        end = span.end;
        text += if word.is_empty() { &source[span] } else { &word };
        text += "\0";
    }
    text
}
