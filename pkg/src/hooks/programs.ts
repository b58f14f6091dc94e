// Compiling, linking and choosing programs.
import { isInstance } from '../arguments.js';
import type { Installation } from '../installation.js';
import { after, around, before } from './hook.js';

/** Calls that show a link's outcome, or would change it if the link were retried after them. */
const NEED_SETTLED_LINK = [
  'attachShader',
  'bindAttribLocation',
  'getActiveAttrib',
  'getActiveUniformBlockName',
  'getAttribLocation',
  'getFragDataLocation',
  'getTransformFeedbackVarying',
  'getUniformBlockIndex',
  'getUniformLocation',
  'transformFeedbackVaryings',
  'uniformBlockBinding',
  'validateProgram',
] as const;

export function hookPrograms(installation: Installation): void {
  const { gl, host } = installation;

  after(gl, 'createShader', ([type], shader) => {
    if (shader) installation.core()?.didCreateShader(shader, type);
  });
  around(gl, 'compileShader', (next, args) => {
    const core = installation.core();
    if (core && isInstance(args[0], 'WebGLShader')) core.compileShader(host, args[0]);
    else next(...args);
  });
  around(gl, 'linkProgram', (next, args) => {
    const core = installation.coreToChange();
    if (core && isInstance(args[0], 'WebGLProgram')) core.linkProgram(host, args[0]);
    else next(...args);
  });
  around(gl, 'useProgram', (next, args) => {
    const core = installation.coreToChange();
    if (core?.useProgram(host, args[0] as WebGLProgram)) return;
    next(...args);
    core?.adoptCurrentProgram(host);
  });
  after(gl, 'deleteProgram', ([program]) => {
    if (program) installation.core()?.didDeleteProgram(program);
  });
  for (const name of NEED_SETTLED_LINK)
    before(gl, name, ([program]) => installation.core()?.settleProgram(host, program));
}
