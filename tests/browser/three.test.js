// Runs the tests of three/ inside each browser.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PIXEL_SETUPS, runInPage, setupsAmong } from '../support/browsers.js';
import { chosenFiles } from '../support/selection.js';

const ANY_RELEASE = ['materials', 'objects', 'scenes', 'cameras', 'fallbacks', 'lifetime'];
const chosen = chosenFiles([...ANY_RELEASE, 'newest', 'unknown'].map((name) => `${name}.js`));
/** `THREE_PACKAGE` names an installed release to test in place of the oldest. */
const OLDER = process.env.THREE_PACKAGE ?? 'three-oldest';
/** `PICTURES` names a folder for three's picture and the adapter's, side by side. */
const { PICTURES } = process.env;

async function run(t, setup, files, alias) {
  const page = await runInPage(t, setup, files, { alias, globals: { KEEPS_PICTURES: Boolean(PICTURES) } });
  if (!PICTURES) return;
  mkdirSync(PICTURES, { recursive: true });
  for (const [title, url] of await page.evaluate(() => globalThis.pictures ?? [])) {
    writeFileSync(join(PICTURES, `${t.name} ${title}.png`.replace(/[^\w.]+/g, '-')), url.split(',')[1], 'base64');
  }
}

function testIn(setup, title, names, alias) {
  const files = names.filter((name) => chosen.includes(`${name}.js`)).map((name) => `three/${name}.js`);
  if (files.length > 0) test(title, (t) => run(t, setup, files, alias));
}

for (const setup of PIXEL_SETUPS) testIn(setup, `three.js in ${setup.title}`, [...ANY_RELEASE, 'newest']);
for (const setup of setupsAmong(['chromium-clip'])) {
  testIn(setup, 'an older three.js', ANY_RELEASE, { three: OLDER });
  testIn(setup, 'an unknown three.js', ['unknown'], { three: './tests/browser/three/future-release.js' });
}
