// Wrappers that remember state, or that put their own methods back.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import { bareContext, installed, test, testStrategies, warnings } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertBroadcasts, assertPicture } from '../page/pixels.js';
import { PLAIN, useProgram } from '../page/programs.js';
import { clearAll, copied, cover, draw, grid, setViews } from '../page/scenes.js';

const LISTED = [1, 6, 11];

/** Drops calls that it takes to change nothing. Gives the list of all that it has been asked. */
function cacheState(gl) {
  const [seen, cached] = [[], new Map()];
  for (const name of ['viewport', 'scissor', 'depthRange', 'enable', 'disable']) {
    const method = gl[name].bind(gl);
    gl[name] = (...args) => {
      const [key, value] = /able$/.test(name) ? [args[0], name] : [name, args.join()];
      seen.push(name);
      if (cached.get(key) !== value) method(...args);
      cached.set(key, value);
    };
  }
  return seen;
}

const cached = { beforeInstall: cacheState };

testStrategies(
  'a state cache below sees none of our own calls',
  (context) => {
    useProgram(context.gl, PLAIN);
    const views = grid(([x, y], index) => ({ scissor: [x, y, 9, 9], depth: [0, index / 16] }));
    setViews(context, views);
    context.ext.broadcast(LISTED);
    draw(context.gl, [cover(0)]);
    assertPicture(context.gl, picture(views, copied([cover(0)], LISTED)));
    assert.isEmpty(context.earlier);
  },
  cached,
);

testStrategies(
  'a call that the cache below drops still takes effect after draws of ours',
  (context) => {
    const { gl, ext } = context;
    const plain = [{ area: [4, 4, 100, 80] }];
    useProgram(gl, PLAIN);
    gl.viewport(...plain[0].area);
    assertBroadcasts(
      context,
      grid(([x, y]) => ({ scissor: [x, y, 9, 9] })),
      [cover(0)],
      LISTED,
    );
    ext.broadcast(null);
    gl.viewport(...plain[0].area);
    clearAll(gl);
    draw(gl, [cover(0)]);
    assertPicture(gl, picture(plain, [cover(0)]));
  },
  cached,
);

test('a wrapper below that changes the viewport keeps doing so while the extension is unused', () => {
  const beforeInstall = (gl) => {
    const viewport = gl.viewport.bind(gl);
    gl.viewport = (...area) => viewport(...area.map((value) => 2 * value));
  };
  const { gl } = installed({ beforeInstall });
  useProgram(gl, PLAIN);
  gl.viewport(2, 2, 20, 20);
  draw(gl, [cover(0)]);
  assertPicture(gl, picture([{ area: [4, 4, 40, 40] }], [cover(0)]));
});

/** Gives a function that wraps the methods which `gl` has now, whatever it has by then. */
function toolFor(gl) {
  const found = [];
  for (const name in gl) if (typeof gl[name] === 'function') found.push([name, gl[name]]);
  return () => found.forEach(([name, method]) => (gl[name] = (...args) => method.apply(gl, args)));
}

for (const wasThere of [true, false]) {
  for (const [noticing, notice] of Object.entries({
    'the next call': (_, ext) => ext.broadcast(null),
    'a second install': (gl) => install(gl),
  })) {
    test(`${noticing} mends hooks that a tool from ${wasThere ? 'before' : 'after'} install has replaced, and says so`, () => {
      const gl = bareContext();
      const wrapAll = toolFor(gl);
      if (wasThere) wrapAll();
      const context = { gl, ext: install(gl) };
      const program = useProgram(gl, PLAIN);
      gl.useProgram(null);
      wrapAll();
      gl.useProgram(program);
      gl.viewport(1, 2, 30, 40);
      notice(gl, context.ext);
      assert.deepEqual([...context.ext.getIntegeri_v(gl.VIEWPORT, 7)], [1, 2, 30, 40]);
      assertBroadcasts(context, grid(), [cover(0)], LISTED);
      assert.deepEqual(
        warnings.map((text) => text.includes('replaced')),
        [true],
      );
    });
  }
}

test('a wrapper that calls the hooks stays on top, without a warning', () => {
  const context = installed();
  const { gl } = context;
  toolFor(gl)();
  const { drawArrays } = gl;
  useProgram(gl, PLAIN);
  assertBroadcasts(context, grid(), [cover(0)], LISTED);
  assert.strictEqual(gl.drawArrays, drawArrays);
  assert.isEmpty(warnings);
});
