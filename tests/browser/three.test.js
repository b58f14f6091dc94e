// Runs the tests of three/ inside each browser.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { PIXEL_SETUPS, runInPage, setupsAmong } from '../support/browsers.js';
import { chosenFiles } from '../support/selection.js';

const ANY_RELEASE = [
  'materials',
  'objects',
  'scenes',
  'cameras',
  'fallbacks',
  'lifetime',
  'culling',
  'custom-shaders',
  'shaders',
  'compiling',
  'views',
  'view-detail',
  'view-order',
  'headset',
];
const NEWEST = [...ANY_RELEASE, 'newest', 'stage-check'];
const chosen = chosenFiles([...NEWEST, 'changed-release'].map((name) => `${name}.js`));
/** `THREE_PACKAGE` names an installed release to test in place of the oldest. */
const OLDER = process.env.THREE_PACKAGE ?? 'three-oldest';
/** `PICTURES` names a folder for three's picture and the adapter's, side by side. */
const { PICTURES } = process.env;

const CAMERA_LOOP = /for \( let i = 0, l = cameras\.length; i < l; i \+\+ \) \{\s+const camera2 = cameras\[ i \];/g;
const LATER_RELEASE = [/REVISION = '\d+'/, "REVISION = '999'"];
/** Each has what `install` must then find, and the replacements that make it. */
const CHANGES = {
  'another form of loop': ['', [CAMERA_LOOP, 'for ( const camera2 of cameras ) {']],
  'a renamed member': ['has no renderer.renderLists.get', [/(?<=this)\.renderLists = /g, '.lists = ']],
  'a loop over a copy of the cameras': [
    'test picture',
    [/(?<=const cameras = camera\.cameras);/g, '.slice( 0, 4 ).filter( ( each ) => each.viewport );'],
  ],
  'draws that bypass renderBufferDirect': [
    'test picture',
    [/this\.renderBufferDirect = /, 'const drawNow = this.renderBufferDirect = '],
    [/(?<=\t)_this\.renderBufferDirect\( camera, scene/g, 'drawNow( camera, scene'],
  ],
  "another record of a material's program": ['test draw threw', [/\.currentProgram\b/g, '.lastProgram']],
  "another field for a uniform's location": ['test draw threw', [/(?<=this\.)addr\b/g, 'location']],
  "another field for a uniform's cache": ['test draw threw', [/(?<=this\.)cache\b/g, 'lastValue']],
  'a renamed uniform': ['test picture', [/(?<!object\.|this\.)\bmodelViewMatrix\b(?![:,]\s*\{)/g, 'localToView']],
};

/** Gives the path of a copy of three.js that lasts as long as the test `t`. */
function changedCopy(t, changes) {
  const folder = mkdtempSync(join(tmpdir(), 'three-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const names = ['three.core.js', 'three.module.js'];
  let texts = names.map((name) =>
    readFileSync(new URL(`../../node_modules/three/build/${name}`, import.meta.url), 'utf8'),
  );
  for (const [pattern, replacement] of changes) {
    assert.ok(
      texts.some((text) => text.search(pattern) >= 0),
      `three.js has no ${pattern}`,
    );
    texts = texts.map((text) => text.replace(pattern, replacement));
  }
  names.forEach((name, at) => writeFileSync(join(folder, name), texts[at]));
  return join(folder, names[1]);
}

async function run(t, setup, files, { alias, globals } = {}) {
  const page = await runInPage(t, setup, files, { alias, globals: { ...globals, KEEPS_PICTURES: Boolean(PICTURES) } });
  if (!PICTURES) return;
  mkdirSync(PICTURES, { recursive: true });
  for (const [title, url] of await page.evaluate(() => globalThis.pictures ?? [])) {
    writeFileSync(join(PICTURES, `${t.name} ${title}.png`.replace(/[^\w.]+/g, '-')), url.split(',')[1], 'base64');
  }
}

function testIn(setup, title, names, optionsFor) {
  const files = names.filter((name) => chosen.includes(`${name}.js`)).map((name) => `three/${name}.js`);
  if (files.length > 0) test(title, (t) => run(t, setup, files, optionsFor?.(t)));
}

for (const setup of PIXEL_SETUPS) testIn(setup, `three.js in ${setup.title}`, NEWEST);
for (const setup of setupsAmong(['chromium-clip'])) {
  testIn(setup, 'an older three.js', ANY_RELEASE, () => ({ alias: { three: OLDER } }));
  for (const [name, [problem, ...changes]] of Object.entries(CHANGES)) {
    testIn(setup, `a later three.js with ${name}`, ['changed-release'], (t) => ({
      alias: { three: changedCopy(t, [LATER_RELEASE, ...changes]) },
      globals: { PROBLEM: problem },
    }));
  }
}
