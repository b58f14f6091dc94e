//! A set of numbers, stored as ranges.

use std::collections::BTreeMap;
use std::ops::Range;

/// Maps the start of each range to its end. No two ranges touch.
#[derive(Clone, Debug, Default)]
pub struct RangeSet(BTreeMap<u32, u32>);

impl From<Range<u32>> for RangeSet {
    fn from(range: Range<u32>) -> Self {
        let mut set = Self::default();
        set.insert(range, 0);
        set
    }
}

impl RangeSet {
    pub fn iter(&self) -> impl Iterator<Item = Range<u32>> {
        self.0.iter().map(|(&start, &end)| start..end)
    }

    /// The last range that shares a number with `range`.
    fn last_in(&self, range: &Range<u32>) -> Option<Range<u32>> {
        let (&start, &end) = self.0.range(..range.end).next_back()?;
        (end > range.start && !range.is_empty()).then_some(start..end)
    }

    pub fn intersects(&self, range: &Range<u32>) -> bool {
        self.last_in(range).is_some()
    }

    /// Adds `range`, and fills any gap of at most `max_gap` numbers beside it.
    pub fn insert(&mut self, mut range: Range<u32>, max_gap: u32) {
        if range.is_empty() {
            return;
        }
        let reach = range.start.saturating_sub(max_gap + 1)..range.end.saturating_add(max_gap + 1);
        while let Some(other) = self.last_in(&reach) {
            self.0.remove(&other.start);
            range = hull(&range, &other);
        }
        self.0.insert(range.start, range.end);
    }

    /// Removes the numbers of `range`, and returns those that were in the set.
    pub fn take(&mut self, range: &Range<u32>) -> Vec<Range<u32>> {
        let mut taken = Vec::new();
        while let Some(other) = self.last_in(range) {
            self.0.remove(&other.start);
            let rests = [(other.start, range.start), (range.end, other.end)];
            self.0.extend(rests.into_iter().filter(|(start, end)| start < end));
            taken.push(intersection(range, &other));
        }
        taken.reverse();
        taken
    }
}

/// The smallest range that holds both.
pub fn hull(a: &Range<u32>, b: &Range<u32>) -> Range<u32> {
    a.start.min(b.start)..a.end.max(b.end)
}

pub fn intersection(a: &Range<u32>, b: &Range<u32>) -> Range<u32> {
    a.start.max(b.start)..a.end.min(b.end)
}
