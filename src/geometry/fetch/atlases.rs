//! Chooses an atlas for each draw. There is only one, until the copies outgrow the largest that there can be.

use std::ops::{Index, IndexMut, Range};

use crate::atlas::{Atlas, Source, Span};

pub struct Atlases {
    all: Vec<Atlas>,
    max_words: u32,
    repacked: Vec<usize>,
}

impl Atlases {
    pub fn new(max_words: u32) -> Self {
        Self { all: Vec::new(), max_words, repacked: Vec::new() }
    }

    /// Returns the index of an atlas that has room for all of `spans`, or `None` if they are too large for any.
    pub fn place(&mut self, spans: &[Span]) -> Option<usize> {
        if let Some(index) = self.all.iter().position(|atlas| atlas.has_room_for(spans)) {
            return Some(index);
        }
        let plans =
            self.all.iter().enumerate().filter_map(|(at, atlas)| Some((at, atlas.plan(spans, self.max_words)?)));
        let cheapest = plans.min_by_key(|(_, plan)| plan.iter().map(|span| span.words.len()).sum::<usize>());
        let (index, plan) =
            cheapest.or_else(|| Some((self.all.len(), Atlas::default().plan(spans, self.max_words)?)))?;
        self.all.resize_with(self.all.len().max(index + 1), Atlas::default);
        if !self.all[index].add(plan) {
            self.all[index].repack(self.max_words);
            self.repacked.push(index);
        }
        Some(index)
    }

    /// Follows a change of some words of a source.
    pub fn invalidate(&mut self, source: Source, words: Range<u32>) {
        self.all.iter_mut().for_each(|atlas| atlas.invalidate(source, &words));
    }

    /// Frees the words of a source beyond its new `length`.
    pub fn truncate(&mut self, source: Source, length: u32) {
        self.all.iter_mut().for_each(|atlas| atlas.remove(source, length..u32::MAX));
    }

    /// Repacks each atlas that is mostly empty. `expected_words` are likely to be placed soon.
    pub fn shrink(&mut self, expected_words: u32) {
        for (index, atlas) in self.all.iter_mut().enumerate().filter(|(_, atlas)| atlas.is_too_large(expected_words)) {
            atlas.repack(self.max_words);
            self.repacked.push(index);
        }
    }

    /// The atlases that have been repacked since the last call. The caller must replace their storage.
    pub fn take_repacked(&mut self) -> Vec<usize> {
        std::mem::take(&mut self.repacked)
    }
}

impl Index<usize> for Atlases {
    type Output = Atlas;

    fn index(&self, index: usize) -> &Atlas {
        &self.all[index]
    }
}

impl IndexMut<usize> for Atlases {
    fn index_mut(&mut self, index: usize) -> &mut Atlas {
        &mut self.all[index]
    }
}
