//! Keeps the corner lists that belong to one buffer.

use std::collections::HashMap;
use std::ops::Range;

use js_sys::Uint32Array;
use wva_fetch::{CornerList, IndexRange, Source, Span};

use crate::host::Host;
use crate::index_copy::IndexCopy;
use crate::storage::Storage;

/// The lists may take this many words, plus some for each index up to the last one that they read. That is room for
/// each index in any mode twice over.
const BASE_WORDS: u64 = 1 << 20;
const WORDS_PER_INDEX: u64 = 8;
/// What a list costs besides its corners.
const OVERHEAD_WORDS: u64 = 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ListKey {
    pub index_range: IndexRange,
    /// The offset that is added to each corner.
    pub first_vertex: i32,
}

/// The part of a list that one draw reads.
pub struct DrawnList {
    pub summary: CornerList,
    /// `None` if the list is empty.
    pub span: Option<Span>,
    /// The whole list.
    pub corners: Uint32Array,
}

struct List {
    source: Source,
    summary: CornerList,
    /// They are kept to find what a write to the index buffer has changed.
    corners: Uint32Array,
    /// The version of the indices with which the list last agreed.
    version: u64,
}

#[derive(Default)]
pub struct CornerLists {
    lists: HashMap<ListKey, List>,
    words: u64,
    /// The number of indices up to the last one that a list reads.
    extent: u64,
}

fn assemble(gl: &Host, ListKey { index_range, first_vertex }: ListKey, indices: Option<&mut IndexCopy>) -> Vec<u32> {
    let bytes = indices.map(|indices| indices.read(gl, index_range.bytes())).unwrap_or_default();
    let mut corners = index_range.assemble(&bytes);
    corners.iter_mut().for_each(|vertex| *vertex = vertex.wrapping_add_signed(first_vertex));
    corners
}

/// The runs of positions at which `new` differs from `old`.
fn differences(old: &[u32], new: &[u32]) -> impl Iterator<Item = Range<u32>> {
    let (differs, mut end) = (|at: &usize| old.get(*at) != Some(&new[*at]), 0);
    std::iter::from_fn(move || {
        let start = (end..new.len()).find(differs)?;
        end = (start..new.len()).find(|at| !differs(at)).unwrap_or(new.len());
        Some(start as u32..end as u32)
    })
}

impl List {
    fn replace_corners(&mut self, storage: &mut Storage, corners: &[u32]) {
        storage.truncate(self.source, corners.len() as u32);
        differences(&self.corners.to_vec(), corners).for_each(|words| storage.invalidate(self.source, words));
        (self.summary, self.corners) = (CornerList::of(corners), corners.into());
    }

    fn part(&self, drawn: IndexRange) -> DrawnList {
        let summary = if drawn.index_size == 0 { drawn.without_indices() } else { self.summary };
        let span = (summary.length > 0).then(|| Span::new(self.source, 0..summary.length, self.summary.length));
        DrawnList { summary, span, corners: self.corners.clone() }
    }
}

impl CornerLists {
    pub fn is_empty(&self) -> bool {
        self.lists.is_empty()
    }

    pub fn clear(&mut self, storage: &mut Storage) {
        std::mem::take(self).lists.into_values().for_each(|list| storage.truncate(list.source, 0));
    }

    /// Makes room for one more list. If it would exceed the budget, all others go, and are assembled again on demand.
    fn reserve(&mut self, storage: &mut Storage, ListKey { index_range, first_vertex }: ListKey) {
        let first = index_range.offset.checked_div(index_range.index_size).unwrap_or(first_vertex as u32);
        let (words, extent) =
            (index_range.max_corners() + OVERHEAD_WORDS, u64::from(first) + u64::from(index_range.count));
        if self.words + words > BASE_WORDS + WORDS_PER_INDEX * self.extent.max(extent) {
            self.clear(storage);
        }
        (self.words, self.extent) = (self.words + words, self.extent.max(extent));
    }

    /// Returns the draw's list, which it assembles if that is new or its indices have changed.
    pub fn get(
        &mut self,
        gl: &Host,
        storage: &mut Storage,
        drawn: ListKey,
        indices: Option<&mut IndexCopy>,
    ) -> DrawnList {
        let key = ListKey { index_range: drawn.index_range.shared(), ..drawn };
        let version = indices.as_ref().map_or(0, |indices| indices.version);
        let Some(list) = self.lists.get_mut(&key) else {
            self.reserve(storage, key);
            let corners = assemble(gl, key, indices);
            let (source, summary) = (storage.new_list_source(), CornerList::of(&corners));
            let list = List { source, summary, corners: corners[..].into(), version };
            return self.lists.entry(key).or_insert(list).part(drawn.index_range);
        };
        let checked = std::mem::replace(&mut list.version, version);
        if let Some(indices) = indices
            && checked != version
            && indices.has_changed_since(checked, &key.index_range.bytes())
        {
            list.replace_corners(storage, &assemble(gl, key, Some(indices)));
        }
        list.part(drawn.index_range)
    }
}
