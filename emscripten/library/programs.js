// The locations of fragment outputs and uniforms, also under Emscripten's flags for explicit locations and bindings.

/**
 * Numbers a program's uniforms in the tables that Emscripten would otherwise fill at the first `glGetUniformLocation`.
 * @param {WebGLProgram} program
 * @param {[name: string, location: number, size: number][]} explicit
 */
function viewportArrayPlaceUniforms(program, explicit) {
  const active = Array.from({ length: GLctx.getProgramParameter(program, GLctx.ACTIVE_UNIFORMS) }, (_, index) => {
    const uniform = GLctx.getActiveUniform(program, index);
    return { name: uniform?.name.replace(/\[0]$/, '') ?? '', size: uniform?.size ?? 0 };
  });
  const locations = new Map(explicit.map(([name, location]) => [name, location]));
  let next = explicit.reduce((end, [, location, size]) => Math.max(end, location + size), 0);
  for (const { name, size } of active) next = Math.max(next, (locations.get(name) ?? -size) + size);

  const [byName, elements, names] = [Object.create(null), Object.create(null), Object.create(null)];
  for (const { name, size } of active) {
    const first = locations.get(name) ?? (next += size) - size;
    byName[name] = [size, first];
    for (let element = 0; element < size; element++)
      [elements[first + element], names[first + element]] = [element, name];
  }
  Object.assign(program, { uniformSizeAndIdsByName: byName, uniformLocsById: elements, uniformArrayNamesById: names });
}

/**
 * Under its flags, Emscripten looks for one shader in `vs` and one in `fs`. A program may have more, or no `fs`.
 * @param {WebGLProgram} program
 */
function viewportArrayMergeLayouts(program) {
  const shaders = GLctx.getAttachedShaders(program) ?? [];
  const layouts = ['explicitUniformLocations', 'explicitUniformBindings', 'explicitSamplerBindings'].map((key) => [
    key,
    Object.assign({}, ...shaders.map((shader) => Reflect.get(shader, key))),
  ]);
  Object.assign(program, { vs: Object.fromEntries(layouts), fs: Object.fromEntries(layouts) });
}

/**
 * @param {unknown} source
 * @param {any} macros those that Emscripten's preprocessor starts with
 * @returns {any} the same, with the extension's where the shader is one of GLSL ES 3.00
 */
function viewportArrayAddMacros(source, macros) {
  if (!GL.currentContext?.viewportArray || !/^\s*#\s*version\s+300/.test(String(source))) return macros;
  const names = [...viewportArrayExtensions, 'NV_viewport_array', 'AMD_vertex_shader_layer'];
  return { ...macros, ...Object.fromEntries(names.map((name) => [`GL_${name}`, () => 1])) };
}

viewportArrayPort.calls.push({
  glBindFragDataLocation: (name, colorNumber, text) =>
    viewportArrayCallStage('glBindFragDataLocation', name, text, (extension, program) =>
      extension.bindFragDataLocation(program, colorNumber >>> 0, UTF8ToString(text)),
    ),
  glBindFragDataLocationIndexed: (name, colorNumber, index, text) => {
    if (index === 0) _emscripten_glBindFragDataLocation(name, colorNumber, text);
    else if (index === 1) viewportArrayRefuse('glBindFragDataLocationIndexed', 'has no index 1');
    else GL.recordError(0x0501);
  },

  glLinkProgram: (name) => {
    const program = GL.programs[name];
    if (!program) return GL.recordError(GL.shaders[name] ? 0x0502 : 0x0501);
    if (viewportArrayOptions.hasExplicitLayouts) viewportArrayMergeLayouts(program);
    below(name);
    const ofStage = Reflect.get(
      GL.currentContext?.viewportArray ?? {},
      Symbol.for('webgl-viewport-array/uniform-locations'),
    );
    const explicit = [...(ofStage?.(program) ?? [])];
    for (const [uniform, [size, location]] of Object.entries(program.uniformSizeAndIdsByName ?? {}))
      explicit.push([uniform, location, size]);
    if (explicit.length) viewportArrayPlaceUniforms(program, explicit);
  },
});

if (GL_EXPLICIT_UNIFORM_LOCATION || GL_EXPLICIT_UNIFORM_BINDING) {
  viewportArrayPort.calls.push({
    // Emscripten would preprocess a desktop shader as one of OpenGL ES. The stage reads its layouts itself.
    glShaderSource: (name, count, strings, lengths) => {
      const [shader, source] = [GL.shaders[name], GL.getSource(name, count, strings, lengths)];
      const version = /^\s*#\s*version\s+(\d+)/.exec(remove_cpp_comments_in_shaders(source))?.[1] ?? '100';
      const hasStage = viewportArrayOptions.geometry && GL.currentContext?.viewportArray;
      if (!shader || !hasStage || version === '100' || version === '300') return below(name, count, strings, lengths);
      Object.assign(shader, { explicitUniformLocations: {}, explicitUniformBindings: {}, explicitSamplerBindings: {} });
      GLctx.shaderSource(shader, source);
    },
    $preprocess_c_code: (source, macros) => below(source, viewportArrayAddMacros(source, macros)),
  });
}
