//! Lists each primitive's vertices in full, so that a shader needs to know neither modes nor restarts.

use std::ops::Range;

use crate::Mode;

/// Which corners of each primitive are listed, and how.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// All of them, as `gl_in` has them.
    GeometryInput,
    /// Those that are rasterized, with the provoking vertex last or first.
    LastProvokes,
    FirstProvokes,
}

/// The range of indices that a draw reads. A draw without an index buffer uses 0, 1, 2 and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct IndexRange {
    pub mode: Mode,
    pub count: u32,
    /// The offset and the index size are in bytes. The size is 0 without an index buffer.
    pub offset: u32,
    pub index_size: u32,
    pub order: Order,
}

/// A summary of a list of vertex indices.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CornerList {
    pub length: u32,
    pub lowest_vertex: u32,
    pub highest_vertex: u32,
}

impl CornerList {
    pub fn of(corners: &[u32]) -> Self {
        let [lowest_vertex, highest_vertex] =
            [corners.iter().min(), corners.iter().max()].map(|vertex| vertex.copied().unwrap_or(0));
        Self { length: corners.len() as u32, lowest_vertex, highest_vertex }
    }
}

impl IndexRange {
    /// No real mesh has more corners, and more would exhaust wasm's memory.
    pub const MAX_CORNERS: u32 = 1 << 26;

    /// The corners of each primitive that are listed.
    fn kept_corners(self) -> &'static [u32] {
        if self.order == Order::GeometryInput {
            &[0, 1, 2, 3, 4, 5][..self.mode.corners() as usize]
        } else {
            self.mode.main_corners()
        }
    }

    /// Whether the list would be 0, 1, 2 and so on.
    pub fn is_consecutive(self) -> bool {
        self.index_size == 0 && self.mode.is_list() && (self.order == Order::GeometryInput || self.mode.corners() <= 3)
    }

    pub fn max_corners(self) -> u64 {
        u64::from(self.mode.primitives(self.count)) * self.kept_corners().len() as u64
    }

    /// The bytes of the index buffer. An end beyond 32 bits becomes the largest number.
    pub fn bytes(self) -> Range<u32> {
        self.offset..self.offset.saturating_add(self.count.saturating_mul(self.index_size))
    }

    /// A range whose list starts with this one's. Draws without indices share those, so that a strip which grows with
    /// each frame needs no new list.
    pub fn shared(self) -> Self {
        let last_primitive_differs = matches!(self.mode, Mode::LineLoop | Mode::TriangleStripAdjacency);
        let longer = Self { count: self.count.next_power_of_two(), ..self };
        let can_share = self.index_size == 0 && !last_primitive_differs;
        if can_share && longer.max_corners() <= Self::MAX_CORNERS.into() { longer } else { self }
    }

    /// The summary of a draw without indices. It is only valid if the corners can be counted in 32 bits.
    pub fn without_indices(self) -> CornerList {
        let unused = match self.mode {
            Mode::TriangleStripAdjacency => self.count % 2,
            mode if mode.is_list() => self.count % mode.corners(),
            _ => 0,
        };
        let highest_vertex = (self.count - unused).saturating_sub(1);
        CornerList { length: self.max_corners() as u32, lowest_vertex: 0, highest_vertex }
    }

    /// `indices` holds the range's own bytes of the index buffer.
    pub fn assemble(self, indices: &[u8]) -> Vec<u32> {
        let (mut corners, kept) = (Vec::with_capacity(self.max_corners() as usize), self.kept_corners());
        let mut add_run = |count: u32, vertex_at: &dyn Fn(u32) -> u32| {
            for at in 0..self.mode.primitives(count) {
                corners.extend(kept.iter().map(|&corner| vertex_at(self.mode.vertex(count, at, corner))));
                if self.order == Order::FirstProvokes && self.mode.starts_with_other_vertex(at) {
                    let first = corners.len() - 3;
                    corners[first..].rotate_left(1);
                }
            }
        };
        if self.index_size == 0 {
            add_run(self.count, &|at| at);
        } else {
            let little_endian = |bytes: &[u8]| bytes.iter().rfold(0, |index, &byte| index << 8 | u32::from(byte));
            let chosen: Vec<u32> = indices.chunks(self.index_size as usize).map(little_endian).collect();
            let restart = u32::MAX >> (32 - 8 * self.index_size);
            chosen.split(|&index| index == restart).for_each(|run| add_run(run.len() as u32, &|at| run[at as usize]));
        }
        corners
    }
}
