// Collects the tests of a page, and gives each one fresh contexts.
import { assert, config } from 'chai';
import { install } from 'webgl-viewport-array';
import { hideClipDistances } from '../../../bench/clip-distances.ts';
import { link } from '../../../bench/link.ts';

config.truncateThreshold = 2000;

export const WIDTH = 128;
export const HEIGHT = 96;

const tests = new Map();
let contexts = [];
/** What the running test has written with console.warn. */
export const warnings = [];
console.warn = (message) => warnings.push(message);

if (globalThis.CLIP_DISTANCES === 'hidden') hideClipDistances();

export function test(title, body) {
  assert.isFalse(tests.has(title), `two tests are called '${title}'`);
  tests.set(title, body);
}

/** The strategy under which a broadcast without bounds is one real draw. */
export const ONE_DRAW = globalThis.CLIP_DISTANCES === 'used' ? 'auto' : 'single-pass';

const testEach =
  (strategies) =>
  (title, body, options = {}) => {
    for (const strategy of new Set(strategies))
      test(`${title} (${strategy})`, () => body(installed({ strategy, ...options })));
  };
/** Runs `body` on an installed context, once in a single pass and once by replay. */
export const testStrategies = testEach([ONE_DRAW, 'replay']);
/** The same, and under the default where that takes a third way: for a broadcast without clip distances. */
export const testBroadcast = testEach(['auto', ONE_DRAW, 'replay']);

/** Runs `define` in the set-ups that have the browser extension `name`. */
export function withExtension(name, define) {
  if (globalThis.EXTENSIONS.includes(name)) define(name);
}

/** The context is taken away when the test ends, unless it `isKept`. */
export function bareContext({ width = WIDTH, height = HEIGHT, isKept = false, ...attributes } = {}) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const gl = canvas.getContext('webgl2', { antialias: false, stencil: true, ...attributes });
  assert.exists(gl, 'a WebGL2 context');
  if (!isKept) contexts.push(gl);
  return gl;
}

/** Gathers `[name, ...arguments]` of each call. It stands in for the prototype, so the package sees no wrapper. */
function spyOn(gl) {
  const [calls, native] = [[], Object.getPrototypeOf(gl)];
  const spies = Object.create(native);
  for (const name in gl) {
    if (typeof gl[name] !== 'function') continue;
    spies[name] = (...args) => {
      // The package fills its arrays again.
      calls.push([name, ...args.map((value) => (value instanceof Float32Array ? value.slice() : value))]);
      return native[name].apply(gl, args);
    };
  }
  Object.setPrototypeOf(gl, spies);
  return calls;
}

/** Has the package draw its probe of clip distances, which it does once for each context. */
function runProbe(gl) {
  const head = '#version 300 es\n#extension GL_OES_viewport_array : require\n';
  link(gl, `${head}void main() { gl_ViewportIndex = 1; }`, `${head}void main() {}`);
}

/**
 * `entry` is the `install` to call. With `spy`, `realCalls` gathers what reaches the browser after the probe.
 * `earlier` is `beforeInstall`'s result.
 */
export function installed({
  entry = install,
  strategy = 'auto',
  maxViewports,
  clipDistances,
  beforeInstall,
  spy,
  spiesOnProbe,
  ...attributes
} = {}) {
  const gl = bareContext(attributes);
  const realCalls = spy ? spyOn(gl) : undefined;
  const earlier = beforeInstall?.(gl);
  const ext = entry(gl, { strategy, maxViewports, clipDistances });
  if (spy && !spiesOnProbe) {
    runProbe(gl);
    realCalls.length = 0;
  }
  return { gl, ext, strategy, realCalls, earlier };
}

export const spied = (options) => installed({ ...options, spy: true });

/** The names of the calls that reach the browser during `act`. */
export function callsDuring({ realCalls }, act) {
  assert.exists(realCalls, 'a context with a spy');
  const start = realCalls.length;
  act();
  return realCalls.slice(start).map(([name]) => name);
}

export const drawsDuring = (context, act) => callsDuring(context, act).filter((name) => /^draw/.test(name)).length;

/** Reads all of the context's errors. */
export function errorsOf(gl) {
  const errors = [];
  for (let error; (error = gl.getError());) errors.push(error);
  return errors.sort();
}

globalThis.harness = {
  titles: () => [...tests.keys()],
  async run(title) {
    warnings.length = 0;
    contexts = [];
    try {
      await tests.get(title)();
      for (const gl of contexts) assert.equal(gl.getError(), gl.NO_ERROR, 'an error that the test did not expect');
    } finally {
      for (const gl of contexts) gl.getExtension('WEBGL_lose_context')?.loseContext();
    }
  },
};
