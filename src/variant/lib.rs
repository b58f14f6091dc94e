//! Program variants: the ways in which code is added to an application's program, and which to try when.

pub mod layout;
mod packing;
mod relink;
mod usage;

pub use packing::{GlslEnum, GlslField, GlslStruct, Packed};
pub use relink::Relink;
pub use usage::ShaderUsage;
use wva_workarounds::Workaround;

/// A shorter table would save few draws over replay, and each size that is tried costs a link.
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
    /// The application: the viewports of the broadcast, or else viewport 0.
    Application,
    /// The vertex shader, by writing `gl_ViewportIndex`.
    Index,
    /// The vertex shader, by writing `gl_ViewportMask`.
    Mask,
}

impl Routing {
    pub const ALL: [Self; 3] = [Self::Application, Self::Index, Self::Mask];

    /// Guesses the routing from the vertex shader's text. A wrong guess can only forbid a write that the shader makes,
    /// so it shows as a compile error.
    fn likely(vertex: ShaderUsage) -> Self {
        if vertex.contains(ShaderUsage::ASSIGNS_MASK) {
            Self::Mask
        } else if vertex.contains(ShaderUsage::ASSIGNS_INDEX) {
            Self::Index
        } else {
            Self::Application
        }
    }
}

/// Who chooses a primitive's layer, and whether the added code knows it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LayerRouting {
    /// The viewport chooses, and the added code has no part in that.
    None,
    /// The viewport chooses, and the added code corrects `gl_Layer` and `gl_FragCoord` for the fragment shader.
    Viewport,
    /// The vertex shader may write `gl_Layer`. The fragment shader is served in the same way.
    Shader,
}

impl LayerRouting {
    /// A program that needs only `gl_FragCoord` corrected gets that once it draws to layers.
    fn needed(vertex: ShaderUsage, fragment: ShaderUsage) -> Self {
        if vertex.contains(ShaderUsage::LAYER) {
            Self::Shader
        } else if fragment.contains(ShaderUsage::LAYER) {
            Self::Viewport
        } else {
            Self::None
        }
    }

    fn adds_varying(self, fragment: ShaderUsage) -> bool {
        self != Self::None && fragment.intersects(ShaderUsage::LAYER | ShaderUsage::FRAG_COORD)
    }
}

/// How many viewport transforms one real draw can apply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Matrices {
    None,
    One,
    EachRow,
}

/// Identifies a variant. The same shaders and the same key give the same program.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VariantKey {
    pub method: Method,
    pub routing: Routing,
    pub layers: LayerRouting,
    pub matrices: Matrices,
    /// How many viewports the table holds. 0 without a table.
    pub rows: u8,
    /// Whether the table lies in a uniform block. For a variant without a table, this is about the viewports'
    /// transforms. Otherwise they lie in the default block, which drivers copy whole whenever any uniform changes.
    pub in_block: bool,
    /// How many vectors the viewport uniforms take for one viewport: all that were declared at the link, or 0 for a
    /// program that reads none.
    pub uniform_vectors: u8,
}

/// The context's settings and state that affect the choice of a variant.
#[derive(Clone, Copy)]
pub struct Conditions {
    pub replay_only: bool,
    pub is_broadcasting: bool,
    pub viewport_count: usize,
    /// `VariantKey::uniform_vectors` for a program that reads a viewport uniform.
    pub uniform_vectors: u8,
    /// Whether the program is known to draw to layers, and so must know them even if its shaders do not name them.
    pub draws_to_layers: bool,
}

/// Which flat varyings a program would have if it cut with clip distances.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FlatVaryings {
    None,
    /// Only the added varyings that name the viewport or the layer, so the provoking vertex does not matter.
    Added,
    Application,
    /// The program may lose its clip distances under either provoking vertex.
    Multiview,
}

impl FlatVaryings {
    pub fn of(vertex: ShaderUsage, fragment: Option<ShaderUsage>, layers: LayerRouting) -> Self {
        if vertex.contains(ShaderUsage::MULTIVIEW) && Workaround::TreatMultiviewAsFlatVarying.is_on() {
            Self::Multiview
        } else if vertex.contains(ShaderUsage::FLAT) {
            Self::Application
        } else if fragment
            .is_some_and(|usage| usage.intersects(ShaderUsage::VIEWPORT_INDEX | ShaderUsage::VIEWPORT_UNIFORMS))
            || layers.adds_varying(fragment.unwrap_or_default())
        {
            Self::Added
        } else {
            Self::None
        }
    }
}

impl VariantKey {
    pub const AS_WRITTEN: Self = Self {
        method: Method::AsWritten,
        routing: Routing::Application,
        layers: LayerRouting::None,
        matrices: Matrices::None,
        rows: 0,
        in_block: false,
        uniform_vectors: 0,
    };

