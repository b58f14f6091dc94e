// Runs the tests of suites/ inside each browser.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { SETUPS, loadScript, openPage } from './support/browsers.js';

const suites = readdirSync(join(import.meta.dirname, 'suites'));
const shaders = join(import.meta.dirname, '../shaders');
const samples = Object.fromEntries(
  readdirSync(shaders).map((name) => [name, readFileSync(join(shaders, name), 'utf8')]),
);

for (const [name, setup] of Object.entries(SETUPS)) {
  test(name, async (t) => {
    const page = await openPage(t, setup);
    await loadScript(page, suites.map((file) => `import '../suites/${file}';`).join('\n'), {
      define: {
        'globalThis.SAMPLES': JSON.stringify(samples),
        'globalThis.CLIP_DISTANCES': JSON.stringify(setup.clipDistances),
      },
      // By the package's `sideEffects`, the suites would be dropped.
      ignoreAnnotations: true,
    });
    const titles = await page.evaluate(() => globalThis.harness.titles());
    assert.ok(titles.length > 0);
    for (const title of titles) await t.test(title, () => page.evaluate((name) => globalThis.harness.run(name), title));
  });
}
