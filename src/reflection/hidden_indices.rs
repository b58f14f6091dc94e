//! Renumbers a program's active uniforms, uniform blocks or attributes as if the injected ones were not there.

pub const INVALID_INDEX: u32 = u32::MAX;

/// The browser's indices of the injected ones, ascending. An absent one is `INVALID_INDEX`.
#[derive(Clone, Copy)]
pub struct HiddenIndices([u32; 4]);

impl HiddenIndices {
    pub const NONE: Self = Self([INVALID_INDEX; 4]);

    /// There may be four at the most.
    pub fn new<const COUNT: usize>(indices: [u32; COUNT]) -> Self {
        let mut sorted = Self::NONE.0;
        sorted[..COUNT].copy_from_slice(&indices);
        sorted.sort_unstable();
        Self(sorted)
    }

    pub fn count(self) -> u32 {
        self.count_below(INVALID_INDEX)
    }

    /// An index that is out of range stays so, which leaves its error to the browser.
    pub fn to_browser(self, visible: u32) -> u32 {
        self.0.into_iter().fold(visible, |index, hidden| index.saturating_add(u32::from(index >= hidden)))
    }

    pub fn to_application(self, index: u32) -> u32 {
        if index == INVALID_INDEX || self.0.contains(&index) { INVALID_INDEX } else { index - self.count_below(index) }
    }

    fn count_below(self, index: u32) -> u32 {
        self.0.into_iter().map(|hidden| u32::from(hidden < index)).sum()
    }
}
