// Runs docs/webxr.md in the iwer emulator.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setupsAmong } from '../support/browsers.js';
import { subtest } from '../support/selection.js';
import { openRecipe, scriptOf } from './recipes.js';

const script = scriptOf(
  'webxr',
  (example) => `
  import { enterVr } from '../docs/page/headset.js';
  import { hideClipDistances } from '../docs/page/measure.js';
  function start(install) {
    ${example}
    return { gl, button, vertexSource, fragmentSource };
  }
  globalThis.run = ({ hidesClipDistances, dropsOptions }) => {
    hideClipDistances(hidesClipDistances);
    return enterVr(start(dropsOptions ? (gl) => install(gl) : install));
  };`,
);

const CASES = [
  ['both eyes take one draw', {}, 1],
  ['they do without clip distances too', { hidesClipDistances: true }, 1],
  ['there the default strategy takes a draw for each', { hidesClipDistances: true, dropsOptions: true }, 2],
];

for (const setup of setupsAmong(['chromium-clip'], ['swiftshader'])) {
  test(`WebXR in ${setup.title}`, async (t) => {
    const run = await openRecipe(t, setup, script);
    for (const [title, options, expected] of CASES) {
      await subtest(t, title, async () => {
        const { draws, drawn, fromLoop, betweenEyes } = await run(options);
        assert.equal(draws, expected);
        assert.ok(Math.min(...drawn, betweenEyes) > 0.02, `drawn: ${drawn}; between the eyes: ${betweenEyes}`);
        assert.ok(Math.max(...fromLoop) < 0.001, `from the loop: ${fromLoop}`);
      });
    }
  });
}
