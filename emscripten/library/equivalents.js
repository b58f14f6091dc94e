// Calls and capabilities of the desktop that WebGL2 has under another name, or has always on.

/**
 * @param {number} capability
 * @returns {boolean}
 */
function viewportArrayIsAlwaysOn(capability) {
  const [MULTISAMPLE, PROGRAM_POINT_SIZE, CUBE_MAP_SEAMLESS, RESTART_FIXED_INDEX] = [0x809d, 0x8642, 0x884f, 0x8d69];
  const isOne =
    capability === MULTISAMPLE ||
    capability === PROGRAM_POINT_SIZE ||
    capability === CUBE_MAP_SEAMLESS ||
    capability === RESTART_FIXED_INDEX;
  return isOne && viewportArrayVersion() > 0;
}

viewportArrayPort.calls.push({
  glEnable: (capability) => viewportArrayIsAlwaysOn(capability) || below(capability),
  glIsEnabled: (capability) => viewportArrayIsAlwaysOn(capability) || below(capability),

  glGetActiveUniformName: (program, index, bufSize, length, name) =>
    _emscripten_glGetActiveUniform(program, index, bufSize, length, 0, 0, name),

  glQueryCounter: (query, target) =>
    GLctx.disjointTimerQueryExt
      ? _emscripten_glQueryCounterEXT(query, target)
      : viewportArrayRefuse('glQueryCounter', 'needs EXT_disjoint_timer_query_webgl2'),
  glGetQueryObjectiv: (query, pname, params) =>
    GL.currentContext?.viewportArray
      ? _emscripten_glGetQueryObjectuiv(query, pname, params)
      : _emscripten_glGetQueryObjectivEXT(query, pname, params),
  glGetQueryObjecti64v: 'glGetQueryObjecti64vEXT',
  glGetQueryObjectui64v: 'glGetQueryObjecti64vEXT',

  // These differ only for a border colour, which WebGL lacks.
  glSamplerParameterIiv: 'glSamplerParameteriv',
  glSamplerParameterIuiv: 'glSamplerParameteriv',
  glGetSamplerParameterIiv: 'glGetSamplerParameteriv',
  glGetSamplerParameterIuiv: 'glGetSamplerParameteriv',
});

// Emscripten's emulation of OpenGL 1 has its own, which ignores the call.
if (!LEGACY_GL_EMULATION) {
  viewportArrayPort.calls.push({
    glPolygonMode: (face, mode) => {
      const [POINT, LINE, FILL] = [0x1b00, 0x1b01, 0x1b02];
      if (face !== GLctx.FRONT_AND_BACK || mode < POINT || mode > FILL) GL.recordError(0x0500);
      else if (mode === POINT) viewportArrayRefuse('glPolygonMode', 'has no GL_POINT on WebGL2');
      else if (GLctx.webglPolygonMode) GLctx.webglPolygonMode.polygonModeWEBGL(face, mode);
      else if (mode === LINE) viewportArrayRefuse('glPolygonMode', 'needs WEBGL_polygon_mode for GL_LINE');
    },
  });
}
