// Draws geometry/scenes on native OpenGL and in each browser, and runs geometry/checks inside each browser.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PIXEL_SETUPS, loadScript, openPage, runPageTests } from '../support/browsers.js';
import { withMesa } from '../support/mesa.js';
import { chosenFiles, subtest } from '../support/selection.js';
import { assertAlike, countLit, savePictures } from '../support/square-pictures.js';
import { CONSTANTS } from './geometry/constants.js';
import { SIZE, play, scenes } from './geometry/scene.js';

/** `PICTURES` names a folder for Mesa's picture and the browser's, side by side. */
const { PICTURES } = process.env;

const known = ['scenes', 'checks'].map((folder) => [
  folder,
  readdirSync(join(import.meta.dirname, 'geometry', folder)),
]);
const chosen = chosenFiles(known.flatMap(([, names]) => names));
const [sceneFiles, checkFiles] = known.map(([folder, names]) =>
  names.filter((name) => chosen.includes(name)).map((name) => `./geometry/${folder}/${name}`),
);
for (const file of sceneFiles) await import(file);

const nativeResults = new Map();

function onMesa(title) {
  if (!nativeResults.has(title)) {
    const result = withMesa(SIZE, CONSTANTS, (gl, ext) => play(scenes.get(title).draw, gl, ext));
    nativeResults.set(title, { ...result, pixels: Buffer.from(result.pixels) });
  }
  const result = nativeResults.get(title);
  assert.deepEqual(result.errors, [], 'errors that the scene leaves on Mesa');
  assert.ok(countLit(result.pixels) > 0, "Mesa's picture is empty");
  return result;
}

async function compare(page, title, strategy, pictureName) {
  const expected = onMesa(title);
  const actual = await page.evaluate((...args) => globalThis.playScene(...args), title, strategy);
  const pixels = Buffer.from(actual.pixels, 'base64');
  if (PICTURES) savePictures(PICTURES, pictureName, [expected.pixels, pixels]);
  assert.deepEqual(actual.errors, expected.errors, `GL errors [${actual.errors}], with: ${actual.warnings}`);
  assert.deepEqual(JSON.parse(actual.answers), JSON.parse(expected.answers));
  assertAlike(pixels, expected.pixels, scenes.get(title));
}

async function runIn(t, setup) {
  const page = await openPage(t, setup);
  const imports = ['./geometry/player.js', ...sceneFiles, ...checkFiles].map((file) => `import '${file}';`);
  const define = {
    'globalThis.CLIP_DISTANCES': JSON.stringify(setup.clipDistances),
    'globalThis.EXTENSIONS': JSON.stringify(setup.extensions),
  };
  await loadScript(page, imports.join('\n'), { define });
  for (const [title, { ordered }] of scenes) {
    for (const strategy of ordered ? ['auto'] : ['auto', 'replay']) {
      const name = `${title} (${strategy})`;
      await subtest(t, name, () => compare(page, title, strategy, `${setup.title} ${name}`));
    }
  }
  if (checkFiles.length > 0) await runPageTests(t, page);
}

if (scenes.size > 0) {
  test('Mesa draws each scene', async (t) => {
    for (const title of scenes.keys()) {
      await subtest(t, title, () => {
        const { pixels } = onMesa(title);
        if (PICTURES) savePictures(PICTURES, `Mesa ${title}`, [pixels]);
      });
    }
  });
}
for (const setup of PIXEL_SETUPS) test(`geometry shaders in ${setup.title}`, (t) => runIn(t, setup));
