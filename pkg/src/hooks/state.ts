// Hooks WebGL's state calls. A setter goes to the browser first, which reports its errors. A query goes to Rust first.
import { BELOW, passOn } from '../bridge/direct-calls.js';
import type { Installation } from '../bridge/installation.js';

/** BLEND, CULL_FACE, DEPTH_TEST, STENCIL_TEST and POLYGON_OFFSET_FILL change often, and Rust does not need them. */
const isUntracked = (capability: number): boolean =>
  capability === 0x0be2 ||
  capability === 0x0b44 ||
  capability === 0x0b71 ||
  capability === 0x0b90 ||
  capability === 0x8037;

export function hookState(installation: Installation): void {
  const { gl, hooks, direct, raw, guard, tracker } = installation;
  const { signals } = raw;
  const isRefused = (call: string, value: number): boolean =>
    signals.hidesEnums && installation.core()?.refusesEnum(raw, call, value) === true;

  /** The browser rejects a negative size. */
  const shouldTrack = (width: number, height: number): boolean => (width | height) >= 0 && !guard.isBusy;
  const setTrackedCapability = (name: 'enable' | 'disable', given: number, capability: number): void => {
    if (isRefused(name, capability)) return;
    passOn(direct, name, given, capability);
    installation.core()?.didSetCapability(raw, capability, name === 'enable');
  };

  hooks.set('viewport', function (x: number, y: number, width: number, height: number) {
    if (hooks.probe.intercepts('viewport')) return;
    if (arguments.length < 4) return passOn(direct, 'viewport', arguments.length, x, y, width);
    direct[BELOW.viewport](x, y, width, height);
    if (shouldTrack(width, height)) tracker.setViewport(x | 0, y | 0, width | 0, height | 0);
  });
  hooks.set('scissor', function (x: number, y: number, width: number, height: number) {
    if (hooks.probe.intercepts('scissor')) return;
    if (arguments.length < 4) return passOn(direct, 'scissor', arguments.length, x, y, width);
    direct[BELOW.scissor](x, y, width, height);
    if (shouldTrack(width, height)) tracker.setScissor(x | 0, y | 0, width | 0, height | 0);
  });
  hooks.after('depthRange', ([near, far]) => {
    installation.core()?.didSet(raw, gl.DEPTH_RANGE, Math.fround(near), Math.fround(far), 0, 0);
  });
  hooks.set('enable', function (capability: number) {
    if (hooks.probe.intercepts('enable')) return;
    if (isUntracked(capability)) direct[BELOW.enable](capability);
    else setTrackedCapability('enable', arguments.length, capability);
  });
  hooks.set('disable', function (capability: number) {
    if (hooks.probe.intercepts('disable')) return;
    if (isUntracked(capability)) direct[BELOW.disable](capability);
    else setTrackedCapability('disable', arguments.length, capability);
  });
  hooks.after('lineWidth', ([width]) => installation.core()?.didSetLineWidth(raw, width));
  for (const name of ['beginTransformFeedback', 'resumeTransformFeedback'] as const) {
    hooks.after(name, () => installation.core()?.didSetCapturing(raw, true));
  }
  for (const name of ['pauseTransformFeedback', 'endTransformFeedback'] as const) {
    hooks.after(name, () => installation.core()?.didSetCapturing(raw, false));
  }

  hooks.around('getParameter', (next, args): unknown =>
    isRefused('getParameter', args[0])
      ? null
      : (installation.coreForQuery()?.getParameter(raw, args[0]) ?? next(...args)),
  );
  hooks.around('isEnabled', (next, args) =>
    isRefused('isEnabled', args[0]) ? false : (installation.coreForQuery()?.isEnabled(args[0]) ?? next(...args)),
  );
  hooks.around('getIndexedParameter', (next, args): unknown => {
    const core = 1 in args ? installation.coreForQuery() : undefined;
    const answer: unknown = core?.getIndexedParameter(raw, 'getIndexedParameter', args[0], args[1]);
    return answer === undefined ? next(...args) : answer;
  });
  hooks.around('getError', (next) => {
    const fromBrowser = next();
    return installation.coreForQuery()?.getError(fromBrowser) ?? fromBrowser;
  });
}
