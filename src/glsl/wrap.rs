//! Appends the `main` that calls the user's, so that it runs after any early return.
//!
//! The appended code calls no built-in function, since a user's global may hide one.

use super::lexer::{Kind, Lexer};
use super::{Recipe, Stage, Survey, fragment_main, vertex_main};
use crate::form::Method;

pub fn append_main(text: &mut String, survey: &Survey, stage: Stage, recipe: Recipe) {
    let code = match (recipe.wrapper.method, stage) {
        (Method::AsWritten, _) => return,
        (_, Stage::Vertex) => vertex_main::code(survey.facts, recipe),
        (_, Stage::Fragment) => fragment_main::code(survey.facts),
    };
    let code = ["precision highp float;\nprecision highp int;\n", &code, "}\n"].concat();
    // The space keeps a backslash at the end of the source from swallowing the line break.
    text.push_str(" \n");
    undefine_clashing_macros(text, survey, &code);
    text.push_str(&code);
}

fn undefine_clashing_macros(text: &mut String, survey: &Survey, code: &str) {
    if survey.macros.is_empty() {
        return;
    }
    let mut words = Vec::new();
    for token in Lexer::new(code) {
        if token.kind == Kind::Word && !words.contains(&token.word) {
            words.push(token.word);
        }
    }
    for name in &survey.macros {
        if words.contains(name) {
            words.retain(|word| word != name);
            *text += &format!("#undef {name}\n");
        }
    }
}
