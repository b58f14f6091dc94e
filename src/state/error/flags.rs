//! The errors that `getError` has yet to report.

use super::NO_ERROR;

/// Like OpenGL's own flags: each code is held once, until it is read.
#[derive(Default)]
pub struct ErrorFlags {
    oldest_first: Vec<u32>,
}

impl ErrorFlags {
    pub fn raise(&mut self, code: u32) {
        if !self.oldest_first.contains(&code) {
            self.oldest_first.push(code);
        }
    }

    /// The answer to `getError`, given the browser's own answer. A code that both sides hold is reported once.
    pub fn take(&mut self, from_browser: u32) -> u32 {
        let code = match from_browser {
            NO_ERROR => self.oldest_first.first().copied().unwrap_or(NO_ERROR),
            code => code,
        };
        self.oldest_first.retain(|&held| held != code);
        code
    }
}
