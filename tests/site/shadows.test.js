// The point light's example: shadows where rays say, and one picture in each mode.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { vec3 } from 'gl-matrix';
import { openBrowser, setupsAmong } from '../support/browsers.js';
import { importSource } from '../support/bundle.js';
import { subtest } from '../support/selection.js';
import { changedShare, pictureOf } from './support/pictures.js';
import { countsOf, openStill, press, serveBuiltSite } from './support/site.js';

const { EYE, lampAt, spectator, stoneCircle } = await importSource('www/src/scene/stone-circle.ts');
const { layOut } = await importSource('www/src/scene/night-painter.ts');

/** Whether the line between two points meets a box that has grown by `margin`. */
function meets(from, to, box, margin) {
  let [enter, leave] = [0, 1];
  for (const axis of [0, 1, 2]) {
    const ends = [box[axis] - margin, box[axis + 3] + margin].map((at) => (at - from[axis]) / (to[axis] - from[axis]));
    [enter, leave] = [Math.max(enter, Math.min(...ends)), Math.min(leave, Math.max(...ends))];
  }
  return enter < leave;
}

/** Judges points of the floor that are in sight, and either clear of every box or behind the core of a pillar. */
function judgeFloor(picture, height) {
  const lamp = lampAt(0, height);
  const solids = stoneCircle(0, lamp).filter(({ surface }) => surface !== 'floor');
  const [left, bottom, across, up] = layOut(picture).scene;
  const camera = spectator(across / up);
  const counts = { lit: 0, shadowed: 0, wrong: 0 };
  for (let x = -5.5; x < 5.5; x += 0.1)
    for (let z = -5.5; z < 5.5; z += 0.1) {
      const point = [x, 0, z];
      const isClearFrom = (from) => !solids.some(({ box }) => meets(from, point, box, 0.1));
      const isDark = solids.some(({ mesh, box }) => mesh === 'pillar' && meets(lamp, point, box, -0.32));
      if (!isClearFrom(EYE) || !(isDark || isClearFrom(lamp))) continue;
      const [u, v] = vec3.transformMat4([], point, camera).map((at) => (at + 1) / 2);
      const at = 4 * (Math.floor(bottom + v * up) * picture.width + Math.floor(left + u * across));
      // The lamp's light is orange, and the night's is blue.
      const looksDark = picture.bytes[at] < picture.bytes[at + 2];
      counts[looksDark !== isDark ? 'wrong' : isDark ? 'shadowed' : 'lit']++;
    }
  return counts;
}

function assertShadows(picture, height) {
  const counts = judgeFloor(picture, height);
  assert.ok(counts.lit > 1000 && counts.shadowed > 100 && counts.wrong === 0, JSON.stringify(counts));
}

/** How far the brightest pixel of a rectangle is from its darkest, in red. */
function contrastOf({ width, bytes }, [left, bottom, across, up]) {
  const reds = new Set();
  // The margin keeps the neighbours out.
  for (let y = bottom + 2; y < bottom + up - 2; y++)
    for (let x = left + 2; x < left + across - 2; x++) reds.add(bytes[4 * (y * width + x)]);
  return Math.max(...reds) - Math.min(...reds);
}

for (const setup of setupsAmong(['chromium-clip', 'firefox'])) {
  test(`a point light's shadows in ${setup.title}`, async (t) => {
    const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, setup)];

    await subtest(t, 'shadows follow the lamp, and each mode shows the same scene and faces', async (t) => {
      const page = await openStill(t, browser, `${site}/shadows.html`);
      const height = () => page.$eval('[name=height]', (input) => input.valueAsNumber);
      assertShadows(await pictureOf(page), await height());
      // The lamp moves in a cube map that was filled before, so old depths would show.
      await press(page, '[name=height]', 'End');
      const drawn = {};
      for (const mode of ['auto', 'replay', 'loop']) {
        await page.click(`[value=${mode}]`);
        drawn[mode] = { picture: await pictureOf(page), counts: await countsOf(page) };
      }
      const { auto, replay, loop } = drawn;
      assertShadows(auto.picture, await height());

      const { scene, faces } = layOut(loop.picture);
      for (const face of faces) assert.ok(contrastOf(loop.picture, face) > 50);
      for (const mode of ['auto', 'replay'])
        for (const part of [scene, ...faces]) {
          const changed = changedShare(loop.picture, drawn[mode].picture, part);
          assert.ok(changed < 0.002, `under ${mode}, ${changed} of ${part} differs from the loop's`);
        }

      // Each object is drawn for the cube map and for the scene. The lamp and the faces take 7 draws.
      const objects = stoneCircle(0, lampAt(0, await height())).length;
      const [calls, culled] = [2 * objects + 7, loop.counts[0]];
      assert.ok(culled > calls && culled < calls + objects, `the loop makes ${culled} draws`);
      assert.deepEqual(replay.counts, [calls, culled]);
      if (setup.clipDistances === 'used') assert.deepEqual(auto.counts, [calls, calls]);
      else assert.ok(auto.counts[0] === calls && auto.counts[1] < culled, `${auto.counts} calls and real draws`);
    });

    await subtest(t, 'each label lies on its face, below the scene or beside it', async (t) => {
      const page = await openStill(t, browser, `${site}/shadows.html`);
      for (const [width, rows] of [
        [400, 1],
        [900, 3],
      ]) {
        await page.setViewport({ width, height: 500 });
        const { size, labels } = await page.$eval('#stage', (stage) => {
          const { left, bottom, width, height } = stage.getBoundingClientRect();
          const boxes = [...stage.querySelectorAll('li')].map((label) => label.getBoundingClientRect());
          const labels = boxes.map((box) => [box.left - left, bottom - box.bottom, box.width, box.height]);
          return { size: { width, height }, labels };
        });
        const { faces } = layOut(size);
        assert.equal(new Set(faces.map(([, y]) => y)).size, rows);
        const offsets = faces.flat().map((length, at) => Math.abs(length - labels.flat()[at]));
        assert.ok(Math.max(...offsets) <= 1, `at ${width} pixels, labels are off by ${offsets}`);
      }
    });
  });
}