    pub fn replay(routing: Routing) -> Self {
        Self { method: Method::Replay, routing, matrices: Matrices::One, in_block: true, ..Self::AS_WRITTEN }
    }

    pub fn table(method: Method, routing: Routing, rows: u8) -> Self {
        Self { method, routing, matrices: Matrices::EachRow, rows, in_block: true, ..Self::AS_WRITTEN }
    }

    /// Packs the key, so that it can be kept in a JavaScript object.
    pub fn to_number(self) -> u32 {
        let bits = self.method as u8 | (self.routing as u8) << 2 | (self.matrices as u8) << 4;
        u32::from_le_bytes([bits | u8::from(self.in_block) << 6, self.rows, self.uniform_vectors, self.layers as u8])
    }

    pub fn from_number(number: u32) -> Self {
        let [bits, rows, uniform_vectors, layers] = number.to_le_bytes();
        let field = |shift: u8| usize::from(bits >> shift & 3);
        Self {
            method: [Method::AsWritten, Method::Replay, Method::Clip, Method::Discard][field(0)],
            routing: Routing::ALL[field(2) % 3],
            layers: [LayerRouting::None, LayerRouting::Viewport, LayerRouting::Shader][usize::from(layers) % 3],
            matrices: [Matrices::None, Matrices::One, Matrices::EachRow][field(4) % 3],
            rows,
            in_block: field(6) == 1,
            uniform_vectors,
        }
    }

    pub fn has_table(self) -> bool {
        self.rows > 0
    }

    /// Whether one real draw can reach several viewports.
    pub fn has_copies(self) -> bool {
        self.rows > 1
    }

    pub fn has_viewport_uniforms(self) -> bool {
        self.uniform_vectors > 0
    }

    /// Whether the vertex shader chooses viewports or layers.
    pub fn routes_primitives(self) -> bool {
        self.routing != Routing::Application || self.layers == LayerRouting::Shader
    }

    /// Whether the header of `_wva_views` has a `layout::Layers`.
    pub fn knows_layers(self) -> bool {
        self.layers != LayerRouting::None
    }

    /// Whether a varying tells the fragment shader whose viewport uniforms to read. Without a table, a uniform does.
    pub fn has_copy_varying(self, fragment: ShaderUsage) -> bool {
        self.has_table() && self.has_viewport_uniforms() && fragment.contains(ShaderUsage::VIEWPORT_UNIFORMS)
    }

    /// Whether the added code has a flat varying: the edges for `discard`, or one that names the viewport or the layer.
    pub fn adds_flat_varying(self, fragment: Option<ShaderUsage>) -> bool {
        let fragment = fragment.unwrap_or_default();
        self.method == Method::Discard
            || self.has_copy_varying(fragment)
            || self.layers.adds_varying(fragment)
            || (fragment.contains(ShaderUsage::VIEWPORT_INDEX) && self.method != Method::AsWritten)
    }

    /// Whether the header of `_wva_views` ends in a `layout::Broadcast`.
    pub fn has_broadcast_vector(self) -> bool {
        self.has_viewport_uniforms() && !self.has_table()
    }

    /// How many vectors of `_wva_views` precede any rows or viewport uniforms. See `layout`.
    pub fn header_vectors(self) -> usize {
        let layers = if self.knows_layers() { layout::Layers::VECTORS } else { 0 };
        let broadcast = if self.has_broadcast_vector() { layout::Broadcast::VECTORS } else { 0 };
        self.layers_vector() + layers + broadcast
    }

    /// The index in `_wva_views` at which any `layout::Layers` starts.
    pub fn layers_vector(self) -> usize {
        let single = if self.method == Method::Replay { layout::Single::VECTORS } else { 0 };
        single + self.transform_vectors(Matrices::One)
    }

    /// The length of `_wva_list`.
    pub fn list_vectors(self) -> usize {
        if self.has_table() { layout::list_vectors(self.rows.into()) } else { 0 }
    }

    pub fn row_vectors(self) -> usize {
        layout::Row::VECTORS + self.transform_vectors(Matrices::EachRow)
    }

    /// Whether the header of `_wva_views` holds a transform (for `Matrices::One`), or each row does (for `EachRow`).
    pub fn has_transform_in(self, place: Matrices) -> bool {
        self.matrices == place && !(place == Matrices::One && self.in_block)
    }

    /// Whether the two differ at most in where their uniforms lie.
    pub fn draws_like(self, other: Self) -> bool {
        Self { in_block: other.in_block, ..self } == other
    }

    fn transform_vectors(self, place: Matrices) -> usize {
        if self.has_transform_in(place) { layout::Transform::VECTORS } else { 0 }
    }

    pub fn table_vectors(self) -> usize {
        usize::from(self.rows) * self.row_vectors()
    }

