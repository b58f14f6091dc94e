//! Caches the syntax trees of the latest sources, so that a link need not parse what `compileShader` has parsed.

use std::collections::VecDeque;
use std::rc::Rc;

use wva_language::{Limits, Outcome, Shader, Stage, read};

/// A tree takes many times the memory of its source. Beyond this much source, the oldest are dropped.
const MAX_SOURCE_BYTES: usize = 256 << 10;
/// The trees of one whole program are always kept.
const MIN_COUNT: usize = 3;

struct Entry {
    sources: Vec<String>,
    limits: Limits,
    tree: Rc<Shader>,
}

fn length(sources: &[impl AsRef<str>]) -> usize {
    sources.iter().map(|source| source.as_ref().len()).sum()
}

/// The most recently used tree comes last.
#[derive(Default)]
pub struct Trees(VecDeque<Entry>);

impl Trees {
    pub fn read(&mut self, sources: &[&str], stage: Stage, limits: Limits) -> Outcome<Rc<Shader>> {
        let is_same = |entry: &Entry| entry.tree.stage == stage && entry.sources == sources && entry.limits == limits;
        let known = self.0.iter().position(is_same).and_then(|at| self.0.remove(at));
        // Old trees are dropped first, so that a new one can have their memory.
        let mut bytes = length(sources) + self.0.iter().map(|entry| length(&entry.sources)).sum::<usize>();
        while bytes > MAX_SOURCE_BYTES && self.0.len() >= MIN_COUNT {
            bytes -= self.0.pop_front().map_or(0, |oldest| length(&oldest.sources));
        }
        let entry = match known {
            Some(entry) => entry,
            None => Entry {
                tree: read(sources, stage, limits)?.into(),
                sources: sources.iter().map(|&source| source.to_owned()).collect(),
                limits,
            },
        };
        let tree = entry.tree.clone();
        self.0.push_back(entry);
        Ok(tree)
    }
}
