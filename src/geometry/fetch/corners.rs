//! Lists each primitive's vertices in full, so that a shader needs to know neither modes nor restarts.

use std::collections::HashMap;

use crate::Mode;

/// The range of indices that a draw reads. A draw without an index buffer uses 0, 1, 2 and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct IndexRange {
    pub mode: Mode,
    pub count: u32,
    /// The offset and the index size are in bytes. The size is 0 without an index buffer.
    pub offset: u32,
    pub index_size: u32,
    pub keeps_adjacent: bool,
}

/// A summary of an assembled list of vertex indices. The list itself is kept only on the GPU.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CornerList {
    pub length: u32,
    pub highest_vertex: u32,
}

impl IndexRange {
    /// No real mesh has more corners, and more would exhaust wasm's memory.
    pub const MAX_CORNERS: u64 = 1 << 26;

    pub fn max_corners(self) -> u64 {
        u64::from(self.mode.primitives(self.count)) * u64::from(self.mode.corners())
    }

    /// `indices` holds the bytes of the index buffer, in which the index_range must lie.
    pub fn assemble(self, indices: &[u8]) -> (CornerList, Vec<u32>) {
        let mut corners = Vec::new();
        let all: Vec<u32> = (0..self.mode.corners()).collect();
        let kept = if self.keeps_adjacent { &all } else { self.mode.main_corners() };
        let mut add_run = |count: u32, vertex_at: &dyn Fn(u32) -> u32| {
            for at in 0..self.mode.primitives(count) {
                corners.extend(kept.iter().map(|&corner| vertex_at(self.mode.vertex(count, at, corner))));
            }
        };
        if self.index_size == 0 {
            add_run(self.count, &|at| at);
        } else {
            let little_endian = |bytes: &[u8]| bytes.iter().rfold(0, |index, &byte| index << 8 | u32::from(byte));
            let chosen = indices[self.offset as usize..].chunks(self.index_size as usize).take(self.count as usize);
            let (chosen, restart): (Vec<u32>, _) =
                (chosen.map(little_endian).collect(), u32::MAX >> (32 - 8 * self.index_size));
            chosen.split(|&index| index == restart).for_each(|run| add_run(run.len() as u32, &|at| run[at as usize]));
        }
        let highest_vertex = corners.iter().copied().max().unwrap_or(0);
        (CornerList { length: corners.len() as u32, highest_vertex }, corners)
    }
}

/// The lists of one index buffer that are in the atlas, each with its first word there.
#[derive(Default)]
pub struct CornerLists {
    placed: HashMap<IndexRange, (CornerList, u32)>,
    words: u64,
}

impl CornerLists {
    pub fn get(&self, index_range: IndexRange) -> Option<(CornerList, u32)> {
        self.placed.get(&index_range).copied()
    }

    pub fn insert(&mut self, index_range: IndexRange, list: CornerList, start: u32) {
        self.placed.insert(index_range, (list, start));
        self.words += u64::from(list.length);
    }

    /// Whether the lists take more room than an application would plausibly reuse, for a buffer of this many indices.
    pub fn are_too_many(&self, indices: u32) -> bool {
        self.words + 16 * self.placed.len() as u64 > 16 * u64::from(indices) + (1 << 20)
    }

    /// Forgets all lists, and returns how many words they took.
    pub fn clear(&mut self) -> u64 {
        std::mem::take(self).words
    }
}
