// `glProgramUniform…` and `glGetUniform…v`, which work on a program that need not be in use.

/**
 * Uses a program for one uniform, and leaves the program that was in use as it was.
 * @param {string} call
 * @param {number} name
 * @param {Call} set the `glUniform…` call
 * @param {number[]} values its arguments
 */
function viewportArraySetOtherProgram(call, name, set, values) {
  const [gl, program] = [GLctx, GL.programs[name]];
  // Emscripten's own record also follows a `glUseProgram` that has failed.
  const before = gl.getParameter(gl.CURRENT_PROGRAM);
  if (!program) return GL.recordError(GL.shaders[name] ? 0x0502 : 0x0501);
  // Under its flag for explicit bindings, Emscripten throws on a program that was never linked.
  if (!program.uniformSizeAndIdsByName) return GL.recordError(0x0502);
  if (before?.name === 0)
    return void viewportArrayRefuse(call, 'cannot reach another program while a deleted one is in use');
  const restoreSubroutines = before?.saveSubroutines?.();
  _emscripten_glUseProgram(name);
  // The browser refuses a program that is not linked, and any during transform feedback.
  if (gl.getParameter(gl.CURRENT_PROGRAM) === program) set(...values);
  else if (gl.getProgramParameter(program, gl.LINK_STATUS))
    viewportArrayRefuse(call, 'cannot reach another program during transform feedback');
  _emscripten_glUseProgram(before?.name ?? 0);
  restoreSubroutines?.();
}

/**
 * Emscripten looks a location up in the program that is in use, whichever one is asked.
 * @param {number} name
 * @param {() => unknown} query
 */
function viewportArrayQueryProgram(name, query) {
  const before = GLctx.currentProgram;
  if (!GL.programs[name]) return GL.recordError(0x0501);
  GLctx.currentProgram = GL.programs[name];
  try {
    query();
  } finally {
    GLctx.currentProgram = before;
  }
}

viewportArrayPort.calls.push({
  glGetUniformfv: (name, location, params) => viewportArrayQueryProgram(name, () => below(name, location, params)),
  glGetUniformiv: (name, location, params) => viewportArrayQueryProgram(name, () => below(name, location, params)),
  glGetUniformuiv: (name, location, params) => viewportArrayQueryProgram(name, () => below(name, location, params)),
});

for (const [name, signature] of Object.entries(viewportArrayPort.signatures)) {
  const [, suffix] = /^glProgramUniform([1-4](?:f|i|ui)v?|Matrix[2-4x]+fv)$/.exec(name) ?? [];
  if (!suffix) continue;
  const values = [...signature.slice(2)].map((letter, at) => letter + at);
  const set = `_emscripten_glUniform${suffix}`;
  viewportArrayPort.calls.push({
    [name]: `(name, ${values}) => name && name === GLctx.currentProgram?.name
      ? ${set}(${values})
      : viewportArraySetOtherProgram('${name}', name, ${set}, [${values}])`,
  });
}
