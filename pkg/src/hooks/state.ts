// WebGL's own state calls go to the browser first, which reports their errors. Queries go to Rust first.
import type { Installation } from '../installation.js';
import { after, around } from './hook.js';

export function hookState(installation: Installation): void {
  const { gl, host } = installation;

  for (const [name, pname] of [
    ['viewport', gl.VIEWPORT],
    ['scissor', gl.SCISSOR_BOX],
  ] as const) {
    after(gl, name, ([x, y, width, height]) =>
      installation.coreToChange()?.didSet(pname, x | 0, y | 0, width | 0, height | 0),
    );
  }
  after(gl, 'depthRange', ([near, far]) => {
    installation.coreToChange()?.didSet(gl.DEPTH_RANGE, Math.fround(near), Math.fround(far), 0, 0);
  });
  after(gl, 'enable', ([capability]) => installation.coreToChange()?.didSwitch(capability, true));
  after(gl, 'disable', ([capability]) => installation.coreToChange()?.didSwitch(capability, false));
  after(gl, 'lineWidth', ([width]) => installation.coreToChange()?.didSetLineWidth(width));
  for (const name of ['beginTransformFeedback', 'resumeTransformFeedback'] as const) {
    after(gl, name, () => installation.coreToChange()?.didSwitchCapture(host, true));
  }
  for (const name of ['pauseTransformFeedback', 'endTransformFeedback'] as const) {
    after(gl, name, () => installation.coreToChange()?.didSwitchCapture(host, false));
  }

  around(
    gl,
    'getParameter',
    (next, args): unknown => installation.coreToAsk()?.getParameter(host, args[0]) ?? next(...args),
  );
  around(gl, 'isEnabled', (next, args) => installation.coreToAsk()?.isEnabled(args[0]) ?? next(...args));
  around(gl, 'getIndexedParameter', (next, args): unknown => {
    const core = 1 in args ? installation.coreToAsk() : undefined;
    const answer: unknown = core?.getIndexedParameter(host, 'getIndexedParameter', args[0], args[1]);
    return answer === undefined ? next(...args) : answer;
  });
  around(gl, 'getError', (next) => {
    const fromBrowser = next();
    return installation.coreToAsk()?.getError(fromBrowser) ?? fromBrowser;
  });
}
