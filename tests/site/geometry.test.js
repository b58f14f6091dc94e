// The example of a geometry shader: its pixels in browsers, and its program on native OpenGL.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { openBrowser, setupsAmong } from '../support/browsers.js';
import { importSource } from '../support/bundle.js';
import { isMissing, leafTest, subtest } from '../support/selection.js';
import { cellsOf, changedShare, litBounds, litShare, pictureOf } from './support/pictures.js';
import { countsOf, openStill, press, serveBuiltSite } from './support/site.js';

const sourceOf = (extension) =>
  readFileSync(new URL(`../../www/src/examples/geometry.${extension}`, import.meta.url), 'utf8');

/** The share of pixels whose red, green and blue pass `test`. */
function shareOf({ bytes }, test) {
  let count = 0;
  for (let at = 0; at < bytes.length; at += 4) count += test(...bytes.subarray(at, at + 3));
  return (4 * count) / bytes.length;
}
const normalsIn = (view) => shareOf(view, (red, _green, blue) => red > blue + 20);
/** No face is so green. */
const wiresIn = (view) => shareOf(view, (red, green, blue) => green > 120 && blue > red + 60);

async function viewsAfter(page, slider, key) {
  await press(page, `[name=${slider}]`, key);
  return cellsOf(await pictureOf(page), 2, 2);
}

leafTest("the geometry example's program draws faces, wires and normals in four viewports on Mesa", async (t) => {
  if (isMissing('OSMesa')) return t.skip();
  const { withMesa } = await import('../support/mesa.js');
  const [{ link }, { upload }, { KNOT }] = await Promise.all(
    ['bench/link.ts', 'bench/meshes.ts', 'www/src/scene/knot.ts'].map(importSource),
  );
  const [size, half] = [512, 256];
  const bytes = Buffer.alloc(4 * size * size);
  const scaling = (by) => [by, 0, 0, 0, 0, by, 0, 0, 0, 0, -by, 0, 0, 0, 0, 1];
  withMesa(size, {}, (gl, ext) => {
    const program = link(gl, ...['vert', 'frag', 'geom'].map(sourceOf));
    const uniform = (name) => gl.getUniformLocation(program, name);
    gl.useProgram(program);
    upload(gl, KNOT);
    for (const view of [0, 1, 2, 3]) ext.viewportIndexedf(view, (view % 2) * half, (view >> 1) * half, half, half);
    gl.uniformMatrix4fv(uniform('cameras'), false, [0.4, 0.38, 0.36, 0.34].flatMap(scaling));
    gl.uniformMatrix4fv(uniform('model'), false, scaling(-1));
    gl.uniform2f(uniform('pixel'), 2 / half, 2 / half);
    gl.uniform1f(uniform('normalLength'), 0.2);
    gl.uniform1f(uniform('wireWidth'), 1);
    gl.drawElements(gl.TRIANGLES, KNOT.indices.length, gl.UNSIGNED_SHORT, 0);
    gl.readPixels(0, 0, size, size, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    assert.equal(gl.getError(), 0);
  });
  for (const view of cellsOf({ width: size, height: size, bytes }, 2, 2))
    assert.ok(
      normalsIn(view) > 0.005 && wiresIn(view) > 0.005,
      `${normalsIn(view)} normals, and ${wiresIn(view)} wires`,
    );
});

for (const setup of setupsAmong(['chromium-clip', 'firefox'])) {
  test(`the geometry example in ${setup.title}`, async (t) => {
    const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, setup)];
    const example = (title, check) =>
      subtest(t, title, async (t) => check(await openStill(t, browser, `${site}/geometry.html`)));

    await example('shows its sources as they are, the shader beside the picture', async (page) => {
      const shown = await page.$$eval('pre', (all) => all.map(({ textContent }) => textContent));
      assert.deepEqual(shown, ['geom', 'ts'].map(sourceOf));
      const [picture, shader] = await page.$$eval('#stage, .shader', (all) =>
        all.map((element) => element.getBoundingClientRect().toJSON()),
      );
      assert.ok(shader.left >= picture.right && shader.top <= picture.top && shader.bottom >= picture.bottom);
    });

    await example('one draw gives four different views', async (page) => {
      const views = cellsOf(await pictureOf(page), 2, 2);
      for (const [index, view] of views.entries()) {
        assert.ok(litShare(view) > 0.08);
        for (const other of views.slice(0, index)) assert.ok(changedShare(view, other) > 0.08);
      }
      assert.deepEqual(await countsOf(page), [1, 1]);
    });

    for (const [name, shareIn] of Object.entries({ normalLength: normalsIn, wireWidth: wiresIn })) {
      await example(`${name} shows and hides its lines in every view`, async (page) => {
        // A normal's smoothed edge can pass for a wire.
        await press(page, '[name=normalLength]', 'Home');
        for (const view of await viewsAfter(page, name, 'End')) assert.ok(shareIn(view) > 0.01);
        assert.deepEqual((await viewsAfter(page, name, 'Home')).map(shareIn), [0, 0, 0, 0]);
      });
    }

    await example('exploding moves the faces outwards', async (page) => {
      const widths = async (key) => (await viewsAfter(page, 'explode', key)).map((view) => litBounds(view)[2]);
      const [whole, exploded] = [await widths('Home'), await widths('End')];
      assert.ok(
        exploded.every((width, view) => width > whole[view] + 5),
        `${whole} became ${exploded}`,
      );
    });
  });
}
