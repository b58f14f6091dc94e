//! Carries out the directives, and expands the macros.

mod condition;
mod extensions;
mod macros;

use crate::dialect::{Dialect, Rules};
use crate::tokens::{Kind, Token, Tokens, integer_literal};
use crate::{Error, ForeignExtension, MAX_NESTING, Outcome, Version};
use macros::Macros;

/// As in WebGL2.
const MAX_TOKEN_LENGTH: usize = 1024;

pub struct Preprocessed {
    pub dialect: Dialect,
    pub is_all_invariant: bool,
    pub foreign_extensions: Vec<ForeignExtension>,
    pub tokens: Vec<Token>,
}

/// An open `#if`.
struct Group {
    line: u32,
    is_on: bool,
    /// Whether no later branch may be taken.
    is_settled: bool,
    has_else: bool,
}

struct Preprocessor {
    result: Preprocessed,
    macros: Macros,
    groups: Vec<Group>,
    /// What `#line` directives add to the physical line number.
    line_offset: u32,
}

pub fn preprocess(source: &str, rules: Rules) -> Outcome<Preprocessed> {
    let mut tokens = Tokens::new(source).peekable();
    let mut next_line = |line: &mut Vec<Token>| {
        line.extend(tokens.next());
        line.extend(std::iter::from_fn(|| tokens.next_if(|token| !token.starts_line)));
        !line.is_empty()
    };
    let (mut line, mut code) = (Vec::new(), Vec::new());
    next_line(&mut line);
    let mut preprocessor = Preprocessor::new(Version::of(&line)?, rules);
    line.clear();
    while next_line(&mut line) {
        line.iter_mut().for_each(|token| token.line = token.line.wrapping_add(preprocessor.line_offset));
        if line[0].is("#") {
            preprocessor.expand(std::mem::take(&mut code))?;
            preprocessor.directive(&line[1..])?;
        } else if preprocessor.is_on() {
            code.append(&mut line);
        }
        line.clear();
    }
    preprocessor.expand(code)?;
    match preprocessor.groups.last() {
        Some(group) => Error::about(group.line, "#if", "it has no #endif"),
        None => Ok(preprocessor.result),
    }
}

impl Preprocessor {
    fn new(version: Version, rules: Rules) -> Self {
        let mut macros = Macros::default();
        let profile: &[&str] = if version.is_es { &["GL_ES"] } else { &["GL_core_profile"] };
        for name in extensions::PROVIDED.iter().chain(profile).chain(&["GL_FRAGMENT_PRECISION_HIGH"]) {
            macros.define_number(name, 1);
        }
        macros.define_number("__VERSION__", version.number);
        macros.define_number("__FILE__", 0);
        macros.define_number(macros::LINE, 0);
        let result = Preprocessed {
            dialect: Dialect { version, extensions: Vec::new(), rules },
            is_all_invariant: false,
            foreign_extensions: Vec::new(),
            tokens: Vec::new(),
        };
        Self { result, macros, groups: Vec::new(), line_offset: 0 }
    }

    fn is_on(&self) -> bool {
        self.groups.last().is_none_or(|group| group.is_on)
    }

    fn expand(&mut self, code: Vec<Token>) -> Outcome<()> {
        for token in self.macros.expand(code)? {
            if !token.text.is_ascii() {
                return Error::at(token.line, "only a comment may have characters that are not ASCII");
            }
            if token.text.len() > MAX_TOKEN_LENGTH {
                return Error::at(
                    token.line,
                    format!("a name or a number may have {MAX_TOKEN_LENGTH} characters at most"),
                );
            }
            let kind = if token.kind == Kind::Unexpandable { Kind::Word } else { token.kind };
            self.result.tokens.push(Token { kind, ..token });
        }
        Ok(())
    }

