//! Text whose lines have the numbers that they had in the user's source.

/// Up to so many lines are skipped with line breaks, and more with `#line`.
const MAX_BLANK_LINES: u32 = 8;
/// In bytes. A short name may stand for a long one, so the source's length is no bound.
pub const MAX_LENGTH: usize = 16 << 20;

#[derive(Default)]
pub struct Text {
    text: String,
    /// `None` after lines of our own.
    line: Option<u32>,
}

impl Text {
    /// Whether it is too long, and may have lost words.
    pub fn is_full(&self) -> bool {
        self.text.len() > MAX_LENGTH
    }

    /// `tokens` must hold no line break.
    pub fn add(&mut self, tokens: &str) {
        if !tokens.is_empty() && !self.is_full() {
            self.text += tokens;
        }
    }

    pub fn add_lines(&mut self, lines: &str) {
        self.text += "\n";
        self.text += lines;
        self.line = None;
    }

    pub fn go_to(&mut self, line: u32) {
        match self.line.replace(line).and_then(|current| line.checked_sub(current)) {
            Some(distance @ ..=MAX_BLANK_LINES) => (0..distance).for_each(|_| self.text.push('\n')),
            _ => self.text += &format!("\n#line {line}\n"),
        }
    }

    pub fn finish(self) -> String {
        self.text + "\n"
    }
}
