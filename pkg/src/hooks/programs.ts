// Compiling, linking and choosing programs.
import { BELOW, passOn } from '../bridge/direct-calls.js';
import { isInstance } from '../common/arguments.js';
import type { Installation } from '../bridge/installation.js';

/** These calls, and `attachShader`, change what the next link would produce. So we must not relink after them. */
const CHANGE_NEXT_LINK = ['bindAttribLocation', 'transformFeedbackVaryings'] as const;
/** These calls reveal a link's outcome, or have an effect that a fallback's link would undo. */
const NEED_RESOLVED_LINK = [
  'getAttribLocation',
  'getFragDataLocation',
  'getTransformFeedbackVarying',
  'validateProgram',
] as const;

export function hookPrograms(installation: Installation): void {
  const { gl, hooks, direct, raw, guard, tracker, stages } = installation;

  hooks.after('createShader', ([type], shader) => installation.core()?.didCreateShader(raw, shader!, type));
  // A debugging wrapper below us reports a shader's errors at this call, so a translation's compile cannot be deferred.
  const hasWrapperBelow = Object.hasOwn(gl, 'compileShader');
  hooks.around('compileShader', (next, args) => {
    const core = installation.core();
    const [shader] = args;
    if (!core || !isInstance(shader, 'WebGLShader')) return next(...args);
    guard.throwIfBuildFails(
      () => {
        core.compileShader(raw, shader, stages.translateShader(shader));
        if (hasWrapperBelow) core.startCompile(raw, shader);
      },
      () => {
        core.resolveCompile(raw, shader, false);
        return raw.getShaderParameter(shader, gl.COMPILE_STATUS);
      },
    );
  });
  hooks.around('linkProgram', (next, args) => {
    const core = installation.core();
    const [program] = args;
    if (!core || !isInstance(program, 'WebGLProgram')) return next(...args);
    guard.throwIfBuildFails(
      () => {
        if (core.linkProgram(raw, program, stages.translateProgram(program))) stages.didLinkProgram(program);
      },
      () => {
        core.resolveLink(raw, program);
        return raw.getProgramParameter(program, gl.LINK_STATUS);
      },
    );
  });
  const useOtherProgram = (given: number, program: WebGLProgram): void => {
    const core = installation.core();
    // If the browser is sure to accept the program, record the switch first, as a wrapper below may throw after it.
    if (core?.willUseProgram(raw, program)) {
      tracker.useProgram(program);
      return void direct[BELOW.useProgram](program);
    }
    passOn(direct, 'useProgram', given, program);
    if (!core) return;
    tracker.adoptProgram(raw);
    core.adoptCurrentProgram(raw);
  };
  hooks.set('useProgram', function (program: WebGLProgram) {
    if (hooks.probe.intercepts('useProgram')) return;
    if (tracker.switchProgram(program)) direct[BELOW.useProgram](program);
    else useOtherProgram(arguments.length, program);
    stages.didUseProgram(program);
  });
  hooks.after('deleteProgram', ([program]) => {
    if (program) installation.core()?.didDeleteProgram(raw, program);
  });
  hooks.around('attachShader', (next, args) => {
    const [core, [program, shader]] = [installation.core(), args];
    core?.freezeProgram(raw, program);
    next(...args);
    core?.didAttachShader(program, shader);
  });
  hooks.before('detachShader', ([program, shader]) => installation.core()?.willDetachShader(raw, program, shader));
  for (const name of CHANGE_NEXT_LINK)
    hooks.before(name, ([program]) => installation.core()?.freezeProgram(raw, program));
  for (const name of NEED_RESOLVED_LINK)
    hooks.before(name, ([program]) => installation.core()?.resolveLink(raw, program));
}
