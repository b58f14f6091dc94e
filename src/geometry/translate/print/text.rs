//! Text whose lines have the numbers that they had in the user's source.

/// Up to this many lines are skipped with line breaks, and more with `#line`.
const MAX_BLANK_LINES: u32 = 8;
/// The limit in bytes. A short name may expand to a long one, so the source's length does not limit the output's.
pub const MAX_LENGTH: usize = 16 << 20;

#[derive(Default)]
pub struct Text {
    text: String,
    /// `None` after generated lines.
    line: Option<u32>,
}

impl Text {
    /// Whether the text has passed the limit, after which `add` drops its input.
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
