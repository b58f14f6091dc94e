// Compiling, linking and choosing programs.
import { isInstance } from '../common/arguments.js';
import type { Installation } from '../bridge/installation.js';
import { after, around, before, replaceHotMethod } from './hook.js';

/** Calls that would change a link's outcome if it were made again after them. */
const CHANGE_NEXT_LINK = ['attachShader', 'bindAttribLocation', 'transformFeedbackVaryings'] as const;
/** Calls that show a link's outcome, or whose effect a link would undo. */
const NEED_SETTLED_LINK = [
  'getActiveUniformBlockName',
  'getAttribLocation',
  'getFragDataLocation',
  'getTransformFeedbackVarying',
  'getUniformBlockIndex',
  'uniformBlockBinding',
  'validateProgram',
] as const;

export function hookPrograms(installation: Installation): void {
  const { gl, host } = installation;
  /** What a wrapper throws for a failure reaches the application only if all tries fail. `status` makes them. */
  const throwIfRefused = (act: () => void, status: () => unknown): void => {
    host.refusal = undefined;
    act();
    if (host.refusal !== undefined && !status()) throw host.refusal as Error;
  };

  after(gl, 'createShader', ([type], shader) => {
    if (shader) installation.core()?.didCreateShader(shader, type);
  });
  around(gl, 'compileShader', (next, args) => {
    const core = installation.core();
    const [shader] = args;
    if (!core || !isInstance(shader, 'WebGLShader')) return next(...args);
    throwIfRefused(
      () => core.compileShader(host, shader),
      () => {
        core.settleShader(host, shader, false);
        return host.getShaderParameter(shader, gl.COMPILE_STATUS);
      },
    );
  });
  around(gl, 'linkProgram', (next, args) => {
    const core = installation.coreToChange();
    const [program] = args;
    if (!core || !isInstance(program, 'WebGLProgram')) return next(...args);
    throwIfRefused(
      () => core.linkProgram(host, program),
      () => {
        core.settleProgram(host, program);
        return host.getProgramParameter(program, gl.LINK_STATUS);
      },
    );
  });
  replaceHotMethod(gl, 'useProgram', (next) => {
    return function (program: WebGLProgram) {
      const record = host.programs?.get(program);
      if (record?.setUp === installation.setUp) {
        // The switch is sure to happen, also if a wrapper below throws after it.
        host.currentProgram = record;
        return void next.call(gl, program);
      }
      const core = installation.coreToChange();
      if (core?.useProgram(host, program)) return;
      next.apply(gl, arguments as never);
      core?.adoptCurrentProgram(host);
    };
  });
  after(gl, 'deleteProgram', ([program]) => {
    if (program) installation.core()?.didDeleteProgram(program);
  });
  before(gl, 'detachShader', ([program, shader]) => installation.core()?.willDetachShader(host, program, shader));
  for (const name of CHANGE_NEXT_LINK)
    before(gl, name, ([program]) => installation.core()?.freezeProgram(host, program));
  for (const name of NEED_SETTLED_LINK)
    before(gl, name, ([program]) => installation.core()?.settleProgram(host, program));
}
