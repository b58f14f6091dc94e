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

    /// Each word holds the bits of 32 indices, and the first word has the lowest.
    pub fn from_words(words: [u32; 4]) -> Self {
        Self(words.iter().rev().fold(0, |bits, &word| bits << 32 | u128::from(word)))
    }

    /// Bit `n` stands for viewport `n`.
    pub fn from_bits(bits: u128) -> Self {
        Self(bits)
    }

    pub fn to_bits(self) -> u128 {
        self.0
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

    /// A set that holds only this set's lowest index.
    pub fn lowest(self) -> Self {
        Self(self.0 & self.0.wrapping_neg())
    }

    /// Removes and returns the lowest index. An empty set gives 0.
    #[inline]
    pub fn pop_lowest(&mut self) -> usize {
        let lowest = self.0.trailing_zeros() as usize % Self::CAPACITY;
        self.0 &= self.0.wrapping_sub(1);
        lowest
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

    pub fn first(self) -> Option<usize> {
        self.iter().next()
    }

    /// One more than the highest index.
    pub fn end(self) -> usize {
        Self::CAPACITY - self.0.leading_zeros() as usize
    }

    /// Iterates in ascending order.
    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || (!self.is_empty()).then(|| self.pop_lowest()))
    }

    /// The indices that `keep` accepts.
    pub fn filter(self, keep: impl Fn(usize) -> bool) -> Self {
        self.iter().filter(|&index| keep(index)).fold(Self::default(), Self::with)
    }

    /// The lowest `count` indices, or all of them if there are fewer.
    pub fn take(self, count: usize) -> Self {
        let rest = (0..count.min(self.count())).fold(self, |rest, _| rest.without(rest.lowest()));
        self.without(rest)
    }
}
