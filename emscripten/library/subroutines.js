// The calls of ARB_shader_subroutine, which the geometry stage carries out.

/**
 * @param {string} call
 * @param {number} [pointer]
 * @returns {GeometryExtension | undefined} nothing after an error
 */
function viewportArrayStageFor(call, pointer) {
  if (viewportArrayOptions.geometry) return /** @type {GeometryExtension | undefined} */ (viewportArrayFor(pointer));
  viewportArrayRefuse(call, 'needs the option geometry=true');
}

/**
 * @template Result
 * @param {string} call
 * @param {number} name
 * @param {number | undefined} pointer
 * @param {(extension: GeometryExtension, program: WebGLProgram) => Result} action
 * @returns {Result | undefined} nothing after an error
 */
function viewportArrayCallStage(call, name, pointer, action) {
  const [extension, program] = [viewportArrayStageFor(call, pointer), GL.programs[name]];
  if (extension && program) return action(extension, program);
  GL.recordError(GL.shaders[name] ? 0x0502 : 0x0501);
}

/**
 * @param {number | Uint32Array | null | undefined} answer
 * @param {number} pointer
 */
function viewportArrayWriteAnswer(answer, pointer) {
  viewportArrayWrite(typeof answer === 'number' ? [answer] : answer, pointer, 'integer');
}

/**
 * Using a program resets its subroutines, which `glProgramUniform…` on another program must not do.
 * @param {GeometryExtension} extension
 * @param {WebGLProgram} program which is in use
 * @returns {() => void} selects the subroutines again
 */
function viewportArraySaveSubroutines(extension, program) {
  const selections = [GLctx.VERTEX_SHADER, extension.GEOMETRY_SHADER, GLctx.FRAGMENT_SHADER].map((stage) => {
    const length = extension.getProgramStageiv(program, stage, extension.ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS) ?? 0;
    return { stage, indices: Array.from({ length }, (_, at) => extension.getUniformSubroutineuiv(stage, at) ?? 0) };
  });
  return () =>
    selections.forEach(({ stage, indices }) => indices.length && extension.uniformSubroutinesuiv(stage, indices));
}

viewportArrayPort.calls.push({
  glGetSubroutineIndex: (name, stage, text) =>
    viewportArrayCallStage('glGetSubroutineIndex', name, text, (extension, program) =>
      extension.getSubroutineIndex(program, stage, UTF8ToString(text)),
    ) ?? -1,
  glGetSubroutineUniformLocation: (name, stage, text) =>
    viewportArrayCallStage('glGetSubroutineUniformLocation', name, text, (extension, program) =>
      extension.getSubroutineUniformLocation(program, stage, UTF8ToString(text)),
    ) ?? -1,
  glGetActiveSubroutineName: (name, stage, index, bufSize, length, text) =>
    viewportArrayCallStage('glGetActiveSubroutineName', name, undefined, (extension, program) =>
      viewportArrayWriteName(extension.getActiveSubroutineName(program, stage, index), bufSize, length, text),
    ),
  glGetActiveSubroutineUniformName: (name, stage, index, bufSize, length, text) =>
    viewportArrayCallStage('glGetActiveSubroutineUniformName', name, undefined, (extension, program) =>
      viewportArrayWriteName(extension.getActiveSubroutineUniformName(program, stage, index), bufSize, length, text),
    ),
  glGetActiveSubroutineUniformiv: (name, stage, index, pname, values) =>
    viewportArrayCallStage('glGetActiveSubroutineUniformiv', name, values, (extension, program) =>
      viewportArrayWriteAnswer(extension.getActiveSubroutineUniformiv(program, stage, index, pname), values),
    ),
  glGetProgramStageiv: (name, stage, pname, values) =>
    viewportArrayCallStage('glGetProgramStageiv', name, values, (extension, program) =>
      viewportArrayWriteAnswer(extension.getProgramStageiv(program, stage, pname), values),
    ),
  glGetUniformSubroutineuiv: (stage, location, values) => {
    const extension = viewportArrayStageFor('glGetUniformSubroutineuiv', values);
    viewportArrayWriteAnswer(extension?.getUniformSubroutineuiv(stage, location), values);
  },
  glUniformSubroutinesuiv: (stage, count, indices) => {
    const MAX_LOCATIONS = 1024;
    const extension = viewportArrayStageFor('glUniformSubroutinesuiv');
    if (!extension) return;
    if (count < 0 || count > MAX_LOCATIONS || (count && !indices)) return GL.recordError(0x0501);
    extension.uniformSubroutinesuiv(stage, viewportArrayRead(HEAPU32, indices, count));
    const program = GLctx.currentProgram;
    if (program) program.saveSubroutines ??= () => viewportArraySaveSubroutines(extension, program);
  },
});
