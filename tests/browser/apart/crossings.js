// How often a steady draw crosses between JavaScript and wasm.
import { crossingsDuring } from '../page/wasm.js';
import { assert } from 'chai';
import { installed, test } from '../page/harness.js';
import { PLAIN, useProgram } from '../page/programs.js';
import { cover, quilt, setViews, times, upload } from '../page/scenes.js';

const VIEWS = 48;
const ALL = times(VIEWS, (index) => index);
/** View `x` sees what lies within 1 of that x. */
const frustumAt = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -x, 0, 0, 1];

/** What comes before each draw, and how many entries into wasm the two may take. */
const HINTS = {
  nothing: [() => {}, 0],
  'new bounds': [(ext, at) => ext.drawBounds([at, 0, 0, at + (at % 7), 0, 0]), 1],
  'a new short list': [(ext, at) => ext.broadcast([at, at + 2]), 1],
  'a new long list': [(ext, at) => ext.broadcast(ALL.slice(at)), 1],
  'a new list and new bounds': [(ext, at) => (ext.broadcast(ALL.slice(at)), ext.drawBounds([at, 0, 0, 30, 0, 0])), 1],
  'the same long list': [(ext) => ext.broadcast(ALL), 0],
};

for (const strategy of ['auto', 'single-pass', 'replay']) {
  for (const [title, [hint, most]] of Object.entries(HINTS)) {
    test(`a draw after ${title} enters wasm ${most ? 'at most once' : 'never'}, with no call back (${strategy})`, () => {
      const context = installed({ strategy, maxViewports: VIEWS });
      const { gl, ext } = context;
      const programs = times(2, () => useProgram(gl, PLAIN));
      upload(gl, [cover(0)]);
      setViews(context, quilt(VIEWS));
      ext.viewportFrustumArrayv(0, VIEWS, ALL.flatMap(frustumAt));
      ext.broadcast(ALL);
      const drawOne = (at) => {
        gl.useProgram(programs[(at >> 2) % 2]);
        hint(ext, at);
        gl.drawArrays(gl.TRIANGLES, 0, 3);
      };
      assert.isNotEmpty(crossingsDuring(() => times(2, () => times(20, drawOne))).callbacks, 'the first draws');
      for (let at = 0; at < 20; at++) {
        const { entries, callbacks } = crossingsDuring(() => drawOne(at));
        assert.isAtMost(entries.length, most, entries.join());
        assert.isEmpty(callbacks);
      }
    });
  }
}

test('bounds are culled by the SIMD module', () => {
  const { ext } = installed();
  ext.viewportFrustumArrayv(0, 1, frustumAt(0));
  ext.drawBounds([0, 0, 0, 1, 1, 1]);
  assert.deepEqual(crossingsDuring(() => ext.drawBounds([0, 0, 0, 2, 2, 2])).entries, ['cull']);
});

test('an application that does not use the extension never enters wasm in a steady frame', () => {
  const { gl } = installed();
  const programs = times(2, () => useProgram(gl, PLAIN));
  upload(gl, [cover(0)]);
  const frame = () =>
    programs.forEach((program, at) => {
      gl.viewport(20 * at, 0, 20, 20);
      gl.scissor(20 * at, 0, 10, 10);
      gl.clear(gl.DEPTH_BUFFER_BIT);
      gl.useProgram(program);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    });
  times(2, frame);
  assert.deepEqual(crossingsDuring(frame), { entries: [], callbacks: [] });
});
