// Runs the tests of three/ inside each browser.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { SETUPS, loadScript, openPage, runPageTests } from '../support/browsers.js';

const SUITES = ['materials', 'objects', 'scenes', 'cameras', 'fallbacks', 'lifetime'];
/** `THREE_PACKAGE` names an installed release to test in place of the oldest. */
const OLDER = process.env.THREE_PACKAGE ?? 'three-oldest';
/** `PICTURES` names a folder for three's picture and the adapter's, side by side. */
const { PICTURES } = process.env;

async function run(t, setup, suites, alias = {}) {
  const page = await openPage(t, setup);
  await loadScript(page, suites.map((name) => `import './three/${name}.js';`).join('\n'), {
    alias,
    define: {
      'globalThis.CLIP_DISTANCES': JSON.stringify(setup.clipDistances),
      'globalThis.EXTENSIONS': JSON.stringify(setup.extensions),
      'globalThis.KEEPS_PICTURES': String(Boolean(PICTURES)),
    },
  });
  await runPageTests(t, page);
  if (!PICTURES) return;
  mkdirSync(PICTURES, { recursive: true });
  for (const [title, url] of await page.evaluate(() => globalThis.pictures ?? [])) {
    writeFileSync(join(PICTURES, `${t.name} ${title}.png`.replace(/[^\w.]+/g, '-')), url.split(',')[1], 'base64');
  }
}

const clip = SETUPS['Chromium with clip distances'];
for (const [name, setup] of Object.entries(SETUPS)) {
  test(`three.js in ${name}`, (t) => run(t, setup, [...SUITES, 'newest']));
}
test('an older three.js', (t) => run(t, clip, SUITES, { three: OLDER }));
test('an unknown three.js', (t) => run(t, clip, ['unknown'], { three: './tests/browser/three/future-release.js' }));
