//! What a shader uses, as far as its text shows.

bitflags::bitflags! {
    /// What a shader mentions outside comments, in any branch of its `#if`s.
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub struct ShaderUsage: u32 {
        const ES_300 = 1;
        /// An `#extension` directive for one of the viewport extensions that the package provides.
        const EXTENSION = 1 << 1;
        const VIEWPORT_INDEX = 1 << 2;
        const VIEWPORT_MASK = 1 << 3;
        /// An assignment to `gl_ViewportIndex`, even one that an `#if` may leave out.
        const ASSIGNS_INDEX = 1 << 4;
        /// An assignment to `gl_ViewportMask` that is sure to be compiled.
        const ASSIGNS_MASK = 1 << 5;
        const INSTANCE_ID = 1 << 6;
        const POINT_SIZE = 1 << 7;
        /// The shader's own clip or cull distances.
        const CLIP_DISTANCES = 1 << 8;
        const DEPTH_RANGE = 1 << 9;
        /// A function that may read the neighbouring fragments.
        const DERIVATIVES = 1 << 10;
        /// The macro of one of the browser's extensions, which is defined only once that extension is enabled.
        const EXTENSION_MACRO = 1 << 11;
        /// Any name that `GL_ANGLE_clip_cull_distance` defines.
        const CLIP_NAME = 1 << 12;
        /// Set by the caller: the application has not enabled clip distances, so the shader must not see their names.
        const LACKS_CLIP_EXTENSION = 1 << 13;
        /// A flat varying.
        const FLAT = 1 << 14;
        /// Pixel local storage, which makes `discard` illegal.
        const PIXEL_LOCAL = 1 << 15;
        /// The name of one of the viewport extensions, in a directive or as a macro.
        const NAMES_EXTENSION = 1 << 16;
        /// Set by the caller: the shader compiles only as it would without the package, so it must not see the viewport
        /// extensions.
        const LACKS_EXTENSION = 1 << 17;
        /// A `#version` that WebGL does not have.
        const FOREIGN_VERSION = 1 << 18;
        const MULTIVIEW = 1 << 19;
        /// A uniform that has been declared as a viewport uniform.
        const VIEWPORT_UNIFORMS = 1 << 20;
        const LAYER = 1 << 21;
        const FRAG_COORD = 1 << 22;
    }
}

impl ShaderUsage {
    /// The flags that count only together with `EXTENSION`.
    pub const NEEDING_EXTENSION: Self = Self::VIEWPORT_INDEX
        .union(Self::VIEWPORT_MASK)
        .union(Self::ASSIGNS_INDEX)
        .union(Self::ASSIGNS_MASK)
        .union(Self::LAYER);

    pub fn names_viewports(self) -> bool {
        self.intersects(Self::VIEWPORT_INDEX | Self::VIEWPORT_MASK)
    }

    /// Whether a vertex shader may choose where its primitives go.
    pub fn names_viewports_or_layer(self) -> bool {
        self.names_viewports() || self.contains(Self::LAYER)
    }
}
