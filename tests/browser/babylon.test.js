// Runs the tests of babylon/ inside each browser.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PIXEL_SETUPS, runInPage } from '../support/browsers.js';
import { chosenFiles } from '../support/selection.js';

/** What the browser and its driver take part in. */
const EVERYWHERE = ['shading.js', 'programs.js'];
/** The adapter's own decisions, which are the same in each browser. They run in the first that is chosen. */
const ONCE = ['meshes.js', 'cameras.js', 'fallbacks.js', 'lifetime.js', 'mixtures.js'];
const chosen = chosenFiles([...EVERYWHERE, ...ONCE]);
/** `PICTURES` names a folder for Babylon's picture and the adapter's, side by side. */
const { PICTURES } = process.env;
/** The number of random scenes. */
const SEEDS = Number(process.env.SEEDS ?? 12);

for (const setup of PIXEL_SETUPS) {
  const runsAll = setup === PIXEL_SETUPS[0];
  const files = chosen.filter((name) => runsAll || EVERYWHERE.includes(name)).map((name) => `babylon/${name}`);
  if (files.length === 0) continue;
  test(`Babylon.js in ${setup.title}`, async (t) => {
    const page = await runInPage(t, setup, files, { globals: { SEEDS, KEEPS_PICTURES: Boolean(PICTURES) } });
    if (!PICTURES) return;
    mkdirSync(PICTURES, { recursive: true });
    for (const [title, url] of await page.evaluate(() => globalThis.pictures)) {
      writeFileSync(join(PICTURES, `${t.name} ${title}.png`.replace(/[^\w.]+/g, '-')), url.split(',')[1], 'base64');
    }
  });
}
