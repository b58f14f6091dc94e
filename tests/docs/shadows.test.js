// Runs docs/shadows.md.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PIXEL_SETUPS } from '../support/browsers.js';
import { subtest } from '../support/selection.js';
import { openRecipe, scriptOf } from './recipes.js';

const script = scriptOf(
  'shadows',
  (makeCube, vertex, drawFaces, lookUp) => `
  import { hideClipDistances } from '../docs/page/measure.js';
  import { EMPTY_FRAGMENT, measure } from '../docs/page/room.js';
  import { createContext, useProgram } from '../docs/surroundings.js';
  globalThis.run = ({ hidesClipDistances }) => {
    hideClipDistances(hidesClipDistances);
    const gl = createContext(768, 512);
    ${makeCube}
    const depthProgram = useProgram(gl, ${JSON.stringify(vertex)}, EMPTY_FRAGMENT);
    ${drawFaces}
    return measure({ gl, ext, depthProgram, drawShadows, faces, SIZE, NEAR, lookUp: ${JSON.stringify(lookUp)} });
  };`,
);

for (const setup of PIXEL_SETUPS) {
  test(`a point light's shadows in ${setup.title}`, async (t) => {
    const run = await openRecipe(t, setup, script);
    const { draws, walls, differing, empty, texels } = await run();

    await subtest(t, 'the cube map is that of six passes', () => {
      assert.equal(empty, 0);
      // Slanted edges may move by a texel.
      assert.ok(differing < texels / 1000, `${differing} texels differ`);
    });

    await subtest(t, 'shadows fall where rays say, in each of the six directions', () => {
      assert.deepEqual(
        walls.map(({ lit, shadowed, wrong }) => [lit > 1000, shadowed > 50, wrong]),
        Array(6).fill([true, true, 0]),
      );
    });

    await subtest(t, 'the browser gets the draws that the page gives', () => {
      const expected = setup.clipDistances === 'used' ? { all: 14, unbounded: 14 } : { all: 38, unbounded: 84 };
      assert.deepEqual(draws, { ...expected, casters: 8, sixPasses: 90 });
    });
  });
}
