//! Allocates the 32-bit words of one texture or buffer to the parts of buffers and corner lists that draws read.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::range_set::{RangeSet, hull, intersection};

/// Buffers are copied in pages of this many words, so that small draws share their uploads.
const PAGE_WORDS: u32 = 1 << 10;
const MIN_CAPACITY: u32 = 1 << 14;
/// Uploading this many unchanged words costs less than another call.
const MAX_GAP: u32 = 16;

/// What an atlas holds a copy of, by its id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    Buffer(u32),
    CornerList(u64),
}

/// Consecutive words of a source. A shader needs them in one piece.
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub source: Source,
    pub words: Range<u32>,
    /// The words that the whole source has.
    source_length: u32,
}

impl Span {
    /// The whole pages that hold `words`, which must not be empty.
    pub fn new(source: Source, words: Range<u32>, source_length: u32) -> Self {
        let pages = words.start / PAGE_WORDS * PAGE_WORDS..words.end.next_multiple_of(PAGE_WORDS).min(source_length);
        Self { source, words: pages, source_length }
    }
}

/// The room for one span.
struct Segment {
    words: Range<u32>,
    /// The word of the atlas that holds the first of `words`.
    address: u32,
    /// Those of `words` that have changed since their upload, or have had none.
    stale: RangeSet,
}

#[derive(Default)]
pub struct Atlas {
    /// In words.
    capacity: u32,
    used: u32,
    free: RangeSet,
    /// By source and first word. Those of one source do not overlap.
    segments: BTreeMap<(Source, u32), Segment>,
}

fn length(range: &Range<u32>) -> u32 {
    range.end - range.start
}

impl Atlas {
    pub fn capacity(&self) -> u32 {
        self.capacity
    }

    /// The segments that share a word with `words`, from the last to the first.
    fn overlapping(&self, source: Source, words: Range<u32>) -> impl Iterator<Item = &Segment> {
        let before_end = self.segments.range((source, 0)..(source, words.end)).rev().map(|(_, segment)| segment);
        before_end.take_while(move |segment| segment.words.end > words.start)
    }

    fn segment(&self, span: &Span) -> Option<&Segment> {
        let last = self.overlapping(span.source, span.words.clone()).next();
        last.filter(|segment| segment.words.start <= span.words.start && span.words.end <= segment.words.end)
    }

    pub(crate) fn has_room_for(&self, spans: &[Span]) -> bool {
        self.capacity > 0 && spans.iter().all(|span| self.segment(span).is_some())
    }

    pub fn is_stale(&self, span: &Span) -> bool {
        self.segment(span).is_none_or(|segment| segment.stale.intersects(&span.words))
    }

    /// Returns the words of a placed span that the caller must upload now, and the span's origin: the number to add to a
    /// word of the source, with wrapping, to get its word in the atlas.
    pub fn take_stale(&mut self, span: &Span) -> (Vec<Range<u32>>, u32) {
        let up_to_span = (span.source, 0)..=(span.source, span.words.start);
        self.segments.range_mut(up_to_span).next_back().map_or_else(Default::default, |(_, segment)| {
            (segment.stale.take(&span.words), segment.address.wrapping_sub(segment.words.start))
        })
    }

    pub(crate) fn invalidate(&mut self, source: Source, words: &Range<u32>) {
        let before_end = self.segments.range_mut((source, 0)..(source, words.end)).rev().map(|(_, segment)| segment);
        for segment in before_end.take_while(|segment| segment.words.end > words.start) {
            segment.stale.insert(intersection(words, &segment.words), MAX_GAP);
        }
    }

    /// Frees the segments that share a word with `words`. One that starts before them keeps its earlier part.
    pub(crate) fn remove(&mut self, source: Source, words: Range<u32>) {
        let starts: Vec<u32> = self.overlapping(source, words.clone()).map(|segment| segment.words.start).collect();
        for start in starts {
            let Some(mut segment) = self.segments.remove(&(source, start)) else { continue };
            let (kept, all) = (words.start.saturating_sub(start), length(&segment.words));
            self.free.insert(segment.address + kept..segment.address + all, 0);
            self.used -= all - kept;
            if kept > 0 {
                segment.words.end = words.start;
                self.segments.insert((source, start), segment);
            }
        }
    }

