//! Renumbers a program's active uniforms, uniform blocks or attributes as if the added ones were not there.

pub const INVALID_INDEX: u32 = u32::MAX;

/// The browser's indices of the added ones, in ascending order.
#[derive(Default)]
pub struct HiddenIndices(Vec<u32>);

impl HiddenIndices {
    /// `INVALID_INDEX` stands for one that is not active.
    pub fn new(indices: impl IntoIterator<Item = u32>) -> Self {
        let mut active: Vec<u32> = indices.into_iter().filter(|&index| index != INVALID_INDEX).collect();
        active.sort_unstable();
        Self(active)
    }

    pub fn count(&self) -> u32 {
        self.0.len() as u32
    }

    /// An index that is out of range stays so, which leaves its error to the browser.
    pub fn to_browser(&self, visible: u32) -> u32 {
        self.0.iter().fold(visible, |index, &hidden| index.saturating_add(u32::from(index >= hidden)))
    }

    pub fn to_application(&self, index: u32) -> u32 {
        match self.0.binary_search(&index) {
            Err(hidden_below) if index != INVALID_INDEX => index - hidden_below as u32,
            _ => INVALID_INDEX,
        }
    }
}
