//! A set of viewport indices.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ViewportSet(u128);

impl ViewportSet {
    /// The most viewports that a context can have.
    pub const CAPACITY: usize = u128::BITS as usize;
    pub const ONLY_FIRST: Self = Self(1);

    pub fn below(count: usize) -> Self {
        Self(!u128::MAX.unbounded_shl(count as u32))
    }

    /// From 32 indices in each word, the lowest first.
    pub fn from_words(words: [u32; 4]) -> Self {
        Self(words.iter().rev().fold(0, |bits, &word| bits << 32 | u128::from(word)))
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// The set of its lowest index alone.
    pub fn lowest(self) -> Self {
        Self(self.0 & self.0.wrapping_neg())
    }

    pub fn contains(self, index: usize) -> bool {
        self.0.unbounded_shr(index as u32) & 1 == 1
    }

    pub fn with(self, index: usize) -> Self {
        Self(self.0 | 1 << index)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    /// How many of its indices are below all of `other`'s.
    pub fn count_below(self, other: Self) -> usize {
        Self(self.0 & other.lowest().0.wrapping_sub(1)).count()
    }

    pub fn first(self) -> Option<usize> {
        self.iter().next()
    }

    /// One more than the highest index.
    pub fn end(self) -> usize {
        Self::CAPACITY - self.0.leading_zeros() as usize
    }

    /// In ascending order.
    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let lowest = (self.0 != 0).then_some(self.0.trailing_zeros() as usize)?;
            self.0 &= self.0 - 1;
            Some(lowest)
        })
    }

    /// The lowest indices that `keep` accepts, `limit` at the most.
    pub fn select(self, limit: usize, keep: &dyn Fn(usize) -> bool) -> Self {
        let (mut left, mut kept, mut count) = (self.0, 0, 0);
        while count < limit && left != 0 {
            let rest = left & (left - 1);
            if keep(left.trailing_zeros() as usize) {
                (kept, count) = (kept | (left ^ rest), count + 1);
            }
            left = rest;
        }
        Self(kept)
    }
}
