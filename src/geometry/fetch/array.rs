//! The state of one attribute's array.

const BYTE: u32 = 0x1400;
const SHORT: u32 = 0x1402;
const INT: u32 = 0x1404;
const UNSIGNED_INT: u32 = 0x1405;
const FLOAT: u32 = 0x1406;
const HALF_FLOAT: u32 = 0x140B;
const INT_2_10_10_10_REV: u32 = 0x8D9F;
const UNSIGNED_INT_2_10_10_10_REV: u32 = 0x8368;
const MAX_STRIDE: u32 = 255;

/// The fields have the values that `getVertexAttrib` reports.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Array {
    pub is_enabled: bool,
    pub size: u32,
    pub component_type: u32,
    pub is_normalized: bool,
    pub is_integer: bool,
    pub stride: u32,
    pub offset: u32,
    pub divisor: u32,
}

impl Array {
    /// The bits of one component. A packed format gives 10, although its last component has 2.
    fn bits(self) -> u32 {
        match self.component_type {
            BYTE..SHORT => 8,
            SHORT..INT | HALF_FLOAT => 16,
            INT..=FLOAT => 32,
            INT_2_10_10_10_REV | UNSIGNED_INT_2_10_10_10_REV => 10,
            _ => 0,
        }
    }

    fn element_bytes(self) -> u32 {
        if self.bits() == 10 { 4 } else { self.size * self.bits() / 8 }
    }

    fn step(self) -> u32 {
        if self.stride == 0 { self.element_bytes() } else { self.stride }
    }

    pub fn is_signed(self) -> bool {
        matches!(self.component_type, BYTE | SHORT | INT | INT_2_10_10_10_REV)
    }

    /// Whether WebGL takes this format.
    pub fn is_legal(self) -> bool {
        let (alignment, sizes) = if self.bits() == 10 { (4, 4..=4) } else { (self.bits() / 8, 1..=4) };
        alignment > 0
            && sizes.contains(&self.size)
            && (!self.is_integer || self.component_type <= UNSIGNED_INT)
            && self.stride <= MAX_STRIDE
            && self.offset <= i32::MAX as u32
            && (self.stride | self.offset).is_multiple_of(alignment)
    }

    /// How many bytes the buffer must have for a draw whose highest vertex and instance are these.
    pub fn needed_bytes(self, vertex: u64, base_instance: u32, instance: u32) -> u64 {
        let element =
            instance.checked_div(self.divisor).map_or(vertex, |own| u64::from(own) + u64::from(base_instance));
        u64::from(self.offset) + element * u64::from(self.step()) + u64::from(self.element_bytes())
    }

    /// The two `ivec4`s that describe the array to `_wva_array` in `fetch.glsl`. `buffer_start` is the word of the
    /// texture at which the buffer's copy starts.
    pub fn vectors(self, buffer_start: u32) -> [i32; 8] {
        let is_float = matches!(self.component_type, FLOAT | HALF_FLOAT);
        let place = [4 * buffer_start + self.offset, self.step(), self.divisor.min(i32::MAX as u32), self.bits()];
        let format = [self.size, is_float.into(), self.is_signed().into(), self.is_normalized.into()];
        std::array::from_fn(|at| if at < 4 { place[at] } else { format[at - 4] } as i32)
    }

    /// The vectors for a disabled array. They point at a word that exists, as a shader may fetch in both arms of a
    /// branch.
    pub const DISABLED_VECTORS: [i32; 8] = [0, 0, 0, 32, 0, 0, 0, 0];
}
