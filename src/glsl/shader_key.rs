//! The part of a variant key that concerns one stage: what must be added to that shader.

use wva_variant::{Method, Routing, ShaderUsage, VariantKey};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    Vertex,
    Fragment,
}

/// Equal keys give equal text, so a shader is compiled again only when its key changes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ShaderKey {
    /// The variant whose `main` wraps the user's. The fields that do not affect this stage are cleared.
    pub wrapper: VariantKey,
    /// What a vertex shader may write. `None` lets it write the index and the mask, to no effect.
    pub routing: Option<Routing>,
    /// Whether a varying carries the viewport index.
    pub index_varying: bool,
    /// Whether a varying says whose viewport uniforms the fragment shader reads.
    pub copy_varying: bool,
    /// Whether a varying carries the layer, and whether one says where its tile lies, to correct `gl_FragCoord`.
    pub layer_varying: bool,
    pub origin_varying: bool,
    /// Whether a uniform replaces `gl_DepthRange`.
    pub depth_uniform: bool,
    /// Declares the added uniform as an ordinary variable. Such a shader is compiled only to find out whether another
    /// one failed for lack of uniform space.
    pub omits_uniforms: bool,
}

impl ShaderKey {
    /// Declares the extension's names and adds nothing else: its compile errors are the user's own.
    pub const AS_WRITTEN: Self = Self {
        wrapper: VariantKey::AS_WRITTEN,
        routing: None,
        index_varying: false,
        copy_varying: false,
        layer_varying: false,
        origin_varying: false,
        depth_uniform: false,
        omits_uniforms: false,
    };

    /// `own` describes this shader, and `fragment` the program's fragment shader.
    pub fn new(variant: VariantKey, stage: Stage, own: ShaderUsage, fragment: ShaderUsage) -> Self {
        let (wrapper, routing) = match (variant.method, stage) {
            (Method::AsWritten, _) => return Self::AS_WRITTEN,
            (_, Stage::Vertex) => (variant, Some(variant.routing)),
            // The shader reads the same added uniforms as the vertex shader.
            _ if variant.has_viewport_uniforms() && own.contains(ShaderUsage::VIEWPORT_UNIFORMS) => {
                (VariantKey { routing: Routing::Application, ..variant }, None)
            }
            (Method::Discard, Stage::Fragment) => {
                (VariantKey { method: Method::Discard, ..VariantKey::AS_WRITTEN }, None)
            }
            (_, Stage::Fragment) => (VariantKey::AS_WRITTEN, None),
        };
        Self {
            wrapper,
            routing,
            index_varying: fragment.contains(ShaderUsage::VIEWPORT_INDEX),
            copy_varying: variant.has_copy_varying(fragment),
            layer_varying: variant.knows_layers() && fragment.contains(ShaderUsage::LAYER),
            origin_varying: variant.knows_layers() && fragment.contains(ShaderUsage::FRAG_COORD),
            depth_uniform: own.contains(ShaderUsage::DEPTH_RANGE),
            omits_uniforms: false,
        }
    }

    /// A number that differs between any two keys that `new` makes.
    pub fn to_number(self) -> u32 {
        let flags =
            [self.index_varying, self.copy_varying, self.layer_varying, self.origin_varying, self.depth_uniform];
        flags.into_iter().fold(self.wrapper.to_number(), |bits, flag| bits << 1 | u32::from(flag))
    }
}
