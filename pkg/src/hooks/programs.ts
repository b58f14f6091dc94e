// Compiling, linking and choosing programs.
import { putOnTop } from '../bridge/below.js';
import { BELOW, passOn } from '../bridge/direct-calls.js';
import { isInstance } from '../common/arguments.js';
import type { Installation } from '../bridge/installation.js';
import { after, around, before } from './hook.js';

/** With `attachShader`, the calls that would change a link's outcome if it were made again after them. */
const CHANGE_NEXT_LINK = ['bindAttribLocation', 'transformFeedbackVaryings'] as const;
/** Calls that show a link's outcome, or whose effect a link would undo. */
const NEED_RESOLVED_LINK = [
  'getAttribLocation',
  'getFragDataLocation',
  'getTransformFeedbackVarying',
  'validateProgram',
] as const;

export function hookPrograms(installation: Installation): void {
  const { gl, direct, raw, guard, tracker } = installation;

  after(gl, 'createShader', ([type], shader) => installation.core()?.didCreateShader(raw, shader!, type));
  around(gl, 'compileShader', (next, args) => {
    const core = installation.core();
    const [shader] = args;
    if (!core || !isInstance(shader, 'WebGLShader')) return next(...args);
    guard.throwIfRefused(
      () => core.compileShader(raw, shader),
      () => {
        core.resolveCompile(raw, shader, false);
        return raw.getShaderParameter(shader, gl.COMPILE_STATUS);
      },
    );
  });
  around(gl, 'linkProgram', (next, args) => {
    const core = installation.core();
    const [program] = args;
    if (!core || !isInstance(program, 'WebGLProgram')) return next(...args);
    guard.throwIfRefused(
      () => core.linkProgram(raw, program),
      () => {
        core.resolveLink(raw, program);
        return raw.getProgramParameter(program, gl.LINK_STATUS);
      },
    );
  });
  const useOtherProgram = (given: number, program: WebGLProgram): void => {
    const core = installation.core();
    // Where the switch is sure to happen, it counts also if a wrapper below throws after it.
    if (core?.willUseProgram(raw, program)) {
      tracker.useProgram(program);
      return void direct[BELOW.useProgram](program);
    }
    passOn(direct, 'useProgram', given, program);
    if (!core) return;
    tracker.adoptProgram(raw);
    core.adoptCurrentProgram(raw);
  };
  putOnTop(gl, 'useProgram', function (program: WebGLProgram) {
    if (tracker.switchProgram(program)) direct[BELOW.useProgram](program);
    else useOtherProgram(arguments.length, program);
  });
  after(gl, 'deleteProgram', ([program]) => {
    if (program) installation.core()?.didDeleteProgram(raw, program);
  });
  // WebKit collects the object of a shader that only its program holds, and Rust's record would go with it.
  const attached = new WeakMap<WebGLProgram, Set<WebGLShader>>();
  around(gl, 'attachShader', (next, args) => {
    const [program, shader] = args;
    installation.core()?.freezeProgram(raw, program);
    next(...args);
    if (program) attached.set(program, (attached.get(program) ?? new Set()).add(shader));
  });
  before(gl, 'detachShader', ([program, shader]) => {
    installation.core()?.willDetachShader(raw, program, shader);
    attached.get(program)?.delete(shader);
  });
  for (const name of CHANGE_NEXT_LINK)
    before(gl, name, ([program]) => installation.core()?.freezeProgram(raw, program));
  for (const name of NEED_RESOLVED_LINK)
    before(gl, name, ([program]) => installation.core()?.resolveLink(raw, program));
}
