//! The context's limits, and the `gl_Max…` constants that give them to a shader.

/// The limits that depend on the context. Each is that of the `getParameter` of the same name.
#[derive(Clone, Copy, PartialEq)]
pub struct Limits {
    pub viewports: u32,
    pub vertex_attribs: u32,
    pub vertex_uniform_components: u32,
    pub vertex_output_components: u32,
    pub vertex_texture_image_units: u32,
    pub varying_components: u32,
    pub fragment_input_components: u32,
    pub fragment_uniform_components: u32,
    pub texture_image_units: u32,
    pub combined_texture_image_units: u32,
    pub draw_buffers: u32,
    pub samples: u32,
    pub transform_feedback_separate_attribs: u32,
    pub transform_feedback_interleaved_components: u32,
    /// The least and the greatest.
    pub program_texel_offsets: [i32; 2],
}

impl Limits {
    pub const OUTPUT_VERTICES: u32 = 256;
    /// No shader can exceed this limit, as the output is never stored.
    pub const TOTAL_OUTPUT_COMPONENTS: u32 = Self::OUTPUT_VERTICES * 128;
    pub const INVOCATIONS: u32 = 32;
    pub const INPUT_COMPONENTS: u32 = 128;
    pub const CLIP_DISTANCES: u32 = 8;
    pub const SUBROUTINES: u32 = 256;
    pub const SUBROUTINE_UNIFORM_LOCATIONS: u32 = 1024;

    /// A geometry shader runs inside the real vertex shader, which needs one unit to fetch vertices from.
    pub fn geometry_texture_image_units(self) -> u32 {
        self.vertex_texture_image_units.saturating_sub(1)
    }

    /// The components of a built-in constant, which are `int`s.
    pub(crate) fn constant(self, name: &str) -> Option<Vec<i32>> {
        const MISSING_FEATURES: [&str; 7] =
            ["Tess", "Patch", "Compute", "AtomicCounter", "Image", "OutputResources", "StorageBlocks"];
        if name == "gl_MinProgramTexelOffset" {
            return Some(vec![self.program_texel_offsets[0]]);
        }
        let limit = match name.strip_prefix("gl_Max")? {
            "Viewports" => self.viewports,
            "VertexAttribs" => self.vertex_attribs,
            "VertexUniformComponents" | "GeometryUniformComponents" => self.vertex_uniform_components,
            "VertexUniformVectors" => self.vertex_uniform_components / 4,
            "VertexOutputComponents" | "GeometryOutputComponents" => self.vertex_output_components,
            "VertexOutputVectors" => self.vertex_output_components / 4,
            "VertexTextureImageUnits" => self.vertex_texture_image_units,
            "VertexStreams" => 1,
            "GeometryInputComponents" => Self::INPUT_COMPONENTS,
            "GeometryOutputVertices" => Self::OUTPUT_VERTICES,
            "GeometryTotalOutputComponents" => Self::TOTAL_OUTPUT_COMPONENTS,
            "GeometryTextureImageUnits" => self.geometry_texture_image_units(),
            "VaryingComponents" | "VaryingFloats" | "GeometryVaryingComponents" => self.varying_components,
            "VaryingVectors" => self.varying_components / 4,
            "ClipDistances" | "CullDistances" | "CombinedClipAndCullDistances" => Self::CLIP_DISTANCES,
            "FragmentInputComponents" => self.fragment_input_components,
            "FragmentInputVectors" => self.fragment_input_components / 4,
            "FragmentUniformComponents" => self.fragment_uniform_components,
            "FragmentUniformVectors" => self.fragment_uniform_components / 4,
            "TextureImageUnits" => self.texture_image_units,
            "CombinedTextureImageUnits" => self.combined_texture_image_units,
            "DrawBuffers" => self.draw_buffers,
            "Samples" => self.samples,
            "TransformFeedbackBuffers" => self.transform_feedback_separate_attribs,
            "TransformFeedbackInterleavedComponents" => self.transform_feedback_interleaved_components,
            // The compatibility profile's limits size arrays in old shaders, so they have the least values that it allows.
            "Lights" | "ClipPlanes" | "TextureCoords" => 8,
            "TextureUnits" => 2,
            "ProgramTexelOffset" => self.program_texel_offsets[1] as u32,
            "ComputeWorkGroupCount" | "ComputeWorkGroupSize" => return Some(vec![0; 3]),
            other if MISSING_FEATURES.iter().any(|feature| other.contains(feature)) => 0,
            _ => return None,
        };
        Some(vec![limit as i32])
    }
}
