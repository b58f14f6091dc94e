//! Keeps each stage's last tree. A link mostly follows its shaders' compiles, and then need not read them again.

use std::rc::Rc;

use wva_language::{Limits, Outcome, Shader, Stage, read};

struct Reading {
    source: String,
    limits: Limits,
    tree: Rc<Shader>,
}

#[derive(Default)]
pub struct Trees([Option<Reading>; 3]);

impl Trees {
    pub(crate) fn read(&mut self, source: &str, stage: Stage, limits: Limits) -> Outcome<Rc<Shader>> {
        let last = &mut self.0[stage as usize];
        // Another source's tree is dropped first, so that the new one can have its memory.
        let reading = match last.take().filter(|last| last.source == source && last.limits == limits) {
            Some(same) => same,
            None => Reading { tree: read(source, stage, limits)?.into(), source: source.to_owned(), limits },
        };
        Ok(last.insert(reading).tree.clone())
    }
}
