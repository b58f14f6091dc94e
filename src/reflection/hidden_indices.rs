//! Renumbers a program's active uniforms, uniform blocks or attributes as if the added ones were not there.

pub const INVALID_INDEX: u32 = u32::MAX;

/// The browser's indices of the added ones, in ascending order.
#[derive(Default)]
pub struct HiddenIndices(Vec<u32>);

impl HiddenIndices {
    /// Ignores `INVALID_INDEX`, which stands for one that is not active.
    pub fn insert(&mut self, index: u32) {
        if let Err(place) = self.0.binary_search(&index)
            && index != INVALID_INDEX
        {
            self.0.insert(place, index);
        }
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

impl Extend<u32> for HiddenIndices {
    fn extend<T: IntoIterator<Item = u32>>(&mut self, indices: T) {
        indices.into_iter().for_each(|index| self.insert(index));
    }
}