    /// The length of `_wva_views`.
    pub fn views_vectors(self) -> usize {
        self.header_vectors() + if self.in_block { 0 } else { self.table_vectors() + usize::from(self.uniform_vectors) }
    }

    /// The length of `_wva_table` in the uniform block.
    pub fn block_vectors(self, viewport_count: usize) -> usize {
        match self.has_table() {
            _ if self.has_viewport_uniforms() => layout::block_vectors(viewport_count, self.uniform_vectors),
            true => self.table_vectors(),
            false => viewport_count * layout::Transform::VECTORS,
        }
    }

    /// The fastest variant for a pair of shaders. A stage is `None` if its source is unknown. `has_clip_distances` is
    /// called only when its answer matters, because calling it enables a browser extension.
    pub fn best(
        vertex: Option<ShaderUsage>,
        fragment: Option<ShaderUsage>,
        conditions: Conditions,
        has_clip_distances: impl FnOnce(FlatVaryings) -> bool,
    ) -> Self {
        let Some(vertex) = vertex else { return Self::AS_WRITTEN };
        let reads_uniforms = (vertex | fragment.unwrap_or_default()).contains(ShaderUsage::VIEWPORT_UNIFORMS);
        let layers = match LayerRouting::needed(vertex, fragment.unwrap_or_default()) {
            LayerRouting::None if conditions.draws_to_layers => LayerRouting::Viewport,
            needed => needed,
        };
        let variant = Self {
            layers,
            uniform_vectors: if reads_uniforms { conditions.uniform_vectors } else { 0 },
            ..Self::table(Method::Clip, Routing::likely(vertex), conditions.viewport_count as u8)
        };
        // A table costs time and may cost early depth testing, so a program gets one only once it has a use for it.
        let wants_table = vertex.names_viewports_or_layer() || conditions.is_broadcasting;
        // GLSL ES 1.00 has no `gl_InstanceID` by which to tell a draw's copies apart, and no uniform blocks.
        if !wants_table || conditions.replay_only || !vertex.contains(ShaderUsage::ES_300) {
            return Self { in_block: vertex.contains(ShaderUsage::ES_300), ..variant.without_table() };
        }
        // Clip distances cannot cut through a point, so only `discard` serves points under several scissors in one draw.
        // A shader that was written for viewport arrays gets that. Any other may be an engine's, which writes a point
        // size for all its meshes, so it keeps the clip distances for its triangles.
        let is_for_points = vertex.contains(ShaderUsage::POINT_SIZE) && vertex.names_viewports_or_layer();
        let can_clip = !is_for_points
            && !vertex.contains(ShaderUsage::CLIP_DISTANCES)
            && has_clip_distances(FlatVaryings::of(vertex, fragment, layers));
        if can_clip { variant } else { variant.without_clip_distances(fragment) }
    }

    /// The replay variant with the same routing. It uses a uniform block only if this variant does.
    pub fn without_table(self) -> Self {
        Self { method: Method::Replay, matrices: Matrices::One, rows: 0, ..self }
    }

    /// The default block holds the viewport uniforms of only one viewport, so a program with them also loses its table.
    pub fn without_block(self) -> Self {
        Self { in_block: false, ..if self.has_viewport_uniforms() { self.without_table() } else { self } }
    }

    /// The variant to use when this one's clip distances are not available.
    pub fn without_clip_distances(self, fragment: Option<ShaderUsage>) -> Self {
        let can_discard = fragment.is_some_and(|usage| !usage.contains(ShaderUsage::PIXEL_LOCAL));
        if can_discard { Self { method: Method::Discard, ..self } } else { self.without_table() }
    }

    /// The next variant to try when this one does not link. The first fallbacks give up the uniform block, each
    /// later one needs fewer uniforms, and the last ones give up the viewport uniforms and the layers. It never gives `AS_WRITTEN`.
    pub fn fallback(self, vertex: ShaderUsage) -> Option<Self> {
        let anew = Self { in_block: vertex.contains(ShaderUsage::ES_300), ..Self::replay(self.routing) };
        match self.matrices {
            _ if self.has_viewport_uniforms() && self.has_table() => Some(self.without_table()),
            _ if self.in_block => Some(self.without_block()),
            // A shader that knows its viewport can pick its own camera, so it needs rows more than matrices.
            Matrices::EachRow if vertex.names_viewports_or_layer() => Some(Self { matrices: Matrices::One, ..self }),
            _ if self.rows > MIN_ROWS => Some(Self { rows: self.rows.div_ceil(2).max(MIN_ROWS), ..self }),
            _ if self.has_table() => Some(self.without_table()),
            Matrices::None if self.has_viewport_uniforms() => Some(Self { layers: self.layers, ..anew }),
            Matrices::None if self.knows_layers() => Some(anew),
            Matrices::None => None,
            _ => Some(Self { matrices: Matrices::None, ..self }),
        }
    }
}
