//! The state of one attribute's array.

use std::ops::{Range, RangeInclusive};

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

    /// The bytes of the buffer from the first to the last that a draw reads. It must have an instance.
    pub fn bytes_read(self, vertices: RangeInclusive<u64>, base_instance: u32, instances: u32) -> Range<u64> {
        let base = u64::from(base_instance);
        let (first, last) = (instances - 1)
            .checked_div(self.divisor)
            .map_or(vertices.into_inner(), |own| (base, base + u64::from(own)));
        let start_of = |element| u64::from(self.offset) + element * u64::from(self.step());
        start_of(first)..start_of(last) + u64::from(self.element_bytes())
    }

    /// The two `ivec4`s that describe the array to `_wva_array` in `fetch.glsl`. `origin` is the word of the texture at
    /// which a copy of the whole buffer would start. It may have wrapped round, and the shader's sum wraps back.
    pub fn vectors(self, origin: u32) -> [i32; 8] {
        let is_float = matches!(self.component_type, FLOAT | HALF_FLOAT);
        let start = origin.wrapping_mul(4).wrapping_add(self.offset);
        let place = [start, self.step(), self.divisor.min(i32::MAX as u32), self.bits()];
        let format = [self.size, is_float.into(), self.is_signed().into(), self.is_normalized.into()];
        std::array::from_fn(|at| if at < 4 { place[at] } else { format[at - 4] } as i32)
    }

    /// The vectors for a disabled array. They point at a word that exists, as a shader may fetch in both arms of a
    /// branch.
    pub const DISABLED_VECTORS: [i32; 8] = [0, 0, 0, 32, 0, 0, 0, 0];
}
