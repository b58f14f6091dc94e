//! Which vertices make each primitive, as chapter 10 of the OpenGL specification has it.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    Points = 0,
    Lines = 1,
    LineLoop = 2,
    LineStrip = 3,
    Triangles = 4,
    TriangleStrip = 5,
    TriangleFan = 6,
    LinesAdjacency = 10,
    LineStripAdjacency = 11,
    TrianglesAdjacency = 12,
    TriangleStripAdjacency = 13,
}

use Mode::*;

impl Mode {
    pub const ALL: [Self; 11] = [
        Points,
        Lines,
        LineLoop,
        LineStrip,
        Triangles,
        TriangleStrip,
        TriangleFan,
        LinesAdjacency,
        LineStripAdjacency,
        TrianglesAdjacency,
        TriangleStripAdjacency,
    ];

    pub fn from_enum(value: u32) -> Option<Self> {
        Self::ALL.into_iter().find(|&mode| mode as u32 == value)
    }

    /// The mode that draws separate primitives, each with this many vertices.
    pub fn list_of(corners: u32) -> Self {
        Self::ALL.into_iter().find(|mode| mode.corners() == corners).unwrap_or(Points)
    }

    /// The number of vertices in one primitive, including the adjacent ones.
    pub fn corners(self) -> u32 {
        match self {
            Points => 1,
            Lines | LineLoop | LineStrip => 2,
            Triangles | TriangleStrip | TriangleFan => 3,
            LinesAdjacency | LineStripAdjacency => 4,
            TrianglesAdjacency | TriangleStripAdjacency => 6,
        }
    }

    pub fn is_list(self) -> bool {
        self == Self::list_of(self.corners())
    }

    /// The corners that are drawn where there is no geometry shader.
    pub fn main_corners(self) -> &'static [u32] {
        [&[0][..], &[0, 1], &[0, 1, 2], &[1, 2], &[], &[0, 2, 4]][self.corners() as usize - 1]
    }

    /// Whether the vertex that provokes triangle number `at`, under the first-vertex convention, is its second corner.
    pub fn starts_with_other_vertex(self, at: u32) -> bool {
        self == TriangleFan || (matches!(self, TriangleStrip | TriangleStripAdjacency) && at % 2 == 1)
    }

    pub fn primitives(self, vertices: u32) -> u32 {
        match self {
            LineLoop if vertices >= 2 => vertices,
            TriangleStripAdjacency => (vertices / 2).saturating_sub(2),
            _ if self.is_list() => vertices / self.corners(),
            _ => vertices.saturating_sub(self.corners() - 1),
        }
    }

    /// The position, in a draw of `vertices` vertices, of one corner of primitive number `at`.
    pub fn vertex(self, vertices: u32, at: u32, corner: u32) -> u32 {
        let is_odd = at % 2 == 1;
        match self {
            LineLoop => (at + corner) % vertices,
            TriangleStrip if is_odd && corner < 2 => at + 1 - corner,
            TriangleFan if corner == 0 => 0,
            TriangleStripAdjacency => {
                let first = 2 * at;
                let before = if at == 0 { 1 } else { first - 2 };
                let after = first + if at + 1 == self.primitives(vertices) { 5 } else { 6 };
                let even = [first, before, first + 2, after, first + 4, first + 3];
                let odd = [first + 2, before, first, first + 3, first + 4, after];
                (if is_odd { odd } else { even })[corner as usize]
            }
            _ if self.is_list() => at * self.corners() + corner,
            _ => at + corner,
        }
    }
}
