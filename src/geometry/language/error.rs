//! A reason why a shader does not compile or link.

use crate::MAX_NESTING;

#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    pub line: u32,
    pub message: String,
}

pub type Outcome<T> = Result<T, Error>;

impl Error {
    pub fn at<T>(line: u32, message: impl Into<String>) -> Outcome<T> {
        Err(Self { line, message: message.into() })
    }

    /// An error about `word`, which is quoted from the source.
    pub fn about<T>(line: u32, word: &str, message: &str) -> Outcome<T> {
        Self::at(line, format!("'{word}' : {message}"))
    }

    /// `feature` must be a plural noun, to fit the message.
    pub fn unsupported<T>(line: u32, word: &str, feature: &str) -> Outcome<T> {
        Self::about(line, word, &format!("{feature} are not supported on WebGL2"))
    }

    pub fn too_deep<T>(line: u32) -> Outcome<T> {
        Self::at(line, format!("the code is nested too deeply: it may have {MAX_NESTING} levels at most"))
    }

    /// Formats the error as a line of a browser's info log.
    pub fn log(&self) -> String {
        format!("ERROR: 0:{}: {}\n", self.line, self.message)
    }
}
