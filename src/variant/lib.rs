//! Program variants: the ways in which code is added to an application's program, and which to try when.

mod facts;
pub mod layout;
mod packing;
mod relink;

pub use facts::Facts;
pub use packing::{GlslEnum, GlslField, GlslStruct, Packed};
pub use relink::Relink;

/// A shorter table would save few draws over replay, and each try costs a link.
const MIN_ROWS: u8 = 16;

/// How primitives are kept inside their viewports.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    /// No code is added, so viewports are whole pixels, with near <= far and no transform.
    AsWritten,
    /// Takes one viewport state for each real draw.
    Replay,
    /// Takes a table of viewports, and cuts primitives with clip distances.
    Clip,
    /// Takes a table of viewports, and cuts primitives by discarding fragments.
    Discard,
}

/// Who chooses a primitive's viewports.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Routing {
    /// The application: those of the broadcast, or else viewport 0.
    Given,
    /// The vertex shader, by writing `gl_ViewportIndex`.
    Index,
    /// The vertex shader, by writing `gl_ViewportMask`.
    Mask,
}

impl Routing {
    pub const ALL: [Self; 3] = [Self::Given, Self::Index, Self::Mask];

    /// A guess that can only err by forbidding a write, and then the shader does not compile.
    fn likely(vertex: Facts) -> Self {
        if vertex.contains(Facts::ASSIGNS_MASK) {
            Self::Mask
        } else if vertex.contains(Facts::ASSIGNS_INDEX) {
            Self::Index
        } else {
            Self::Given
        }
    }
}

/// How many viewport transforms one real draw can apply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Matrices {
    None,
    One,
    EachRow,
}

/// Names a variant. The same shaders and the same key give the same program.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VariantKey {
    pub method: Method,
    pub routing: Routing,
    pub matrices: Matrices,
    /// How many viewports the table holds. 0 without a table.
    pub rows: u8,
}

/// What a context has to say in the choice of a variant.
#[derive(Clone, Copy)]
pub struct Conditions {
    pub replay_only: bool,
    pub is_broadcasting: bool,
    pub viewport_count: usize,
    pub max_uniform_vectors: usize,
}

/// The application's own, or the one that carries the viewport index.
pub fn has_flat_varying(vertex: Facts, fragment: Option<Facts>) -> bool {
    vertex.contains(Facts::FLAT) || fragment.is_some_and(|facts| facts.contains(Facts::VIEWPORT_INDEX))
}

impl VariantKey {
    pub const AS_WRITTEN: Self =
        Self { method: Method::AsWritten, routing: Routing::Given, matrices: Matrices::None, rows: 0 };

    pub fn replay(routing: Routing) -> Self {
        Self { method: Method::Replay, routing, matrices: Matrices::One, rows: 0 }
    }

    pub fn table(method: Method, routing: Routing, rows: u8) -> Self {
        Self { method, routing, matrices: Matrices::EachRow, rows }
    }

    /// For keeping a key in a JavaScript object.
    pub fn to_number(self) -> u16 {
        u16::from_le_bytes([self.method as u8 | (self.routing as u8) << 2 | (self.matrices as u8) << 4, self.rows])
    }

    pub fn from_number(number: u16) -> Self {
        let [bits, rows] = number.to_le_bytes();
        let field = |shift: u8| usize::from(bits >> shift & 3);
        Self {
            method: [Method::AsWritten, Method::Replay, Method::Clip, Method::Discard][field(0)],
            routing: Routing::ALL[field(2) % 3],
            matrices: [Matrices::None, Matrices::One, Matrices::EachRow][field(4) % 3],
            rows,
        }
    }

    pub fn has_table(self) -> bool {
        self.rows > 0
    }

    /// The uniform vectors before the table's rows. See `layout`.
    pub fn header_vectors(self) -> usize {
        match self.method {
            Method::AsWritten => 0,
            Method::Replay => layout::Single::VECTORS + self.transform_vectors(Matrices::One),
            Method::Clip | Method::Discard => {
                self.list_vectors() + layout::Table::VECTORS + self.transform_vectors(Matrices::One)
            }
        }
    }

    pub fn list_vectors(self) -> usize {
        if self.has_table() { layout::list_vectors(self.rows.into()) } else { 0 }
    }

    pub fn row_vectors(self) -> usize {
        layout::Row::VECTORS + self.transform_vectors(Matrices::EachRow)
    }

    fn transform_vectors(self, place: Matrices) -> usize {
        if self.matrices == place { layout::Transform::VECTORS } else { 0 }
    }

    pub fn vector_count(self) -> usize {
        self.header_vectors() + usize::from(self.rows) * self.row_vectors()
    }

    /// The fastest variant for a pair of shaders. A stage is `None` where its source is unknown.
    /// `has_clip_distances` is asked only when it matters, because asking turns a browser extension on. It is told
    /// whether they must work beside a flat varying.
    pub fn best(
        vertex: Option<Facts>,
        fragment: Option<Facts>,
        conditions: Conditions,
        has_clip_distances: impl FnOnce(bool) -> bool,
    ) -> Self {
        let Some(vertex) = vertex else { return Self::AS_WRITTEN };
        let routing = Routing::likely(vertex);
        // A table costs time and may cost early depth testing, so a program gets one only once it has a use for it.
        let wants_table = vertex.names_viewports() || conditions.is_broadcasting;
        // GLSL ES 1.00 has no `gl_InstanceID` by which to tell a draw's copies apart.
        if !wants_table || conditions.replay_only || !vertex.contains(Facts::ES_300) {
            return Self::replay(routing);
        }
        // Clip distances drop a point whole, by its centre, where a scissor must cut it.
        let can_clip = !vertex.intersects(Facts::POINT_SIZE | Facts::CLIP_DISTANCES)
            && has_clip_distances(has_flat_varying(vertex, fragment));
        let mut variant = Self::table(Method::Clip, routing, conditions.viewport_count as u8);
        if vertex.wanted_rows() > 0 {
            variant = Self { matrices: Matrices::One, rows: variant.rows.min(vertex.wanted_rows()), ..variant };
        }
        if !can_clip {
            variant = variant.without_clip_distances(fragment);
        }
        while variant.vector_count() > conditions.max_uniform_vectors
            && let Some(leaner) = variant.leaner(vertex)
        {
            variant = leaner;
        }
        variant
    }

    /// What serves in place of a variant that cuts with clip distances.
    pub fn without_clip_distances(self, fragment: Option<Facts>) -> Self {
        let can_discard = fragment.is_some_and(|facts| !facts.contains(Facts::PIXEL_LOCAL));
        if can_discard { Self { method: Method::Discard, ..self } } else { Self::replay(self.routing) }
    }

    /// What to try when this variant does not link. Each step needs fewer uniforms. `AS_WRITTEN` is not among them.
    pub fn leaner(self, vertex: Facts) -> Option<Self> {
        match self.matrices {
            // A shader that knows its viewport can pick its own camera, so it needs rows more than matrices.
            Matrices::EachRow if vertex.names_viewports() => Some(Self { matrices: Matrices::One, ..self }),
            _ if self.rows > MIN_ROWS => Some(Self { rows: self.rows.div_ceil(2).max(MIN_ROWS), ..self }),
            _ if self.has_table() => Some(Self::replay(self.routing)),
            Matrices::None => None,
            _ => Some(Self { matrices: Matrices::None, ..self }),
        }
    }
}
