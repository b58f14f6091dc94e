// Puts the hooks back where a tool has replaced them with methods that do not call them.
import type { Method } from '../bridge/below.js';
import { Dirty } from '../bridge/boundary.js';
import { SIGNATURES } from '../bridge/draw-signatures.js';
import type { Hook } from '../bridge/hook-table.js';
import type { Installation } from '../bridge/installation.js';
import type { Verdict } from '../bridge/probe.js';

/** These have an effect and no argument that the browser could refuse, so they cannot be probed. */
const WITHOUT_PROBE = [
  'colorMask',
  'depthMask',
  'getError',
  'pauseTransformFeedback',
  'resumeTransformFeedback',
  'endTransformFeedback',
];

/** A state cache may have stored a probe's arguments as the value of these parameters. */
const PARAMETERS = {
  viewport: 'VIEWPORT',
  scissor: 'SCISSOR_BOX',
  depthRange: 'DEPTH_RANGE',
  lineWidth: 'LINE_WIDTH',
  useProgram: 'CURRENT_PROGRAM',
  bindVertexArray: 'VERTEX_ARRAY_BINDING',
  activeTexture: 'ACTIVE_TEXTURE',
} as const;

export interface HookChecks {
  /** Notices a tool that has replaced every method. It costs one comparison while there is none. */
  quick: () => void;
  /** Notices any replaced method, of the context or of an extension. */
  thorough: () => void;
}

/** Reads the property's descriptor, because a Proxy may return another function for each read. */
function ownMethod({ target, name }: Pick<Hook, 'target' | 'name'>): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(target, name);
  return descriptor?.get ? descriptor.get.call(target) : descriptor?.value;
}

export function watchHooks(installation: Installation): HookChecks {
  const { gl, hooks, raw, guard, tracker, stages, divisors } = installation;
  const { probe } = hooks;
  // `isContextLost` is harmless to call as a test, so it gets a hook only to be watched.
  const watched: { isContextLost: unknown } = gl;
  hooks.before('isContextLost', () => undefined);
  let lastChecked = watched.isContextLost;
  /** The wrapper that has been left on top of each hook, so that it is probed only once. */
  const kept = new WeakMap<Hook, unknown>();
  const isNewlyReplaced = (hook: Hook): boolean => {
    const method = ownMethod(hook);
    return method !== hook.method && (method === undefined || method !== kept.get(hook));
  };

  /** Tells a wrapper the true value of the state that its method sets. */
  const correctCache = (name: string): void => {
    if (!(name in PARAMETERS)) return;
    const value = hooks.get('getParameter')!(gl[PARAMETERS[name as keyof typeof PARAMETERS]]);
    probe.reachesHook(gl, name, ArrayBuffer.isView(value) ? [...(value as Float32Array)] : [value]);
  };

  /** `wrapperText` is the source text of a wrapper that is known to call its hook. */
  const verdictOn = (hook: Hook, wrapperText: string | undefined): Verdict | 'untested' => {
    const { target, name, originals } = hook;
    const method = ownMethod(hook);
    if (typeof method !== 'function' || originals.includes(method as Method)) return 'bypasses';
    // A debugging tool wraps all methods alike, and would complain of each probe. The draws are worth that.
    if (String(method) === wrapperText && !(name in SIGNATURES)) return 'wraps';
    if (WITHOUT_PROBE.includes(name)) return 'untested';
    const verdict = probe.judge(target, name, originals);
    if (verdict !== 'bypasses') correctCache(name);
    return verdict;
  };

  const catchUp = (): void => {
    tracker.adoptBindings(raw);
    divisors.didMissCalls();
    tracker.markDirty(Dirty.Divisors);
    installation.core()?.adoptBrowserState(raw);
    installation.writeMasks.didMissCalls();
    stages.didMissCalls();
  };

  const thorough = (): void => {
    if (guard.isBusy || stages.isCalling) return;
    const replaced = hooks.all().filter(isNewlyReplaced);
    const isAllWrapped = replaced.length > hooks.all().length / 2 && probe.reachesHook(gl, 'isContextLost', []);
    const wrapperText = isAllWrapped ? String(ownMethod({ target: gl, name: 'isContextLost' })) : undefined;
    const verdicts = new Map(replaced.map((hook) => [hook, verdictOn(hook, wrapperText)]));
    const bypassed = replaced.filter((hook) => verdicts.get(hook) === 'bypasses');
    // Where there is no verdict, the tool is judged by its other methods.
    const bypassesAll = bypassed.some(({ name }) => name === 'isContextLost');
    const mustGo = { wraps: false, bypasses: true, untested: bypassed.length > 0, unknown: bypassesAll };
    for (const [hook, verdict] of verdicts) {
      if (mustGo[verdict]) hooks.reinstall(hook);
      else kept.set(hook, ownMethod(hook));
    }
    lastChecked = watched.isContextLost;
    if (bypassed.length === 0) return;
    catchUp();
    const names = bypassed.length > 8 ? "the context's methods" : bypassed.map(({ name }) => name).join(', ');
    console.warn(
      `webgl-viewport-array: a tool had replaced ${names}, and the hooks are now back. ` +
        'Draws since then may have ignored the viewports, and shaders since then may count as from before install',
    );
  };

  return {
    thorough,
    quick() {
      if (watched.isContextLost === lastChecked || guard.isBusy) return;
      if (probe.reachesHook(gl, 'isContextLost', [])) lastChecked = watched.isContextLost;
      else thorough();
    },
  };
}