    fn directive(&mut self, line: &[Token]) -> Outcome<()> {
        let Some((keyword, operands)) = line.split_first() else { return Ok(()) };
        match (&*keyword.text, operands) {
            ("if" | "ifdef" | "ifndef", _) => self.open_group(keyword, operands)?,
            ("elif" | "else" | "endif", _) => self.end_branch(keyword, operands)?,
            _ if !self.is_on() => {}
            ("define", [name, rest @ ..]) => self.macros.define(name, rest)?,
            ("undef", [name]) => self.macros.undefine(name)?,
            ("extension", [name, colon, behaviour]) if colon.is(":") => self.extension(name, behaviour)?,
            ("line", [.., last]) => {
                let operands = self.macros.expand(operands.to_vec())?;
                let Some((number, _)) = operands.first().and_then(|number| integer_literal(&number.text)) else {
                    return Error::about(keyword.line, "#line", "it needs a number");
                };
                let Version { number: version, is_es } = self.result.dialect.version;
                // Before GLSL 3.30, the number is that of the directive's own line.
                let own_line = number.wrapping_sub(u32::from(is_es || version >= 330));
                self.line_offset = self.line_offset.wrapping_add(own_line.wrapping_sub(last.line));
            }
            ("pragma", [first, second, ..]) if first.is("STDGL") && second.is("invariant") => {
                self.result.is_all_invariant = true;
            }
            ("pragma", _) => {}
            ("error", _) => {
                let words: Vec<&str> = operands.iter().map(|token| &*token.text).collect();
                return Error::about(keyword.line, "#error", &words.join(" "));
            }
            _ => return Error::about(keyword.line, &format!("#{}", keyword.text), "invalid directive"),
        }
        Ok(())
    }

    fn extension(&mut self, name: &Token, behaviour: &Token) -> Outcome<()> {
        if !matches!(&*behaviour.text, "require" | "enable" | "warn" | "disable") {
            return Error::about(behaviour.line, &behaviour.text, "invalid behaviour of an extension");
        }
        if name.is("all") && behaviour.is("disable") {
            self.result.dialect.extensions.clear();
        }
        if extensions::is_known(&name.text) {
            let (enabled, name) = (&mut self.result.dialect.extensions, &name.text["GL_".len()..]);
            enabled.retain(|other| **other != *name);
            enabled.extend((!behaviour.is("disable")).then(|| name.into()));
        } else {
            let is_optional = behaviour.is("require") && extensions::SHARED_WITH_WEBGL.contains(&&*name.text);
            let behaviour = if is_optional { "enable".into() } else { behaviour.text.clone() };
            let (name, line) = (name.text.clone(), name.line);
            self.result.foreign_extensions.push(ForeignExtension { name, behaviour, line });
        }
        Ok(())
    }

    fn open_group(&mut self, keyword: &Token, operands: &[Token]) -> Outcome<()> {
        if self.groups.len() == MAX_NESTING {
            return Error::too_deep(keyword.line);
        }
        let is_reached = self.is_on();
        let is_on = is_reached
            && match operands {
                _ if keyword.is("if") => condition::holds(&mut self.macros, keyword, operands)?,
                [name] => self.macros.is_defined(&name.text) == keyword.is("ifdef"),
                _ => return Error::about(keyword.line, &format!("#{}", keyword.text), "it needs one name"),
            };
        self.groups.push(Group { line: keyword.line, is_on, is_settled: is_on || !is_reached, has_else: false });
        Ok(())
    }

    fn end_branch(&mut self, keyword: &Token, operands: &[Token]) -> Outcome<()> {
        let Some(group) = self.groups.last_mut().filter(|group| !group.has_else || keyword.is("endif")) else {
            return Error::about(keyword.line, &format!("#{}", keyword.text), "it has no #if");
        };
        if keyword.is("endif") {
            self.groups.pop();
            return Ok(());
        }
        group.has_else = keyword.is("else");
        group.is_on = !group.is_settled && (group.has_else || condition::holds(&mut self.macros, keyword, operands)?);
        group.is_settled |= group.is_on;
        Ok(())
    }
}
