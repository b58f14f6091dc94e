// WebGL's own state calls go to the browser first, which reports their errors. Queries go to Rust first.
import type { Installation } from '../installation.js';
import { after, around } from './hook.js';

export function hookState(installation: Installation): void {
  const { gl, host } = installation;
  const isRefused = (call: string, value: number): boolean =>
    host.hidesEnums && installation.core()?.refusesEnum(host, call, value) === true;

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
  for (const name of ['enable', 'disable'] as const) {
    around(gl, name, (next, args) => {
      if (isRefused(name, args[0])) return;
      next(...args);
      installation.coreToChange()?.didSwitch(host, args[0], name === 'enable');
    });
  }
  after(gl, 'lineWidth', ([width]) => installation.coreToChange()?.didSetLineWidth(width));
  for (const name of ['beginTransformFeedback', 'resumeTransformFeedback'] as const) {
    after(gl, name, () => installation.coreToChange()?.didSwitchCapture(host, true));
  }
  for (const name of ['pauseTransformFeedback', 'endTransformFeedback'] as const) {
    after(gl, name, () => installation.coreToChange()?.didSwitchCapture(host, false));
  }

  around(gl, 'getParameter', (next, args): unknown =>
    isRefused('getParameter', args[0])
      ? null
      : (installation.coreToAsk()?.getParameter(host, args[0]) ?? next(...args)),
  );
  around(gl, 'isEnabled', (next, args) =>
    isRefused('isEnabled', args[0]) ? false : (installation.coreToAsk()?.isEnabled(args[0]) ?? next(...args)),
  );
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
