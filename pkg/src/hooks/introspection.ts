// Hides the added code when the application queries its shaders and programs.
import type { Installation } from '../bridge/installation.js';

/** A query of this status must never wait for the compiler. */
const COMPLETION_STATUS_KHR = 0x91b1;

export function hookIntrospection(installation: Installation): void {
  const { gl, hooks, raw } = installation;
  const lists: number[] = [gl.ACTIVE_UNIFORMS, gl.ACTIVE_UNIFORM_BLOCKS, gl.ACTIVE_ATTRIBUTES];
  const resolveLink = (program: WebGLProgram): void => installation.core()?.resolveLink(raw, program);
  const toBrowser = (program: WebGLProgram, list: number, index: number): number =>
    installation.core()?.toBrowserIndex(raw, program, list, index) ?? index;
  const toApplication = (program: WebGLProgram, list: number, index: number): number =>
    installation.core()?.toApplicationIndex(raw, program, list, index) ?? index;
  const translate = (object: object, log: string | null): string | null =>
    log === null ? null : (installation.core()?.translateLog(raw, object, log) ?? log);

  hooks.before('getShaderParameter', ([shader, pname]) => {
    if (pname === COMPLETION_STATUS_KHR) installation.core()?.startCompile(raw, shader);
    else if (pname === gl.COMPILE_STATUS) installation.core()?.resolveCompile(raw, shader, false);
  });
  hooks.around('getShaderInfoLog', (next, args) => {
    installation.core()?.resolveCompile(raw, args[0], true);
    return translate(args[0], next(...args));
  });
  hooks.around('getProgramInfoLog', (next, args) => {
    resolveLink(args[0]);
    return translate(args[0], next(...args));
  });

  hooks.around('getProgramParameter', (next, args): unknown => {
    const [program, pname] = args;
    if (pname !== COMPLETION_STATUS_KHR) resolveLink(program);
    const value: unknown = next(...args);
    if (!lists.includes(pname) || typeof value !== 'number') return value;
    return value - (installation.core()?.hiddenCount(raw, program, pname) ?? 0);
  });
  for (const [name, list] of [
    ['getActiveUniform', gl.ACTIVE_UNIFORMS],
    ['getActiveUniformBlockName', gl.ACTIVE_UNIFORM_BLOCKS],
    ['getActiveAttrib', gl.ACTIVE_ATTRIBUTES],
  ] as const) {
    hooks.around(name, (next, args) => {
      if (1 in args) args[1] = toBrowser(args[0], list, args[1]);
      return next(...args);
    });
  }
  hooks.around('getActiveUniforms', (next, args): unknown => {
    const [program, indices, pname] = args;
    resolveLink(program);
    if (Symbol.iterator in Object(indices))
      args[1] = Array.from(indices, (index) => toBrowser(program, gl.ACTIVE_UNIFORMS, index));
    const values: unknown = next(...args);
    if (pname !== gl.UNIFORM_BLOCK_INDEX || !values) return values;
    // A uniform in the default block has the block index -1, which `| 0` restores.
    return (values as number[]).map((block) => toApplication(program, gl.ACTIVE_UNIFORM_BLOCKS, block) | 0);
  });
  hooks.around('getUniformIndices', (next, args) => {
    resolveLink(args[0]);
    const indices = next(...args);
    return indices && Array.from(indices, (index) => toApplication(args[0], gl.ACTIVE_UNIFORMS, index));
  });
  hooks.around('getUniformBlockIndex', (next, args) => {
    resolveLink(args[0]);
    return toApplication(args[0], gl.ACTIVE_UNIFORM_BLOCKS, next(...args));
  });
  hooks.around('uniformBlockBinding', (next, args) => {
    if (2 in args) args[1] = installation.core()?.willAssignBlock(raw, ...args) ?? args[1];
    next(...args);
  });
  hooks.around('getActiveUniformBlockParameter', (next, args): unknown => {
    const [program, block, pname] = args;
    if (1 in args) args[1] = toBrowser(program, gl.ACTIVE_UNIFORM_BLOCKS, block);
    const value: unknown = next(...args);
    if (pname !== gl.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES || !value) return value;
    return (value as Uint32Array).map((index) => toApplication(program, gl.ACTIVE_UNIFORMS, index));
  });
}