    /// Extends `words` over the segments that it overlaps.
    fn with_neighbours(&self, source: Source, words: Range<u32>) -> Range<u32> {
        self.overlapping(source, words.clone()).fold(words, |all, segment| hull(&all, &segment.words))
    }

    /// The segments to add for `spans`, which replace those that they overlap. One that replaces others gets a margin on
    /// both sides, its length divided by `margin_divisor`, so that a range that keeps growing seldom moves.
    fn missing(&self, spans: &[Span], margin_divisor: u32) -> Vec<Span> {
        let widen = |span: &Span| {
            if self.overlapping(span.source, span.words.clone()).next().is_none() {
                return span.clone();
            }
            let words = self.with_neighbours(span.source, span.words.clone());
            let margin = (length(&words) / margin_divisor).next_multiple_of(PAGE_WORDS);
            let words = words.start.saturating_sub(margin)..(words.end + margin).min(span.source_length);
            Span { words: self.with_neighbours(span.source, words), ..*span }
        };
        let mut missing: Vec<Span> = spans.iter().filter(|span| self.segment(span).is_none()).map(widen).collect();
        missing.sort_unstable_by_key(|span| (span.source, span.words.start));
        missing.dedup_by(|next, kept| {
            let overlaps = next.source == kept.source && next.words.start < kept.words.end;
            if overlaps {
                kept.words = hull(&kept.words, &next.words);
            }
            overlaps
        });
        missing
    }

    /// The segments to add for `spans`, unless the atlas would then use more than `max_words`.
    pub(crate) fn plan(&self, spans: &[Span], max_words: u32) -> Option<Vec<Span>> {
        let growth = |span: &Span| {
            let replaced = self.overlapping(span.source, span.words.clone()).map(|segment| length(&segment.words));
            u64::from(length(&span.words) - replaced.sum::<u32>())
        };
        let fits = |added: &Vec<Span>| added.iter().map(growth).sum::<u64>() <= u64::from(max_words - self.used);
        [2, 16, u32::MAX].into_iter().map(|margin_divisor| self.missing(spans, margin_divisor)).find(fits)
    }

    /// Carries out a plan. It returns false if the new segments have found no room, and the atlas must be repacked.
    pub(crate) fn add(&mut self, plan: Vec<Span>) -> bool {
        plan.iter().for_each(|span| self.remove(span.source, span.words.clone()));
        let mut has_room = self.capacity > 0;
        for Span { source, words, .. } in plan {
            let hole = self.free.iter().find(|hole| length(hole) >= length(&words));
            has_room &= hole.is_some();
            let address = hole.map_or(0, |hole| hole.start);
            self.free.take(&(address..address + length(&words)));
            self.used += length(&words);
            self.segments.insert((source, words.start), Segment { stale: words.clone().into(), words, address });
        }
        has_room
    }

    /// Whether most of the atlas would stay empty, even with `expected_words` more.
    pub(crate) fn is_too_large(&self, expected_words: u32) -> bool {
        self.capacity > MIN_CAPACITY && self.used.saturating_add(expected_words) < self.capacity / 4
    }

    /// Moves the segments together, into storage with room for half as much again. All their words become stale.
    pub(crate) fn repack(&mut self, max_words: u32) {
        self.capacity = (self.used + self.used / 2).max(1).next_multiple_of(MIN_CAPACITY).min(max_words);
        let mut address = 0;
        for segment in self.segments.values_mut() {
            (segment.address, segment.stale) = (address, segment.words.clone().into());
            address += length(&segment.words);
        }
        self.free = (address..self.capacity).into();
    }
}
