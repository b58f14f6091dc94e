// Runs the tests of suites/ inside each browser.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { SETUPS, loadScript, openPage, runPageTests } from '../support/browsers.js';

/** `SUITES=depth.js,mask.js` runs only those files. */
const suites = process.env.SUITES?.split(',') ?? readdirSync(join(import.meta.dirname, 'suites'));
const shaders = join(import.meta.dirname, '../shaders');
const samples = Object.fromEntries(
  readdirSync(shaders).map((name) => [name, readFileSync(join(shaders, name), 'utf8')]),
);

for (const [name, setup] of Object.entries(SETUPS)) {
  test(name, async (t) => {
    const page = await openPage(t, setup);
    await loadScript(page, suites.map((file) => `import './suites/${file}';`).join('\n'), {
      define: {
        'globalThis.SAMPLES': JSON.stringify(samples),
        'globalThis.CLIP_DISTANCES': JSON.stringify(setup.clipDistances),
        'globalThis.SEEDS': process.env.SEEDS ?? 'undefined',
        'globalThis.EXTENSIONS': JSON.stringify(setup.extensions),
      },
    });
    await runPageTests(t, page);
  });
}
