//! The extensions that a shader may require, whatever the browser has.

/// These have a macro, and work without a directive.
pub const PROVIDED: &[&str] = &[
    "GL_OES_geometry_shader",
    "GL_EXT_geometry_shader",
    "GL_OES_geometry_point_size",
    "GL_EXT_geometry_point_size",
    "GL_OES_shader_io_blocks",
    "GL_EXT_shader_io_blocks",
    "GL_OES_viewport_array",
    "GL_ARB_viewport_array",
    "GL_NV_viewport_array",
    "GL_NV_viewport_array2",
    "GL_ARB_shader_viewport_layer_array",
    "GL_AMD_vertex_shader_viewport_index",
    "GL_AMD_vertex_shader_layer",
    "GL_ARB_fragment_layer_viewport",
    "GL_ARB_gpu_shader5",
    "GL_ARB_explicit_attrib_location",
    "GL_ARB_explicit_uniform_location",
    "GL_ARB_separate_shader_objects",
    "GL_ARB_shading_language_420pack",
    "GL_ARB_shading_language_packing",
    "GL_ARB_shader_bit_encoding",
    "GL_ARB_uniform_buffer_object",
    "GL_NV_shader_noperspective_interpolation",
    "GL_EXT_shader_implicit_conversions",
    "GL_ARB_shader_subroutine",
    "GL_ARB_fragment_coord_conventions",
    "GL_ARB_conservative_depth",
    "GL_AMD_conservative_depth",
    "GL_ARB_draw_instanced",
    "GL_EXT_shader_integer_mix",
    "GL_MESA_shader_integer_functions",
];

/// Some version of GLSL has each of these in its core, and many shaders enable one and then use little or none of it.
/// A feature that WebGL2 lacks gets its error where it is used. They get no macro, which would lead other shaders to
/// such features.
const TOLERATED: &str = "\
    ARB_geometry_shader4 EXT_geometry_shader4 EXT_gpu_shader4 EXT_gpu_shader5 OES_gpu_shader5 EXT_clip_cull_distance \
    ARB_arrays_of_arrays ARB_compatibility ARB_compute_shader ARB_cull_distance ARB_derivative_control \
    ARB_draw_buffers ARB_enhanced_layouts ARB_ES3_1_compatibility ARB_ES3_2_compatibility ARB_gl_spirv \
    ARB_gpu_shader_fp64 ARB_sample_shading ARB_shader_atomic_counter_ops ARB_shader_atomic_counters \
    ARB_shader_draw_parameters ARB_shader_group_vote ARB_shader_image_load_store ARB_shader_image_size \
    ARB_shader_precision ARB_shader_storage_buffer_object ARB_shader_texture_image_samples ARB_shader_texture_lod \
    ARB_tessellation_shader ARB_texture_cube_map_array ARB_texture_gather ARB_texture_multisample \
    ARB_texture_query_levels ARB_texture_query_lod ARB_texture_rectangle ARB_vertex_attrib_64bit EXT_draw_buffers \
    EXT_draw_instanced EXT_frag_depth EXT_primitive_bounding_box EXT_separate_shader_objects \
    EXT_shader_image_load_store EXT_shader_texture_lod EXT_tessellation_shader EXT_texture_array EXT_texture_buffer \
    EXT_texture_cube_map_array KHR_blend_equation_advanced OES_primitive_bounding_box OES_shader_image_atomic \
    OES_standard_derivatives OES_tessellation_shader OES_texture_3D OES_texture_buffer OES_texture_cube_map_array \
    OES_texture_storage_multisample_2d_array";

/// GLSL ES 3.20 has these in its core, and the browser may have them too. So it is asked to enable them.
pub const SHARED_WITH_WEBGL: [&str; 2] = ["GL_OES_sample_variables", "GL_OES_shader_multisample_interpolation"];

/// Whether the browser must not see its directive.
pub fn is_known(name: &str) -> bool {
    PROVIDED.contains(&name) || TOLERATED.split(' ').any(|known| name.strip_prefix("GL_") == Some(known))
}
