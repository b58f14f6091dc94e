// WebGL's own state calls go to the browser first, which reports their errors. Queries go to Rust first.
import type { Installation } from '../bridge/installation.js';
import { repeatCode } from './repeat-code.js';
import { after, around, replaceHotMethod } from './hook.js';

/** BLEND, CULL_FACE, DEPTH_TEST, STENCIL_TEST and POLYGON_OFFSET_FILL: switched often, and no concern of Rust's. */
const isUnrelated = (capability: number): boolean =>
  capability === 0x0be2 ||
  capability === 0x0b44 ||
  capability === 0x0b71 ||
  capability === 0x0b90 ||
  capability === 0x8037;

export function hookState(installation: Installation): void {
  const { gl, raw, guard, tracker } = installation;
  const { concealment } = raw;
  const isRefused = (call: string, value: number): boolean =>
    concealment.hidesEnums && installation.core()?.refusesEnum(raw, call, value) === true;

  const [hookViewport, hookScissor] = repeatCode(2, (name: 'viewport' | 'scissor') => {
    replaceHotMethod(gl, name, (next) => {
      return function (x: number, y: number, width: number, height: number) {
        next.apply(gl, arguments as never);
        // The browser has rejected a negative size.
        if ((width | height) < 0 || guard.isBusy) return;
        if (name === 'viewport') tracker.setViewport(x | 0, y | 0, width | 0, height | 0);
        else tracker.setScissor(x | 0, y | 0, width | 0, height | 0);
      };
    });
  });
  hookViewport!('viewport');
  hookScissor!('scissor');
  after(gl, 'depthRange', ([near, far]) => {
    installation.core()?.didSet(raw, gl.DEPTH_RANGE, Math.fround(near), Math.fround(far), 0, 0);
  });
  const [hookEnable, hookDisable] = repeatCode(2, (name: 'enable' | 'disable') => {
    replaceHotMethod(gl, name, (next) => {
      return function (capability: number) {
        if (isUnrelated(capability)) return void next.call(gl, capability);
        if (isRefused(name, capability)) return;
        next.apply(gl, arguments as never);
        installation.core()?.didSwitch(raw, capability, name === 'enable');
      };
    });
  });
  hookEnable!('enable');
  hookDisable!('disable');
  after(gl, 'lineWidth', ([width]) => installation.core()?.didSetLineWidth(raw, width));
  for (const name of ['beginTransformFeedback', 'resumeTransformFeedback'] as const) {
    after(gl, name, () => installation.core()?.didSwitchCapture(raw, true));
  }
  for (const name of ['pauseTransformFeedback', 'endTransformFeedback'] as const) {
    after(gl, name, () => installation.core()?.didSwitchCapture(raw, false));
  }

  around(gl, 'getParameter', (next, args): unknown =>
    isRefused('getParameter', args[0]) ? null : (installation.coreToAsk()?.getParameter(raw, args[0]) ?? next(...args)),
  );
  around(gl, 'isEnabled', (next, args) =>
    isRefused('isEnabled', args[0]) ? false : (installation.coreToAsk()?.isEnabled(args[0]) ?? next(...args)),
  );
  around(gl, 'getIndexedParameter', (next, args): unknown => {
    const core = 1 in args ? installation.coreToAsk() : undefined;
    const answer: unknown = core?.getIndexedParameter(raw, 'getIndexedParameter', args[0], args[1]);
    return answer === undefined ? next(...args) : answer;
  });
  around(gl, 'getError', (next) => {
    const fromBrowser = next();
    return installation.coreToAsk()?.getError(fromBrowser) ?? fromBrowser;
  });
}
