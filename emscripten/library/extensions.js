// The extensions that a context lists beyond the browser's.

/** Each has a macro in shaders too. */
var viewportArrayExtensions = [
  'ARB_viewport_array',
  'OES_viewport_array',
  'ARB_shader_viewport_layer_array',
  'AMD_vertex_shader_viewport_index',
  'ARB_fragment_layer_viewport',
  'NV_viewport_array2',
];

/**
 * @param {string[]} ofBrowser
 * @returns {string[]} the desktop's extensions that WebGL2 and the port cover, but for textures of one dimension
 */
function viewportArrayDesktopExtensions(ofBrowser) {
  const always = `base_instance copy_buffer depth_buffer_float draw_elements_base_vertex draw_instanced ES2_compatibility
    framebuffer_object half_float_pixel half_float_vertex instanced_arrays internalformat_query map_buffer_range
    occlusion_query2 pixel_buffer_object sampler_objects seamless_cube_map sync texture_non_power_of_two texture_rg
    texture_storage uniform_buffer_object vertex_array_object vertex_buffer_object`;
  const ofLanguage = `conservative_depth explicit_attrib_location explicit_uniform_location fragment_coord_conventions
    shader_bit_encoding shader_subroutine shading_language_420pack shading_language_packing`;
  const renamed = Object.entries({
    EXT_depth_clamp: 'ARB_depth_clamp',
    EXT_texture_compression_bptc: 'ARB_texture_compression_bptc',
    EXT_texture_compression_rgtc: 'ARB_texture_compression_rgtc',
    EXT_texture_filter_anisotropic: 'ARB_texture_filter_anisotropic',
    WEBGL_compressed_texture_s3tc: 'EXT_texture_compression_s3tc',
  });
  return [
    ...(viewportArrayOptions.geometry ? `${always} ${ofLanguage}` : always).split(/\s+/).map((name) => `ARB_${name}`),
    ...renamed.filter(([name]) => ofBrowser.includes(name)).map(([, name]) => name),
    'AMD_vertex_shader_layer',
  ];
}

viewportArrayPort.calls.push({
  // Every list of extensions comes from this function of Emscripten's.
  $webglGetExtensions: () => {
    const ofBrowser = /** @type {string[]} */ (below());
    if (!GL.currentContext?.viewportArray) return ofBrowser;
    const names = [...viewportArrayExtensions];
    for (const vendor of viewportArrayOptions.geometry ? ['OES', 'EXT'] : []) {
      names.push(`${vendor}_geometry_shader`, `${vendor}_geometry_point_size`, `${vendor}_shader_io_blocks`);
    }
    const ofDesktop = viewportArrayVersion() ? viewportArrayDesktopExtensions(ofBrowser) : [];
    return [...ofBrowser, ...names, ...[...names, ...ofDesktop].map((name) => `GL_${name}`)];
  },
});
