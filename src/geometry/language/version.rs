//! The `#version` directive, and which shaders the browser can read by itself.

use crate::tokens::{Token, Tokens};
use crate::{Error, Outcome};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Version {
    pub number: u32,
    pub is_es: bool,
}

const DESKTOP_VERSIONS: [u32; 11] = [130, 140, 150, 330, 400, 410, 420, 430, 440, 450, 460];

impl Version {
    /// `line` holds the source's first line of tokens.
    pub(crate) fn of(line: &[Token]) -> Outcome<Self> {
        let words: Vec<&str> = line.iter().map(|token| &*token.text).collect();
        if let ["#", "version", number, profile @ ..] = &words[..]
            && let Ok(number) = number.parse()
        {
            match profile {
                ["es"] if matches!(number, 300 | 310 | 320) => return Ok(Self { number, is_es: true }),
                [] | ["core" | "compatibility"] if DESKTOP_VERSIONS.contains(&number) => {
                    return Ok(Self { number, is_es: false });
                }
                _ => {}
            }
        }
        let line = line.first().map_or(1, |token| token.line);
        Error::about(line, "#version", "this shader must start with one of 130 to 460, or 300 es to 320 es")
    }
}

/// Whether a vertex or fragment shader must be translated even in a program without a geometry shader.
pub fn needs_translation(source: &str) -> bool {
    let mut tokens = Tokens::new(source).peekable();
    let mut first_line: Vec<Token> = tokens.next().into_iter().collect();
    first_line.extend(std::iter::from_fn(|| tokens.next_if(|token| !token.starts_line)).take(4));
    match Version::of(&first_line) {
        Ok(Version { number: 300, .. }) => source.starts_with('\u{FEFF}') || enables_our_extension(tokens),
        version => version.is_ok(),
    }
}

/// Reads only up to the first code, which no `#extension` may follow.
fn enables_our_extension(tokens: impl Iterator<Item = Token>) -> bool {
    let mut follows_keyword = false;
    for token in tokens.take_while(|token| !token.starts_line || token.is("#")) {
        let endings = ["_geometry_shader", "_geometry_point_size", "_shader_io_blocks"];
        if follows_keyword && endings.iter().any(|ending| token.text.ends_with(ending)) {
            return true;
        }
        follows_keyword = token.is("extension");
    }
    false
}
